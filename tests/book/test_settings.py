"""A book's and a notebook's settings for running hold, and a user's own for matplotlib do not."""

import json
import os
import re
import shutil
import subprocess
import sys

import nbformat
import pytest
import yaml
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from chapters import ROOT, python

KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}
NOISY = "import sys; print('to', 'stderr', file=sys.stderr)"


def write_book(folder, notebooks, **execute):
    """Each notebook is its code, with the metadata of that cell and of the whole."""
    (folder / "chapters").mkdir()
    for name, (code, of_cell, of_whole) in notebooks.items():
        cells = [new_markdown_cell(f"# {name}"), new_code_cell(code, metadata=of_cell)]
        notebook = new_notebook(cells=cells, metadata={"kernelspec": KERNEL} | of_whole)
        nbformat.write(notebook, folder / f"chapters/{name}.ipynb")
    (folder / "index.md").write_text("# Course")
    listed = [{"file": f"chapters/{name}"} for name in notebooks]
    toc = {"format": "jb-book", "root": "index", "chapters": listed}
    config = {
        "execute": {"execute_notebooks": "cache", "stderr_output": "error"} | execute,
        "sphinx": {"local_extensions": {"_ext": str(ROOT)}},
    }
    (folder / "_toc.yml").write_text(json.dumps(toc))
    (folder / "_config.yml").write_text(json.dumps(config))


def refresh(folder, **variables):
    shutil.copytree(ROOT / "scripts", folder / "scripts")
    command = [sys.executable, folder / "scripts/refresh.py"]
    return subprocess.check_output(command, text=True, env=os.environ | variables)


def test_a_notebook_with_settings_of_its_own_is_built_and_refreshed_by_them(build, tmp_path):
    shown = {"mystnb": {"output_stderr": "show"}}
    notebooks = {
        "excluded": ("1 / 0", {}, {}),
        "off": ("1 / 0", {}, {"mystnb": {"execution_mode": "off"}}),
        "failing": ("1 / 0", {}, {"mystnb": {"execution_allow_errors": True}}),
        "whole": (NOISY, {}, shown),
        "cell": (NOISY, shown, {}),
        "tagged": (NOISY, {"tags": ["remove-stderr"]}, {}),
    }
    write_book(tmp_path, notebooks, exclude_patterns=["excl*.ipynb"])
    html = build(tmp_path, "-W") / "chapters"
    pages = {name: (html / f"{name}.html").read_text(encoding="utf-8") for name in notebooks}
    assert [name for name in pages if "ZeroDivisionError" in pages[name]] == ["failing"]
    assert [name for name in pages if "to stderr" in pages[name]] == ["whole", "cell"]
    said = refresh(tmp_path)
    assert re.findall(r"skipped (\w+)", said) == ["excluded", "off"]
    assert re.findall(r"refreshed (\w+)", said) == ["cell", "failing", "tagged", "whole"]


def test_a_book_that_is_built_from_stored_outputs_is_refreshed(tmp_path):
    write_book(tmp_path, {"mine": ("print(6 * 7)", {}, {})}, execute_notebooks="off")
    refresh(tmp_path)
    assert nbformat.read(tmp_path / "chapters/mine.ipynb", 4).cells[1].outputs[0].text == "42\n"


def test_a_notebook_with_settings_of_its_own_may_name_a_kernel_that_is_not_here(build, tmp_path):
    theirs = {"kernelspec": KERNEL | {"name": "conda-base-py"}, "mystnb": {"execution_timeout": 90}}
    write_book(tmp_path, {"mine": ("print('Seen', 6 * 7)", {}, theirs)})
    config = json.loads((tmp_path / "_config.yml").read_text())
    ours = yaml.safe_load((ROOT / "_config.yml").read_text(encoding="utf-8"))["sphinx"]["config"]
    config["sphinx"]["config"] = {name: ours[name] for name in ours if name.startswith("nb_")}
    (tmp_path / "_config.yml").write_text(json.dumps(config))
    assert "Seen 42" in (build(tmp_path, "-W") / "chapters/mine.html").read_text(encoding="utf-8")


def test_a_book_may_allow_errors(build, tmp_path):
    write_book(tmp_path, {"failing": ("1 / 0", {}, {})}, allow_errors=True)
    page = build(tmp_path, "-W") / "chapters/failing.html"
    assert "ZeroDivisionError" in page.read_text(encoding="utf-8")


@pytest.fixture
def personal(tmp_path_factory):
    """The variables of a user whose matplotlib settings and style are both outdated."""
    folder = tmp_path_factory.mktemp("matplotlib")
    settings = "font.family: Nonesuch\ntext.usetex: True\ntext.latex.unicode: True"
    (folder / "matplotlibrc").write_text(settings)
    (folder / "stylelib").mkdir()
    (folder / "stylelib/x.mplstyle").write_text("savefig.jpeg_quality: 95")
    return {"MATPLOTLIBRC": str(folder), "MPLCONFIGDIR": str(folder)}


def test_a_chapter_is_run_whatever_the_state_of_a_users_matplotlib(build, tmp_path, personal):
    write_book(tmp_path, {"drawing": ("import matplotlib.style", {}, {})})
    build(tmp_path, "-W", **personal)
    refresh(tmp_path, **personal)
    assert nbformat.read(tmp_path / "chapters/drawing.ipynb", 4).cells[1].outputs == []


def test_a_chapter_is_checked_whatever_the_state_of_a_users_matplotlib(personal):
    command = [*python("from pytest import main"), "--nbval", "chapters/00-welcome.ipynb"]
    env = os.environ | personal
    done = subprocess.run(command, cwd=ROOT, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-2000:]
