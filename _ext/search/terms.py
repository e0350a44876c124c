"""The index: a comment in the text becomes its entries, and a search finds them first.

`<!-- index: Wilson interval; score interval -->`, on a line of its own, points both names at the
paragraph, list or table that follows. JupyterLab shows no comment.
"""

import json
import re
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms import SphinxTransform
from sphinx.util.index_entries import split_index_msg

COMMENT = re.compile(r"<!--\s*index:(.*?)-->", re.DOTALL)


class IndexComments(SphinxTransform):
    """It must be a transform: by `doctree-read`, Sphinx has collected the entries."""

    default_priority = 200  # before each target gives its id to what follows

    def apply(self, **_: Any) -> None:
        for raw in list(self.document.findall(nodes.raw)):
            if comment := COMMENT.fullmatch(raw.astext().strip()):
                terms = [" ".join(term.split()) for term in comment[1].split(";") if term.strip()]
                target = nodes.target("", "", ids=[self.anchor(" ".join(terms[:1]))])
                self.document.note_explicit_target(target)
                entries = [("single", term, target["ids"][0], "main", None) for term in terms]
                # LaTeX would join the paragraphs on either side of an inline entry.
                raw.parent.replace(raw, [addnodes.index(entries=entries, inline=False), target])

    def anchor(self, term: str) -> str:
        """From the term's Latin letters; or a number, if it has none or that anchor is taken."""
        name = nodes.make_id(f"index {term}")
        while name == "index" or name in self.document.ids:
            name = f"index-{self.env.new_serialno('index')}"
        return name


class DrawingHelpers(SphinxTransform):
    """The names of `binomlib.explore`, such as `band` and `rule`, are no terms of the subject."""

    default_priority = 200

    def apply(self, **_: Any) -> None:
        for index in self.document.findall(addnodes.index):
            index["entries"] = [e for e in index["entries"] if "binomlib.explore" not in e[2]]


def list_in_sidebar(app: Sphinx, tree: nodes.document) -> None:
    """`_toc.yml` can list only files, and the index has none."""
    if app.env.docname == app.config.root_doc:
        entry = addnodes.toctree(parent=app.env.docname, entries=[("Index", "genindex")])
        entry.attributes |= {"includefiles": [], "maxdepth": -1, "hidden": True, "glob": False}
        tree[-1].append(entry)


def choose_scripts(app: Sphinx, page: str, *_: Any) -> None:
    if page == "search":
        terms = [
            (", ".join(split_index_msg(kind, words)), name, anchor)
            for name, entries in sorted(app.env.domaindata["index"]["entries"].items())
            for kind, words, anchor, *_ in entries
            if anchor.startswith("index-")  # a function's entry is found by Sphinx's own search
        ]
        data: dict[str, Any] = {"data-terms": json.dumps(terms)}
        app.add_js_file("search/terms.js", loading_method="defer", **data)


def setup(app: Sphinx) -> None:
    app.add_transform(IndexComments)
    app.add_transform(DrawingHelpers)
    app.connect("doctree-read", list_in_sidebar, priority=400)  # before the contents are collected
    app.connect("html-page-context", choose_scripts)
