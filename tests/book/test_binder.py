"""Binder links and the git line appear only when the book's address is known."""

import re
import shutil
import subprocess

import nbformat
import pytest
from nbformat.v4 import new_markdown_cell, new_notebook
from sphinx.errors import ConfigError

from _ext.chapters.contents import pages
from _ext.publishing.binder import repository
from chapters import NOTEBOOKS, ROOT


@pytest.mark.parametrize("url", ["https://github.com/owner/name.git", ""])
def test_links_in_a_built_book(build, tmp_path, url):
    for name in "_config.yml", "_toc.yml":
        text = (ROOT / name).read_text(encoding="utf-8")
        text = text.replace("execute_notebooks: cache", "execute_notebooks: 'off'")
        (tmp_path / name).write_text(text, encoding="utf-8")
    shutil.copytree(ROOT / "_ext", tmp_path / "_ext")
    for page in pages(ROOT):
        (copy := tmp_path / page.relative_to(ROOT)).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(page, copy)
        if page in NOTEBOOKS:  # a link depends on the name alone
            nbformat.write(new_notebook(cells=[new_markdown_cell("# Title")]), copy)
    (tmp_path / "chapters/library.md").write_text(
        "# Title\n```{admonition} Get it\n:class: install\nOr so.\n```"
    )
    html = build(tmp_path, BOOK_REPO_URL=url, BOOK_REPO_BRANCH="")
    for notebook in NOTEBOOKS:
        path = notebook.relative_to(ROOT)
        page = (html / path.with_suffix(".html")).read_text(encoding="utf-8")
        link = f"https://mybinder.org/v2/gh/owner/name/main?urlpath=lab/tree/{path.as_posix()}"
        assert re.findall(r'href="(https://mybinder[^"]*)"', page) == ([link] if url else [])
    library = (html / "chapters/library.html").read_text(encoding="utf-8")
    assert ("pip install git+https://github.com/owner/name\n" in library) == bool(url)


def test_where_the_address_comes_from(tmp_path, monkeypatch):
    monkeypatch.setenv("BOOK_REPO_URL", "owner/name")
    with pytest.raises(ConfigError, match="must look like"):
        repository(tmp_path)
    monkeypatch.delenv("BOOK_REPO_URL")
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    subprocess.run(["git", "init", "-q"], cwd=tmp_path, check=True)
    assert repository(tmp_path) is None
    subprocess.run(
        ["git", "remote", "add", "origin", "git@github.com:a/b.git"], cwd=tmp_path, check=True
    )
    assert repository(tmp_path) == "https://github.com/a/b"
