"""Panels of marks, and the scene that holds them."""

from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass, replace

import numpy as np

from .._types import Floats
from ._marks import Mark


@dataclass
class Panel:
    """Marks on axes labelled x and y. ``rows`` names the heights 0, 1, ... from the top.

    Without ``xlim`` and ``ylim`` the axes fit the marks. Give them to hold an axis still.
    """

    marks: Sequence[Mark]
    _: KW_ONLY
    x: str
    y: str = ""
    title: str = ""
    xlim: tuple[float, float] | None = None
    ylim: tuple[float, float] | None = None
    xlog: bool = False
    ylog: bool = False
    rows: Sequence[str] = ()

    def __post_init__(self) -> None:
        for mark in self.marks:
            if (self.xlog and mark.kind != "across" and (mark.x <= 0).any()) or (
                self.ylog and mark.kind != "upright" and (mark.y <= 0).any()
            ):
                raise ValueError(f"the {mark.kind} {mark.label!r} is not positive on a log axis")
        self.rows = list(self.rows)
        if self.rows:
            self.ylim = len(self.rows) - 0.4, -0.6
            self.marks = [replace(m, label="") if m.label in self.rows else m for m in self.marks]

    def _limits(self, axis: str) -> tuple[float, float]:
        """The range of an axis: as given, or else that of the marks, with a margin."""
        given, log = getattr(self, f"{axis}lim"), getattr(self, f"{axis}log")
        if given is not None and None not in given:
            return float(given[0]), float(given[1])
        rule, based, thick = (
            ("across", "beams", "bars") if axis == "x" else ("upright", "bars", "beams")
        )
        parts = [getattr(m, axis) for m in self.marks if m.kind != rule]
        parts += [getattr(m, axis) + d for m in self.marks if m.kind == thick for d in (-0.4, 0.4)]
        values = np.concatenate([[], *parts])
        values = np.log(values[values > 0]) if log else values
        from_zero = not log and any(m.kind == based for m in self.marks)
        values = np.append(values, [0.0] * (from_zero or not values.size))
        low, high = values.min(), values.max()
        margin = 0.05 * (high - low or abs(high) or 1)
        ends = np.array([low - margin * (low < 0 or not from_zero), high + margin])
        low, high = (np.exp(ends) if log else ends).tolist()
        start, end = (None, None) if given is None else given
        return low if start is None else start, high if end is None else end

    def _notes(self) -> list[Mark]:
        """The marks that have words, each reduced to its middle."""

        def middle(values: Floats, log: bool) -> Floats:
            return np.exp(np.log(values).mean(keepdims=True)) if log else values.mean(keepdims=True)

        worded = [mark for mark in self.marks if mark.words]
        return [replace(m, x=middle(m.x, self.xlog), y=middle(m.y, self.ylog)) for m in worded]


class Scene:
    """One sentence of numbers, and the panels that show them.

    A saved picture has no sentence or caption. Its foot has the ``subject``, which says what is
    drawn, with any numbers that no control or label gives.
    """

    def __init__(self, text: str, *panels: Panel, subject: str = "") -> None:
        if not panels:
            raise ValueError("a scene needs at least one panel after its sentence")
        self.text, self.panels, self.subject = text, panels, subject

    def _with(self, panels: Iterable[Panel]) -> "Scene":
        """The same words, with other panels."""
        return Scene(self.text, *panels, subject=self.subject)

    def _legend(self) -> list[Mark]:
        """The first mark with each label."""
        firsts: dict[str, Mark] = {}
        for panel in self.panels:
            for mark in panel.marks:
                firsts.setdefault(mark.label, mark)
        return [mark for label, mark in firsts.items() if label]
