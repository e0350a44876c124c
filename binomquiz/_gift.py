"""A set of homework in Moodle's GIFT format, a category to a problem."""

import re
from html import escape

from . import _html as html
from ._sheets import Homework, code
from ._variant import Variant

# Moodle reads fewer forms of a number than the page does.
_TYPING = (
    "Type digits only, as in 1250, with no comma or space. For a minus sign use a hyphen: -40.",
    "Type the decimal with a point, as in 0.25. Use no % sign, comma or fraction.",
)


def gift(homework: Homework) -> str:
    blocks, folder = [], f"binomquiz/set {code(homework)}"
    for problem, variants in homework.items():
        blocks.append(f"$CATEGORY: {folder}/{problem.name}")
        for sheet, variant in enumerate(variants, 1):
            # Moodle's themes give a plain table no spacing.
            question = html.question(variant).replace("<table>", '<table cellpadding="4">')
            question += html.paragraphs("" if variant.options else _TYPING[bool(variant.places)])
            blocks.append(
                f"::{problem.name} {sheet}::[html]{_escaped(question)}{{{_answers(variant)}\n"
                f"####{_escaped(html.solution(variant))}\n}}"
            )
    return "\n\n".join(blocks) + "\n"


def _answers(variant: Variant) -> str:
    if variant.options:
        return "".join(
            f"\n{'=' if right else '~'}{_text(text)}#{_text(why)}"
            for text, right, why in variant.options
        )
    # The first match wins, so the right answer leads.
    digits = f".{variant.places + bool(variant.places)}f"
    return "#" + "".join(
        f"\n={'%0%' if i else ''}{value:{digits}}:{within:{digits}}#{_text(why)}"
        for i, (value, within, why) in enumerate(variant.replies)
    )


def _text(plain: str) -> str:
    return _escaped(escape(plain, quote=False))


def _escaped(markup: str) -> str:
    return re.sub(r"[\\:#=~{}]", r"\\\g<0>", markup)
