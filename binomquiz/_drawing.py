"""From a problem and a seed to its variants, the same on every machine."""

import random
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple, TypeVar

from ._variant import Option, Redraw, Variant

T = TypeVar("T")

_TRIES = 2000  # for numbers that make a sound question
_REPEATS = 40  # in a row, after which a problem is taken to have run out of new numbers
_FAVOUR = 20  # extra chances for a case that has not been shown


class Draw:
    """A source of random numbers. Python promises a stable stream only for `random()`."""

    def __init__(self, seed: str) -> None:
        self._random = random.Random(seed).random
        self.last_case = 0
        self.shown_cases: set[int] = set()

    def pick(self, *choices: T) -> T:
        return self._one_of(choices)

    def case(self, *cases: T) -> T:
        """One of a problem's many cases. Those not yet shown are far the likeliest."""
        places = range(len(cases))
        new = [place for place in places if place not in self.shown_cases]
        self.last_case = self.pick(*places, *new * _FAVOUR)
        return cases[self.last_case]

    def whole(self, first: int, last: int, step: int = 1) -> int:
        return self._one_of(range(first, last + 1, step))

    def shuffled(self, items: Sequence[T]) -> list[T]:
        return sorted(items, key=lambda _: self._random())

    def _one_of(self, items: Sequence[T]) -> T:
        return items[int(self._random() * len(items))]


class Problem(NamedTuple):
    """A function that makes variants. Its name and docstring are the problem's name and title."""

    chapter: int
    make: Callable[[Draw], Variant]

    @property
    def name(self) -> str:
        return self.make.__name__.replace("_", "-")

    @property
    def title(self) -> str:
        return (self.make.__doc__ or self.name).rstrip(".")

    def variants(self, seed: str) -> Iterator[Variant]:
        """Variants without end. None has the last one's answer, or repeats while others are new.

        Each problem has a stream of its own, so that adding another changes nothing here.
        """
        draw, last, misses = Draw(f"{self.name} {seed}"), "", 0
        seen: set[str] = set()
        while True:
            variant = self._sound(draw)
            if misses == _REPEATS:
                seen.clear()
            elif variant.question in seen or variant.answer == last:
                misses += 1
                continue
            seen.add(variant.question)
            draw.shown_cases.add(draw.last_case)
            last, misses = variant.answer, 0
            yield variant

    def _sound(self, draw: Draw) -> Variant:
        for _ in range(_TRIES):
            with suppress(Redraw):
                variant = self.make(draw)
                return replace(variant, options=_arranged(variant, draw))
        raise RuntimeError(f"{self.name} drew no sound numbers in {_TRIES} tries")


def _arranged(variant: Variant, draw: Draw) -> list[Option]:
    """The choices, shuffled. But those that name rows of the table come first, in its order."""
    rows = {row[0]: place for place, row in enumerate(variant.table)}
    return sorted(draw.shuffled(variant.options), key=lambda o: rows.get(o.text, len(rows)))
