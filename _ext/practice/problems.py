"""Turn what `binomquiz` emits into practice problems: a form on the page, and text in print."""

import json
from html import escape
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

FORM = '<form class="practice"'


class PracticeDirective(SphinxDirective):
    """One problem. Its first variant is written out, and the script brings the others."""

    has_content = True

    def run(self) -> list[nodes.Node]:
        problem = json.loads("".join(self.content))
        in_print = addnodes.only("", *printed(problem["title"], problem["first"]), expr="latex")
        return [nodes.raw("", form_html(problem), format="html"), in_print]


def form_html(problem: dict[str, Any]) -> str:
    key, first = f"practice-{problem['name']}", problem["script"]["variants"][0]
    if first["options"]:
        labels = "".join(
            f'<label><input type="radio" name="attempt" value="{i}">'
            f"<span>{escape(text)}</span></label>"
            for i, text in enumerate(first["options"])
        )
        attempt = f"<fieldset><legend>Your answer</legend>{labels}</fieldset>"
    else:
        attempt = (
            f'<label class="practice-typed" hidden>Your answer <input name="attempt" type="text"'
            f' spellcheck="false" aria-describedby="{key}-question"></label>'
        )
    data = json.dumps(problem["script"], ensure_ascii=False, separators=(",", ":"))
    data = data.replace("<", "\\u003c")  # so that no text can close the script
    return (
        f'{FORM} id="{key}" aria-labelledby="{key}-title" autocomplete="off">'
        f'<p class="practice-title" id="{key}-title">{escape(problem["title"])}</p>'
        f'<div class="practice-question" id="{key}-question" tabindex="-1">'
        f"{first['question']}</div>{attempt}"
        '<p class="practice-buttons" hidden><button>Check</button>'
        '<button type="button" name="another">Another</button></p>'
        '<p class="practice-feedback" role="status"></p>'
        f"<details><summary>Solution</summary><div>{first['solution']}</div></details>"
        f'<script type="application/json">{data}</script></form>'
    )


def printed(title: str, variant: dict[str, Any]) -> list[nodes.Node]:
    def paragraphs(text: str) -> list[nodes.paragraph]:
        return [nodes.paragraph("", line) for line in text.splitlines()]

    parts = [nodes.rubric("", title), *paragraphs(variant["setting"])]
    if variant["table"]:
        parts.append(
            table([[nodes.paragraph("", text) for text in row] for row in variant["table"]])
        )
    parts += paragraphs(variant["request"])
    if options := [nodes.list_item("", *paragraphs(text)) for text, *_ in variant["options"]]:
        parts.append(
            nodes.enumerated_list("", *options, enumtype="upperalpha", prefix="", suffix=".")
        )
    solution = paragraphs(f"{variant['solution']}\nAnswer: {variant['answer']}")
    solution[0].insert(0, nodes.strong("", "Solution. "))
    return [*parts, nodes.block_quote("", *solution)]


def table(cells: list[list[nodes.paragraph]]) -> nodes.table:
    head, *body = (nodes.row("", *(nodes.entry("", cell) for cell in row)) for row in cells)
    columns = [nodes.colspec(colwidth=1) for _ in cells[0]]
    group = nodes.tgroup(
        "", *columns, nodes.thead("", head), nodes.tbody("", *body), cols=len(columns)
    )
    return nodes.table("", group)


def choose_scripts(
    app: Sphinx, page: str, template: str, context: dict[str, Any], tree: nodes.document | None
) -> None:
    if tree and any(raw.astext().startswith(FORM) for raw in tree.findall(nodes.raw)):
        app.add_css_file("practice/practice.css")
        for script in "calculator/number.js", "practice/practice.js":
            app.add_js_file(script, loading_method="defer")


def setup(app: Sphinx) -> None:
    app.add_directive("practice", PracticeDirective)
    app.connect("html-page-context", choose_scripts)
