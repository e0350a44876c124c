"""The view with a kernel, in ipywidgets 7 or 8."""

from html import escape
from typing import Any

import ipywidgets as widgets

from . import _html as html
from ._drawing import Problem
from ._marking import mark

_STYLE = """<style>
.practice { max-width: 48em; margin-bottom: 1.5em; }
.practice .widget-html-content { line-height: 1.5; }
.practice p { margin: 0.4em 0; }
.practice summary { display: list-item; list-style: revert; width: fit-content; cursor: pointer; }
.practice :is(th, td) { padding: 0 0.8em; text-align: right; }
.practice .widget-radio-box { max-width: none; }
.practice .widget-radio-box label { height: auto; margin: 0.2em 0; line-height: 1.4; }
</style>"""


class ProblemView:
    """The widgets of one problem."""

    def __init__(self, problem: Problem, seed: str) -> None:
        self.title, self.variants = problem.title, problem.variants(seed)
        self.variant = next(self.variants)
        self.question, self.feedback, self.solution = (widgets.HTML() for _ in range(3))
        if self.variant.options:
            self.attempt = widgets.RadioButtons(layout={"width": "auto"})
        else:
            # Sent whole, since over a slow link a separate signal could overtake the last key.
            self.attempt = widgets.Text(description="Your answer", continuous_update=False)
        self.attempt.observe(self.changed, "value")
        buttons = [widgets.Button(description=word) for word in ("Check", "Another")]
        for button, action in zip(buttons, (self.check, self.another), strict=True):
            button.on_click(action)
        # Leaving the box marks it. The feedback comes last, so that it moves nothing under a click.
        parts = [self.question, self.attempt, widgets.HBox(buttons), self.solution, self.feedback]
        self.box = widgets.VBox(parts).add_class("practice")
        self.show()

    def show(self) -> None:
        variant = self.variant
        self.feedback.value = ""  # first, or resetting the attempt would mark it again
        self.question.value = f"<p><b>{escape(self.title)}</b></p>{html.question(variant)}"
        self.solution.value = (
            f"<details><summary>Solution</summary>{html.solution(variant)}</details>"
        )
        if variant.options:
            self.attempt.options = [(option.text, i) for i, option in enumerate(variant.options)]
        self.attempt.value = None if variant.options else ""

    def changed(self, _: object) -> None:
        """Text arrives on Enter. A mark follows its choice, which a slow link may bring late."""
        typed = not self.variant.options and self.attempt.value
        if typed or self.feedback.value:
            self.check()

    def check(self, _: object = None) -> None:
        verdict, words = mark(self.variant, self.attempt.value)
        colour = {"right": "success", "wrong": "error", "hint": "info"}[verdict]
        style = f"border-left: 4px solid var(--jp-{colour}-color1, gray); padding-left: 0.6em"
        self.feedback.value = f'<p role="status" style="{style}">{escape(words)}</p>'

    def another(self, _: object = None) -> None:
        self.variant = next(self.variants)
        self.show()


def view(problems: list[Problem], seed: str) -> Any:
    """One widget that holds them all."""
    boxes = [ProblemView(problem, seed).box for problem in problems]
    return widgets.VBox([widgets.HTML(_STYLE + html.paragraphs(html.ROUNDING)), *boxes])
