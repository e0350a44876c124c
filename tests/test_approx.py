"""The closed forms. A wrong coefficient would stop the error from falling at its stated rate."""

from itertools import product

import numpy as np
import pytest
from calls import cut_off_or_not
from oracles import STATSMODELS
from statsmodels.stats.proportion import proportion_confint

import binomlib as bl
from binomlib import approx

N = np.array([20_000, 200_000])


def assert_rate(exact, series, order):
    """After `order` terms the error is O(n^-(order + 1)/2)."""
    error = np.abs(np.subtract(exact, series))
    assert np.log(error[0] / error[1]) / np.log(N[1] / N[0]) > (order + 1) / 2 - 0.12


@pytest.fixture(scope="module", params=[0.05, 0.002])
def alpha(request):
    return request.param


@pytest.mark.parametrize("side", ["two-sided", "upper", "lower"])
@pytest.mark.parametrize("share", [0.1, 0.7])
def test_limits(share, side, alpha):
    x = np.round(share * N).astype(int)
    exact = proportion_confint(x, N, alpha if side == "two-sided" else 2 * alpha, "beta")
    for order in 1, 2, 3:
        series = approx.interval(x, N, alpha=alpha, side=side, order=order)
        for end in {"two-sided": (0, 1), "lower": (0,), "upper": (1,)}[side]:
            assert_rate(exact[end], series[end], order)


def test_the_ends_use_the_exact_closed_forms():
    assert approx.interval(0, 20, order=3) == pytest.approx((0, 1 - 0.025 ** (1 / 20)))
    assert approx.interval(20, 20, side="lower") == pytest.approx((0.05 ** (1 / 20), 1))


@pytest.mark.parametrize("method", ["clopper-pearson", "jeffreys", "wilson", "agresti-coull"])
def test_expected_length(method, alpha):
    for p in 0.15, 0.5, bl.Beta(4, 7):
        exact = bl.expected_length(p, N, method, alpha=alpha)
        for order in 1, 2, 3:
            assert_rate(
                exact, approx.expected_length(p, N, method, alpha=alpha, order=order), order
            )


@pytest.mark.parametrize("side", ["upper", "lower"])
@pytest.mark.parametrize("p", [0.15, 0.6, bl.Beta(4, 7)])
def test_expected_distance(p, side, alpha):
    exact = bl.expected_distance(p, N, alpha=alpha, side=side)
    for order in 1, 2, 3:
        assert_rate(
            exact, approx.expected_distance(p, N, alpha=alpha, side=side, order=order), order
        )


def test_figures_from_the_paper_and_computed_apart_from_this_library():
    assert approx.sample_size(0.05, [0.05, 0.01]).tolist() == [331, 97]
    assert [approx.sample_size(0.05, bl.Beta(a, a)) for a in (0.5, 1, 2)] == [663, 988, 1240]
    assert approx.sample_size(0.05, 0.05, "wilson") == 304
    assert approx.sample_size(0.02, 0.5, side="upper") == 1741
    assert approx.sample_size(0.02, bl.Beta(0.5, 0.5), side="upper") == 735
    assert round(approx.expected_distance(bl.Beta(0.5, 0.5), 500, order=2), 5) == 0.02441
    assert round(approx.extra_sample_size(0.02, 0.5, side="upper"), 1) == 49.6
    assert round(approx.extra_sample_size(0.04, 0.5, gamma=0.04), 1) == -185.5


@pytest.mark.parametrize("p", [0.3, 0.5, bl.Beta(3, 4)])
@pytest.mark.parametrize(
    ("versus", "side"),
    [(m, "two-sided") for m in ("jeffreys", "wilson", "agresti-coull")]
    + [(m, s) for m in ("jeffreys", "second-order", "modified-root") for s in ("upper", "lower")],
)
def test_sizes_are_near_the_exact_ones(p, versus, side):
    for closed, exact, slack in (
        (approx.sample_size, bl.sample_size, 5),
        (approx.extra_sample_size, bl.extra_sample_size, 5),
    ):
        assert abs(closed(0.03, p, versus, side=side) - exact(0.03, p, versus, side=side)) <= slack


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: approx.expected_length(0, 50), "order=2"),
        (lambda: approx.expected_distance(bl.Beta(0.5, 0.5), 50), "order=2"),
        (lambda: approx.expected_length(1e-6, 5, alpha=0.3), "negative"),
        (lambda: approx.interval(1, 2, alpha=1e-15, order=3), "cross"),
        (lambda: approx.interval(1, 20, order=4), "order = 4"),
        (lambda: approx.sample_size(0.1, 0.999, side="upper"), "too large"),
        (lambda: approx.sample_size(1e-200, 0.5, "wilson"), "size limit"),
        (lambda: approx.sample_size(0.1, 0.5, "blaker"), "no closed form"),
        (lambda: approx.plug_in_size(0.1, 0.5, "blaker"), "whole count"),
        (lambda: approx.plug_in_size(0.1, 0.5, "mid-p"), "whole count"),
        (lambda: approx.plug_in_size(1e-5, 0.5), "size limit"),
    ],
)
def test_a_formula_that_does_not_apply_says_so(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_plug_in_sizes_that_other_programs_give():
    assert approx.plug_in_size(0.1, 0.9) == 158  # PASS
    assert approx.plug_in_size(0.05, 0.15, "wilson") == 784  # R's presize
    assert approx.plug_in_size(0.1, 0.5, "wald") == 385  # any textbook


@cut_off_or_not
@pytest.mark.parametrize("side", ["two-sided", "upper", "lower"])
@pytest.mark.parametrize("method", STATSMODELS)
def test_plug_in_size_against_a_scan_with_statsmodels(method, side):
    n = np.arange(1, 3000)
    for p, d in product([0, 0.004, 0.1, 0.5, 0.97, 1], [0.05, 0.21, 0.6]):
        level = 0.05 if side == "two-sided" else 0.1
        lower, upper = np.clip(proportion_confint(n * p, n, level, STATSMODELS[method]), 0, 1)
        size = {"two-sided": upper - lower, "upper": upper - p, "lower": p - lower}[side]
        assert approx.plug_in_size(d, p, method, side=side) == n[size > d].max(initial=0) + 1


@cut_off_or_not
@pytest.mark.parametrize("method", [*bl.METHODS[6:8], *bl.METHODS[13:], bl.Beta(1, 1)])
def test_plug_in_size_brackets_the_target_where_np_is_whole(method):
    for p, d in (0.1, 0.05), (0.5, 0.3), (1, 0.02):
        n = np.arange(10, 1000, 10)
        lower, upper = bl.interval(n * p // 1, n, method)
        assert 0 <= n[upper - lower <= d][0] - approx.plug_in_size(d, p, method) < 10
