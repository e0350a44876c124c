"""A browser, and a built book to point it at."""

import os
import shutil
import sqlite3
import subprocess
from contextlib import closing

import pytest
from browsing import watch
from playwright.sync_api import sync_playwright

from chapters import ROOT, python

SOURCES = ["binomlib", "binomquiz", "chapters", "_ext", "_static", "_config.yml", "_toc.yml"]


@pytest.fixture(scope="module")
def chromium(lacking):
    """Its file, from the variable CHROMIUM or the path. Under CI its absence is a failure."""
    names = [os.environ.get("CHROMIUM") or "chromium", "chromium-browser", "google-chrome"]
    path = next(filter(None, map(shutil.which, names)), None)
    if not path:
        lacking("no Chromium found: install it, or set CHROMIUM to its path")
    return path


@pytest.fixture(scope="module")
def browser(chromium):
    with sync_playwright() as playwright:
        yield (launched := playwright.chromium.launch(executable_path=chromium))
        launched.close()


@pytest.fixture(scope="module")
def tab(browser):
    """One tab for all the pages, so that the large scripts are compiled only once."""
    page = browser.new_page(offline=True)
    yield page, watch(page)
    page.close()


@pytest.fixture(scope="session")
def build():
    def run(source, *options, **variables):
        command = [*python("from jupyter_book.cli.main import main"), "build"]
        done = subprocess.run(
            [*command, str(source), "--all", *options],
            cwd=source,
            env=os.environ | variables,
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
        return source / "_build/html"

    return run


@pytest.fixture(scope="module")
def book(browser, build):
    """The folder of built pages. It is built again if any source is newer."""
    index = ROOT / "_build/html/searchindex.js"
    files = [file for name in SOURCES for file in [ROOT / name, *(ROOT / name).rglob("*")]]
    newest = max(f.stat().st_mtime for f in files if f.is_file() and "__pycache__" not in f.parts)
    (ROOT / "_build").mkdir(exist_ok=True)
    # Workers take turns, or one would rewrite the pages under another. SQLite locks on any system.
    with closing(sqlite3.connect(ROOT / "_build/.turn", timeout=1800)) as turn:
        turn.execute("BEGIN EXCLUSIVE")
        if not index.exists() or index.stat().st_mtime < newest:
            build(ROOT, "-W", "-n")
    return index.parent / "chapters"
