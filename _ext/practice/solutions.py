"""Fold each exercise's solution, and the answers to each explorer's prompts.

In a notebook a solution is a collapsed heading, which JupyterLab hides with all its cells, and
answers are an admonition of class `dropdown`. On the page each becomes a <details> element, and in
print it is written out.
"""

from html import escape

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx


def fold(app: Sphinx, tree: nodes.document) -> None:
    solutions = [part for part in tree.findall(nodes.section) if part[0].astext() == "Solution"]
    dropdowns = [part for part in tree.findall(nodes.admonition) if "dropdown" in part["classes"]]
    for kind, parts in ("solution", solutions), ("answers", dropdowns):
        for part in parts:
            title, *body = part.children
            opening = f'<details class="{kind}"><summary>{escape(title.astext())}</summary>'
            heading = nodes.paragraph("", "", nodes.strong("", title.astext()))
            folded = [
                nodes.raw("", opening, format="html"),
                addnodes.only("", heading, expr="latex"),
                *body,
                nodes.raw("", "</details>", format="html"),
            ]
            part.parent.replace(part, folded)


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", fold, priority=100)  # before the contents are collected
