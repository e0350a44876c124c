"""The calculator's forms, typed into as a reader would."""

import math
import re

import pytest
from browsing import read, serious_violations, visit
from playwright.sync_api import expect
from scipy import stats

EXAMPLES = {
    "interval": {"x": "40", "n": "79", "level": "95%", "side": "two-sided"},
    "precision": {"p": "5%", "d": "5%", "level": "95%", "side": "two-sided", "assurance": "80%"},
    "pass-fail": {"threshold": "85%", "claim": "above", "p": "90%", "alpha": "5%", "power": "80%"},
}
EXAMPLES["interval"] |= {"method": "clopper-pearson"}
EXAMPLES["pass-fail"] |= {"size": "", "seen": ""}
BELOW = {"claim": "below"}


@pytest.fixture(scope="module")
def page(browser, book):
    page, faults = visit(browser, book / "calculator.html")
    yield page
    page.close()
    assert faults == []


@pytest.fixture
def follow(tab, book):
    """Open a link to the calculator."""
    page, faults = tab
    faults.clear()

    def link(address):
        page.goto("about:blank")
        read(page, book / "calculator.html", address)
        return page

    yield link
    assert faults == []


def enter(page, key, **texts):
    """Fill a form with its example, but for these changes, and wait for the answer."""
    form = page.locator(f"form#{key}")
    present = form.evaluate("form => Object.fromEntries(new FormData(form))")
    for name, text in (EXAMPLES[key] | texts).items():
        field = form.locator(f"[name={name}]")
        if name == "claim":
            form.get_by_role("button", name=text, exact=True).click()
        elif present.get(name) != text or (key, name) == ("pass-fail", "p"):
            (field.select_option if name in ("side", "method") else field.fill)(text)
    expect(form).to_have_attribute("aria-busy", "false")
    return form


def test_each_form_opens_with_an_example_from_the_book(browser, book):
    page, _ = visit(browser, book / "calculator.html")
    leads = ["39.1% to 62.1%", "386 observations", "at least 249 of 281"]
    expect(page.locator(".calculator-lead")).to_contain_text(leads)
    expect(page.locator("#precision")).to_contain_text(
        "The whole length, 5 percentage points: about ±2.5."
    )
    expect(page.locator("#precision tbody td:first-of-type")).to_have_text(
        ["386", "329", "334", "290", "299", "314"]
    )
    expect(page.locator("article .cell").first).to_be_hidden()
    for link in page.locator("form.calculator a").all():
        name, _, anchor = link.get_attribute("href").partition("#")
        assert f'id="{anchor}' in (book / name).read_text(encoding="utf-8")
    page.close()


@pytest.mark.parametrize(
    ("key", "texts", "shown"),
    [
        (
            "interval",
            {"x": "37", "n": "212"},
            "37 of 212 (17.5%; two-sided 95% Clopper–Pearson confidence interval, 12.6% to 23.2%)",
        ),
        ("interval", {"x": "1000", "n": "2e8"}, "0.000469% to 0.000532%"),
        ("interval", {"x": "845", "n": "845"}, "99.56% to 100%"),
        ("interval", {"x": "5e8", "n": "1e9"}, "49.9969% to 50.0031%"),
        ("interval", {"x": "0", "n": "299", "side": "upper"}, "at most 0.997%"),
        ("interval", {"x": "29", "n": "29", "side": "lower"}, "lower bound, 90.1%"),
        ("interval", {"x": "248", "n": "280", "side": "lower"}, "at least 84.9%"),  # 84.955
        ("interval", {"x": "1", "n": "946", "side": "upper"}, "at most 0.501%"),  # 0.50047
        ("precision", {"p": "5.2%", "side": "lower"}, "57 observations"),  # 1 on average
        ("precision", {"p": "0.9", "d": "0.1"}, "Plug-in, as in PASS158"),
        ("precision", {"p": "1%"}, "Agresti–Coull12518 fewer"),
        ("precision", {"p": ".5", "d": "2%", "side": "upper"}, "Expected distance1,738"),
        ("pass-fail", BELOW | {"threshold": "1%", "p": "0.5%"}, "at most 12 of 1,941"),
        ("pass-fail", {"threshold": "0.9", "p": "100%"}, "Pass with 29 of 29"),
        (
            "pass-fail",
            BELOW | {"threshold": "1%", "p": "0.5%"},
            "029922.3%147331.5%",
        ),  # the table's rows
        ("pass-fail", BELOW | {"threshold": "1%", "p": "0"}, "Pass with 0 of 299"),
        ("interval", {"x": "35", "n": "35"}, "89.997% to 100%"),  # 0.025 ** (1 / 35)
        ("interval", {"x": "0", "n": "35"}, "0% to 10.003%"),
        (  # as the FDA's guidance on diagnostic tests prints it
            "interval",
            {"x": "44", "n": "51", "method": "wilson"},
            "95% Wilson confidence interval, 74.3% to 93.2%",
        ),
        ("interval", {"x": "0", "n": "20", "method": "jeffreys-closed"}, "Jeffreys: 0% to 11.7%"),
        ("interval", {"method": "jeffreys"}, 'bl.interval(40, 79, "jeffreys", alpha=0.05)'),
        ("precision", {"p": "50%", "d": "±3%"}, "1,098 observations"),
        ("precision", {"p": "50%", "d": "±3%"}, "It leaps here"),
        ("interval", {"method": "wilson"}, "Chapter 3 explains"),
        ("interval", {}, "Chapter 2 explains"),
        ("pass-fail", {"threshold": "50%", "p": "65%", "alpha": "2.5%"}, "of 90"),  # as G*Power
        ("precision", {"p": ".5", "d": "±2%", "side": "upper"}, "Expected distance1,738"),
        ("precision", {"p": "1/3"}, "If the true proportion is 33.333%"),
        ("pass-fail", {"threshold": "20%", "p": "40%", "power": "99.99%"}, "true power 99.99%"),
        (  # Minitab's example
            "pass-fail",
            BELOW | {"threshold": "10%", "p": "1.5%", "alpha": "10%", "power": "95%"},
            "at most 2 of 52",
        ),
        ("pass-fail", BELOW | {"threshold": "5%", "p": "1%"}, "19376.1%"),  # the auditor's row
        ("pass-fail", {"threshold": "99%", "p": ""}, "Pass with 299 of 299"),
        ("pass-fail", BELOW | {"threshold": "1 in 100", "p": ""}, "Pass with 0 of 299"),
        (
            "pass-fail",
            {"threshold": "20%", "p": "40%", "size": "30"},
            "at least 11 of 30A pass shows that the proportion is above 20%."
            "The true alpha is 2.56% and the true power 70.8%. That falls short",
        ),
        (
            "pass-fail",
            {"size": "900"},
            "smallest study with 80% power passes with at least 249 of 281",
        ),
        ("pass-fail", {"p": "", "size": "900"}, "smallest study passes with 19 of 19"),
        (
            "pass-fail",
            {"threshold": "99%", "p": "", "size": "298"},
            "least size that can is 299.A pass shows that the proportion is above 99%.",
        ),
    ],
)
def test_answers(page, key, texts, shown):
    expect(enter(page, key, **texts)).to_contain_text(shown)


@pytest.mark.parametrize(
    ("key", "name", "spellings", "call"),
    [
        ("precision", "d", ["7%", "0.07", "0,07", " .07 ", "7 %", "7e-2"], "size(0.07, 0.05,"),
        ("precision", "d", ["6%", "±3%", "+/-3%", "+- 3 %", "± 0.03", "±3 points"], "size(0.06,"),
        ("precision", "p", ["0.5%", "1 in 200", "1/200", "5 of 1,000"], "size(0.05, 0.005,"),
        ("interval", "n", [" 1000 ", "1,000", "1 000", "1e3", "1000.0"], "(40, 1000,"),
        ("interval", "n", ["200,000,000", "200.000.000", "2E8"], "(40, 200000000,"),
        ("interval", "level", ["97.5", "97,5%", "0.975"], "alpha=0.025)"),
        ("pass-fail", "power", ["90", "90%", "0,9"], "power=0.9)"),
    ],
)
def test_every_spelling_gives_one_answer(page, key, name, spellings, call):
    answers = {enter(page, key, **{name: text}).inner_text() for text in spellings}
    assert len(answers) == 1 and call in answers.pop()


@pytest.mark.parametrize(
    ("key", "name", "text", "cause"),
    [
        ("interval", "x", "80", "more successes than trials"),
        ("interval", "x", "2.5", "whole number"),
        ("interval", "x", "-1", "negative"),
        ("interval", "x", "40%", "not a percentage"),
        ("interval", "x", "", "Enter a number"),
        ("interval", "n", "0", "at least 1"),
        ("interval", "n", "1.000", "a decimal or thousands"),
        ("interval", "n", "1,00,0", "not a number"),
        ("interval", "n", "1e999", "limit"),
        ("interval", "n", "1000000001", "limit"),
        ("interval", "n", "79\t100", "two numbers"),
        ("interval", "x", "40 79", "two numbers"),
        ("interval", "x", "40/79", "a field each"),
        ("precision", "p", "5%\t10%", "two numbers"),
        ("precision", "d", "3", "±3% for a margin, or 3% for the whole length"),
        ("precision", "d", "±60%", "above 50%"),
        ("pass-fail", "threshold", "1", "Write 1% or 0.01"),
        ("pass-fail", "size", "1,000,001", "limit here is 1,000,000"),
        ("interval", "level", "0.05", "above 50%"),
        ("interval", "level", "100", "below 100%"),
        ("precision", "p", "30", "Write 30% or 0.3"),
        ("precision", "p", "130%", "above 100%"),
        ("precision", "d", "0", "above 0"),
        ("precision", "assurance", "1", "below 100%. Chapter 13"),
        ("precision", "assurance", "100", "below 100%. Chapter 13"),
        ("precision", "assurance", "100%", "below 100%. Chapter 13"),
        ("pass-fail", "p", "0.85", "Give a p that is"),
        ("pass-fail", "threshold", "0", "above 0"),
        ("pass-fail", "alpha", "95%", "error rate"),
        ("pass-fail", "power", "1%", "mean 99%?"),
    ],
)
def test_bad_input_gets_a_message_beside_its_field_and_no_answer(page, key, name, text, cause):
    form = enter(page, key, **{name: text})
    expect(form.locator(f"[name={name}][aria-invalid=true] + small")).to_contain_text(cause)
    expect(form.locator("table, svg, blockquote, pre, .calculator-lead")).to_have_count(0)


@pytest.mark.parametrize(
    ("key", "texts", "shown"),
    [
        ("precision", {"p": "97%", "side": "upper"}, "Any study meets this target"),
        ("precision", {"p": "95%", "side": "upper"}, "Any study meets this target"),
        ("precision", {"d": "100%"}, "Any study meets this target"),
        ("precision", {"d": "0.01%"}, "more than 1,000,000"),
        ("pass-fail", {"p": "85.01%"}, "more than 1,000,000"),
    ],
)
def test_no_sentence_for_a_target_too_easy_or_too_hard(page, key, texts, shown):
    form = enter(page, key, **texts)
    expect(form).to_contain_text(shown)
    expect(form.locator("table, blockquote")).to_have_count(0)


@pytest.mark.parametrize(
    ("key", "texts", "question", "pick", "shown"),
    [
        (
            "pass-fail",
            BELOW | {"threshold": "5%", "p": "1"},
            "1% or 100%",
            "1%",
            "at most 2 of 124",
        ),
        (
            "pass-fail",
            BELOW | {"threshold": "1%", "p": "0.5"},
            "0.5% or 50%",
            "0.5%",
            "12 of 1,941",
        ),
        ("pass-fail", {"alpha": "0.05%"}, "5% or 0.05%", "5%", "249 of 281"),
        ("pass-fail", {"power": "20%"}, "80% or 20%", "80%", "249 of 281"),
        ("pass-fail", {"power": "0.8%"}, "mean 80%?", "80%", "249 of 281"),
        ("precision", {"p": "50%", "d": "±1"}, "mean ±1%?", "±1%", "size(0.02, 0.5,"),
        ("precision", {"d": "±0.8"}, "mean ±0.8%?", "±0.8%", "size(0.016, 0.05,"),
        ("precision", {"d": "±0.5"}, "±0.5% or ±50%", "±0.5%", "size(0.01, 0.05,"),
        ("precision", {"assurance": "0.8%"}, "80% or 0.8%", "80%", "386 observations"),
        ("precision", {"assurance": "0.8%"}, "80% or 0.8%", "0.8%", "137 observations"),
        ("precision", {"d": "1"}, "±1% or 1% or 100%", "±1%", "size(0.02, 0.05,"),
        ("precision", {"p": "50%", "d": "3"}, "for a margin", "±3%", "1,098 observations"),
    ],
)
def test_a_likely_slip_is_questioned_and_a_reading_picked(page, key, texts, question, pick, shown):
    form = enter(page, key, **texts)
    expect(form.locator("[aria-invalid=true] + small")).to_contain_text(question)
    expect(form.locator(".calculator-lead")).to_have_count(0)
    expect(page).to_have_url(re.compile(f"html\\?#{key}$"))
    form.get_by_label(f"Use {pick}", exact=True).click()
    expect(form).to_contain_text(shown)


def test_two_cells_of_a_column_are_not_pasted_as_one_number(page):
    form = enter(page, "interval", n="")
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("navigator.clipboard.writeText('79\\r\\n100\\r\\n')")
    form.locator("[name=n]").press("ControlOrMeta+v")
    expect(form).to_contain_text("two numbers")
    expect(enter(page, "interval", n="79 100")).to_contain_text("40 of 79,100")


@pytest.mark.parametrize(
    ("texts", "shown"),
    [
        ({"seen": "399"}, ["No: 399 of 400 does not show", "at least 98.81%", "p-value is 0.090"]),
        ({"seen": "400"}, ["Yes: 400 of 400 shows", "at least 99.25%", "p-value is 0.018"]),
        ({"seen": "399", "claim": "below"}, ["is below 99%", "is above the threshold"]),
        ({"seen": "298", "size": "298"}, ["No: ", "98.9%", "is 0.05004", "that can is 299"]),
        (
            {"threshold": "95%", "size": "124", "seen": "122"},
            ["Yes", "least 95.009%", "is 0.0495,"],
        ),
        ({"seen": "401"}, ["more than the size"]),
        ({"seen": "3", "size": ""}, ["Give the size"]),
    ],
)
def test_the_verdict_on_a_result(page, texts, shown):
    form = enter(page, "pass-fail", **{"threshold": "99%", "p": "", "size": "400"} | texts)
    for words in shown:
        expect(form).to_contain_text(words)


def test_the_note_under_power_never_goes_against_the_answer(page):
    texts = BELOW | {"threshold": "2%", "p": "0.5%"}
    note = enter(page, "pass-fail", **texts).locator("[name=power] + small")
    expect(note).to_contain_text("at most 20%")
    form = enter(page, "pass-fail", **texts, size="250")
    expect(form).to_contain_text(f"it fails {stats.binom.sf(1, 250, 0.005):.1%} of the time")
    expect(note).not_to_contain_text("%")


@pytest.mark.parametrize(
    ("texts", "power"),
    [
        ({"size": "20000"}, "99.9%"),
        (BELOW | {"threshold": "50%", "p": "0.0001%"}, "99.9%"),  # with the table of events
        ({"p": "100%"}, "100.0%"),
    ],
)
def test_a_pass_is_certain_only_at_a_p_of_0_or_1(page, texts, power):
    form = enter(page, "pass-fail", **texts)
    expect(form.locator("blockquote")).to_contain_text(f"and {power} if it is")
    assert ("100.0%" in form.inner_text()) == (power == "100.0%")


def test_the_table_of_failures_is_left_out_where_no_row_would_serve(page):
    form = enter(page, "pass-fail", threshold="5%", p="15%", power="90%")
    expect(form).to_contain_text("at least 8 of 77")
    expect(form.locator("table")).to_have_count(0)


@pytest.mark.parametrize(
    ("address", "shown"),
    [
        ("?threshold=5%25&p=1&alpha=5%25&power=80%25#pass-fail", "Pass with 1 of 1"),
        ("?p=5%25&d=5%25&assurance=0.8%25#precision", "137 observations"),
        ("?x=44&n=51&method=wilson#interval", "Wilson: 74.3% to 93.2%"),
        ("?threshold=20%25&p=&claim=above&size=30&seen=11#pass-fail", "Yes: 11 of 30 shows"),
        ("?threshold=1%25&p=0.5%25&alpha=5%25&power=80%25#pass-fail", "at most 12 of 1,941"),
        ("?threshold=20%25&p=40%25&claim=above&size=30#pass-fail", "at least 11 of 30"),
        ("?threshold=1%25&p=#pass-fail", "Pass with 0 of 299"),
    ],
)
def test_a_link_is_taken_at_its_word(follow, address, shown):
    lead = follow(address).locator(f"#{address.split('#')[1]} .calculator-lead")
    expect(lead).to_contain_text(shown)


def test_the_address_ends_up_right_in_a_browser_that_limits_its_changes(follow):
    page = follow("")
    calls = page.evaluate(
        """() => {
        const [replace, field] = [history.replaceState, document.querySelector("#interval-n")];
        let calls = 0;
        history.replaceState = (...given) => {
            if (++calls < 3) throw new DOMException("Too many changes", "SecurityError");
            replace.apply(history, given);
        };
        for (let n = 101; n <= 220; n++) {
            field.value = n;
            field.dispatchEvent(new Event("input", { bubbles: true }));
        }
        return calls;
    }"""
    )
    expect(page).to_have_url(re.compile("n=220&"))
    assert calls == 1


@pytest.mark.parametrize("key", EXAMPLES)
def test_the_call_reproduces_the_answer(page, key):
    form = enter(
        page, key, **({"alpha": "2.5%"} if key == "pass-fail" else {"level": "90", "side": "upper"})
    )
    first, call, *_ = form.locator("pre").inner_text().splitlines()
    exec(first, names := {})
    result = eval(call, names)
    shown = {
        "interval": lambda: f"at most {math.ceil(1000 * result.upper) / 10}%",
        "precision": lambda: f"{result} observations",
        "pass-fail": lambda: f"at least {result.mark} of {result.n}",
    }
    expect(form.locator(".calculator-lead")).to_contain_text(shown[key]())


@pytest.mark.parametrize(
    ("texts", "n", "goal"),
    [  # the sizes are the paper's two examples, as computed apart from this library
        ({}, "329", "be at most 5 percentage points long"),
        ({"p": "50%", "d": "2%", "side": "upper"}, "1,738", "above the true proportion"),
    ],
)
def test_with_no_assurance_the_plan_is_for_the_expected_size(page, texts, n, goal):
    form = enter(page, "precision", assurance="", **texts)
    expect(form.locator(".calculator-lead")).to_contain_text(f"{n} observations, for the expected")
    expect(form.locator(".calculator-lead")).to_contain_text(texts.get("side", "two-sided"))
    expect(form.locator("blockquote")).to_contain_text(
        re.compile(f"{n} or more .*{goal}, on average")
    )
    first, call, *_ = form.locator("pre").inner_text().splitlines()
    exec(first, names := {})
    assert f"{eval(call, names):,}" == n
    expect(page).to_have_url(re.compile("assurance=#precision"))


def scroll_by(page, distance):
    page.evaluate("top => scrollBy({ top, behavior: 'instant' })", distance)


@pytest.mark.parametrize("name", ["above", "New study"])
def test_space_presses_a_button_in_sight_and_scrolls_past_one_that_is_not(page, name):
    form = enter(page, "pass-fail", threshold="25%", p="10%", claim="below")
    button, below = (form.get_by_role("button", name=n, exact=True) for n in (name, "below"))
    button.focus()
    scroll_by(page, button.bounding_box()["y"] + 50)
    before = page.evaluate("scrollY")
    page.keyboard.press("Space")
    page.wait_for_function("before => scrollY > before", arg=before)
    expect(below).to_have_attribute("aria-pressed", "true")
    button.click(trial=True)
    button.press("Space")
    expect(below).to_have_attribute("aria-pressed", "false")


@pytest.mark.parametrize("size", [(390, 800), (1280, 1400)])
def test_the_side_never_moves_so_a_double_tap_is_one_press(browser, book, size):
    screen = {"viewport": {"width": size[0], "height": size[1]}, "has_touch": True}
    page, _ = visit(browser, book / "calculator.html", **screen)
    for side, p in ("below", "92%"), ("above", "92%"), ("above", "2%"), ("below", "2%"):
        other = "below" if side == "above" else "above"
        form = enter(page, "pass-fail", threshold="10%", p=p, claim=other)
        button = form.get_by_role("button", name=side, exact=True)
        scroll_by(page, button.bounding_box()["y"] - 90)
        box = button.bounding_box()
        for _ in range(2):
            page.touchscreen.tap(box["x"] + 20, box["y"] + 20)
            expect(form).to_have_attribute("aria-busy", "false")
            expect(button).to_have_attribute("aria-pressed", "true")
            assert button.bounding_box() == box
    page.close()


def test_a_long_search_clears_the_old_answer_and_gives_way_to_the_next(page):
    form = enter(page, "precision", p="50%")
    # Swallow the next question, so that its search never ends.
    page.evaluate(
        """const post = Worker.prototype.postMessage;
        void (Worker.prototype.postMessage = () => (Worker.prototype.postMessage = post))"""
    )
    form.locator("[name=d]").fill("0.002")
    expect(form).to_contain_text("Searching")
    expect(form.locator("table")).to_have_count(0)
    expect(enter(page, "precision")).to_contain_text("386 observations")


def test_the_sentence_is_copied_by_keyboard(page):
    form = enter(page, "pass-fail")
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    form.locator("[name=power]").focus()
    for key in "Enter", "Tab", "Tab", "Tab", "Tab", "Enter":
        page.keyboard.press(key)
    expect(form).to_contain_text("Copied.")
    assert (
        page.evaluate("navigator.clipboard.readText()") == form.locator("blockquote").inner_text()
    )


def test_the_address_keeps_the_state(page, follow, book):
    sent = enter(page, "precision", p="0,2", d="10%", side="lower").inner_text()
    query = "?p=0%2C2&d=10%25&level=95%25&side=lower&assurance=80%25"
    expect(page).to_have_url(f"{(book / 'calculator.html').as_uri()}{query}#precision")
    for anchor in "#plan-to-pass-or-fail", "#precision":
        other = follow(query + anchor)
        assert other.locator("#precision").inner_text() == sent
        expect(other.locator("#pass-fail [name=p]")).to_have_value("90%")
        if anchor == "#precision":
            expect(other.locator("#precision [name=p]")).to_be_in_viewport()


def test_the_address_is_checked_and_stays_text(browser, book):
    phone = {"viewport": {"width": 390, "height": 800}, "color_scheme": "dark"}
    page, faults = visit(
        browser, book / "calculator.html", "?x=<b>9</b>&side=left#interval", **phone
    )
    expect(page.locator("#interval-x-note")).to_contain_text("“<b>9</b>” is not a number")
    expect(page.locator("#interval-side-note")).to_contain_text("Choose a side")
    expect(page.locator("#interval b, #interval table")).to_have_count(0)
    assert serious_violations(page) == [] and faults == []
    page.close()


def test_without_javascript_the_page_gives_the_calls(browser, book):
    page = browser.new_page(java_script_enabled=False)
    page.goto((book / "calculator.html").as_uri())
    expect(page.locator("form.calculator:visible")).to_have_count(0)
    expect(page.locator("article .cell:visible")).to_contain_text(
        ["bl.interval", "bl.sample_size", "bl.pass_plan"]
    )
    page.close()
