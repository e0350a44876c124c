"""Length, distance, assurance and sample size, against sums over every outcome and every n."""

import warnings
from functools import cache

import numpy as np
import pytest
from calls import cut_off_or_not
from oracles import STATSMODELS, mass, table
from scipy import stats

import binomlib as bl

table, mass = cache(table), cache(mass)


def sizes(p, n, method, side):
    """The length, or distance to p, for each outcome."""
    lower, upper = table(n, method, side=side)
    p = p.a / (p.a + p.b) if isinstance(p, bl.Beta) else p
    return {"two-sided": upper - lower, "upper": upper - p, "lower": p - lower}[side]


def after_the_last_failure(holds):
    assert all(holds[len(holds) * 2 // 3 :]), "scan further"
    return max([n for n, ok in enumerate(holds, 1) if not ok], default=0) + 1


@pytest.mark.parametrize("method", STATSMODELS)
@pytest.mark.parametrize("p", [0, 1e-4, 0.3, 1, bl.Beta(0.5, 0.5), bl.Beta(2, 7)])
@pytest.mark.parametrize("n", [1, 30, 4000])
def test_sums(method, p, n):
    lengths = sizes(p, n, method, "two-sided")
    assert bl.expected_length(p, n, method) == pytest.approx(mass(p, n) @ lengths, abs=1e-10)
    for d in 0.02, 0.3:
        assert bl.assurance(d, p, n, method) == pytest.approx(mass(p, n) @ (lengths <= d), abs=1e-9)
    for side in "upper", "lower":
        expected = mass(p, n) @ sizes(p, n, method, side)
        assert bl.expected_distance(p, n, method, side=side) == pytest.approx(expected, abs=1e-10)


@pytest.mark.parametrize("side", ["upper", "lower"])
def test_assurance_of_a_bound_under_a_prior(side):
    grid = stats.beta.ppf((np.arange(4000) + 0.5) / 4000, 2, 5)
    each = [mass(p, 40) @ (sizes(p, 40, "clopper-pearson", side) <= 0.15) for p in grid]
    assert bl.assurance(0.15, bl.Beta(2, 5), 40, side=side) == pytest.approx(
        np.mean(each), abs=3e-4
    )


@cut_off_or_not
@pytest.mark.parametrize("method", STATSMODELS)
@pytest.mark.parametrize("side", ["two-sided", "upper", "lower"])
@pytest.mark.parametrize("p", [0, 0.01, 0.06, 0.3, 0.5, 0.97, bl.Beta(0.5, 0.5), bl.Beta(2, 9)])
def test_sample_size_against_a_scan(method, side, p):
    scan = [(mass(p, n), sizes(p, n, method, side)) for n in range(1, 601)]
    for d in 0.15, 0.22, 0.5:
        expected = after_the_last_failure([w @ size <= d for w, size in scan])
        assert bl.sample_size(d, p, method, side=side) == expected
        for chance in (0.6, 0.9) if side == "two-sided" or not isinstance(p, bl.Beta) else ():
            expected = after_the_last_failure([w @ (size <= d) >= chance for w, size in scan])
            assert bl.sample_size(d, p, method, side=side, assurance=chance) == expected


@cut_off_or_not
@pytest.mark.parametrize("method", ["clopper-pearson", "wald"])
def test_long_teeth_for_a_rare_event(method):
    scan = [mass(0.004, n) @ (sizes(0.004, n, method, "two-sided") <= 0.025) for n in range(1, 601)]
    for chance in 0.5, 0.8, 0.9:
        expected = after_the_last_failure([value >= chance for value in scan])
        assert bl.sample_size(0.025, 0.004, method, assurance=chance) == expected


@cut_off_or_not
@pytest.mark.parametrize("method", bl.METHODS[5:])
def test_the_other_methods_against_a_scan(method):
    n = np.arange(1, 101)
    for p in 0.1, 0.5:
        expected = after_the_last_failure(bl.expected_length(p, n, method) <= 0.3)
        assert bl.sample_size(0.3, p, method) == expected
        expected = after_the_last_failure(bl.assurance(0.3, p, n, method) >= 0.8)
        assert bl.sample_size(0.3, p, method, assurance=0.8) == expected


@pytest.mark.parametrize("side", ["two-sided", "upper", "lower"])
@pytest.mark.parametrize("plan", [bl.sample_size, bl.approx.plug_in_size])
def test_a_wald_size_is_near_the_textbooks_or_warns_that_it_is_cut_off(plan, side):
    draw, ends, warned = np.random.default_rng(1), 2 if side == "two-sided" else 1, 0
    for _ in range(60):
        rare, d = 10 ** draw.uniform(-2.5, -0.3), 10 ** draw.uniform(-2, -1)
        p, alpha = draw.choice([rare, 1 - rare]), draw.choice([0.05, 0.01])
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            n = plan(d, p, "wald", alpha=alpha, side=side)
        reach = stats.norm.isf(alpha / ends) * (p * (1 - p)) ** 0.5
        past = {"lower": p - reach / n**0.5 < 0, "upper": p + reach / n**0.5 > 1}
        one_end = plan is bl.approx.plug_in_size and ends == 1
        assert len(caught) == (past[side] if one_end else any(past.values()))
        assert caught or n == pytest.approx((ends * reach / d) ** 2, rel=0.2, abs=1)
        warned += len(caught)
    assert 0 < warned < 50


@pytest.mark.parametrize("side", ["two-sided", "upper", "lower"])
def test_a_corrected_wald_size_warns_just_when_its_wider_interval_is_cut_off(side):
    draw, ends, by_correction = np.random.default_rng(2), 2 if side == "two-sided" else 1, 0
    for p, d in 10 ** draw.uniform([-2, -1.7], [-0.7, -0.7], (80, 2)):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            n = bl.sample_size(d, p, "wald-cc", side=side)
        margin = stats.norm.isf(0.05 / ends) * (p * (1 - p) / n) ** 0.5
        assert len(caught) == (margin + 0.5 / n > p)
        by_correction += margin < p < margin + 0.5 / n
    assert by_correction


def test_a_cut_off_wald_plan_keeps_its_number_and_warns_once_at_the_caller():
    with pytest.warns(UserWarning, match="^at n = 1, Wald's .* cut off") as caught:
        assert bl.sample_size(0.05, [0.05, 0.01, 0.99], "wald").tolist() == [287, 1, 1]
    assert [warning.filename for warning in caught] == [__file__]
    with pytest.warns(UserWarning, match="cut off"):
        assert bl.approx.plug_in_size(0.1, 0.02, "wald") == 12


def test_figures_computed_apart_from_this_library():
    assert [bl.sample_size(0.05, bl.Beta(a, a)) for a in (0.5, 1, 2)] == [663, 985, 1236]
    assert bl.sample_size(0.05, [0.05, 0.01]).tolist() == [329, 107]
    assert bl.extra_sample_size(0.05, [0.5, 0.1, 0.05, 0.01], "agresti-coull").tolist() == [
        41,
        29,
        15,
        -18,
    ]
    one_sided = bl.extra_sample_size(0.02, [0.05, 0.1, 0.3, 0.5, 0.7, 0.9], side="upper")
    assert one_sided.tolist() == [51, 51, 49, 49, 49, 48]
    assert bl.sample_size(0.02, bl.Beta(0.5, 0.5), side="upper") == 734
    assert bl.extra_sample_size(0.04, 0.5, gamma=0.04) == 2448 - 2633


def test_targets_out_of_reach():
    for call in (
        lambda: bl.sample_size(1e-200, 0.5),
        lambda: bl.sample_size(1.9e-4, 0.5),
        lambda: bl.sample_size(1e-9, 0),
        lambda: bl.sample_size(1e-320, 0),
        lambda: bl.sample_size(1e-4, bl.Beta(1, 1)),
        lambda: bl.sample_size(0.01, 0.5, "crow"),
        lambda: bl.sample_size(1e-5, 0.5, assurance=0.9),
        lambda: bl.sample_size(0.1, 0.5, lambda x, n, alpha: (0 * x, 0 * x + 1)),
    ):
        with pytest.raises(ValueError, match="size limit"):
            call()


def test_an_assurance_that_equals_its_target_meets_it():
    """For odd n, P(X < n/2) is exactly 1/2. The answers are from a brute-force scan."""
    assert bl.sample_size(0.069, 0.5, "wilson", side="upper", assurance=0.5) == 139
    assert bl.sample_size(0.192, bl.Beta(1, 1), "wilson", assurance=0.2) == 36
    assert bl.sample_size(1, 0.3, assurance=1 - 1e-15) == 1


def test_a_bound_that_can_only_just_reach_d_meets_it():
    """An upper bound is at most 1, which is exactly d above p, however the floats round."""
    percent = np.arange(1, 100)
    p, d = percent / 100, (100 - percent) / 100
    assert bl.assurance(d, p, 3, side="upper") == pytest.approx(1)
    assert (bl.sample_size(d, p, side="upper", assurance=0.8) == 1).all()
    assert bl.assurance(1e-6, 0.999999, 3, side="upper") == pytest.approx(1)
    # One success in one trial has the lower bound 0.05, and comes with chance p.
    assert bl.assurance((percent[5:] - 5) / 100, p[5:], 1, side="lower") == pytest.approx(p[5:])
