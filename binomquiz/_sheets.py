"""A set of homework as two pages to print: the students' sheets, and the key."""

from hashlib import sha256
from html import escape
from string import ascii_uppercase as letters
from textwrap import wrap

import binomlib

from . import _html as html
from ._drawing import Problem
from ._variant import Variant, fixed

Homework = dict[Problem, list[Variant]]  # each problem's variant for each sheet

_STYLE = """
@page { margin: 18mm; }
body { max-width: 46em; margin: auto; padding: 0 1em; font: 10.5pt/1.4 Georgia, serif; }
h1 { font-size: 1.4em; }
h2 { margin: 1.2em 0 0.4em; font-size: 1.25em; break-after: avoid; }
h3 { margin: 1em 0 0.2em; font-size: 1em; }
p, ol, ul { margin: 0.35em 0; }
table { margin: 0.5em 0; border-collapse: collapse; font-family: sans-serif; font-size: 0.85em; }
th, td { padding: 0.1em 0.7em; border-bottom: 1px solid #999; text-align: right; }
.problem, table, tr { break-inside: avoid; }
.glance { line-height: 1.05; white-space: nowrap; }
.glance:first-of-type { break-inside: auto; }
.glance :is(th, td) { padding-block: 0; }
.glance small { font-size: 0.9em; font-weight: bold; }
.page + .page, .worked { break-before: page; }
.page, .page .problem { display: flex; flex-direction: column; }
.page { min-height: 220mm; }
.page h2 { display: flex; justify-content: space-between; margin-top: 0; }
.page .problem, .room { flex: auto; }
.line { display: inline-block; width: 14em; border-bottom: 1px solid; }
.top { display: flex; gap: 1.5em; align-items: end; margin: 0; }
.top span { flex: none; }
.top small { font-size: 0.85em; line-height: 1.15; }
.answer { text-align: right; }
@media screen { .page + .page, .worked { margin-top: 3em; border-top: 3px double; } }
"""
# A page's lines, as `_height` counts them, and a line's letters. In a wide font, such a page
# still fits both the height of Letter and the width of A4, even in WebKit, Safari's engine, which
# prints a fifteenth larger than other browsers.
_HEIGHT, _WIDTH = 45, 82
_COLUMNS = 5  # of answers with their ranges, across a page of the key
_LINE = '<span class="line"></span>'
# The advice stands beside the name, in the height of that one line, so that no sheet grows.
_TOP = f'<p class="top"><span>Name: {_LINE}</span><small>{html.ROUNDING}</small></p>'


def code(homework: Homework) -> str:
    """A short name for the set. It changes if any question, answer or feedback does."""
    return sha256(repr([*homework.values()]).encode()).hexdigest()[:6].upper()


def sheets(homework: Homework) -> str:
    """A sheet for each student, with neither the answers nor the seed.

    Each has an even number of pages, so that no two share a leaf. Browsers cannot see to that.
    """
    parts, name = [], code(homework)
    for sheet, variants in _by_sheet(homework):
        pages, free = [_TOP], _HEIGHT - 1.0
        for i, variant in enumerate(variants, 1):
            if (height := _height(variant)) > free:
                pages, free = [*pages, ""], _HEIGHT
            free -= height
            pages[-1] += (
                f'<div class="problem"><div><h3>Problem {i}</h3>{html.question(variant)}'
                f'{html.options(variant)}</div><div class="room"></div>'
                f'<p class="answer">Answer: {_LINE}</p></div>\n'
            )
        pages += ["<h3>Room to work</h3>"] * (len(pages) % 2)
        parts += [
            f'<section class="page"><h2>Set {name}, sheet {sheet} <small>Page {i} of {len(pages)}'
            f"</small></h2>\n{page}</section>\n"
            for i, page in enumerate(pages, 1)
        ]
    return _page(f"Intervals for a proportion, set {name}", "".join(parts))


def _height(variant: Variant) -> float:
    """In lines, at most, with the heading, the answer and some room to work."""
    texts = *variant.setting.splitlines(), variant.request, *(o.text for o in variant.options)
    words = sum(len(wrap(text, _WIDTH)) + 0.25 for text in texts)
    return words + len(variant.table) + (3 if variant.options else 6)


def key(homework: Homework, seed: str) -> str:
    """The answers at a glance, and then each sheet worked through."""
    names = ", ".join(f"{i}. {problem.name}" for i, problem in enumerate(homework, 1))
    parts = [
        f"<h1>Key to set {code(homework)}</h1><p>Seed: <code>{escape(seed)}</code></p>",
        "<p>Under an answer is the range to accept, with both its ends.</p>",
        *(_glance(homework, start) for start in range(0, len(homework), _COLUMNS)),
        f"<p>Made with binomlib {binomlib.__version__}. The problems are {names}.</p>",
    ]
    for sheet, variants in _by_sheet(homework):
        worked = "".join(
            f'<div class="problem"><h3>Sheet {sheet}, problem {i}: {escape(problem.title)}</h3>'
            f"{_worked(variant)}</div>\n"
            for i, (problem, variant) in enumerate(zip(homework, variants, strict=True), 1)
        )
        parts.append(f'<section class="worked"><h2>Sheet {sheet}</h2>\n{worked}</section>')
    return _page(f"Key to set {code(homework)}", "\n".join(parts))


def _glance(homework: Homework, start: int) -> str:
    """A table of the answers to some of the problems, to mark from."""

    def cell(variant: Variant) -> str:
        accepted = "" if variant.options else _accepted(variant)
        under = f"<br><small>{accepted}</small>" if accepted not in ("", variant.answer) else ""
        return f"<td>{_short(variant)}{under}</td>"

    places = range(len(homework))[start : start + _COLUMNS]
    head = "".join(f'<th scope="col">Problem {i + 1}</th>' for i in places)
    rows = "".join(
        f'<tr><th scope="row">{sheet}</th>{"".join(cell(variants[i]) for i in places)}</tr>\n'
        for sheet, variants in _by_sheet(homework)
    )
    top = f'<thead><tr><th scope="col">Sheet</th>{head}</tr></thead>'
    return f'<table class="glance">{top}{rows}</table>'


def _by_sheet(homework: Homework) -> list[tuple[int, tuple[Variant, ...]]]:
    return list(enumerate(zip(*homework.values(), strict=True), 1))


def _short(variant: Variant) -> str:
    """The answer, or for a choice its letter."""
    rights = [option.right for option in variant.options]
    return letters[rights.index(True)] if rights else variant.answer


def _accepted(variant: Variant) -> str:
    """The range of the numbers that are right, or the only one."""
    right, within, _ = variant.replies[0]
    places = variant.places + (0 < within < 0.6 * 10**-variant.places)
    return " to ".join(dict.fromkeys(fixed(right + way * within, places) for way in (-1, 1)))


def _worked(variant: Variant) -> str:
    if variant.options:
        accept = variant.answer
        lettered = zip(letters, variant.options, strict=False)
        mistakes = [(letter, option.feedback) for letter, option in lettered if not option.right]
    else:
        accept = f"Accept {_accepted(variant)}."
        mistakes = [(fixed(value, variant.places), why) for value, _, why in variant.replies[1:]]
    items = "".join(
        f"<li><b>{given}</b>: {escape(why, quote=False)}</li>" for given, why in mistakes
    )
    return (
        f"<p><b>Answer: {_short(variant)}.</b> {escape(accept, quote=False)}</p>"
        f"{html.paragraphs(variant.solution)}<p>Known mistakes:</p><ul>{items}</ul>"
    )


def _page(title: str, body: str) -> str:
    footer = f'@page {{ @bottom-center {{ content: "{title}"; font-size: 9pt; }} }}'
    return (
        f'<!doctype html>\n<html lang="en"><head><meta charset="utf-8"><title>{title}</title>'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<style>{_STYLE}{footer}</style></head>\n<body>\n{body}\n</body></html>\n"
    )
