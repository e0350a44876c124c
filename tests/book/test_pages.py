"""The built book, opened from disk in Chromium with the network blocked."""

import json
import random

import numpy as np
import pytest
from browsing import cut_boxes, read, serious_violations
from playwright.sync_api import expect

from binomlib import explore as ex
from binomlib.explore._controls import starting_state
from binomlib.explore._style import STYLES
from chapters import PAGES, explorers

PLOTS = "[...e.querySelectorAll('.js-plotly-plot')]"
# As text, since Playwright is slow to hand over long lists.
DRAWN = f"""e => JSON.stringify({PLOTS}.map(p => [
    p.data.map(t => [t.x, t.y]),
    [...p.querySelectorAll('.annotation-text')].map(words => words.textContent),
]))"""
# Where the marks are on the screen, without the ticks and the words.
PICTURE = """e => [...e.querySelectorAll('.trace path, .shapelayer path')]
    .map(path => path.getAttribute('d') + path.getAttribute('transform')).join()"""
AXES = f"e => {PLOTS}.map(p => [p.layout.xaxis.range, p.layout.yaxis.range])"
TRACE = f"e => {PLOTS}.some(p => p.data.some(t => t.line?.color === '{STYLES['faint'].colour}'))"
WIDE_AND_LIGHT = """() => document.documentElement.dataset.theme === 'light' &&
    [...document.querySelectorAll('.js-plotly-plot')].every(
        p => p.layout.width === p.clientWidth && p.layout.font.color === '#222222')"""
BETWEEN = """e => {
    const cell = e.closest('.cell');
    const after = [cell.lastElementChild, cell.nextElementSibling];
    const titles = after.map(fold => fold.querySelector('summary').innerText.trim());
    return [cell.previousElementSibling.matches('.prompts') && 'prompts', ...titles];
}"""
FIRST_SCREEN = """e => Math.max(...['.js-plotly-plot', '[aria-live]'].map(
    part => e.querySelector(part).getBoundingClientRect().bottom
)) - e.getBoundingClientRect().top"""

CUT_CELLS = """[...document.querySelectorAll('.cell:not(.tag_hide-input) .cell_input pre')]
    .filter(code => code.scrollWidth > code.clientWidth).map(code => code.textContent)"""


def move(element, explorer, state, key, text):
    """Set one control as a reader would, and work out in Python the state that should follow."""
    control = explorer._controls[key]
    options, field = control._options(state), element.get_by_label(control.label, exact=True)
    if isinstance(control, ex.Choice):
        field.select_option(text)
    else:
        field.fill(str(list(options).index(text)))
    state[key] = options[text]
    for name, each in explorer._controls.items():
        state[name] = each._pick(each._options(state), state[name])


def assert_shows(element, scene):
    expect(element.locator("[aria-live]")).to_have_text(scene.text)
    for (traces, words), panel in zip(
        json.loads(element.evaluate(DRAWN)), scene.panels, strict=True
    ):
        assert words == [mark.words.replace("\n", "") for mark in panel.marks if mark.words]
        marks = [mark for mark in panel.marks if mark.kind not in ("across", "upright", "text")]
        for trace, mark in zip(traces, marks, strict=True):
            for drawn, wanted in zip(trace, (mark.x, mark.y), strict=True):
                drawn = [value for value in drawn if value is not None]
                assert len(drawn) == len(wanted)
                assert (
                    abs(np.subtract(drawn, wanted)) <= 1e-4 * np.abs(wanted).max(initial=0)
                ).all()


def check_content(page):
    assert (
        page.locator("article .math").count() == page.locator("article .math mjx-container").count()
    )
    assert page.locator("mjx-merror").count() == 0
    assert bool(page.locator("script[src*=plotly]").count()) == bool(page.locator(".scene").count())
    for figure in page.locator("figure").all():
        assert (
            figure.locator("img").get_attribute("alt") and figure.locator("figcaption").inner_text()
        )


def check_dark_phone(page):
    assert page.evaluate("document.documentElement.dataset.theme") == "dark"
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert [box for box in cut_boxes(page) if box["must_fit"] or not box["signed"]] == []
    for element in page.locator(".explorer").all():
        assert element.evaluate(FIRST_SCREEN) < 800 - 50  # less the theme's bar
    rules = ["color-contrast", "link-in-text-block", "scrollable-region-focusable"]
    assert serious_violations(page, runOnly=rules) == []


def check_every_control(page, name):
    choose = random.Random(1).choice
    for element, explorer in zip(page.locator(".explorer").all(), explorers(name), strict=True):
        state, axes = starting_state(explorer._controls), element.evaluate(AXES)
        shown = explorer._traced()
        assert_shows(element, shown(**state))
        for key, control in explorer._controls.items():
            before = element.evaluate(PICTURE)
            others = [
                text for text, value in control._options(state).items() if value != state[key]
            ]
            move(element, explorer, state, key, choose(others))
            assert_shows(element, shown(**state))
            assert element.evaluate(PICTURE) != before, f"{control.label} moves nothing"
        still = any(panel in axes for panel in element.evaluate(AXES))
        assert still or element.evaluate(TRACE), "the axes of every panel moved"
        assert element.evaluate(BETWEEN) == ["prompts", "Show the code", "Answers"]


@pytest.mark.parametrize("name", PAGES)
def test_a_page_on_a_dark_phone_and_then_on_a_wide_light_screen(tab, book, name):
    page, faults = tab
    page.goto("about:blank")
    page.set_viewport_size({"width": 360, "height": 800})
    page.emulate_media(color_scheme="dark")
    faults.clear()
    read(page, book / f"{name}.html")
    check_content(page)
    check_dark_phone(page)
    page.set_viewport_size({"width": 390, "height": 800})  # the narrowest with type at full size
    assert [box for box in cut_boxes(page) if box["must_fit"]] == []
    page.set_viewport_size({"width": 1280, "height": 720})
    page.emulate_media(color_scheme="light")
    page.wait_for_function(WIDE_AND_LIGHT)
    assert page.evaluate(CUT_CELLS) == []
    check_every_control(page, name)
    assert serious_violations(page) == [] and faults == []


def test_without_javascript_an_explorer_is_a_picture_and_solutions_are_folded(browser, book):
    page = browser.new_page(java_script_enabled=False)
    page.goto((book / "01-promise.html").as_uri())
    expect(page.locator(".explorer img").first).to_be_visible()
    expect(page.locator(".explorer input")).to_have_count(0)
    expect(
        page.locator("details.solution p, details.answers p").locator("visible=true")
    ).to_have_count(0)
    page.close()


def test_the_check_of_contrast_finds_one_pale_paragraph_among_many(browser):
    page = browser.new_page()
    alike = "<p>Words</p>" * 20
    pale = '<p style="color: #ccc">Pale</p><div style="background: #111"><p>Dark</p></div>'
    page.set_content(f'<article class="bd-article">{alike}{pale}{alike}</article>')
    ((rule, found),) = serious_violations(page, runOnly=["color-contrast"])
    assert rule == "color-contrast" and "Pale" in found[0] and "Dark" in found[1]
    page.close()
