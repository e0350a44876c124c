"""On the built page, nothing typed is lost, and no side outlives its threshold."""

import random
import re
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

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
    """It resets the forms a moment after it shows the page."""
    page.evaluate(
        """dispatchEvent(new PageTransitionEvent("pageshow", { persisted: true }));
        for (const form of document.forms) form.reset()"""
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
            page.get_by_role("button", name=held["pass-fail-claim"], exact=True).click()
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
    page.select_option("#interval-method", "wald")
    page.fill("#precision-assurance", "0.8%")
    page.get_by_label("Use 0.8%", exact=True).click()
    page.fill("#pass-fail-threshold", "5%")
    page.fill("#pass-fail-p", "1")
    held = page.evaluate(HELD)
    for _ in range(2):
        leave(page)
        expect(page.locator(".calculator-lead")).to_contain_text(["13.6% to 24.1%", "137 obs"])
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


def test_back_needs_no_network_when_the_browser_has_kept_the_page(browser, book, chromium):
    class Uncached(SimpleHTTPRequestHandler):
        def end_headers(self):
            self.send_header("Cache-Control", "no-cache")
            super().end_headers()

    # Playwright turns that cache off unless told otherwise, and does not follow a page out of it.
    keeping = browser.browser_type.launch(
        executable_path=chromium, ignore_default_args=["--disable-back-forward-cache"]
    )
    page = keeping.new_page()
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Uncached, directory=book.parent)) as server:
        Thread(target=server.serve_forever).start()
        try:
            page.goto(f"http://127.0.0.1:{server.server_port}/chapters/calculator.html")
            page.fill("#interval-n", "212")
            held = page.evaluate(f"window.kept = true; ({HELD})()")
            with page.expect_navigation():
                page.evaluate("location.assign('notation.html')")
        finally:
            server.shutdown()
    session = page.context.new_cdp_session(page)
    page.evaluate("history.back()")
    page.wait_for_timeout(2000)
    asked = {"expression": f"window.kept && ({HELD})()", "returnByValue": True}
    assert session.send("Runtime.evaluate", asked)["result"].get("value") == held
    keeping.close()


def test_the_address_stays_still_once_a_reload_has_begun(page):
    """If it changed then, Chromium would forget which record the page had."""
    address = page.evaluate(
        """async () => {
        const field = document.querySelector("#interval-n");
        for (const text of ["210", "211"]) {
            field.value = text;
            field.dispatchEvent(new Event("input", { bubbles: true }));
        }
        dispatchEvent(new Event("beforeunload"));
        await new Promise((later) => setTimeout(later, 500));
        return location.search;
    }"""
    )
    assert "n=210" in address
    page.reload()
    expect(page.locator("#interval-n")).to_have_value("211")
    expect(page).to_have_url(re.compile("n=211"))
