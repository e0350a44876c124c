"""The practice problems on the built page."""

import json
from itertools import islice

import pytest
from browsing import serious_violations, watch
from playwright.sync_api import expect
from typed import CASES
from working import numbers, size

from _ext.practice.problems import form_html
from binomquiz._display import PREPARED, SEED, _directive
from binomquiz._drawing import Problem
from binomquiz._marking import mark
from binomquiz._variant import choice
from binomquiz.problems import PROBLEMS
from chapters import notebook_of, script

READ = """(cases) => cases.map(([text, whole]) => {
    try { return readNumber(text, whole, "40").value; } catch (hint) { return hint.message; }
})"""
# For each variant in turn, the verdict and feedback on each of its attempts.
ATTEMPT = """(form, attempts) => attempts.map((texts) => {
    const said = texts.map((text) => {
        form.elements.attempt.value = text;
        form.requestSubmit();
        const feedback = form.querySelector("[role=status]");
        return [feedback.dataset.verdict, feedback.textContent];
    });
    form.elements.another.click();
    return said;
})"""


@pytest.fixture(scope="module")
def page(browser):
    page = browser.new_page(
        offline=True, viewport={"width": 390, "height": 800}, color_scheme="dark"
    )
    page.route("**/{mathjax/**,plotly.min.js}", lambda route: route.fulfill(body=""))
    faults = watch(page)
    yield page
    page.close()
    assert faults == []


def open_chapter(page, book, chapter):
    page.goto((book / f"{notebook_of(chapter).stem}.html").as_uri())


def test_the_reader_against_the_table_of_cases(page):
    page.add_script_tag(path=script("calculator/number.js"))
    for (text, _, meant), found in zip(
        CASES, page.evaluate(READ, [*map(list, CASES)]), strict=True
    ):
        assert meant in found if isinstance(meant, str) else found == meant, text


@pytest.mark.parametrize("chapter", [1, 6, 11])
def test_every_prepared_variant_is_marked_as_in_python(page, book, chapter):
    open_chapter(page, book, chapter)
    expect(page.get_by_text("at least three significant figures")).to_have_count(1)
    problems = [problem for problem in PROBLEMS if problem.chapter == chapter]
    for form, problem in zip(page.locator(".practice").all(), problems, strict=True):
        variants = list(islice(problem.variants(SEED), PREPARED))
        attempts = [
            [str(i) for i in range(len(v.options))]
            or [v.answer, "", "<b>x", "55", "−9999", *(f"{r.value:g}" for r in v.replies)]
            for v in variants
        ]
        wanted = [
            [list(mark(v, text)) for text in texts]
            for v, texts in zip(variants, attempts, strict=True)
        ]
        assert form.evaluate(ATTEMPT, attempts) == wanted and PREPARED >= 20


def test_a_problem_is_worked_by_keyboard_and_leaves_nothing_behind(page, book):
    open_chapter(page, book, 6)
    stored = "[JSON.stringify(localStorage), sessionStorage.length, document.cookie, location.href]"
    before, form = page.evaluate(stored), page.locator("#practice-margin-to-size")
    form.get_by_label("Your answer").focus()
    for _ in range(2):
        _, margin, p, *_, z = numbers(form.locator(".practice-question").inner_text())
        for d, words in (margin / 100, "the margin gives in place of d"), (margin / 50, "Right"):
            page.keyboard.press("ControlOrMeta+a")
            page.keyboard.type(f"{size(z, p, d):,}\n")
            expect(form.get_by_role("status")).to_contain_text(words)
        for key in "Tab", "Tab", "Tab", "Enter":
            page.keyboard.press(key)
        expect(form.get_by_text(f"Answer: {size(z, p, margin / 50):,}")).to_be_visible()
        for key in "Shift+Tab", "Enter", "Tab":
            page.keyboard.press(key)
        expect(form.get_by_text("Answer: ")).to_be_hidden()
    page.keyboard.type("1\n")
    assert page.evaluate(stored) == before
    assert serious_violations(page, runOnly=["color-contrast", "label"]) == []


def test_the_mark_comes_into_view_from_the_foot_of_the_screen(page, book):
    open_chapter(page, book, 6)
    form = page.locator("#practice-margin-to-size")
    form.get_by_label("Your answer").fill("1")
    check = form.get_by_role("button", name="Check")
    check.evaluate("e => e.scrollIntoView({ block: 'end', behavior: 'instant' })")
    check.click()
    expect(form.get_by_role("status")).to_be_in_viewport(ratio=1)


def test_text_stays_text(page):
    def nasty(draw):
        """<b>Title."""
        text = f"</script><b>{draw.whole(1, 999)}"
        return choice(
            text, text, text, mistakes=[(f"{text}!", text)], solution=text, table=[[text]]
        )

    page.goto("about:blank")
    page.set_content(form_html(json.loads(_directive(Problem(1, nasty)).splitlines()[1])))
    for name in "calculator/number.js", "practice/practice.js":
        page.add_script_tag(path=script(name))
    for words in "Choose an answer", "Not right. </script><b>":
        page.get_by_role("button", name="Check").click()
        expect(page.get_by_role("status")).to_contain_text(words)
        expect(page.locator("b")).to_have_count(0)
        page.get_by_role("button", name="Another").click()
        page.get_by_label("!").check()


def test_without_javascript_there_is_the_first_variant_and_a_folded_solution(browser, book):
    page = browser.new_page(java_script_enabled=False)
    open_chapter(page, book, 2)
    expect(page.locator(".practice-question:visible")).to_have_count(4)
    expect(page.locator(".practice :is(button, [type=text], details p):visible")).to_have_count(0)
    page.locator(".practice summary").first.click()
    expect(page.locator(".practice details").first).to_contain_text("Answer: ", use_inner_text=True)
    page.close()
