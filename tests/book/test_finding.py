"""Finding things in the built book: the index, the search, and the place that a link leads to."""

import re
from urllib.parse import quote, urlparse

import pytest
from browsing import cut_boxes, read
from playwright.sync_api import expect

from chapters import NOTEBOOKS, PAGES, cells

PHONE = {"width": 390, "height": 800}
TEXTS = {path.stem: "\n".join(c.source for c in cells(path, "markdown")) for path in NOTEBOOKS}
TERMS = {
    term.strip(): name
    for name, text in TEXTS.items()
    for comment in re.findall(r"<!-- index:(.*?)-->", text)
    for term in comment.split(";")
}
SIGNS_IN_EACH_FRAME = """async () => {
    const boxes = Array.from({ length: 70 }, (_, length) => {
        const box = document.createElement("pre");
        box.textContent = "x".repeat(length);
        return box;
    });
    document.querySelector("article").append(...boxes);
    const frames = [];
    for (let i = 0; i < 10; i++) {
        await new Promise(requestAnimationFrame);
        frames.push(boxes.map((box) => box.matches(".too-wide")));
    }
    return frames.slice(4);
}"""
HIT_IN_VIEW = """[...document.querySelectorAll("article .highlighted")].some((hit) => {
    const { top, height } = hit.getBoundingClientRect();
    return height > 0 && top > 0 && top < innerHeight;
})"""
FIRST_RESULTS = """queries => queries.map((query) => {
    const [page, , anchor] = Search._performSearch(...Search._parseQuery(query)).at(-1) ?? [];
    return `${page}.html${anchor}`;
})"""


@pytest.fixture
def page(tab):
    page, faults = tab
    page.goto("about:blank")
    page.set_viewport_size(PHONE)
    faults.clear()
    yield page
    assert faults == []


def search(page, book, query):
    page.goto(f"{(book.parent / 'search.html').as_uri()}?q={quote(query)}")
    expect(page.locator(".search-summary")).to_contain_text("Search finished")
    return page.locator("ul.search li")


def test_a_search_for_each_term_puts_its_place_first_however_it_is_typed(page, book):
    page.goto((book.parent / "genindex.html").as_uri())
    links = "links => Object.fromEntries(links.map(a => [a.innerText, a.getAttribute('href')]))"
    index = page.locator(".genindextable a:has(strong)").evaluate_all(links)
    assert len(TERMS) >= 60 and all(f"/{TERMS[term]}.html#" in index[term] for term in TERMS)
    search(page, book, "coverage")
    for typed in str, str.upper, lambda t: t.replace("–", "-"), lambda t: re.sub("[-–]", " ", t):
        firsts = page.evaluate(FIRST_RESULTS, [*map(typed, index)])
        assert dict(zip(index, firsts, strict=True)) == index


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("rule of three", "This is the rule of three"),
        ("wald", "usually teaches the Wald interval"),
        ("Wilson score interval", "also called the score interval"),
        ("margins of error", "or margin of error"),
        ("AQL", "acceptable quality level, AQL"),
        ("null hypothesis", "whose null hypothesis is"),
        ("p-value", "The p-value measures"),
        ("Yates", "also called Yates"),
        ("success run", "the success run formula"),
        ("large counts", "call that the success–failure"),
        ("type 1 error", "is a type I error"),
        ("CLT", "central limit theorem"),
        ("CI", "A confidence interval, or CI"),
        ("standard deviation", "its standard deviation"),
        ("undercoverage", "is called undercoverage"),
    ],
)
def test_the_first_result_opens_at_the_definition(page, book, query, words):
    results = search(page, book, query)
    expect(results.locator(".context")).to_have_count(0)
    results.first.get_by_role("link").click()
    page.wait_for_load_state()
    page.evaluate("window.MathJax.startup.promise")
    expect(page.locator(":target")).to_contain_text(words)
    expect(page.locator(":target")).to_be_in_viewport()


def test_a_search_with_no_results_points_to_the_index_which_has_no_drawing_helpers(page, book):
    page.goto(f"{(book.parent / 'search.html').as_uri()}?q=zzyzx")
    page.locator(".search-summary").get_by_role("link", name="the index").click()
    expect(page.locator("article")).to_contain_text("sample_size()")
    expect(page.locator("article")).not_to_contain_text("binomlib.explore")


def test_a_citation_leads_to_a_framed_entry(page, book):
    page.goto((book / "03-rivals.html").as_uri())
    page.get_by_role("link", name="Wilson, 1927").click()
    expect(page.locator(":target")).to_contain_text("Wilson, E. B.")
    expect(page.locator(":target")).to_have_css("outline-style", "solid")


def test_a_hit_in_a_folded_solution_is_shown(page, book):
    search(page, book, "Jensen").first.get_by_role("link").click()
    expect(page.locator(".solution .highlighted")).to_be_in_viewport()
    expect(page.locator(".solution[open]")).to_have_count(1)


def arrive(page):
    page.wait_for_load_state()
    page.evaluate("window.MathJax?.startup?.promise")
    page.wait_for_timeout(300)  # time for a move that should not come


def test_a_search_that_is_given_up_leaves_the_next_page_alone(page, book):
    search(page, book, "standard error")
    page.goto((book / "06-sample-size.html").as_uri())
    arrive(page)
    assert page.evaluate("scrollY") == 0
    expect(page.locator(".highlighted, article details[open]")).to_have_count(0)


@pytest.mark.parametrize(
    ("query", "name"),
    [("lot", "10-planning-a-bound"), ("Jeffreys", "07-cost"), ("method", "calculator")],
)
def test_a_result_opens_with_a_hit_in_view_and_a_reload_forgets_it(page, book, query, name):
    search(page, book, query).locator(f"a[href*='{name}.html']:not([href*='#'])").click()
    page.wait_for_url(f"**/{name}.html*")
    arrive(page)
    assert page.evaluate(HIT_IN_VIEW)
    expect(page.locator("article .math:not(:has(mjx-container))")).to_have_count(0)
    page.reload()
    arrive(page)
    expect(page.locator(".highlighted")).to_have_count(0)


def test_a_word_of_one_letter_is_not_marked_in_every_word_that_has_it(page, book):
    search(page, book, "first n").first.get_by_role("link").click()
    page.wait_for_url("**/10-planning-a-bound.html*")
    marks = page.locator("article .highlighted")
    expect(marks.first).to_be_attached()
    assert {text.lower() for text in marks.all_text_contents()} == {"first"}


def test_the_magnifier_is_clear_of_the_text(page, book):
    search(page, book, "coverage")
    form = page.locator(".bd-search-container .bd-search")
    icon, field = (form.locator(part).bounding_box() for part in ("i", "input"))
    assert icon["x"] + icon["width"] <= field["x"]


def test_the_sidebar_has_the_index_and_a_tap_closes_the_drawer(page, book):
    page.goto((book / "notation.html").as_uri())
    page.locator(".secondary-toggle:visible").click()
    page.locator("dialog[open]").get_by_text("If you are reading the paper too").click()
    expect(page.locator("dialog[open]")).to_have_count(0)
    expect(page.locator(":target > h2")).to_be_in_viewport()
    page.locator(".primary-toggle:visible").click()
    page.get_by_role("link", name="Index", exact=True).click()
    expect(page.locator("article h1")).to_have_text("Index")


def test_each_link_to_an_erratum_leads_to_it(page, book):
    found = []
    for name in PAGES:
        html = (book / f"{name}.html").read_text(encoding="utf-8")
        found += re.findall(r'href="([^"]*)">(?:<span[^>]*>)?(?:[Ee]rratum )?(E\d+)<', html)
    page.goto((book / "b-paper-checked.html").as_uri())
    assert len(found) > 20 and not any("#errata" in text for text in TEXTS.values())
    for address, erratum in found:
        place = page.locator(f"#{urlparse(address).fragment} > h3")
        expect(place).to_contain_text(f"{erratum}.")
        expect(page.locator(f"#{erratum.lower()} ~ h3")).to_have_text(place.text_content())


@pytest.mark.parametrize("number", range(1, 16))
def test_the_map_and_a_search_lead_to_where_an_equation_is_named(page, book, number):
    page.goto((book / "notation.html").as_uri())
    row = page.get_by_role("row", name=re.compile(rf"^\({number}\) "))
    link = row.get_by_role("link").first
    heading, (name, anchor) = link.inner_text(), link.get_attribute("href").split("#")
    first = search(page, book, f"equation {number}").first.get_by_role("link")
    first.click()
    page.wait_for_url(f"**/{name}*")
    section, named = page.locator(f"#{anchor}"), rf"equations? (\(\d+\) and )?\({number}\)"
    expect(section.locator("> h2")).to_contain_text(heading)
    expect(section.locator(":target")).to_be_in_viewport()
    expect(section).to_contain_text(re.compile(named))
    line = re.search(r"\[In the paper\].*", TEXTS[name.partition(".")[0]])[0]
    listed = [int(each) for each in re.findall(r"\((\d+)\)", line)]
    assert number in (range(listed[0], listed[-1] + 1) if ") to (" in line else listed)


@pytest.mark.parametrize("number", range(1, 8))
def test_a_search_for_a_figure_of_the_paper_opens_at_it(page, book, number):
    search(page, book, f"Figure {number}").first.get_by_role("link").click()
    expect(page.locator(":target figcaption")).to_contain_text(f"s Figure {number}, redrawn")
    expect(page.locator(":target")).to_be_in_viewport()


def test_back_brings_back_a_slider_whose_range_depends_on_another(page, book):
    read(page, book / "00-welcome.html")
    sliders = page.locator(".explorer").get_by_role("slider")
    sliders.first.press("End")
    sliders.last.fill("75")
    page.goto((book / "notation.html").as_uri())
    page.go_back()
    page.locator(".explorer").scroll_into_view_if_needed()
    expect(page.locator(".explorer [aria-live]")).to_contain_text("For 75 of 150")


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_on_a_narrower_screen_what_is_cut_starts_at_its_beginning_and_says_so(page, book, theme):
    page.set_viewport_size({"width": 260, "height": 800})
    page.emulate_media(color_scheme=theme)
    page.goto((book / "07-cost.html").as_uri())
    page.evaluate("window.MathJax.startup.promise")
    boxes = cut_boxes(page)
    assert sum(box["must_fit"] for box in boxes) > 5 and all(box["signed"] for box in boxes)
    formula = page.locator("div.math.too-wide").first
    formula.evaluate("box => box.scrollTo(box.scrollWidth, 0)")
    expect(formula).to_have_css("mask-image", "none")


def test_the_sign_comes_to_rest_for_a_line_of_any_length(page, book):
    """If the sign changed the width that it is set by, it would come and go for ever."""
    page.set_viewport_size(PHONE)
    page.goto((book / "notation.html").as_uri())
    page.evaluate("window.MathJax.startup.promise")
    signs = page.evaluate(SIGNS_IN_EACH_FRAME)
    assert all(frame == signs[0] for frame in signs)
    assert signs[0] == sorted(signs[0]) and {*signs[0]} == {False, True}
