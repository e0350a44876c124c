"""The marks that a panel can hold, as plain data."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from .._types import Floats
from ._style import name


@dataclass
class Mark:
    """Some coordinates and how to draw them. An empty label keeps it out of the legend."""

    kind: str
    x: Floats
    y: Floats
    style: str
    label: str
    solid: bool = False  # whatever dashes the style has
    words: str = ""  # written beside the middle of the mark
    side: tuple[int, int] = (0, 0)  # of the words: right or left (1 or -1), and up or down
    is_trace: bool = False


def _mark(kind: str, x: ArrayLike, y: ArrayLike, style: str, label: str | None) -> Mark:
    xs, ys = (np.ravel(values).astype(float) for values in np.broadcast_arrays(x, y))
    if not np.isfinite([xs, ys]).all():
        raise ValueError(f"the {kind} in style {style!r} has a missing or infinite coordinate")
    default = name(style)
    return Mark(kind, xs, ys, style, default if label is None else label)


def line(
    x: ArrayLike, y: ArrayLike, style: str = "ink", label: str | None = None, *, solid: bool = False
) -> Mark:
    """A smooth curve, with its style's dashes unless it is ``solid``.

    The style is a method, whose name is the default label, or one of the roles ``ink``,
    ``formula``, ``guide``, ``faint``, ``alarm``, ``first``, ``second`` and ``third``.
    """
    return replace(_mark("line", x, y, style, label), solid=solid)


def saw(x: ArrayLike, y: ArrayLike, style: str = "ink", label: str | None = None) -> Mark:
    """A jagged curve, thin and solid so that every tooth shows."""
    return replace(_mark("saw", x, y, style, label), solid=True)


def points(x: ArrayLike, y: ArrayLike, style: str = "ink", label: str | None = None) -> Mark:
    """Markers."""
    return _mark("points", x, y, style, label)


def bars(x: ArrayLike, y: ArrayLike, style: str = "guide", label: str | None = None) -> Mark:
    """Bars of height y at whole numbers x."""
    return _mark("bars", x, y, style, label)


def beams(x: ArrayLike, y: ArrayLike, style: str = "guide", label: str | None = None) -> Mark:
    """Horizontal bars of length x, in the rows y."""
    return _mark("beams", x, y, style, label)


def band(
    x: ArrayLike, low: ArrayLike, high: ArrayLike, style: str = "guide", label: str | None = None
) -> Mark:
    """The shaded region between two curves."""
    x, low, high = np.broadcast_arrays(x, low, high)
    return _mark("band", np.append(x, x[::-1]), np.append(low, high[::-1]), style, label)


def shortfall(x: ArrayLike, y: ArrayLike, level: float, label: str = "") -> Mark:
    """The shaded region where a curve, with rising x, is below a level."""
    curve = line(x, y)
    x, gap = curve.x, curve.y - level
    crosses = np.flatnonzero(gap[:-1] * gap[1:] < 0)
    crossings = x[crosses] + np.diff(x)[crosses] * gap[crosses] / -np.diff(gap)[crosses]
    x, gap = np.insert(x, crosses + 1, crossings), np.insert(gap, crosses + 1, 0)
    x, y = x[gap <= 0], level + gap[gap <= 0]
    outline = np.r_[x[:1], x, x[-1:]], np.r_[0 * x[:1] + level, y, 0 * x[:1] + level]
    return _mark("band", *outline, "alarm", label)


def segments(
    start: ArrayLike, end: ArrayLike, y: ArrayLike, style: str = "ink", label: str | None = None
) -> Mark:
    """Horizontal segments, such as intervals, at heights y."""
    start, end, y = np.broadcast_arrays(start, end, y)
    ends = np.stack([start, end], -1), np.stack([y, y], -1)
    return replace(_mark("segments", *ends, style, label), solid=True)


def rule(
    *, x: float | None = None, y: float | None = None, style: str = "guide", label: str = ""
) -> Mark:
    """A line right across the panel, at a given x or y."""
    at = y if x is None else x
    if at is None or None not in (x, y):
        raise ValueError("a rule needs exactly one of x and y")
    return _mark("across" if x is None else "upright", at, at, style, label)


def text(x: float, y: float, words: str, style: str = "ink", *, at: str = "above") -> Mark:
    """Words beside a point: ``above``, ``below``, ``left``, ``right``, two of those, or ``on`` it.

    They may have several lines, and are moved in if they would leave the panel.
    """
    return _worded(_mark("text", x, y, style, ""), words, at)


def bracket(
    start: float,
    end: float,
    words: str,
    *,
    x: float | None = None,
    y: float | None = None,
    style: str = "ink",
    at: str | None = None,
) -> Mark:
    """A labelled span from start to end: horizontal at a given y, or upright at a given x.

    The words go above a horizontal one and right of an upright one, unless ``at`` says otherwise.
    """
    if x is not None and y is None:
        mark = _mark("upright-bracket", x, [start, end], style, "")
    elif y is not None and x is None:
        mark = _mark("bracket", [start, end], y, style, "")
    else:
        raise ValueError("a bracket needs exactly one of x and y")
    return _worded(mark, words, at or ("above" if x is None else "right"))


def trace(mark: Mark, label: str = "Start") -> Mark:
    """A mark that stays behind, faintly, as it was in the explorer's starting state.

    Make it from the controls' present values, like any other. It shows once they move it, and the
    axes are held wide enough for the start. A saved picture has neither the trace nor that room.
    """
    style = mark.style if mark.words else "faint"  # words must stay legible
    return replace(mark, style=style, label=label, is_trace=True)


def _worded(mark: Mark, words: str, at: str) -> Mark:
    ways = {"above": (0, 1), "below": (0, -1), "left": (-1, 0), "right": (1, 0), "on": (0, 0)}
    if not at.split() or not set(at.split()) <= set(ways):
        raise ValueError(f"at = {at!r} is not known; use one or two of {', '.join(ways)}")
    across, up = np.sign(np.sum([ways[way] for way in at.split()], axis=0)).tolist()
    return replace(mark, solid=True, words=str(words), side=(across, up))


def through(jumps: ArrayLike, low: float = 0, high: float = 1, count: int = 200) -> Floats:
    """A grid from low to high that has a point just either side of each jump.

    An even grid misses the teeth of a coverage curve; one through the limits shows them all.
    """
    beside = np.ravel(jumps)[:, None] + np.array([-1e-9, 1e-9])
    return np.unique(np.clip(np.append(np.linspace(low, high, count), beside), low, high))
