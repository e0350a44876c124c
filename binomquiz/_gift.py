"""A set of homework in Moodle's GIFT format, a category to a problem."""

import re
from html import escape

from . import _html as html
from ._sheets import Homework, code
from ._variant import Variant

# Moodle reads fewer forms of a number than the page does, and its language sets the decimal mark.
_WHOLE = "Type digits only, as in 1250, with no separator. For a minus sign use a hyphen: -40."
_DECIMAL = (
    "Type the decimal as Moodle's language writes it: 0.25 in English, but 0,25 in a language "
    "with a decimal comma. Use no % sign or fraction."
)


def gift(homework: Homework) -> str:
    blocks, folder = [], f"binomquiz/set {code(homework)}"
    for problem, variants in homework.items():
        blocks.append(f"$CATEGORY: {folder}/{problem.name}")
        for sheet, variant in enumerate(variants, 1):
            # Moodle's themes give a plain table no spacing.
            question = html.question(variant).replace("<table>", '<table cellpadding="4">')
            if not variant.options:
                typing = _DECIMAL if variant.places else _WHOLE
                question += html.paragraphs(f"{typing}\n{html.ROUNDING}")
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
