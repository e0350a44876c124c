"""The built book is complete in itself: the library, the notices, and all that MathJax asks for."""

import json
import os
import re
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

import binomlib

STORED = {"explorer": True, "collapsible": True, "locale": "fr", "scale": 0.01, "zoom": "Click"}
# Make every choice that MathJax's menu shows, but for leaving out the hidden MathML.
CHOOSE_ALL = """() => {
    const choices = (menu) => menu.items
        .filter((item) => !item.isHidden() && item.id !== "AssistiveMml")
        .flatMap((item) => item.submenu ? choices(item.submenu) : item.variable ? [item] : []);
    const all = choices(MathJax.startup.document.menu.menu);
    for (const { variable, id, role } of all) {
        variable.setValue(role === "menuitemradio" ? id : !variable.getValue());
    }
    return all.length;
}"""


def linked_wheel(book, name):
    page = (book / f"{name}.html").read_text(encoding="utf-8")
    (link,) = re.findall(r'href="([^"]*\.whl)"', page)
    assert f"pip install ./{link.split('/')[-1]}" in page
    return (book / link).resolve()


def test_the_linked_wheel_installs_and_runs(book, tmp_path):
    (wheel,) = {linked_wheel(book, name) for name in ("00-welcome", "calculator", "library")}
    assert wheel.parent == book.parent.resolve()
    options = ["--quiet", "--no-deps", "--no-index", "--target", str(tmp_path)]
    subprocess.run([sys.executable, "-m", "pip", "install", *options, str(wheel)], check=True)
    code = (
        "import binomlib as bl, binomquiz as quiz; "
        "print(bl.__file__, quiz.__file__, bl.__version__, bl.sample_size(0.05, 0.05), sep='\\n')"
    )
    env = os.environ | {"PYTHONPATH": str(tmp_path)}
    out = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, env=env, text=True)
    *files, version, n = out.splitlines()
    assert all(file.startswith(str(tmp_path)) for file in files)
    assert (version, n) == (binomlib.__version__, "329")  # the paper's example


@pytest.mark.parametrize(
    ("name", "terms"),
    [
        ("MathJax", "Apache License"),
        ("MathJax fonts", "SIL OPEN FONT LICENSE"),
        ("plotly.js", "Permission is hereby granted"),
        ("Font Awesome", "SIL OPEN FONT LICENSE"),
        ("compare-versions", "Ole Michelsen"),
        ("d3", "Michael Bostock"),
        ("Bootstrap", "Permission is hereby granted"),
        (r"sphinx.book.theme \S+", "Redistribution and use"),
    ],
)
def test_the_notices_have_the_full_terms(book, name, terms):
    notices = (book.parent / "NOTICES.txt").read_text(encoding="utf-8")
    assert terms in re.search(rf"\n{name}\n=+\n(.*?)(={{79}}|$)", notices, re.DOTALL)[1]
    assert 'href="../NOTICES.txt"' in (book / "notation.html").read_text(encoding="utf-8")


def test_mathjax_is_trimmed(book):
    files = (book.parent / "_static/mathjax").rglob("*")
    assert sum(file.stat().st_size for file in files) < 4e6


@pytest.fixture(params=["disk", "http"])
def formulas(request, browser, book):
    """A page with formulas, in a browser that has stored harmful choices."""
    handler = partial(SimpleHTTPRequestHandler, directory=book.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        served = f"http://127.0.0.1:{server.server_port}/chapters"
        page, errors = browser.new_page(), []
        page.on("pageerror", lambda error: errors.append(error))
        folder = served if request.param == "http" else book.as_uri()
        page.goto(f"{folder}/../NOTICES.txt")
        page.evaluate("text => localStorage['MathJax-Menu-Settings'] = text", json.dumps(STORED))
        page.goto(f"{folder}/notation.html")
        yield page
        page.close()
        server.shutdown()
    assert errors == []


def assert_drawn(page, by="CHTML"):
    page.evaluate("MathJax.startup.promise")
    count = page.locator("article .math").count()
    drawn = page.locator(f"article .math > mjx-container[jax={by}]:has(mjx-assistive-mml math)")
    expect(drawn).to_have_count(count, timeout=20_000)
    assert count > 10 and drawn.first.bounding_box()["height"] > 8


def test_the_formulas_come_back_and_no_choice_in_the_menu_loses_them(formulas):
    assert_drawn(formulas)
    assert formulas.evaluate("MathJax.startup.document.menu.settings.zoom") == "Click"
    formulas.locator("article mjx-container").first.click(button="right")
    formulas.get_by_role("menuitem", name="Accessibility").hover()
    offered = formulas.get_by_role("menu").last.locator(".CtxtMenu_MenuItem")
    expect(offered).to_contain_text(["Include in Tab Order", "Include Hidden MathML"])
    expect(offered).to_have_count(2)
    formulas.keyboard.press("Escape")
    assert formulas.evaluate(CHOOSE_ALL) > 15
    assert_drawn(formulas, "SVG")
    formulas.reload()
    assert_drawn(formulas, "SVG")
    formulas.evaluate("MathJax.startup.document.menu.resetDefaults()")
    assert_drawn(formulas)
