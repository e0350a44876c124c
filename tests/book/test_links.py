"""The links in the book's sources are written so that JupyterLab follows them."""

import re

import nbformat
import pytest
from markdown_it import MarkdownIt

from _ext.chapters.contents import pages
from chapters import ROOT, cells

each_page = pytest.mark.parametrize("path", pages(ROOT), ids=lambda path: path.stem)


def lines_of(path):
    """The parsed pieces of each line of Markdown, with those in directives and in outputs."""
    texts = [path.read_text(encoding="utf-8")]
    if path.suffix == ".ipynb":
        book = nbformat.read(path, 4).cells
        outputs = [output.get("data", {}) for cell in book for output in cell.get("outputs", [])]
        texts = [cell.source for cell in cells(path, "markdown")]
        texts += [output.get("text/markdown", "") for output in outputs]
    lines = "\n".join(texts).splitlines()
    return [MarkdownIt().parseInline(line)[0].children for line in lines]


def anchors_in_lab(path):
    text = "\n".join(cell.source for cell in cells(path, "markdown"))
    return [heading.replace(" ", "-") for heading in re.findall(r"^#+ (.*)", text, re.MULTILINE)]


@each_page
def test_no_link_stands_inside_html(path):
    """Lab would leave it to the browser, which reloads Lab and loses unsaved work."""
    for pieces in lines_of(path):
        tags = "".join(piece.content for piece in pieces if piece.type == "html_inline")
        has_link = any(piece.type == "link_open" for piece in pieces)
        assert "href" not in tags and not (has_link and "</" in tags)


@each_page
def test_each_link_into_a_notebook_names_one_heading_as_lab_spells_it(path):
    links = [piece for pieces in lines_of(path) for piece in pieces if piece.type == "link_open"]
    for link in links:
        name, _, anchor = link.attrs["href"].partition("#")
        target = path.parent / name if name else path
        if anchor and target.suffix == ".ipynb":
            assert anchors_in_lab(target).count(anchor) == 1, link.attrs["href"]
