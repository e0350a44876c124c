"""Put the calculator's forms on its page.

In the notebook each form is a cell tagged `calculator-ID`, which makes the same calls in Python.
That cell is what JupyterLab, the PDF and a browser without JavaScript show. The ids and the
field names are part of the page's address, so every release keeps them.
"""

import json
from collections.abc import Collection
from html import escape
from typing import Any, NamedTuple

from docutils import nodes
from sphinx.application import Sphinx

import binomlib
from binomlib.explore._style import STYLES

PAGE = "chapters/calculator"
SCRIPTS = "numerics questions number reading pictures words passing answers address memory forms"
METHODS = "clopper-pearson jeffreys jeffreys-closed wilson wilson-cc agresti-coull wald"
SIDES = {"two-sided": "Two-sided", "upper": "Upper bound", "lower": "Lower bound"}


class Field(NamedTuple):
    """A label, and an example to type over or the options to pick from."""

    label: str
    example: str | dict[str, str] = ""
    optional: bool = False  # and so left out of the address until it is changed


class Form(NamedTuple):
    """The fields by name, and any help to show under them, with a link's words and address."""

    fields: dict[str, Field]
    help: str = ""
    link: tuple[str, str] = ("", "")
    study: tuple[str, ...] = ()  # the fields that the button "New study" empties


_LEVEL = {"level": Field("Confidence level", "95%"), "side": Field("Side", SIDES)}
_NAMES = {method: STYLES[method].name for method in METHODS.split()}
_NAMES |= {"wilson": "Wilson (score)"}
FORMS = {
    "interval": Form(
        {
            "x": Field("Successes, x", "40"),
            "n": Field("Trials, n", "79"),
            **_LEVEL,
            "method": Field("Method", _NAMES, optional=True),
        },
    ),
    "precision": Form(
        {
            "p": Field("Guess at p", "5%"),
            "d": Field("Target, d or ±", "5%"),
            **_LEVEL,
            "assurance": Field("Assurance, if any", "80%"),
        },
    ),
    "pass-fail": Form(
        {
            "threshold": Field("Threshold", "85%"),
            "claim": Field("Show that the proportion is", {"above": "above", "below": "below"}),
            "alpha": Field("One-sided alpha", "5%"),
            "p": Field("Expected p, if any", "90%"),
            "power": Field("Power", "80%"),
            "size": Field("Size (optional)", optional=True),
            "seen": Field("Seen (optional)", optional=True),
        },
        "Halve a two-sided alpha: G*Power's two-tailed 5% is 2.5% here. "
        "In acceptance sampling, as in Minitab, α is the maker's risk, and our alpha is its β. ",
        ("Find your trade's words.", "10-planning-a-bound.html#other-trades-words"),
        ("threshold", "claim", "p", "size", "seen"),
    ),
}


def field_html(form: str, name: str, field: Field) -> str:
    key = f"{form}-{name}"
    note = f'<small id="{key}-note" aria-live="polite"></small>'
    if name == "claim":
        return f"<div>{sides_html(key, field)}{note}</div>"
    common = f'id="{key}" name="{name}" aria-describedby="{key}-note"'
    if field.optional:
        common += f' data-usual="{next(iter(field.example), "")}"'
    if isinstance(field.example, str):
        control = f'<input {common} value="{escape(field.example)}" spellcheck="false">'
    else:
        options = (
            f'<option value="{v}">{escape(text)}</option>' for v, text in field.example.items()
        )
        control = f"<select {common}>{''.join(options)}</select>"
    return f'<div><label for="{key}">{escape(field.label)}</label>{control}{note}</div>'


def sides_html(key: str, field: Field) -> str:
    """Buttons, since a scroll key would change a menu or a radio. A hidden field holds the side."""
    buttons = "".join(f'<button type="button" value="{s}">{s}</button>' for s in field.example)
    return (
        f'<label id="{key}-label">{escape(field.label)}</label>'
        f'<div class="calculator-sides" role="group" aria-labelledby="{key}-label"'
        f' aria-describedby="{key}-note">{buttons}</div>'
        f'<input type="hidden" id="{key}" name="claim" value="{next(iter(field.example))}">'
    )


def form_html(key: str, form: Form, pages: Collection[str] = ()) -> str:
    """The form, with links to those of the chapters that are among these pages."""
    words, address = form.link
    in_book = address.partition(".")[0] in pages
    link = f'<a href="{address}">{escape(words)}</a>' if in_book else ""
    styles = {m: {"name": STYLES[m].name, "colour": STYLES[m].colour} for m in binomlib.METHODS}
    settings = {"styles": styles, "version": binomlib.__version__, "pages": sorted(pages)}
    fields = "".join(field_html(key, name, field) for name, field in form.fields.items())
    reset = f'<button type="button" class="calculator-new" value="{" ".join(form.study)}">'
    top = f"{reset}New study</button>" if form.study else ""
    return (
        f'<form id="{key}" class="calculator" autocomplete="off" hidden'
        f' data-settings="{escape(json.dumps(settings))}">{top}'
        f'<div class="calculator-fields">{fields}</div>'
        f'<small class="calculator-help">{escape(form.help)}{link}</small>'
        '<div class="calculator-status" role="status"></div>'
        '<div class="calculator-answer"></div>'
        "</form>"
    )


def insert_forms(app: Sphinx, tree: nodes.document) -> None:
    pages = [page.removeprefix("chapters/") for page in app.env.found_docs]
    for cell in list(tree.findall(nodes.container)):
        for key, form in FORMS.items():
            if f"tag_calculator-{key}" in cell["classes"]:
                html = nodes.raw("", form_html(key, form, pages), format="html")
                cell.parent.insert(cell.parent.index(cell), html)


def choose_scripts(app: Sphinx, page: str, *_: Any) -> None:
    if page == PAGE:
        app.add_css_file("calculator/calculator.css")
        for name in SCRIPTS.split():
            app.add_js_file(f"calculator/{name}.js", loading_method="defer")


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", insert_forms)
    app.connect("html-page-context", choose_scripts)
