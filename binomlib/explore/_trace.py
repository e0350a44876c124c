"""The faint trace of its starting state that an explorer leaves as its controls move."""

from dataclasses import replace

import numpy as np

from ._marks import Mark
from ._scene import Panel, Scene


def without_trace(scene: Scene) -> Scene:
    """The scene as a picture that stands alone."""
    return scene._with(_with_marks(panel, []) for panel in scene.panels)


def with_trace(scene: Scene, start: Scene) -> Scene:
    """The scene with the start's trace in place of its own."""
    panels = list(without_trace(scene).panels)
    for i, (panel, first) in enumerate(zip(scene.panels, start.panels, strict=False)):
        now, then = _traces(panel), _traces(first)
        if now and not _are_alike(now, then):
            panels[i] = _with_marks(panel, then)
        if now and then:
            panels[i].xlim = _spanning(panels[i], first, "x")
            panels[i].ylim = _spanning(panels[i], first, "y")
    return scene._with(panels)


def _traces(panel: Panel) -> list[Mark]:
    return [mark for mark in panel.marks if mark.is_trace]


def _with_marks(panel: Panel, trace: list[Mark]) -> Panel:
    """A copy with this trace, at the place of its own in the order of drawing."""
    place = next((i for i, mark in enumerate(panel.marks) if mark.is_trace), 0)
    marks = [mark for mark in panel.marks if not mark.is_trace]
    return replace(panel, marks=[*marks[:place], *trace, *marks[place:]])


def _are_alike(these: list[Mark], those: list[Mark]) -> bool:
    return len(these) == len(those) and all(
        np.array_equal([a.x, a.y], [b.x, b.y]) for a, b in zip(these, those, strict=True)
    )


def _spanning(panel: Panel, first: Panel, axis: str) -> tuple[float, float] | None:
    """Limits that hold those of the start too. An axis with none given already fits every mark."""
    if getattr(panel, f"{axis}lim") is None:
        return None
    own = panel._limits(axis)
    ends = sorted([*own, *first._limits(axis)], reverse=own[0] > own[1])
    return ends[0], ends[-1]
