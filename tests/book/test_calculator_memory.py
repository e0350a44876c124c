"""On the built page, nothing typed is lost, and no side outlives its threshold."""

import random
import re

import pytest
from playwright.sync_api import expect
from scipy import stats

HELD = """() => Object.fromEntries(
    [...document.querySelectorAll("form.calculator [name]")].map((field) => [field.id, field.value])
)"""
# For each field, what a reader may type: sound, unfinished, or in doubt.
TEXTS = {
    "interval-n": ["212", "", "7x"],
    "precision-d": ["10%", "±3%", "1"],
    "pass-fail-threshold": ["2%", "40%", "85%", "90%"],
    "pass-fail-p": ["", "1%", "95%"],
    "pass-fail-seen": ["2", "12", "280"],
}


@pytest.fixture
def page(tab, book):
    page, faults = tab
    page.goto("about:blank")
    faults.clear()
    page.goto((book / "calculator.html").as_uri())
    yield page
    assert faults == []


def away_and_back(page):
    page.get_by_role("link", name="Find your trade's words").click()
    expect(page).to_have_url(re.compile("10-planning"))
    page.go_back()


def within_the_page(page):
    page.get_by_role("link", name="an interval", exact=True).click()
    page.reload()


def back_as_in_safari(page):
    with page.expect_event("load"):
        page.evaluate(
            """for (const form of document.forms) form.reset();
            dispatchEvent(new PageTransitionEvent("pageshow", { persisted: true }))"""
        )


def reload(page):
    page.reload()


@pytest.mark.parametrize("seed", range(3))
def test_any_steps_keep_what_was_typed_and_judge_only_the_side_that_was_picked(page, seed):
    draw, own_p = random.Random(seed), False
    page.fill("#pass-fail-size", "300")
    page.fill("#pass-fail-seen", "280")
    held = page.evaluate(HELD)
    for _ in range(25):
        step = draw.choice([*TEXTS, "pass-fail-threshold", "side", "side", "side", reload])
        if step == "side":
            held["pass-fail-claim"] = draw.choice(["above", "below"])
            page.select_option("#pass-fail-claim", held["pass-fail-claim"])
        elif step in TEXTS:
            held[step] = draw.choice(TEXTS[step])
            page.fill(f"#{step}", held[step])
        else:
            step(page)
        own_p |= step == "pass-fail-p"
        if step == "pass-fail-threshold":
            held |= {"pass-fail-claim": "", "pass-fail-p": held["pass-fail-p"] if own_p else ""}

        expect(page.locator("form[aria-busy=false]")).to_have_count(3)
        assert page.evaluate(HELD) == held
        claim, threshold, seen = (held[f"pass-fail-{k}"] for k in ("claim", "threshold", "seen"))
        leads = page.locator("#pass-fail .calculator-lead").all_inner_texts()
        assert leads == ([verdict(int(seen), claim, threshold)] if claim else [])


def verdict(seen, claim, threshold):
    alternative = {"above": "greater", "below": "less"}[claim]
    passed = stats.binomtest(seen, 300, int(threshold[:-1]) / 100, alternative).pvalue <= 0.05
    word, shows = ("Yes", "shows") if passed else ("No", "does not show")
    return f"{word}: {seen} of 300 {shows} that the proportion is {claim} {threshold}"


@pytest.mark.parametrize("leave", [reload, away_and_back, back_as_in_safari, within_the_page])
def test_all_three_forms_come_back_and_a_doubt_is_still_a_doubt(page, leave):
    page.fill("#interval-n", "212")
    page.fill("#precision-assurance", "0.8%")
    page.get_by_label("Use 0.8%", exact=True).click()
    page.fill("#pass-fail-threshold", "5%")
    page.fill("#pass-fail-p", "1")
    held = page.evaluate(HELD)
    for _ in range(2):
        leave(page)
        expect(page.locator(".calculator-lead")).to_contain_text(["13.8% to 24.8%", "137 obs"])
        expect(page.locator("#pass-fail-p-note")).to_contain_text("Do you mean 1% or 100%?")
        assert page.evaluate(HELD) == held


def test_a_link_that_is_opened_afresh_wins(page, book):
    page.fill("#interval-n", "212")
    page.fill("#pass-fail-threshold", "5%")
    held = page.evaluate(HELD)
    page.goto((book / "calculator.html").as_uri() + "?threshold=20%25&p=40%25&size=30#pass-fail")
    expect(page.locator("#pass-fail")).to_contain_text("at least 11 of 30")
    expect(page.locator("#interval-n")).to_have_value("79")
    page.go_back()
    expect(page.locator("#pass-fail")).to_contain_text("No answer yet. What")
    assert page.evaluate(HELD) == held
