"""The numbers that a question gives. They are rounded as shown, and its answer comes from them."""

from collections.abc import Iterable, Sequence
from functools import cache
from math import comb

import numpy as np

import binomlib as bl
from binomlib._types import Side

from .._variant import fixed, need, rounded

Z = {0.9: 1.645, 0.95: 1.96, 0.99: 2.576}  # for a two-sided level
KEEP = "Keep five significant figures until the end."
METHODS = {
    "Wald": "wald",
    "Wilson": "wilson",
    "Agresti–Coull": "agresti-coull",
    "Jeffreys": "jeffreys",
    "Clopper–Pearson": "exact",
}


def total(terms: Iterable[float]) -> float:
    """A sum as it is on paper. Pythons differ in the dust that `sum` leaves, so none is kept."""
    return rounded(sum(terms), 8)


def chance(counts: Iterable[int], n: int, p: float, places: int = 3) -> float:
    """The probability that X is one of these counts, rounded."""
    return rounded(sum(comb(n, x) * p**x * (1 - p) ** (n - x) for x in counts), places)


def each_chance(n: int, p: float) -> list[float]:
    """A column that adds up to 1 as shown, so that a tail is the same from either end."""
    mass = [chance([x], n, p) for x in range(n + 1)]
    need(total(mass) == 1)
    return mass


def tabled(counts: Sequence[int], n: int, p: float) -> float:
    """The chance of these counts, if adding a table's entries gives it truly."""
    need((true := chance(counts, n, p)) == total(chance([x], n, p) for x in counts))
    return true


@cache
def limits(x: int, n: int, method: str = "exact", level: float = 0.95) -> tuple[float, float]:
    """An interval, to three places."""
    lower, upper = bl.interval(x, n, method, alpha=1 - level)
    return rounded(float(lower), 3), rounded(float(upper), 3)


@cache
def bounds(
    counts: range, n: int, method: str, alpha: float, side: Side = "two-sided"
) -> list[list[float]]:
    """The two limits for each of several counts, not yet rounded."""
    return np.array(bl.interval(counts, n, method, alpha=alpha, side=side)).T.tolist()


def lengths(counts: range, n: int, level: float = 0.95) -> list[float]:
    """Those of the exact intervals, to three places."""
    return [rounded(upper - lower, 3) for lower, upper in bounds(counts, n, "exact", 1 - level)]


def other_limits(
    x: int, n: int, upper: bool, asked: str, level: float = 0.95, known: str = ""
) -> list[tuple[float, str]]:
    """The same limit by each other method, as rivals. One may be `known` as a mistake already."""
    return [
        (limits(x, n, method, level)[upper], f"That is the {name} limit, and not the {asked} one.")
        for name, method in METHODS.items()
        if name not in (asked, known)
    ]


def span(ends: tuple[float, float]) -> str:
    return f"{ends[0]:.3f} to {ends[1]:.3f}"


def added(terms: list[float]) -> str:
    """A sum written out, to three places."""
    result = fixed(sum(terms), 3)
    return f"{' + '.join(fixed(term, 3) for term in terms)} = {result}" if terms[1:] else result


def listed(counts: list[int]) -> str:
    """Such as "1, 2 and 5"."""
    *others, last = map(str, counts)
    return f"{', '.join(others)} and {last}" if others else last
