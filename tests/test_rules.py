"""The book's rules of thumb, each over the range and to the tolerance that its chapter claims."""

import numpy as np
import pytest
from scipy import stats

import binomlib as bl

RIVALS = "wilson", "agresti-coull"
levels = pytest.mark.parametrize("alpha", [0.1, 0.05, 0.01])
bounds = pytest.mark.parametrize("rival", ["jeffreys", "second-order", "modified-root"])


@levels
def test_an_exact_interval_is_one_over_n_longer(alpha):
    """Chapter 7: within 15%, if 20 successes and 20 failures are expected."""
    n = np.r_[40:60, np.geomspace(60, 10**5, 15).round()]
    p = np.geomspace(20 / n, 0.5, 6)
    exact, rival = (bl.expected_length(p, n, m, alpha=alpha) for m in ("exact", "jeffreys"))
    assert n * (exact - rival) == pytest.approx(1, abs=0.15)


@levels
def test_an_exact_interval_costs_two_over_d(alpha):
    """Chapter 7: within 5% and one observation, on the same condition."""
    p = np.geomspace(0.002, 0.5, 8)
    # Targets that take from about 20 expected successes to about 1,000.
    d = 2 * stats.norm.isf(alpha / 2) * p * np.sqrt((1 - p) / np.geomspace(20.6, 1000, 7)[:, None])
    rival = bl.sample_size(d, p, "jeffreys", alpha=alpha)
    extra, claimed = bl.sample_size(d, p, alpha=alpha) - rival, rival * p >= 20
    assert claimed.sum() >= 48
    assert (abs(extra - 2 / d) <= 1 + 0.05 * 2 / d)[claimed].all()


@levels
@bounds
def test_an_exact_bound_is_half_a_step_further_and_costs_one_over_d(alpha, rival):
    """Chapter 10: for p from 0.1 to 0.9, within 20% from n = 500, and 10% up to d = 0.02."""
    p, n = np.array([0.1, 0.3, 0.5, 0.8, 0.9]), np.array([[500], [501], [2000], [50_000]])
    exact, theirs = (bl.expected_distance(p, n, m, alpha=alpha) for m in ("exact", rival))
    assert 2 * n * (exact - theirs) == pytest.approx(1, abs=0.2)
    d = np.array([[0.02], [0.019], [0.005]])
    extra = bl.extra_sample_size(d, p, rival, alpha=alpha, side="upper")
    assert d * extra == pytest.approx(1, abs=0.1)


def test_for_a_few_events_the_exact_interval_is_shorter_than_agresti_coull():
    """Exercise 7.3: at 95%, with n from 200 and at most six expected."""
    n = np.array([[200], [201], [1000], [10**6]])
    p = np.linspace(0, 6, 61) / n
    assert (bl.expected_length(p, n) < bl.expected_length(p, n, "agresti-coull")).all()


def test_the_rule_of_three():
    """Chapter 9: the bound is under 3/n, and near it from about n = 30."""
    n = np.r_[1:2000, 10**9]
    ratio = bl.interval(0, n, side="upper").upper * n / 3
    assert ratio.max() < 1 and ratio[n >= 30].min() > 0.95


def test_the_continuity_correction_costs_one_over_n_and_just_misses_the_guarantee():
    """Chapter 7."""
    n = np.r_[20:200, 1000, 10_000]
    assert set(bl.min_coverage(n, "wilson-cc").coverage.round(3)) == {0.949}
    extra = bl.expected_length(0.3, n, "wilson-cc") - bl.expected_length(0.3, n, "wilson")
    assert n * extra == pytest.approx(1, abs=0.2)


@levels
def test_agresti_coull_contains_wilson(alpha):
    """Chapter 3."""
    n, x = np.tril_indices(200)
    outer, inner = (bl.interval(x[1:], n[1:], m, alpha=alpha) for m in ("ac", "wilson"))
    assert (outer.lower <= inner.lower + 1e-15).all() and (outer.upper >= inner.upper - 1e-15).all()


@pytest.mark.parametrize(
    "method", ["clopper-pearson", "jeffreys", "wilson", "agresti-coull", "wald"]
)
def test_for_rare_events_only_the_expected_count_matters(method):
    """Chapter 3: coverage, and length in units of 1/n."""
    n, count = np.array([[10**5], [10**8]]), np.array([0.3, 1.1, 2.5, 7.7])
    for small, large in (
        bl.coverage(count / n, n, method),
        n * bl.expected_length(count / n, n, method),
    ):
        assert small == pytest.approx(large, rel=1e-3)


@levels
def test_wilsons_formula_follows_the_cost_down_and_agresti_coulls_hardly_moves(alpha):
    """Chapter 7, as p falls from 1/2 at d = 0.05."""
    p = [0.5, 0.1, 0.05, 0.02]
    cost, formula = (
        {rival: way.extra_sample_size(0.05, p, rival, alpha=alpha) for rival in RIVALS}
        for way in (bl, bl.approx)
    )
    for falling in *cost.values(), formula["wilson"]:
        assert (np.diff(falling) < 0).all()
    assert formula["wilson"][-1] < cost["wilson"][-1] - 3
    assert np.ptp(formula["agresti-coull"]) < 3 < 30 < np.ptp(cost["agresti-coull"])


def test_from_five_successes_the_uniform_prior_moves_the_lower_limit_further():
    """Chapter 8: at 95%, for a proportion under 1/2."""
    x, n = np.array([(x, n) for n in [*range(11, 80), 1000] for x in range(5, (n + 1) // 2)]).T
    exact, uniform = bl.interval(x, n), bl.interval(x, n, bl.Beta(1, 1))
    assert (uniform.lower - exact.lower > exact.upper - uniform.upper).all()
