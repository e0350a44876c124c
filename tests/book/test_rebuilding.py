"""A build runs the listed chapters that could have changed, and leaves no page stale."""

import json
import shutil
import subprocess
import sys
import tracemalloc

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

import binomquiz
from _ext.chapters.executing import execute
from _ext.chapters.running import fingerprint
from chapters import ROOT, python

ELSEWHERE = {"kernelspec": {"name": "conda-base-py", "display_name": "base", "language": "python"}}


@pytest.fixture(autouse=True)
def small_book(tmp_path):
    """The contents of a book of two chapters, and a reader's own notebook, which fails."""
    (tmp_path / "chapters").mkdir()
    config = {"execute": {"execute_notebooks": "cache"}, "only_build_toc_files": True}
    config["sphinx"] = {"local_extensions": {"_ext": str(ROOT)}}
    (tmp_path / "_config.yml").write_text(json.dumps(config))
    toc = {"format": "jb-book", "root": "chapters/a", "chapters": [{"file": "chapters/b"}]}
    (tmp_path / "_toc.yml").write_text(json.dumps(toc))
    save(tmp_path / "chapters/Untitled.ipynb", "Mine", "1 / 0")


def save(path, prose, code):
    cells = [new_markdown_cell(f"# {prose}"), new_code_cell(code)]
    nbformat.write(new_notebook(cells=cells, metadata=ELSEWHERE), path)


def test_what_each_kind_of_edit_reruns(build, tmp_path):
    for package in "binomlib", "binomquiz":
        shutil.copytree(ROOT / package, tmp_path / package)
    log = tmp_path / "log"

    def write(name, prose, power):
        code = (
            f"import binomlib as bl\nwith open({str(log)!r}, 'a') as log: log.write({name!r})\n"
            f"print('Limit', bl._checks.MAX_N ** {power}, 'exactly')"
        )
        save(tmp_path / f"chapters/{name}.ipynb", prose, code)

    def rebuild():
        log.write_text("")
        html = build(tmp_path, PYTHONPATH=str(tmp_path))
        pages = [(html / f"chapters/{name}.html").read_text(encoding="utf-8") for name in "ab"]
        return sorted(log.read_text()), *pages

    write("a", "First", 1)
    write("b", "Second", 1)
    assert rebuild()[0] == ["a", "b"]

    write("a", "Reworded", 1)
    write("b", "Second", 0)
    ran, a, b = rebuild()
    assert ran == ["b"] and "Reworded" in a and f"Limit {10**12} " in a and "Limit 1 " in b

    with (tmp_path / "binomlib/_checks.py").open("a") as source:
        source.write("MAX_N = 77\n")
    ran, a, b = rebuild()
    assert ran == ["a", "b"] and "Limit 77 " in a


def test_an_edit_of_a_problem_outdates_the_chapters_too(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "binomquiz", tmp_path / "binomquiz")
    monkeypatch.setattr(binomquiz, "__path__", [str(tmp_path / "binomquiz")])
    before = fingerprint(tmp_path)
    with (tmp_path / "binomquiz/problems/ch01_promise.py").open("a") as source:
        source.write("# Reworded.\n")
    assert fingerprint(tmp_path) != before


def test_another_python_or_version_of_a_package_outdates_the_chapters(tmp_path, monkeypatch):
    (record := tmp_path / "site/theirs.dist-info").mkdir(parents=True)
    monkeypatch.syspath_prepend(record.parent)
    states = set()
    for python_version, version in ("3.11", 1), ("3.11", 2), ("3.12", 2):
        monkeypatch.setattr(sys, "version", python_version)
        (record / "METADATA").write_text(f"Name: theirs\nVersion: {version}")
        states.add(fingerprint(tmp_path))
    assert len(states) == 3


def test_a_page_follows_its_data_file(build, tmp_path):
    (tmp_path / "chapters/a.md").write_text("# First")
    save(tmp_path / "chapters/b.ipynb", "Second", "print('Seen', open('counts.csv').read())")
    for count in "40", "41":
        (tmp_path / "chapters/counts.csv").write_text(count)
        assert f"Seen {count}" in (build(tmp_path) / "chapters/b.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("name", "outdates"),
    [
        *((name, True) for name in ("data/2026/rows.xlsx", "helper.py", "COUNTS")),
        *((name, True) for name in ("helpers.ipynb", "data.md")),
        *((name, False) for name in ("a.md", "b.ipynb", ".DS_Store", ".git/HEAD")),
        ("__pycache__/helper.cpython-313.pyc", False),
    ],
)
def test_which_files_beside_the_chapters_outdate_them(tmp_path, name, outdates):
    listed = [tmp_path / "chapters/a.md", tmp_path / "chapters/b.ipynb"]
    before, path = fingerprint(tmp_path, listed), tmp_path / "chapters" / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("new")
    assert (fingerprint(tmp_path, listed) != before) == outdates


def test_a_large_data_file_is_not_held_in_memory(tmp_path):
    (tmp_path / "chapters/rows.csv").write_bytes(bytes(50_000_000))
    tracemalloc.start()
    fingerprint(tmp_path)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 20_000_000


def test_index_html_leads_to_each_new_front_page_whatever_else_was_left(build, tmp_path):
    (tmp_path / "_build/.chapters").mkdir(parents=True)
    for root in "chapters/a", "index", "chapters/b", "chapters/a":
        (tmp_path / f"{root}.md").write_text("# Our own course")
        (tmp_path / "_toc.yml").write_text(json.dumps({"format": "jb-book", "root": root}))
        index = (build(tmp_path) / "index.html").read_text(encoding="utf-8")
        assert ("Our own course" if root == "index" else f"url={root}.html") in index
        (tmp_path / "_build/.chapters/.DS_Store").touch()


def test_a_chapter_that_fails_is_named_first_with_its_cells_error(tmp_path):
    save(tmp_path / "chapters/b.ipynb", "Second", "int('five')")
    (tmp_path / "chapters/a.md").write_text("# First")
    command = [*python("from jupyter_book.cli.main import main"), "build", "-q", str(tmp_path)]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 1 and done.stderr.startswith("b.ipynb failed.")
    assert "int('five')" in done.stderr and "ValueError: invalid literal" in done.stderr
    assert "sphinx" not in done.stderr.lower() and "\x1b" not in done.stderr


def test_a_chapter_that_cannot_be_read_is_named(tmp_path):
    (tmp_path / "b.ipynb").write_text("<<<<<<< ours")
    with pytest.raises(SystemExit, match=r"^b\.ipynb cannot be read"):
        execute(tmp_path / "b.ipynb")


def test_a_users_own_python3_kernel_is_not_used(tmp_path, monkeypatch):
    (tmp_path / "kernels/python3").mkdir(parents=True)
    kernel = {"argv": ["no-such-python"], "display_name": "Another", "language": "python"}
    (tmp_path / "kernels/python3/kernel.json").write_text(json.dumps(kernel))
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    save(tmp_path / "b.ipynb", "Second", "import sys; print(sys.prefix)")
    # In a process of its own: on Windows pyzmq warns about the event loop, and here that is fatal.
    subprocess.run([sys.executable, ROOT / "scripts/refresh.py", tmp_path / "b.ipynb"], check=True)
    assert nbformat.read(tmp_path / "b.ipynb", 4).cells[1].outputs[0].text.strip() == sys.prefix


@pytest.mark.parametrize(
    ("name", "ignored"),
    [("Untitled.ipynb", True), ("untitled.py", True), ("02-exact.ipynb", False)],
)
def test_the_tests_take_only_the_listed_chapters(pytestconfig, name, ignored):
    path = ROOT / "chapters" / name
    found = pytestconfig.hook.pytest_ignore_collect(collection_path=path, config=pytestconfig)
    assert bool(found) == ignored


def test_a_run_that_writes_to_stderr_fails_the_build_and_is_not_kept(build, tmp_path):
    config = json.loads((tmp_path / "_config.yml").read_text())
    config["execute"]["stderr_output"] = "error"
    (tmp_path / "_config.yml").write_text(json.dumps(config))
    (tmp_path / "chapters/a.md").write_text("# First")
    code = "import os, sys\nprint(end=os.environ.get('NOISE', ''), file=sys.stderr)"
    save(tmp_path / "chapters/b.ipynb", "Second", code)
    with pytest.raises(AssertionError, match=r"(?s)b\.ipynb failed.*stderr:\s+No such font"):
        build(tmp_path, "-W", NOISE="No such font")
    assert (build(tmp_path, "-W") / "chapters/b.html").exists()
