"""One cell, two views: what a chapter's problems hand to Jupyter."""

import json
import os
from html import escape
from itertools import islice
from typing import Any

from . import _html as html
from ._drawing import Problem
from ._marking import UNCHOSEN, UNKNOWN, bands, example
from ._variant import Variant
from .problems import PROBLEMS, chapters_in_words

SEED = "in the book"
PREPARED = 24  # variants on the page


class Practice:
    """Some problems. Its text is their first variants with the answers, which nbval compares."""

    def __init__(self, problems: list[Problem]) -> None:
        self._firsts = {problem: next(problem.variants(SEED)) for problem in problems}

    def __repr__(self) -> str:
        return "\n\n".join(_plain(p.title, first) for p, first in self._firsts.items())

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        if os.environ.get("BINOMLIB_VIEW") == "page":  # the book is being built
            return {"text/markdown": "\n\n".join([html.ROUNDING, *map(_directive, self._firsts)])}
        from ._notebook import view  # homework must not need ipywidgets

        widget = view(list(self._firsts), SEED)
        folded = (_folded(p.title, first) for p, first in self._firsts.items())
        return {
            # Written out, because ipywidgets 7 cannot be asked for it.
            "application/vnd.jupyter.widget-view+json": {
                "version_major": 2,
                "version_minor": 0,
                "model_id": widget.model_id,
            },
            "text/html": html.paragraphs(html.ROUNDING) + "".join(folded),
        }


def practice(chapter: int) -> Practice:
    """The problems of a chapter, given by its number, to be shown as the last line of a cell."""
    problems = [problem for problem in PROBLEMS if problem.chapter == chapter]
    if not problems:
        known = chapters_in_words()
        raise ValueError(f"chapter = {chapter!r} has no problems; give a number from {known}")
    return Practice(problems)


def _plain(title: str, variant: Variant) -> str:
    rows, options = map(" | ".join, variant.table), (f"- {o.text}" for o in variant.options)
    lines = title, variant.setting, *rows, variant.request, *options, f"Answer: {variant.answer}"
    return "\n".join(lines)


def _folded(title: str, variant: Variant) -> str:
    """What a saved notebook shows until it is run. Lab may give the fold no triangle here."""
    solution = f"<details><summary>Show the solution</summary>{html.solution(variant)}</details>"
    return f"<p><b>{escape(title)}</b></p>{html.question(variant)}{html.options(variant)}{solution}"


def _directive(problem: Problem) -> str:
    """The `practice` directive, which the book's Sphinx extension turns into a form."""
    variants = list(islice(problem.variants(SEED), PREPARED))
    first = variants[0]
    prepared = [
        {
            "question": html.question(variant),
            "options": [option.text for option in variant.options],
            "bands": bands(variant),
            "solution": html.solution(variant),
        }
        for variant in variants
    ]
    reading = {"whole": not first.places, "example": example(first)}
    body = {
        "name": problem.name,
        "title": problem.title,
        "first": vars(first) | {"answer": first.answer},
        "script": {"variants": prepared, "unknown": UNKNOWN, "unchosen": UNCHOSEN, **reading},
    }
    return f"```{{practice}}\n{json.dumps(body)}\n```"
