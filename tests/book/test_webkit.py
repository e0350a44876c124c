"""One walk through the built book in WebKitGTK, which has Safari's engine, opened from disk."""

import os
import shutil
import subprocess

import pytest
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait

DRIVER = shutil.which("WebKitWebDriver")
pytestmark = pytest.mark.filterwarnings("ignore:setting remote_server_addr")  # Selenium's own call


@pytest.fixture
def webkit(lacking):
    """The browser has no headless mode, so it gets a display that is only in memory."""
    if not (DRIVER and shutil.which("Xvfb")):
        lacking("no WebKitWebDriver or Xvfb found")
    with subprocess.Popen(["Xvfb", "-displayfd", "1"], stdout=subprocess.PIPE, text=True) as screen:
        try:
            env = os.environ | {"DISPLAY": f":{screen.stdout.readline().strip()}"}
            service = webdriver.WebKitGTKService(DRIVER, env=env)
            with webdriver.WebKitGTK(webdriver.WebKitGTKOptions(), service) as browser:
                yield browser
        finally:
            screen.terminate()


def test_formulas_an_explorer_a_search_and_the_calculators_memory(webkit, book):
    def wait(condition):
        script = f"const $ = (css) => document.querySelector(css); return Boolean({condition})"
        WebDriverWait(webkit, 60, 0.1).until(lambda _: webkit.execute_script(script), condition)

    def wait_for_text(css, text):
        wait(f"$({css!r})?.textContent.includes({text!r})")

    def find(css):
        wait(f"$({css!r})")
        element = webkit.find_element(By.CSS_SELECTOR, css)
        centre = "arguments[0].scrollIntoView({ block: 'center', behavior: 'instant' })"
        webkit.execute_script(centre, element)
        return element

    webkit.get((book / "00-welcome.html").as_uri())
    wait("$('article mjx-container') && !$('article .math:not(:has(mjx-container))')")
    slider = find(".explorer .scene-control + .scene-control input")
    wait("$('.explorer.live .js-plotly-plot')")
    slider.send_keys(Keys.ARROW_RIGHT)
    wait_for_text(".explorer [aria-live]", "For 8 of 20")

    webkit.get((book.parent / "search.html").as_uri() + "?q=rule+of+three")
    wait_for_text(".search-summary", "Search finished")  # until then the results may move
    find("ul.search a").click()
    wait_for_text(":target", "This is the rule of three")

    webkit.get((book / "calculator.html").as_uri())
    for name, text in ("x", "5"), ("n", "29"):
        find(f"#interval-{name}").clear()
        find(f"#interval-{name}").send_keys(text)
    wait("location.search.includes('n=29')")
    webkit.execute_script("location.assign('notation.html')")
    wait_for_text("article h1", "Notation")
    for come_back in webkit.back, webkit.refresh:
        come_back()
        wait_for_text("#interval .calculator-lead", "5.85% to 35.8%")  # as scipy has it
        webkit.execute_async_script("setTimeout(arguments[0], 500)")  # WebKit resets fields late
        assert [find(f"#interval-{name}").get_property("value") for name in "xn"] == ["5", "29"]
