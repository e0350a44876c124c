"""Every notebook that the book builds is run, refreshed and checked."""

import json
import random
import re
import shutil
import subprocess
import sys
from types import SimpleNamespace

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook
from sphinx.project import Project
from sphinx_external_toc.events import parse_toc_to_env

from _ext.chapters.contents import notebooks, pages
from chapters import ROOT

SUFFIXES = [".ipynb", ".md", ".rst"]
EXCLUDED = ["_build", ".*", "**.ipynb_checkpoints", "chapters/draft*"]
FILES = [
    *("chapters/01-a.ipynb", "chapters/02-b.ipynb", "chapters/v1.2.ipynb", "chapters/notes.md"),
    *("chapters/old.rst", "chapters/more/03-c.ipynb", "chapters/more/deep/d.ipynb"),
    *("extra/my week (1).ipynb", "top.ipynb"),
]
NEVER_BUILT = ["chapters/draft.ipynb", "chapters/.ipynb_checkpoints/01-a.ipynb", "_build/e.ipynb"]
GLOBS = ["chapters/*", "chapters/**", "chapters/0?-*", "*/[0-1][!1]*", "**/0*", "*/*/*", "ex*/*)"]
# Each format's words for a list of parts and a list of pages, at the top and then further down.
FORMATS = {
    "jb-book": [("parts", "chapters"), ("subtrees", "sections")],
    "jb-article": [("subtrees", "sections")] * 2,
    "default": [("subtrees", "entries")] * 2,
}


@pytest.fixture(autouse=True)
def files(tmp_path):
    """A folder of pages, in which every notebook fails."""
    for name in ["index.md", *FILES, *NEVER_BUILT]:
        (path := tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_text("# Title")
        if path.suffix == ".ipynb":
            nbformat.write(new_notebook(cells=[new_code_cell("1 / 0", execution_count=1)]), path)
    (tmp_path / "_config.yml").write_text(json.dumps({"exclude_patterns": EXCLUDED}))


def list_in(folder, *entries):
    toc = {"format": "jb-book", "root": "index", "chapters": entries}
    (folder / "_toc.yml").write_text(json.dumps(toc))


def any_contents(draw):
    unused, kind = draw.sample(FILES, len(FILES)), draw.choice([*FORMATS])

    def entry(depth):
        if not unused or draw.random() < 0.2:
            return draw.choice([{"glob": draw.choice(GLOBS)}, {"url": "https://example.org"}])
        name = unused.pop()
        page = {"file": draw.choice([name, name.rpartition(".")[0]]), "title": "Title"}
        return page | (within(depth + 1) if draw.random() < 0.3 else {})

    def within(depth):
        parts, items = FORMATS[kind][min(depth, 1)]
        lists = [{items: [entry(depth), entry(depth)]}]
        if draw.random() < 0.5:
            return lists[0] | {"options": {"numbered": True}}
        return {parts: [*lists, {"caption": "Part", items: [entry(depth)]}]}

    return {"format": kind, "root": draw.choice(["index", "index.md"]), **within(0)}


class Settings(dict):
    __getattr__ = dict.__getitem__


def built_by_sphinx(folder):
    config = Settings(
        external_toc_path="_toc.yml",
        external_toc_exclude_missing=True,
        exclude_patterns=EXCLUDED,
        source_suffix=SUFFIXES,
        master_doc="index",
    )
    parse_toc_to_env(SimpleNamespace(srcdir=folder, config=config), config)
    project = Project(folder, SUFFIXES)
    names = project.discover(config.exclude_patterns)
    return sorted(folder / project.doc2path(name, absolute=False) for name in names)


def test_the_list_is_that_of_sphinx_external_toc(tmp_path):
    for seed in range(150):
        toc = any_contents(random.Random(seed))
        (tmp_path / "_toc.yml").write_text(json.dumps(toc))
        assert pages(tmp_path) == built_by_sphinx(tmp_path), toc


@pytest.mark.parametrize(
    ("entry", "named"),
    [
        ({"file": "chapters/missing"}, "chapters/missing"),
        ({"file": "chapters/draft"}, "chapters/draft"),
        ({"glob": "chapters/*.ipynb"}, "chapters/*.ipynb"),
        ({"flie": "top"}, "flie"),
        ({"file": 14}, "14"),
        ("chapters/01-a", "chapters/01-a"),
        ({"file": "top", "section": [{"file": "chapters/01-a"}]}, "section"),
        ({"file": "top", "sections": {"file": "chapters/01-a"}}, "sections"),
    ],
)
def test_an_entry_that_is_not_understood_is_named(tmp_path, entry, named):
    list_in(tmp_path, entry)
    with pytest.raises(SystemExit, match=r"^_toc\.yml: the entry ") as refusal:
        notebooks(tmp_path)
    assert named in str(refusal.value)


@pytest.mark.parametrize(
    "front", ["file_format: mystnb", "jupytext:\n  text_representation:\n    format_name: myst"]
)
def test_a_notebook_in_markdown_is_not_passed_as_checked(tmp_path, front):
    (tmp_path / "chapters/notes.md").write_text(f"---\n{front}\n---\n```{{code-cell}}\n1 / 0\n```")
    list_in(tmp_path, {"file": "chapters/notes"})
    with pytest.raises(SystemExit, match=r"^_toc\.yml: the entry 'chapters/notes\.md' .* \.ipynb"):
        notebooks(tmp_path)


def check(folder, *options, setup="pass"):
    """Run pytest as a teacher would."""
    for name in "conftest.py", "pyproject.toml":
        shutil.copy(ROOT / name, folder)
    code = f"import sys, pytest; {setup}; sys.exit(pytest.main())"
    command = [sys.executable, "-c", code, "--nbval", "--collect-only", "-q", *options]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True)


@pytest.mark.parametrize("folders", [[], ["chapters"]])
def test_pytest_takes_each_listed_notebook_and_no_other(tmp_path, folders):
    listed = ["chapters/01-a.ipynb", "chapters/more/deep/d.ipynb", "top.ipynb"]
    list_in(tmp_path, {"file": listed[0]}, {"glob": "chapters/*/*/*"}, {"file": "top"})
    (tmp_path / "chapters/more/untitled.py").write_text("1 / 0")
    done = check(tmp_path, *folders)
    found = sorted(line.split("::")[0] for line in done.stdout.splitlines() if "::" in line)
    assert (done.returncode, found) == (0, listed), done.stdout


def test_without_sphinx_pytest_takes_every_notebook_in_the_chapters(tmp_path):
    (tmp_path / "chapters/._01-a.ipynb").write_bytes(b"\0\5\xff")
    done = check(tmp_path, "chapters", setup="sys.modules['sphinx'] = sys.modules['yaml'] = None")
    found = sorted(line.split("::")[0] for line in done.stdout.splitlines() if "::" in line)
    wanted = [name for name in [*FILES, NEVER_BUILT[0]] if re.match("chapters.*ipynb$", name)]
    assert (done.returncode, found) == (0, sorted(wanted)), done.stdout


def test_hidden_files_and_an_editors_lock_are_no_pages(tmp_path):
    shutil.copy(ROOT / "_config.yml", tmp_path)
    (tmp_path / "chapters/._01-a.ipynb").write_bytes(b"\0\5\xff")
    (tmp_path / "chapters/.#notes.md").symlink_to("nowhere")
    (tmp_path / "chapters/é.md").write_text("# Title")
    list_in(tmp_path, {"glob": "chapters/*"})
    names = {path.name for path in pages(tmp_path)}
    assert {"é.md", "01-a.ipynb"} <= names and not any(name.startswith(".") for name in names)


def test_pytest_stops_at_an_entry_that_is_not_understood(tmp_path):
    list_in(tmp_path, {"file": "chapters/missing"})
    done = check(tmp_path)
    assert done.returncode and "_toc.yml: the entry 'chapters/missing'" in done.stderr
    assert "Traceback" not in done.stdout + done.stderr


def test_the_check_before_a_build_names_a_part_that_is_left_empty(tmp_path):
    toc = {"format": "jb-book", "root": "index", "parts": [{"caption": "Week 3", "chapters": None}]}
    (tmp_path / "_toc.yml").write_text(json.dumps(toc))
    command = [sys.executable, "-m", "_ext.chapters.contents"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode and done.stderr.startswith("_toc.yml: the entry {'caption': 'Week 3'")


def test_refresh_runs_a_chapter_in_a_subfolder(tmp_path):
    list_in(tmp_path, {"glob": "chapters/more/*"})
    shutil.copytree(ROOT / "scripts", tmp_path / "scripts")
    command = [sys.executable, "scripts/refresh.py"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 1 and done.stderr.startswith("03-c.ipynb failed.")
