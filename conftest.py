"""Settings that every test shares."""

import os
from functools import cache
from pathlib import Path

import pytest
from hypothesis import settings

from _ext.chapters.contents import notebooks
from _ext.chapters.kernels import prepare_matplotlib
from binomlib.methods import resolve

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")

# Many tests ask for the same slow tables.
for tabled in resolve("crow"), resolve("blyth-still-casella"):
    tabled.build = cache(tabled.build)


@pytest.fixture(scope="session")
def lacking():
    """Stops a test that lacks a program: a skip, or under CI a failure."""
    return pytest.fail if os.environ.get("CI") == "true" else pytest.skip


@cache
def listed(root):
    """The book's notebooks."""
    try:
        return notebooks(root)
    except SystemExit as refusal:
        raise pytest.UsageError(str(refusal)) from None


def pytest_configure(config):
    """To check `chapters` is to check every notebook of the book, wherever it is kept."""
    folder = config.rootpath / "chapters"
    checking = config.getoption("nbval") or config.getoption("nbval_lax")
    if checking:
        prepare_matplotlib()
    if checking and any(folder.resolve() == Path(given).resolve() for given in config.args):
        config.args += [str(path) for path in listed(config.rootpath) if folder not in path.parents]


def pytest_ignore_collect(collection_path, config):
    """Leave out hidden files, and whatever a reader has saved beside the chapters."""
    if collection_path.name.startswith("."):
        return True
    if config.rootpath / "chapters" in collection_path.parents and not any(
        path.is_relative_to(collection_path) for path in listed(config.rootpath)
    ):
        return True
    return None


def pytest_collection_modifyitems(items):
    """Start the slowest module first, so that parallel workers finish together."""
    items.sort(key=lambda item: item.path.name != "test_pages.py")
