"""For a figure that takes a reader's own numbers: checking them, and giving each a key."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from decimal import Decimal
from itertools import cycle

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks
from ._marks import Mark
from ._style import KEYS


def several(name: str, given: ArrayLike) -> list[float]:
    """One or more numbers, without repeats, and rounded to ten digits so that each prints as meant.

    An error calls them by the ``name``.

    >>> several("sizes", [200.0, 0.1 + 0.05, 200])
    [200, 0.15]
    """
    values = [float(f"{value:.10g}") for value in np.ravel(_checks.numbers(name, given))]
    if not values:
        raise ValueError(f"{name} is empty; give at least one number")
    return [int(value) if value.is_integer() else value for value in dict.fromkeys(values)]


def level(alpha: float) -> str:
    """The confidence level for one error rate, with all its digits.

    >>> level(0.025), level(1e-7)
    ('97.5%', '99.99999%')
    """
    checked = _checks.level("alpha", alpha)
    if np.ndim(checked):
        raise ValueError(f"alpha = {alpha!r} is a list; give one number, such as 0.05")
    return f"{(100 - 100 * Decimal(f'{checked:.10g}')).normalize():f}%"


def keyed(groups: Mapping[str, Iterable[Mark]]) -> list[Mark]:
    """The marks of each group in a style of their own, with the group's name in the legend.

    There are eight such styles, and then they repeat.
    """
    return [
        replace(mark, style=style, label=name if mark.kind == "line" else "")
        for (name, marks), style in zip(groups.items(), cycle(KEYS), strict=False)
        for mark in marks
    ]
