"""Counted from raw rows in any usual way, each group's events stay with that group.

Every group has a size of its own, so a size tells whose events belong beside it.
"""

import random
import re
from itertools import product

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from test_tables import expected

import binomlib as bl

KEYS = ["site", "arm"]
LABELS = [["a", "b", "c"], ["drug", "placebo"], [0, 1], [0, 1, 2], [1, 2, 3], [False, True]]
NAMED = [
    lambda rows: pd.crosstab(rows.site, rows.arm),
    lambda rows: rows.groupby(KEYS).size().unstack(fill_value=0),
    lambda rows: rows.groupby(KEYS).count().unstack(fill_value=0),
    lambda rows: rows.pivot_table("event", "site", "arm", "count", fill_value=0),
    lambda rows: xr.DataArray(pd.crosstab(rows.site, rows.arm)),
]
# Only the names of its axes can show that a table of 0s and 1s both ways is turned.
TURNED = [*NAMED, lambda rows: pd.crosstab(rows.arm, rows.site)]
UNNAMED = [
    NAMED[0],
    lambda rows: pd.crosstab(rows.site.to_numpy(), rows.arm.to_numpy()),
    lambda rows: pd.get_dummies(rows.arm).groupby(rows.site).sum(),
]
ONE_WAY = [
    lambda rows: rows.site.value_counts(),
    lambda rows: rows.site.value_counts().to_frame(),
    lambda rows: rows.groupby("site").size(),
    lambda rows: rows.groupby("site").count()[["event"]],
    lambda rows: rows.site.value_counts().rename_axis(None),
]
LONG = [
    lambda rows: rows.value_counts(KEYS),
    lambda rows: rows.groupby(KEYS).size(),
    lambda rows: rows.groupby(KEYS).count(),
]


def two_denominators(rows):
    return pd.DataFrame(dict.fromkeys(["enrolled", "treated"], rows.groupby("site").size()))


def trial(seed):
    """A row for each patient, of whom a few have the event."""
    draw = random.Random(seed)
    groups = list(product(draw.choice(LABELS), draw.choice(LABELS)))
    patients = [group for i, group in enumerate(groups) for _ in range(5 + i)]
    draw.shuffle(patients)
    events = draw.choice([0, 1, 1, 2, 2, 3, 5])
    return pd.DataFrame(patients, columns=KEYS).assign(event=np.arange(len(patients)) < events)


def after_every_mend(x, n):
    """The limits and their sizes; or None, if the call warns or stays refused."""
    given = {"x": x, "n": n}
    for _ in range(4):
        try:
            return np.array(bl.interval(**given)), np.asarray(given["n"])
        except UserWarning:
            break
        except ValueError as refusal:
            if line := re.search(r"first: (\w = .*)", str(refusal)):
                exec(line[1], {}, given)
            elif turn := re.search(r"; use ((\w)\..*)", str(refusal)):
                given[turn[2]] = eval(turn[1], {}, given)
            else:
                break
    return None


@pytest.mark.parametrize(
    ("keys", "for_x", "for_n"),
    [
        pytest.param(KEYS, TURNED, TURNED, id="named"),
        pytest.param(KEYS, UNNAMED, UNNAMED, id="unnamed"),
        pytest.param(KEYS, LONG, LONG, id="long"),
        pytest.param("site", ONE_WAY, [*ONE_WAY, two_denominators], id="one-way"),
    ],
)
def test_a_call_is_refused_or_warns_or_is_right(keys, for_x, for_n):
    answered = 0
    for seed in range(24):
        rows = trial(seed)
        right = {len(group): group.event.sum() for _, group in rows.groupby(keys)}
        counts = [count(rows[rows.event]) for count in for_x]
        for x, n in product(counts, [count(rows) for count in for_n]):
            if found := after_every_mend(x, n):
                limits, sizes = found
                events = np.vectorize(right.get)(sizes)
                assert limits.squeeze() == expected(events.squeeze(), sizes.squeeze()), (x, n)
                answered += 1
    assert answered > 8 * len(for_x) * len(for_n)


@pytest.mark.parametrize("turn", [pd.DataFrame.copy, pd.DataFrame.transpose])
def test_an_arm_with_no_events_is_refused_and_then_mended(turn):
    x = turn(pd.DataFrame({"drug": [3, 2]}, ["A", "B"]).rename_axis(columns="arm"))
    n = turn(pd.DataFrame(25, ["A", "B"], ["drug", "placebo"]).rename_axis(columns="arm"))
    with pytest.raises(ValueError, match=r"lacks some .* align them first: x = x\.reindex"):
        bl.interval(n=n, x=x)
    limits, _ = after_every_mend(x, n)
    assert limits == expected(turn(pd.DataFrame([[3, 0], [2, 0]])), n)


@pytest.mark.parametrize(
    ("counted", "sized"),
    [(["events"], ["enrolled", "treated"]), ([1], ["enrolled", "treated"]), (None, None)],
)
def test_one_column_of_counts_still_serves_two_kinds_of_denominator(counted, sized):
    x = pd.DataFrame([[3], [2]], [1, 2], counted)
    n = pd.DataFrame([[25, 20], [30, 28]], [1, 2], sized)
    assert np.array(bl.interval(x, n)) == expected([[3, 3], [2, 2]], n)


@pytest.mark.parametrize(
    ("counted", "sized"), [(None, None), ("arm", None), (None, "arm"), ("arm", "denominator")]
)
def test_without_a_shared_name_a_lone_group_is_answered_with_both_readings(counted, sized):
    x = pd.DataFrame({"drug": [3, 2]}, ["A", "B"]).rename_axis(columns=counted)
    n = pd.DataFrame(25, ["A", "B"], ["drug", "placebo"]).rename_axis(columns=sized)
    with pytest.warns(
        UserWarning, match="^these numbers are wrong if .* no events.*plain array"
    ) as caught:
        assert np.array(bl.interval(x, n)) == expected([[3, 3], [2, 2]], n)
    assert np.array(bl.interval(x.to_numpy(), n)) == expected([[3, 3], [2, 2]], n)
    exec(str(caught[0].message).split("first: ")[1], {}, given := {"x": x, "n": n})
    assert np.array(bl.interval(**given)) == expected([[3, 0], [2, 0]], n)


def test_a_grid_of_counts_by_sizes_and_two_denominators_are_answered():
    counts, sizes = [0, 5, 10], [10, 20, 50]
    x, n = pd.DataFrame(counts, counts), pd.DataFrame([sizes], columns=sizes)
    with pytest.warns(UserWarning, match="if that is meant"):
        assert np.array(bl.interval(x, n)) == expected(*np.broadcast_arrays(x, n))
    rows = pd.DataFrame({"g": [*"aaabbb"], "y": [1, 0, 0, 1, 1, 0], "dose": [1, 1, None, 2, 2, 2]})
    groups = rows.groupby("g")
    with pytest.warns(UserWarning, match="if that is meant"):
        found = bl.interval(groups[["y"]].sum(), groups[["y", "dose"]].count())
    assert np.array(found) == expected([[1, 1], [2, 2]], [[3, 2], [3, 3]])


def test_two_keys_share_a_name_if_either_key_does_and_not_if_neither_has_one():
    rows = pd.DataFrame({"site": [*"aabb"], "arm": [*"uvuv"], "y": [1, 0, 1, 0]})
    hits = rows[rows.y == 1].groupby(KEYS).count().unstack()
    with pytest.raises(ValueError, match="lacks some"):
        bl.interval(hits, pd.crosstab(rows.site, rows.arm))
    sizes = rows.groupby("site").agg({"y": ["count", "size"]})
    with pytest.warns(UserWarning, match="if that is meant"):
        assert np.array(bl.interval(sizes.iloc[:, :1] - 1, sizes)) == expected(sizes - 1, sizes)


@pytest.mark.parametrize("axes", [{"index": KEYS}, {"index": "site", "columns": "arm"}])
def test_labels_with_different_numbers_of_keys_get_our_refusal(axes):
    rows = pd.DataFrame(product("abc", ["drug", "placebo"], [0, 1]), columns=[*KEYS, "event"])
    x = rows[rows.arm == "drug"].pivot_table(["event"], aggfunc="sum", **axes)
    with pytest.raises(ValueError, match="the same labels, in the same order"):
        bl.interval(x, rows[["arm"]].value_counts())
