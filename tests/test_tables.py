"""Labelled tables are never paired wrongly, by any public function."""

import inspect
from functools import partial
from itertools import permutations, product

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from calls import FUNCTIONS, GOOD, call, parameters
from statsmodels.stats.proportion import proportion_confint

import binomlib as bl

PAIRS = [
    pytest.param(f, a, b, id=f"{f.__module__}.{f.__name__}-{a}-{b}")
    for f in FUNCTIONS
    for a, b in permutations([name for name in GOOD if name in parameters(f)], 2)
    if f is not bl.confidence_set
]
COUNTS = pd.DataFrame([[5, 20], [1, 3]], index=["north", "south"], columns=["yes", "no"])


def expected(x, n):
    return pytest.approx(np.array(proportion_confint(np.array(x), np.array(n), method="beta")))


def mend_and_retry(**given):
    """Run the line that the refusal suggests, and call again."""
    with pytest.raises(ValueError, match="align them first: ") as refusal:
        bl.interval(**given)
    exec(str(refusal.value).split("first: ")[1], {}, given)
    return bl.interval(**given)


@pytest.mark.parametrize(("function", "a", "b"), PAIRS)
def test_every_pair_of_arguments(function, a, b):
    def labelled(first, second):
        return call(function, **{a: pd.Series(GOOD[a], [*first]), b: pd.Series(GOOD[b], [*second])})

    with pytest.raises(ValueError, match=f"^({a} and {b}|{b} and {a}) .* with '[uv]'; align"):
        labelled("uv", "vu")
    with pytest.warns(UserWarning, match="different labels") as caught:
        labelled("u", "w")
    assert [warning.filename for warning in caught] == [inspect.getfile(call)]
    square = pd.DataFrame(GOOD[a], COUNTS.index, COUNTS.columns)
    with pytest.raises(ValueError, match=f"^{b} .* wrong axis of {a}"):
        call(function, **{a: square, b: pd.Series(GOOD[b], COUNTS.index)})
    cube = xr.DataArray(np.full((2, 2), GOOD[a]), dims=["site", "arm"])
    with pytest.raises(ValueError, match="wrong axis"):
        call(function, **{a: cube, b: xr.DataArray([GOOD[b]] * 2, dims="site")})


@pytest.mark.parametrize(
    ("counts", "mended"),
    [
        ({"b": 24, "a": 5}, [5, 24]),
        ({"b": 24}, [0, 24]),
        ({"a": 5}, [5, 0]),
    ],
)
def test_two_calls_to_value_counts_and_the_mend(counts, mended):
    x, n = pd.Series(counts), pd.Series({"a": 50, "b": 30})
    found = mend_and_retry(x=x, n=n)
    assert type(found.lower) is np.ndarray and np.array(found) == expected(mended, [50, 30])


@pytest.mark.parametrize("seed", range(12))
def test_a_mend_names_the_groups_that_it_sets_to_zero(seed):
    draw = np.random.default_rng(seed)
    groups = pd.Index([*(f"site {i}" for i in range(seed + 2)), "All"], name="site")
    kept = [groups[1], groups[0], *(group for group in groups[2:-1] if draw.random() < 0.2)]
    x, lost = pd.Series(1, pd.Index(kept, name="site")), [g for g in groups if g not in kept]
    for n in pd.Series(9, groups), pd.DataFrame(9, groups, ["men", "women"]):
        with pytest.raises(ValueError, match="fill_value=0") as refusal:
            bl.interval(x, n)
        named = str(refusal.value).partition("sets to 0 the counts of ")[2].split(", ")
        shown = [f"'{group}'" for group in lost]
        assert named in (shown, [*shown[:3], f"{len(lost) - 6} more", *shown[-3:]])
        assert len(named) <= 7


def test_the_mend_works_for_every_shape():
    x, n = pd.Series({"b": 24, "a": 5}), pd.Series({"a": 50, "b": 30})
    right = expected([5, 24], [50, 30])
    assert np.squeeze(mend_and_retry(x=x.to_frame("x"), n=n.to_frame("n"))) == right
    assert np.squeeze(mend_and_retry(x=x.to_frame().T, n=n)) == right
    found = mend_and_retry(x=x[::-1], n=n, alpha=pd.Series({"b": 0.05, "a": 0.05}))
    assert np.array(found) == right


@pytest.mark.parametrize("groups", ["aabbbc", [0, 0, 1, 1, 1, 2]])
def test_a_frame_of_one_column_is_counted_under_tuples(groups):
    rows = pd.DataFrame({"g": [*groups], "y": [1, 0, 1, 1, 1, 0]})
    hits, right = rows[rows.y == 1], expected([1, 3, 0], [2, 3, 1])
    for x in hits[["g"]].value_counts(), hits["g"].value_counts():
        for n in rows.groupby("g").size(), rows[["g"]].value_counts().sort_index():
            assert np.array(mend_and_retry(x=x, n=n)) == right


def test_two_keys_grouped_in_different_orders():
    rows = pd.DataFrame({"arm": [0, 0, 1, 1], "sex": [0, 1, 0, 1]})
    with pytest.raises(ValueError, match="group both in the same order"):
        bl.interval(rows.groupby(["arm", "sex"]).size(), rows.groupby(["sex", "arm"]).size())


def test_groups_that_are_numbered_from_zero():
    rows = pd.DataFrame({"dose": [0, 0, 1, 1], "ill": [1, 1, 0, 0]})
    with pytest.raises(ValueError, match="leaves 1 no partner"):
        bl.interval(rows.dose[rows.ill == 1].value_counts(), rows.dose.value_counts())


def test_a_sorted_column_against_an_unsorted_one():
    table = pd.DataFrame({"x": [9, 2, 5], "n": [20, 30, 40]})
    with pytest.raises(ValueError, match="puts 1 with 0"):
        bl.interval(table.x.sort_values(), table.n)
    with pytest.warns(UserWarning, match="different labels"):
        bl.interval(table.x[1:], table.n[1:].reset_index(drop=True))


def test_a_lone_entry_serves_every_group_quietly_only_if_it_has_no_label():
    x = pd.Series({"a": 5, "b": 2})
    assert np.array(bl.interval(x, pd.Series([30]))) == expected([5, 2], [30, 30])
    with pytest.warns(UserWarning, match="different labels"):
        bl.interval(x, pd.Series({"c": 30}))


def test_a_frame_over_its_totals():
    x, n = COUNTS, COUNTS.sum(axis=1)
    for counts in x, x.assign(maybe=0), x[["yes"]], x.reset_index(drop=True):
        given = {"x": counts, "n": counts.sum(axis=1)}
        with pytest.raises(ValueError, match="wrong axis of x; use ") as refusal:
            bl.interval(**given)
        totals = eval(str(refusal.value).split("use ")[1], given)
        assert np.array(bl.interval(counts, totals)) == expected(counts, totals + 0 * counts.values)
    for totals in n.loc[x.index].to_numpy()[:, None], n.to_frame():
        assert np.array(bl.interval(x, totals)) == expected(x, [[25, 25], [4, 4]])
    margins = x.assign(All=n)
    assert bl.interval(margins, margins[["All"]]).upper[:, 2].tolist() == [1, 1]
    assert np.array(bl.interval(x, x.sum())) == expected(x, [[6, 23], [6, 23]])
    with pytest.raises(ValueError, match=r"wrong axis of x; use n\.T"):
        bl.interval(x, x.T + 30)
    with pytest.raises(ValueError, match=r"wrong axis of x; use n\.T"):
        bl.interval(pd.DataFrame([[1, 2, 3]]), pd.DataFrame([10, 20, 30]))
    assert np.array(bl.interval(x, (x.T + 30).T)) == expected(x, x + 30)


def test_a_confusion_matrix_has_the_same_labels_both_ways():
    matrix = pd.DataFrame([[8, 2], [1, 9]], ["+", "-"], ["+", "-"])
    with pytest.warns(UserWarning, match="either axis"):
        bl.interval(matrix, matrix.sum(axis=1))
    named = matrix.rename_axis(index="truth", columns="test")
    with pytest.raises(ValueError, match="wrong axis"):
        bl.interval(named, named.sum(axis=1))
    assert np.array(bl.interval(named, named.sum())) == expected(matrix, [[9, 11], [9, 11]])


def test_xarray():
    x = xr.DataArray(COUNTS, dims=["site", "answer"])
    for n in x.sum("answer"), (x + 30).T, x.sum("site")[::-1]:
        with pytest.raises(ValueError, match=r"give (n the axes of x|n and x the same labels), in"):
            bl.interval(x, n)
    assert np.array(bl.interval(*xr.broadcast(x, x.sum("answer")))) == expected(
        x, [[25] * 2, [4] * 2]
    )
    assert np.array(bl.interval(x, x.sum("site"))) == expected(x, [[6, 23], [6, 23]])
    with pytest.warns(UserWarning, match="different dimensions"):
        bl.interval(xr.DataArray([1, 2], dims="site"), xr.DataArray([5, 6], dims="year"))


@pytest.mark.parametrize(
    "index",
    [
        ["a", "a", "b"],
        [1.5, np.nan, 2],
        pd.CategoricalIndex(["c", "a", "b"]),
        pd.MultiIndex.from_tuples([(1, "a"), (1, "b"), (2, "a")]),
        pd.date_range("2020-01-01", periods=3),
    ],
)
def test_any_kind_of_label(index):
    x, n = pd.Series([1, 2, 3], index), pd.Series([10, 20, 30], index)
    assert np.array(bl.interval(x, n)) == expected([1, 2, 3], [10, 20, 30])
    with pytest.raises(ValueError, match="paired by position"):
        bl.interval(x, n.iloc[::-1])


def test_a_missing_label():
    answers = pd.Series(["a", "a", "a", None, None, "b"], dtype="string")
    n, x = answers.value_counts(dropna=False), answers[2:].value_counts(dropna=False)
    assert np.array(bl.interval(n, n.copy())) == expected([3, 2, 1], [3, 2, 1])
    with pytest.raises(ValueError, match=r"\(label None\) = 2 is more than n"):
        bl.interval(x, 1)


def countings(rows):
    """The usual ways to count rows by group, each with its own order and form of label."""
    by_group = rows.groupby("g", dropna=False, observed=True).size()
    tuples = rows[["g"]].value_counts(dropna=False)
    return rows["g"].value_counts(dropna=False), by_group, by_group[::-1], tuples


@pytest.mark.parametrize("dtype", [object, "string", "category"])
@pytest.mark.parametrize("third", ["c", None, np.nan])
def test_every_offered_mend_keeps_each_groups_count(third, dtype):
    groups = pd.Series([*"aaaaabbbb", *[third] * 3], dtype=dtype)
    rows = pd.DataFrame({"g": groups, "y": [1, 0, 0, 0, 0, 1, 1, 0, 0, 1, 1, 1]})
    right, refusals = {5: 1, 4: 2, 3: 3}, 0  # each group's count, by its size
    for x, n in product(countings(rows[rows.y == 1]), countings(rows)):
        try:
            found = bl.interval(x, n)
        except ValueError as refusal:
            refusals += 1
            if third != "c":
                assert str(refusal).endswith("labels a name first, and count again")
                continue
            found = mend_and_retry(x=x, n=n)
        assert np.array(found) == expected([right[size] for size in n], n)
    assert refusals >= 8


@pytest.mark.parametrize(
    ("counted", "sized"),
    [
        (["b", "c"], ["a", "b"]),  # the sizes lack a group
        ([True, False], [0, 1]),  # equal in Python, but not to pandas
        (["b", "a", "a"], ["a", "a", "b"]),
        ([pd.Interval(0, 2), pd.Interval(1, 3)], [pd.Interval(1, 3), pd.Interval(0, 2)]),
    ],
)
def test_no_python_is_offered_that_would_lose_a_count(counted, sized):
    with pytest.raises(ValueError, match=r"give n and x the same labels, in the same order$"):
        bl.interval(pd.Series(1, counted), pd.Series(9, sized))


def test_no_python_is_offered_for_a_frame_with_a_blank_or_a_lost_group():
    for labels, words in (["north", None], "a name first"), (["north", "east"], "the axes of n"):
        n = pd.DataFrame(9, pd.Index(labels, dtype=object, name="site"), ["men", "women"])
        with pytest.raises(ValueError, match=f"wrong axis of n; give .*{words}"):
            bl.interval(pd.Series(1, COUNTS.index.rename("site")), n)


def test_the_mend_for_a_frame_does_not_take_its_labels_for_a_mask():
    labels = pd.Index([False, True])
    given = {"x": pd.Series([1, 2], labels)[::-1], "n": pd.DataFrame(9, labels, ["men", "women"])}
    with pytest.raises(ValueError, match="wrong axis of n; use ") as refusal:
        bl.interval(**given)
    assert eval(str(refusal.value).split("use ")[1], given).tolist() == [[1], [2]]


def test_two_keys_against_plain_tuples():
    pairs = [("a", 1), ("b", 2)]
    x = pd.Series([1, 2], pd.MultiIndex.from_tuples(pairs))[::-1]
    n = pd.Series([8, 9], pd.Index(pairs, tupleize_cols=False))
    assert np.array(mend_and_retry(x=x, n=n)) == expected([1, 2], [8, 9])


def test_a_blank_in_one_of_two_keys():
    labels = pd.MultiIndex.from_tuples([(1, "a"), (1, None)])
    with pytest.raises(ValueError, match="a name first"):
        bl.interval(pd.Series(1, labels), pd.Series(9, labels[::-1]))


def test_an_error_names_the_label():
    with pytest.raises(ValueError, match=r"^x\[0, 1\] \(label 'north', 'no'\) = 20 is more than n"):
        bl.interval(COUNTS, 10)
    with pytest.raises(ValueError, match=r"^p\[1\] \(label 2021\) = 30 is above 1"):
        bl.sample_size(0.1, pd.Series({2020: 0.3, 2021: 30}))


def test_an_empty_group_is_refused_by_name_with_the_way_out():
    x, n = pd.Series({"a": 5, "b": 0}), pd.Series({"a": 29, "b": 0})
    for totals in n, n.where(n > 0):
        with pytest.raises(ValueError, match=r"^n\[1\] \(label 'b'\) .* nan_policy='propagate'"):
            bl.interval(x, totals)


@pytest.mark.parametrize("method", [*bl.METHODS, lambda x, n, alpha: (0 * x, (x + 1) / (n - 1))])
def test_gaps_may_propagate(method):
    x = pd.array([5, 0, None, 3, 2, 2], dtype="Int64")
    n = np.ma.array([29, 0, 10, -7, 27, 27], mask=[0, 0, 0, 1, 0, 0])
    found = np.array(bl.interval(x, n, method, alpha=[0.05] * 5 + [None], nan_policy="propagate"))
    assert np.isnan(found).tolist() == [[False, True, True, True, False, True]] * 2
    assert (found[:, [0, 4]] == bl.interval([5, 2], [29, 27], method)).all()
    for single in (0, 0), (None, 5), (np.nan, pd.NA):
        assert repr(bl.interval(*single, method, nan_policy="propagate")).count("=nan") == 2


def test_propagating_leaves_full_entries_alone():
    assert bl.interval(5, 29, nan_policy="propagate") == expected(5, 29)
    assert np.isnan(bl.interval(0, 0, side="upper", nan_policy="propagate")).all()


@pytest.mark.parametrize(
    ("x", "n", "message"),
    [
        (3, 0, r"x\[1\] = 3 is more than n"),
        (11, 10, "more than n"),
        (-1, None, "negative"),
        (None, -1, "negative"),
        (2.5, None, r"x\[1\] .* whole"),
        (None, 2.5, r"n\[1\] .* whole"),
        (1, np.inf, "finite"),
        ("", 5, "text"),
    ],
)
def test_other_mistakes_do_not_propagate(x, n, message):
    with pytest.raises((ValueError, TypeError), match=message):
        bl.interval([None, x], [5, n], nan_policy="propagate")


def test_an_unknown_policy():
    with pytest.raises(ValueError, match="choices: raise, propagate"):
        bl.interval(1, 5, nan_policy="omit")


@pytest.mark.parametrize(
    "function", [bl.interval, bl.approx.interval, partial(bl.interval, nan_policy="propagate")]
)
def test_raw_outcomes_warn(function):
    y = pd.Series([0, 1, 1, 0, 1])
    for outcomes in y, y.tolist(), y.to_frame():
        with pytest.warns(UserWarning, match="sum the outcomes"):
            function(outcomes, len(y))
    for cohorts in 20, [5] * 5:
        assert function(y, cohorts).lower.shape == (5,)
