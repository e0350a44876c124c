"""Marking an attempt. The page is given the same bands, and only has to look a number up."""

from typing import Literal, NamedTuple

from ._reading import read_number
from ._variant import Variant

Verdict = Literal["right", "wrong", "hint"]  # a hint is no mark at all

UNKNOWN = "Not right, and not a mistake that we know. Check your working, or open the solution."
UNCHOSEN = "Choose an answer first."


class Band(NamedTuple):
    """The numbers from low to high, and what is said of them. A choice is its place in the list."""

    low: float
    high: float
    verdict: Verdict
    feedback: str


def bands(variant: Variant) -> list[Band]:
    """Every answer that has feedback of its own. The first to match counts."""
    if variant.options:
        return [
            Band(i, i, "right", "Right.") if right else Band(i, i, "wrong", f"Not right. {why}")
            for i, (_, right, why) in enumerate(variant.options)
        ]

    def around(value: float, within: float, verdict: Verdict, feedback: str) -> Band:
        room = within + 1e-9
        return Band(round(value - room, 12), round(value + room, 12), verdict, feedback)

    (value, within, _), *mistakes = variant.replies
    found = [around(value, within, "right", f"Right. The answer is {variant.answer}.")]
    found += [around(v, room, "wrong", f"Not right. {why}") for v, room, why in mistakes]
    close = "Close, but not close enough. Check both the method and the rounding."
    if not variant.places:
        up = "A size is rounded up."
        hint = around(value, 0.999, "hint", f"Give a whole number. {up}")
        return [*found, hint, around(0.99 * value, value / 100, "wrong", f"{close} {up}")]
    percentage = "That looks like a percentage. Add the % sign, or give a decimal."
    hint = around(100 * value, 100 * within + 0.05, "hint", percentage)
    return [*found, hint, around(value, within + 5 / 10**variant.places, "wrong", close)]


def example(variant: Variant) -> str:
    """A number of the kind wanted, for a hint."""
    return "0.25" if variant.places else "40"


def mark(variant: Variant, attempt: str | int | None) -> tuple[Verdict, str]:
    """The verdict and feedback for typed text, or for the place of a choice."""
    if attempt is None:
        return "hint", UNCHOSEN
    try:
        value = read_number(str(attempt), not variant.places, example(variant))
    except ValueError as hint:
        return "hint", str(hint)
    matches = (band for band in bands(variant) if band.low <= value <= band.high)
    return next(((band.verdict, band.feedback) for band in matches), ("wrong", UNKNOWN))
