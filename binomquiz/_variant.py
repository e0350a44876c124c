"""One problem with one set of numbers, as a plain record."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations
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
    far_fetched: Iterable[float] = (),
    within: float | None = None,
    table: Table = (),
) -> Variant:
    """A question that asks for a number, to so many decimal places.

    Unless `within` says otherwise, a decimal may be out by one in its last place, and a whole
    number not at all.

    The answer and the mistakes must all be told apart. A rival, from another method or a rarer
    slip, need only differ from the answer. List the likelier rivals first: where several routes
    lead to one number, its reply names the first two. A far-fetched number must differ from the
    answer too, but is never mentioned.
    """
    unit = 10.0**-places
    if within is None:
        within = unit if places else 0.0
    right = Reply(rounded(answer, places), within, "Right.")
    slips = [_wrong(value, why, places) for value, why in filter(None, mistakes)]
    others = [_wrong(value, why, places) for value, why in filter(None, rivals)]
    unnamed = [_wrong(value, "", places) for value in far_fetched]
    need(all(_apart(a, b, unit) for a, b in combinations([right, *slips], 2)))
    need(all(_apart(right, other, unit) for other in others + unnamed))
    replies = _with_ranges(_one_to_a_number([right, *slips, *others]), places)
    return Variant(setting, table, f"{request} Give {_form(places)}.", solution, replies, places)


def _wrong(value: float, feedback: str, places: int) -> Reply:
    """A wrong number, with room for rounding unless it needs none."""
    shown = rounded(value, places)
    if abs(shown - value) <= 1e-9:
        return Reply(shown, 0.0, feedback)
    return Reply(shown, rounded(max(10.0**-places, abs(value) / 1000), places), feedback)


def _apart(a: Reply, b: Reply, unit: float) -> bool:
    return abs(a.value - b.value) > a.within + b.within + unit / 2


def _one_to_a_number(replies: list[Reply]) -> list[Reply]:
    """Join the replies that share a number, naming no more than the first two routes to it."""
    routes: dict[float, list[Reply]] = {}
    for reply in replies:
        routes.setdefault(reply.value, []).append(reply)
    joined = []
    for first, *rest in routes.values():
        feedback = first.feedback
        if rest:
            second = rest[0].feedback
            feedback += f" Or else: {second[0].lower()}{second[1:]}"
        joined.append(first._replace(feedback=feedback))
    return joined


def _with_ranges(replies: list[Reply], places: int) -> list[Reply]:
    """The ranges that every view accepts.

    None holds another's number, and a decimal stands for all that round to it.
    """
    half = 10.0**-places / 2
    least = half if places else 0.0
    ranged = []
    for reply in replies:
        crowded = any(0 < abs(other.value - reply.value) < reply.within + half for other in replies)
        ranged.append(reply._replace(within=least if crowded else max(reply.within, least)))
    return ranged


def _form(places: int) -> str:
    if places == 0:
        return "a whole number"
    if places == 1:
        return "a decimal, to 1 place"
    return f"a decimal, to {places} places"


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
