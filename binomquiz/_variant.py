"""One problem with one set of numbers, as a plain record."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations, starmap
from typing import NamedTuple

Table = Sequence[Sequence[str]]  # the first row is the heading


class Redraw(Exception):
    """These numbers make a poor question."""


def need(condition: object) -> None:
    """Ask for other numbers unless the condition holds."""
    if not condition:
        raise Redraw


class Reply(NamedTuple):
    """A number that a student may give, how near to it they must come, and what they are told."""

    value: float
    within: float
    feedback: str


class Option(NamedTuple):
    """One of the choices, and what a student who picks it is told."""

    text: str
    right: bool
    feedback: str


@dataclass(frozen=True)
class Variant:
    """A question with either `replies`, of which the first is right, or `options`.

    All its text is plain, with a line to a paragraph. The table goes between setting and request.
    """

    setting: str
    table: Table
    request: str
    solution: str
    replies: Sequence[Reply] = ()
    places: int = 0
    options: Sequence[Option] = ()

    @property
    def question(self) -> str:
        """What tells this variant from another. The order of its choices does not."""
        return repr((self.setting, self.table, self.request, sorted(self.options)))

    @property
    def answer(self) -> str:
        """The right answer, as it is shown."""
        if self.options:
            return next(option.text for option in self.options if option.right)
        return fixed(self.replies[0].value, self.places)


def number(
    setting: str,
    request: str,
    answer: float,
    *,
    places: int,
    mistakes: Iterable[tuple[float, str] | None],
    solution: str,
    rivals: Iterable[tuple[float, str] | None] = (),
    within: float | None = None,
    table: Table = (),
) -> Variant:
    """A question that asks for a number, to so many decimal places.

    Unless `within` says otherwise, a decimal may be out by one in its last place, and a whole
    number not at all. A wrong number gets room for rounding too, unless it needs no rounding.

    The answer and the mistakes must all be told apart. A rival, from another method or a rarer
    slip, need only differ from the answer. If it gives a mistake's number, the reply names both.
    """
    unit = 10.0**-places

    def wrong(value: float, feedback: str) -> Reply:
        shown, room = rounded(value, places), rounded(max(unit, abs(value) / 1000), places)
        return Reply(shown, room * (abs(shown - value) > 1e-9), feedback)

    def apart(a: Reply, b: Reply) -> bool:
        return abs(a.value - b.value) > a.within + b.within + unit / 2

    room = unit * bool(places) if within is None else within
    right = Reply(rounded(answer, places), room, "Right.")
    replies = [right, *starmap(wrong, filter(None, mistakes))]
    need(all(starmap(apart, combinations(replies, 2))))
    told = {reply.value: reply for reply in replies}
    for rival in starmap(wrong, filter(None, rivals)):
        need(apart(rival, right))
        if (known := told.setdefault(rival.value, rival)) is not rival:
            also = f" Or else: {rival.feedback[0].lower()}{rival.feedback[1:]}"
            told[rival.value] = known._replace(feedback=known.feedback + also)
    # Every view accepts these ranges. None holds another's number, and a decimal stands for all
    # that round to it.
    replies = []
    for value, room, why in told.values():
        crowded = any(0 < abs(other - value) < room + unit / 2 for other in told)
        replies.append(Reply(value, max(room * (not crowded), unit / 2 * bool(places)), why))
    form = f"a decimal, to {places} place{'s' * (places > 1)}" if places else "a whole number"
    return Variant(setting, table, f"{request} Give {form}.", solution, replies, places)


def choice(
    setting: str,
    request: str,
    answer: str,
    *,
    mistakes: Iterable[tuple[str, str]],
    solution: str,
    table: Table = (),
) -> Variant:
    """A question that offers the answer among the mistakes. They are shuffled when it is drawn."""
    options = [Option(answer, True, "Right."), *(Option(t, False, why) for t, why in mistakes)]
    need(len({option.text for option in options}) == len(options))
    return Variant(setting, table, request, solution, options=options)


def rounded(value: float, places: int) -> float:
    """As by hand: a half goes away from 0, whatever dust the arithmetic has left."""
    return math.copysign(math.floor(abs(value) * 10**places + 0.5 + 1e-7), value) / 10**places + 0.0


def up(value: float) -> int:
    """A size, rounded up."""
    return math.ceil(value - 1e-9)


def fixed(value: float, places: int = 0) -> str:
    """A number as the book prints it."""
    return f"{rounded(value, places):,.{places}f}".replace("-", "−")


def percent(share: float) -> str:
    """A round proportion, such as a level, as a percentage."""
    return f"{100 * share:.10g}%"
