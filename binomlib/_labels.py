"""Arguments are paired by position, as in numpy. Their labels must not say otherwise.

1. A column must meet the axis of a table that it belongs to.
2. A single column of counts must not be spread across a row of sizes, or the other way round.
3. Two axes with several keys must have those keys in one order.
4. A label that two axes share must stand at the same place in both.

A table's lone row or column is a margin: it serves all the others, and is excused from 3 and 4.
But a lone label of the counts that the sizes also have may be a group, which serves no other. That
is refused if the two axes share a name. If they do not, it gets a warning with both readings.

Breaking a rule is refused, with the mend: as Python where pandas can do it, and else in words.
Labels that merely differ get a warning.

Labels cannot show everything. A lone label of the sizes is always taken for a margin, and a turned
table passes if its axes have no names in common and the same labels both ways.
"""

import functools
import inspect
import re
from collections.abc import Callable
from itertools import combinations, product, zip_longest
from typing import Any, ParamSpec, TypeVar

import numpy as np

from ._checks import warn
from ._tables import Axis, axes_of

P = ParamSpec("P")
R = TypeVar("R")

# pandas has several kinds of blank, and does not match one with another.
_NAME_THE_BLANKS = "give the blanks among the labels a name first, and count again"


def paired(function: Callable[P, R]) -> Callable[P, R]:
    """Check the labels of a public function's arguments, and put them in its errors."""
    names = list(inspect.signature(function).parameters)

    @functools.wraps(function)
    def checked(*args: P.args, **kwargs: P.kwargs) -> R:
        given = dict(zip(names, args, strict=False)) | kwargs
        tables = {k: axes for k in names if k in given and (axes := axes_of(given[k], k))}
        tables.pop("over", None)  # a range of p, which is paired with nothing
        for a, b in combinations(sorted(tables, key=lambda name: -len(tables[name])), 2):
            _check_pair(a, tables[a], b, tables[b])
        if "x" in tables and "n" in tables:
            _require_every_group(tables["x"], tables["n"])
        _require_not_crossed(given, tables)
        try:
            return function(*args, **kwargs)
        except (ValueError, TypeError) as error:
            if tables:
                error.args = (_with_label(str(error), tables),)
            raise

    return checked


def _check_pair(a: str, wide: list[Axis], b: str, narrow: list[Axis]) -> None:
    """Hold each axis of b against the axis of a that numpy would give it."""
    for ours, theirs in zip(wide[-len(narrow) :], narrow, strict=True):
        if len(theirs.labels) > 1:
            _require_right_axis(wide, ours, narrow, theirs)
        margin = len(wide) > 1 and 1 in (len(ours.labels), len(theirs.labels))
        if not (margin or ours.unlabelled or theirs.unlabelled):
            _require_same_grouping(ours, theirs)
            _require_same_order(a, ours, b, theirs)


def _require_every_group(counts: list[Axis], sizes: list[Axis]) -> None:
    """A group is no margin. Counting the events leaves out each group that had none."""
    # numpy matches axes from the last. It pairs two long ones, and repeats along any other.
    counts, sizes = counts[::-1], sizes[::-1]
    long = [min(len(a.labels), len(b.labels)) > 1 for a, b in zip(counts, sizes, strict=False)]
    loose = ([axis for axis, met in zip_longest(axes, long) if not met] for axes in (counts, sizes))
    for ours, theirs in product(*loose):
        if ours.by_default or theirs.unlabelled or len(theirs.labels) < 2:
            continue
        if ours.groups() & theirs.groups() or not ours.groups():
            lack = "x lacks some of the groups in n, as when they had no events"
            if ours.names() & theirs.names():
                raise ValueError(f"{lack}; {_alignment(theirs, ours)}")
            danger = f"these numbers are wrong if {lack}"
            fact = f"x is repeated along the {theirs.key} of n, though they share labels"
            advice = "if that is meant, pass x as a plain array, and if not"
            warn(f"{danger}. {fact}; {advice}, {_alignment(theirs, ours)}")


def _require_right_axis(wide: list[Axis], partner: Axis, narrow: list[Axis], axis: Axis) -> None:
    """Rule 1. An axis belongs with the one that it most resembles."""
    a, b = partner.table, axis.table
    fit = _resemblance(axis, partner)
    if len(narrow) > 1 and not partner.by_default and set(partner.keys()) < set(axis.keys()):
        fit += 1  # the counts lack a group, which is no reason to turn a table
    rival = max((_resemblance(axis, other) for other in wide if other is not partner), default=0)
    mend = functools.partial(_turning, wide[0], narrow)
    if rival > fit:
        raise ValueError(f"{b} would be paired with the wrong axis of {a}; {mend()}")
    if rival == fit > 0 and len(narrow) == 1:
        warn(f"{b} fits either axis of {a}, and is paired with the last; or {mend()}")
    by_name = partner.library == axis.library == "xarray"
    if by_name and fit < 2 and len(axis.labels) == len(partner.labels):
        warn(f"{a} and {b} are paired by position along different dimensions; or {mend()}")


def _turning(rows: Axis, narrow: list[Axis]) -> str:
    """How to make a table's axes meet those of a wider one, whose rows are given."""
    axis = narrow[0]
    a, b = rows.table, axis.table
    if rows.has_blank or axis.has_blank:
        return _NAME_THE_BLANKS
    if rows.library == axis.library == "pandas":
        if len(narrow) > 1:
            return f"use {b}.T"
        if axis.is_within(rows.labels):
            fill, note = _filling(axis, rows.labels)
            return f"use {b}.reindex({a}.index{fill}).to_numpy()[:, None]{note}"
    return f"give {b} the axes of {a}, in the same order"


def _resemblance(one: Axis, other: Axis) -> int:
    """A shared name counts 2, and shared labels 1. Unlabelled rows are known by their number."""
    if one.unlabelled or other.unlabelled:
        alike = one.key == other.key and len(one.labels) == len(other.labels)
    else:
        alike = one.same_labels(other) or set(one.keys()) == set(other.keys())
    return 2 * (one.name is not None and one.name == other.name) + alike


def _require_not_crossed(given: dict[str, Any], tables: dict[str, list[Axis]]) -> None:
    """Rule 2. numpy would put every count with every size."""
    for a, b in ("x", "n"), ("n", "x"):
        rows, *columns = [len(axis.labels) for axis in tables.get(a, [])] or [0]
        if columns == [1] and rows > 1 and np.asarray(given.get(b), object).shape == (rows,):
            fault = f"{a} is a table of one column, so each row would be paired with all of {b}"
            raise ValueError(f"{fault}; give the column itself")


def _require_same_grouping(ours: Axis, theirs: Axis) -> None:
    """Rule 3."""
    first, second = (list(getattr(axis.labels, "names", [])) for axis in (ours, theirs))
    if first != second and set(first) == set(second) and None not in first:
        fault = f"{ours.table} is grouped by {first} and {theirs.table} by {second}"
        raise ValueError(f"{fault}; group both in the same order")


def _require_same_order(a: str, ours: Axis, b: str, theirs: Axis) -> None:
    """Rule 4. The mend puts b in the order of a, but always the counts in that of the sizes."""
    if ours.same_labels(theirs):
        return
    if clash := _first_clash(ours, theirs):
        model, moved = (theirs, ours) if (a, b) == ("x", "n") else (ours, theirs)
        fault = f"{a} and {b} would be paired by position, which {clash}"
        raise ValueError(f"{fault}; {_alignment(model, moved)}")
    longest = max(len(ours.labels), len(theirs.labels))
    if not any(axis.counted and len(axis.labels) < longest for axis in (ours, theirs)):
        advice = f"if that is meant, pass {b} as a plain array"
        warn(f"{a} and {b} have different labels, and are paired by position; {advice}")


def _alignment(model: Axis, moved: Axis) -> str:
    """How to put one axis in the order of another: as Python, if pandas would keep every entry."""
    a, b = model.table, moved.table
    if model.has_blank or moved.has_blank:
        return _NAME_THE_BLANKS
    if model.library == moved.library == "pandas":
        labels, written = _in_the_form_of(moved, model)
        if moved.is_within(labels):
            fill, note = _filling(moved, labels)
            return f"align them first: {b} = {b}.reindex({moved.key}={written}{fill}){note}"
    return f"align them first: give {a} and {b} the same labels, in the same order"


def _filling(axis: Axis, labels: Any) -> tuple[str, str]:
    """The argument that gives no events to each group that the counts lack, and a note on which."""
    names = [repr(label) for label in axis.lacks(labels)]
    if axis.table != "x" or not names:
        return "", ""
    if len(names) > 7:
        names[3:-3] = [f"{len(names) - 6} more"]
    return ", fill_value=0", f"  # this sets to 0 the counts of {', '.join(names)}"


def _in_the_form_of(moved: Axis, model: Axis) -> tuple[Any, str]:
    """The model's labels, and Python for them. pandas would not match "b" with ("b",)."""
    written = f"{model.table}.{model.key}"
    moved_nested, model_nested = hasattr(moved.labels, "levels"), hasattr(model.labels, "levels")
    if moved_nested and moved.labels.nlevels == 1 and not model_nested:
        return [*zip(model.labels)], f"[*zip({written})]"
    if model_nested and not moved_nested:
        return model.labels.get_level_values(0), f"{written}.get_level_values(0)"
    return model.labels, written


def _first_clash(ours: Axis, theirs: Axis) -> str | None:
    """What goes wrong for the first label that is out of place, or has no partner."""
    left, right = ours.keys(), theirs.keys()
    shared, shortest = set(left) & set(right), min(len(left), len(right))
    # Default labels prove nothing, unless the other axis has the same ones in another order.
    default = any(axis.counted and len(axis.labels) == shortest for axis in (ours, theirs))
    if not shared or (default and set(left) != set(right)):
        return None
    for s, t in zip(left, right, strict=False):
        if s != t and {s, t} & shared:
            return f"puts {s!r} with {t!r}"
    spare = left[shortest:] + right[shortest:]
    return f"leaves {spare[0]!r} no partner" if spare else None


def _with_label(message: str, tables: dict[str, list[Axis]]) -> str:
    """Turn "n[3] = 0 ..." into "n[3] (label 'north') = 0 ..."."""
    if entry := re.match(r"(\w+)\[([\d, ]+)\]", message):
        at = [int(i) for i in entry[2].split(",")]
        for axes in tables.get(entry[1], []), *tables.values():
            places = list(zip(axes, at, strict=False))
            fits = len(axes) == len(at) and all(i < len(axis.labels) for axis, i in places)
            if fits and not all(axis.counted for axis in axes):
                label = ", ".join(repr(axis.keys()[i]) for axis, i in places)
                return f"{entry[0]} (label {label}){message[entry.end() :]}"
    return message
