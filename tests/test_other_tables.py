"""Tables from libraries other than pandas are paired rightly, or refused with the mend in words."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from test_tables import expected

import binomlib as bl

pl, pa, dd = map(pytest.importorskip, ["polars", "pyarrow", "dask.dataframe"])

DATA = {"x": [5, 2], "n": [29, 27]}
RIGHT = expected([5, 2], [29, 27])
LIBRARIES = {
    "pandas": lambda data: pd.DataFrame(data, index=["north", "south"]),
    "polars": pl.DataFrame,
    "arrow": pa.table,
    "dask": lambda data: dd.from_pandas(pd.DataFrame(data, index=["north", "south"])),
}
IN_WORDS = "first: give n and x the same labels, in the same order$"
each_library = pytest.mark.parametrize("make", LIBRARIES.values(), ids=LIBRARIES)


@each_library
@pytest.mark.parametrize("other", [*LIBRARIES.values(), dict], ids=[*LIBRARIES, "list"])
def test_columns_pair_but_a_table_of_one_column_is_not_crossed(make, other):
    assert np.array(bl.interval(make(DATA)["x"], other(DATA)["n"])) == RIGHT
    for a, b in "xn", "nx":
        given = {a: make({a: DATA[a]}), b: other(DATA)[b]}
        with pytest.raises(ValueError, match=r"give the column itself$|wrong axis"):
            bl.interval(**given)
        assert np.array(bl.interval(**given | {a: given[a][a]})) == RIGHT


@each_library
def test_a_square_table_over_its_row_totals(make):
    with pytest.raises(ValueError, match="wrong axis"):
        bl.interval(make({"yes": [5, 2], "no": [24, 25]}), make(DATA)["n"])


@pytest.mark.parametrize("name", ["polars", "arrow", "dask"])
@pytest.mark.parametrize("counts", [{"b": [2, 2], "a": [5, 5]}, {"b": [2, 2]}])
def test_columns_in_another_order_or_missing(name, counts):
    x, n = map(LIBRARIES[name], [counts | {"c": [1, 1]}, {k: [29, 29] for k in "abc"}])
    with pytest.raises(ValueError, match=IN_WORDS):
        bl.interval(x, n)


@pytest.mark.parametrize(
    "make",
    [
        lambda column: dd.from_pandas(column, sort=False),
        lambda column: xr.DataArray(column, dims="trial site"),
        lambda column: xr.DataArray(column, dims="site").expand_dims(arm=[1]).stack(k=[...]),
    ],
)
def test_swapped_labels(make):
    x, n = pd.Series({"b": 2, "a": 5}), pd.Series({"a": 29, "b": 27})
    with pytest.raises(ValueError, match=IN_WORDS):
        bl.interval(make(x), make(n))
    assert np.array(bl.interval(make(x[n.index]), make(n))) == RIGHT


def test_a_lazy_frame_is_told_to_be_collected():
    with pytest.raises(TypeError, match="collect a lazy table first"):
        bl.interval(pl.LazyFrame(DATA).select("x"), 30)


def test_plain_arrays_still_broadcast():
    found = bl.interval(np.array([[5], [2]]), np.array([29, 27]))
    assert np.array(found) == expected([[5, 5], [2, 2]], [[29, 27], [29, 27]])
