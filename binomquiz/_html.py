"""A variant's text as HTML, escaped, for every view."""

from html import escape

from ._variant import Table, Variant

# The marking allows for this much rounding, so each view says it once.
ROUNDING = "Keep at least three significant figures on the way, unless a question asks for more."


def paragraphs(text: str) -> str:
    return "".join(f"<p>{escape(line, quote=False)}</p>" for line in text.splitlines())


def table(rows: Table) -> str:
    if not rows:
        return ""
    head, *body = ([escape(cell, quote=False) for cell in row] for row in rows)
    lines = ["".join(f'<th scope="col">{cell}</th>' for cell in head)]
    lines += ["".join(f"<td>{cell}</td>" for cell in row) for row in body]
    return f"<table>{''.join(f'<tr>{line}</tr>' for line in lines)}</table>"


def question(variant: Variant) -> str:
    """The question, without its choices."""
    return paragraphs(variant.setting) + table(variant.table) + paragraphs(variant.request)


def options(variant: Variant) -> str:
    """The choices as a lettered list, where nothing can be clicked."""
    items = "".join(f"<li>{escape(option.text, quote=False)}</li>" for option in variant.options)
    return items and f'<ol type="A">{items}</ol>'


def solution(variant: Variant) -> str:
    return paragraphs(f"{variant.solution}\nAnswer: {variant.answer}")
