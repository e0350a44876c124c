"""A chapter in real JupyterLab, served on loopback."""

import json
import os
import runpy
import shutil
import subprocess
import time
from unittest.mock import patch

import pytest
from playwright.sync_api import expect
from working import numbers, wald_by_hand

from chapters import ROOT, python

SETTINGS = {
    "@jupyterlab/notebook-extension/tracker": {"windowingMode": "none"},
    "@jupyterlab/apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
}
OPEN = """async (path) => {
    await jupyterapp.restored;
    for (const tab of [...jupyterapp.shell.widgets("main")]) tab.dispose();
    await jupyterapp.commands.execute("docmanager:open", { path });
}"""
SLOW_LINK = """window.atOnce = WebSocket.prototype.send;
void (WebSocket.prototype.send = function (data) {
    setTimeout(() => atOnce.call(this, data), 250);
})"""


@pytest.fixture(scope="module")
def open_chapter(browser, tmp_path_factory):
    """Serve a copy of the chapters, with settings of its own, and open one with all cells run."""
    home = tmp_path_factory.mktemp("lab")
    shutil.copytree(ROOT / "chapters", home / "chapters")
    for name, values in SETTINGS.items():
        path = home / f"config/lab/user-settings/{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True)
        path.write_text(json.dumps(values))
    with patch("sys.prefix", str(home)):  # as `make lab` and Binder do, but not in this environment
        runpy.run_path(ROOT / "scripts/lab_settings.py", run_name="__main__")
    folders = {"JUPYTER_CONFIG_DIR": str(home / "config"), "JUPYTER_RUNTIME_DIR": str(home / "run")}
    options = ["--no-browser", "--allow-root", "--ip=127.0.0.1", "--expose-app-in-browser"]
    command = [*python("from jupyterlab.labapp import main"), *options]
    command.append("--LabApp.extension_manager=readonly")
    command.append(f"--LabApp.app_settings_dir={home / 'share/jupyter/lab/settings'}")
    with subprocess.Popen(command, cwd=home / "chapters", env=os.environ | folders) as server:
        try:
            address, page = wait_for(home / "run"), browser.new_page()
            page.goto(f"{address['url']}lab?token={address['token']}")
            page.wait_for_function("window.jupyterapp?.restored", timeout=90_000)
            yield lambda name: run_all(page, name)
            page.close()
        finally:
            server.terminate()


def wait_for(runtime):
    for _ in range(300):
        time.sleep(0.2)
        if list(runtime.glob("jpserver-*-open.html")):
            time.sleep(1)
            return json.loads(next(runtime.glob("jpserver-*.json")).read_text())
    raise TimeoutError("JupyterLab did not start")


def run_all(page, name):
    page.evaluate(OPEN, f"{name}.ipynb")
    context = "window.jupyterapp?.shell.currentWidget?.sessionContext"
    page.wait_for_function(f"{context}?.session?.kernel?.status === 'idle'", timeout=90_000)
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    return page


def test_a_slider_redraws_the_figure(open_chapter):
    page = open_chapter("01-promise")
    explorer = page.locator(".widget-vbox").first
    expect(explorer).to_contain_text("Wald interval misses p = 0.1 in", timeout=60_000)
    before = explorer.locator("img").screenshot()
    explorer.locator(".noUi-handle").first.press("ArrowRight")
    expect(explorer).to_contain_text("Wald interval misses p = 0.2 in")
    assert explorer.locator("img").screenshot() != before
    shown = page.locator(".jp-Notebook").inner_text()
    assert "Predict, then try" in shown and "Answers" in shown and "long-run rate" not in shown
    problem = page.locator(".practice").first
    question = problem.locator(".widget-html-content").first.inner_text()
    limit = wald_by_hand(question, numbers(question), None)
    expect(problem.locator("summary")).to_have_css("display", "list-item")
    expect(problem.locator("summary")).to_have_css("list-style-type", "disclosure-closed")
    assert shown.count("at least three significant figures") == 1
    page.evaluate(SLOW_LINK)
    problem.get_by_label("Your answer").press_sequentially(f"{limit:.1%}\n", delay=30)
    page.wait_for_timeout(800)  # until any keystroke that was overtaken has arrived
    expect(problem.get_by_role("status")).to_contain_text("Right")
    problem.get_by_role("button", name="Another").click()
    expect(problem).not_to_contain_text(question.splitlines()[2])
    expect(problem.get_by_role("status")).to_have_count(0)
    page.evaluate("void (WebSocket.prototype.send = window.atOnce)")
    problem.get_by_label("Your answer").press_sequentially("0.999")
    problem.locator("summary").hover()
    page.mouse.down()  # which leaves the box, so that the mark arrives within the click
    expect(problem.get_by_role("status")).to_contain_text("Not right")
    page.mouse.up()
    expect(problem.locator("details")).to_have_attribute("open", "")
    assert "Exercise 1.1" in shown and "Only the third" not in shown
    assert "model not found" in shown and "index:" not in shown
    assert "{prf:" not in shown and "brown2001" not in shown
    assert "Brown, Cai and DasGupta (2001) made this well known" in shown
    assert "too cautious (Agresti and Coull, 1998; Brown, Cai and DasGupta, 2001)." in shown


def test_the_planner_takes_typed_values_and_explains_bad_ones(open_chapter):
    page = open_chapter("13-choosing")
    planner = page.locator(".widget-vbox").first
    expect(planner).to_contain_text("computed n = 263", timeout=60_000)  # from R's binom package
    for typed, shown in ("30", "give a proportion from 0 to 1"), ("0.5", "computed n = 401"):
        planner.get_by_label("Guess at p").fill(typed)
        planner.get_by_label("Guess at p").press("Enter")
        expect(planner).to_contain_text(shown)


def test_a_citation_opens_the_rendered_bibliography(open_chapter):
    page = open_chapter("00-welcome")
    page.get_by_role("link", name="Thulin, 2014a").click()
    expect(page.locator(".jp-MarkdownViewer h1")).to_contain_text("Bibliography", timeout=30_000)


def test_each_kind_of_link_arrives_and_unsaved_work_stays(open_chapter):
    page, work = open_chapter("07-cost"), "my_answer = 39"

    def follow(link, heading):
        link.first.click()
        expect(page.get_by_role("heading", name=heading)).to_be_in_viewport(timeout=60_000)

    page.locator(".jp-CodeCell .cm-content:has(> .cm-line:only-child > br)").first.fill(work)
    follow(page.get_by_role("link", name="In the paper"), "Notation")
    equation = page.get_by_role("row", name="(11) extra").get_by_role("link")
    follow(equation, "A formula for each rival")  # from the map, to a notebook that is open
    follow(page.get_by_role("link", name="erratum E3"), "E3. A sign")  # to one that is not
    follow(page.get_by_role("link", name="E9", exact=True), "E9. The extra")  # within one
    follow(page.locator(".jp-OutputArea").get_by_role("link", name="E6", exact=True), "E6. The")
    page.get_by_role("tab", name="07-cost.ipynb").click()
    expect(page.get_by_text(work)).to_be_visible()


def test_the_number_beside_a_slider_is_the_one_in_use(open_chapter):
    page = open_chapter("00-welcome")
    explorer = page.locator(".widget-vbox").first
    expect(explorer).to_contain_text("For 7 of 20", timeout=60_000)
    expect(explorer.locator("[contenteditable]:visible")).to_have_count(0)
    explorer.locator(".noUi-handle").first.press("Home")  # too few trials for 7 successes
    expect(explorer).to_contain_text("For 5 of 5")
    expect(explorer.locator(".widget-hbox > .widget-label")).to_have_text(["5", "5"])


def test_a_stopped_kernel_is_recovered_as_the_welcome_page_says(open_chapter):
    page, words = open_chapter("00-welcome"), "Restart Kernel and Run All Cells"
    explorer = page.locator(".widget-vbox").first
    expect(explorer).to_contain_text("For 7 of 20", timeout=60_000)
    expect(page.locator(".jp-Notebook")).to_contain_text(words)
    explorer.locator(".noUi-handle").last.press("ArrowRight")
    expect(explorer).to_contain_text("For 8 of 20")
    page.evaluate("jupyterapp.shell.currentWidget.sessionContext.shutdown()")
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.locator(".lm-Menu").get_by_text(words).click()
    expect(explorer).to_contain_text("For 7 of 20", timeout=60_000)
    explorer.locator(".noUi-handle").last.press("ArrowLeft")
    expect(explorer).to_contain_text("For 6 of 20")
