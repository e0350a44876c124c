"""The trace of an explorer's start: there on the screen, and gone from a saved picture."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from binomlib import explore as ex


def explorer(start, limits=lambda size: (0, 2 * size), *, traced=True):
    def scene(size, other):
        line = ex.line([0, 1], [0, size], "wald")
        trace = [ex.trace(line, f"Size {size}")] if traced else []
        marks = [ex.rule(y=0, label="Ground"), *trace, line]
        return ex.Scene(f"{other}", ex.Panel(marks, x="x", ylim=limits(size)))

    controls = {"size": ex.Slider("Size", range(1, 30), start), "other": ex.Slider("", [0, 1], 0)}
    return ex.Explorer(scene, caption="", alt="", **controls)


@given(start=st.integers(1, 29), size=st.integers(1, 29), other=st.integers(0, 1))
def test_the_start_shows_once_its_mark_has_moved_and_the_axes_hold_both(start, size, other):
    (panel,) = explorer(start)._traced()(size=size, other=other).panels
    trace = [(f"Size {start}", "faint", start)] if size != start else []
    found = [(mark.label, mark.style, mark.y[-1]) for mark in panel.marks]
    assert found == [("Ground", "guide", 0), *trace, ("Wald", "wald", size)]
    assert panel._limits("y") == (0, 2 * max(start, size))


@pytest.mark.parametrize(
    ("limits", "held"),
    [
        (lambda size: None, (-1, 21)),
        (lambda size: (0, None), (0, 21)),
        (lambda size: (size, -size), (20, -20)),
    ],
)
def test_an_axis_of_any_kind_holds_the_trace(limits, held):
    (panel,) = explorer(20, limits)._traced()(size=3, other=0).panels
    assert panel._limits("y") == held


@pytest.mark.parametrize("limits", [lambda size: None, lambda size: (0, 2 * size)])
def test_a_saved_picture_is_that_of_an_explorer_with_no_trace(tmp_path, limits):
    explorer(20, limits).save(tmp_path / "with.svg", size=3)
    explorer(20, limits, traced=False).save(tmp_path / "without.svg", size=3)
    assert (tmp_path / "with.svg").read_bytes() == (tmp_path / "without.svg").read_bytes()
