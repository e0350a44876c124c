"""Pass/fail plans, against a scan of every size with scipy's binomial distribution."""

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy import stats

import binomlib as bl


def scan(threshold, p, alpha, power, end):
    n = np.arange(1, end)
    null, truth = stats.binom(n, threshold), stats.binom(n, p)
    if p > threshold:
        mark = null.isf(alpha) + 1
        risk, chance = null.sf(mark - 1), truth.sf(mark - 1)
    else:
        mark = null.ppf(alpha) - 1
        risk, chance = null.cdf(mark), truth.cdf(mark)
    i = np.argmax(chance >= power)
    return n[i], mark[i], risk[i], chance[i], n[chance < power].max(initial=0) + 1


@given(
    st.floats(0.001, 0.999),
    st.floats(0, 1),
    st.sampled_from([1.1e-6, 0.0251, 0.0501, 0.3001]),
    st.sampled_from([0.0201, 0.5001, 0.8001, 0.9901]),
)
def test_against_a_scan(threshold, p, alpha, power):
    assume(abs(p - threshold) > 0.06 and not 0 < p < 1e-300)
    plan = bl.pass_plan(threshold, p, alpha=alpha, power=power)
    assert plan == pytest.approx(scan(threshold, p, alpha, power, 3 * plan.steady_n + 100))


@pytest.mark.parametrize(
    ("threshold", "p"), [(1e-3, 4e-4), (1e-4, 6e-4), (0.999, 0.9996), (0.999, 0.997), (0.5, 0.51)]
)
def test_long_teeth_and_large_studies(threshold, p):
    plan = bl.pass_plan(threshold, p)
    assert plan == pytest.approx(scan(threshold, p, 0.05, 0.8, 2 * plan.steady_n), rel=1e-9)


@pytest.mark.parametrize(
    ("asked", "expected"),
    [
        ((0.6, 0.7, 0.1, 0.9), (156, 102, 162)),
        ((0.85, 0.9, 0.05, 0.8), (281, 249, 304)),
        ((0.01, 0.005, 0.05, 0.8), (1941, 12, 2185)),
        ((0.9, 1, 0.05, 0.8), (29, 29, 29)),
        ((1e-6, 0, 0.05, 0.8), (2_995_731, 0, 2_995_731)),  # log(0.05) / log(1 - 1e-6), rounded up
        ((0.5, 1, 0.125, 0.8), (3, 3, 3)),  # the risk equals alpha
        ((0.1, 0.8, 0.1, 0.8), (1, 1, 3)),  # the power too; 2 of 2 has only 0.64
    ],
)
def test_known_plans(asked, expected):
    plan = bl.pass_plan(*asked[:2], alpha=asked[2], power=asked[3])
    assert (plan.n, plan.mark, plan.steady_n) == expected
    assert [type(part) for part in plan] == [int, int, float, float, int]


@pytest.mark.parametrize(
    ("threshold", "p", "message"),
    [
        (0.3, 0.3, "^p = 0.3 equals the threshold"),
        (0.3, [0.5, 0.3], r"^p\[1\] = 0.3 equals"),
        (0.5, 0.5003, "size limit"),
        (0.3, 0.1 + 0.2, "size limit"),
        (1e-300, 0, "size limit"),
        (1e-320, 0, "size limit"),
    ],
)
def test_refusals(threshold, p, message):
    with pytest.raises(ValueError, match=message):
        bl.pass_plan(threshold, p)


@pytest.mark.parametrize("n", [None, 100])
def test_a_plan_over_the_limit_does_not_blame_a_p_that_could_not_be_further(n):
    with pytest.raises(ValueError, match=r"^to tell p = 0 from threshold = 1e-07 .* size limit"):
        bl.pass_plan(1e-7, 0, claim="below", n=n)


@pytest.mark.parametrize(("threshold", "p", "far"), [(0.99, 0.99005, 1), (0.01, 0.00995, 0)])
def test_a_given_size_is_told_when_only_steady_n_is_over_the_limit(threshold, p, far):
    with pytest.raises(ValueError, match=rf"^steady_n .* n = 388 .* with p={far}$"):
        bl.pass_plan(threshold, p, alpha=0.1, n=388)
    plan = bl.pass_plan(threshold, far, alpha=0.1, n=388)
    assert (plan.mark, plan.alpha) == (
        387 if far else 1,
        pytest.approx(stats.binom.cdf(1, 388, 0.01)),
    )


def test_a_study_of_a_given_size():
    plan = bl.pass_plan(0.2, 0.4, n=30)
    assert plan[:4] == pytest.approx((30, 11, 0.0256, 0.7085), abs=5e-5)
    assert plan.steady_n == scan(0.2, 0.4, 0.05, 0.8, 200)[-1]
    # From R's gsDesign.
    assert bl.pass_plan(0.05, 0.2, alpha=0.025, n=25).power == pytest.approx(0.57932569, abs=5e-9)


@pytest.mark.parametrize(("threshold", "p"), [(0.2, 0.4), (0.05, 0.01), (0.9, 1), (0.7, 0.5)])
def test_every_given_size_against_all_its_counts(threshold, p):
    sizes = np.arange(60, 130)
    for n, mark, alpha, power, _ in zip(*bl.pass_plan(threshold, p, n=sizes), strict=True):
        x, null = np.arange(n + 1), stats.binom(n, threshold)
        passing = x[(null.sf(x - 1) if p > threshold else null.cdf(x)) <= 0.05]
        assert mark == passing[0 if p > threshold else -1]
        chances = [stats.binom.pmf(passing, n, truth).sum() for truth in (threshold, p)]
        assert [alpha, power] == pytest.approx(chances)


def test_a_size_at_which_no_count_passes_is_told_the_least_that_can():
    with pytest.raises(ValueError, match=r"^n\[1\] = 298 is too small.* n = 299$"):
        bl.pass_plan(0.99, 0.999, n=[299, 298])
    with pytest.raises(ValueError, match=r"^n = 2 is too small.* n = 3$"):
        bl.pass_plan(0.5, 0, alpha=0.125, n=2)
    with pytest.raises(ValueError, match="size limit of 10,000,000"):
        bl.pass_plan(0.2, 0.4, n=10**7 + 1)


@pytest.mark.parametrize("claim", ["above", "below"])
def test_a_claim_gets_the_plan_for_its_side_or_is_refused(claim):
    draw, planned = np.random.default_rng(0), 0
    for threshold, p in draw.choice(np.arange(1, 10) / 10, (40, 2)) + np.array([0.03, 0]):
        if (p > threshold) != (claim == "above"):
            with pytest.raises(ValueError, match=f"no study can show the claim that it is {claim}"):
                bl.pass_plan(threshold, p, claim=claim)
            continue
        plan = bl.pass_plan(threshold, p, claim=claim, alpha=0.0501, power=0.8001)
        assert plan == pytest.approx(scan(threshold, p, 0.0501, 0.8001, 3 * plan.steady_n + 100))
        planned += 1
    assert 10 < planned < 30


def test_losses_that_sink_a_claim_are_named_and_do_not_turn_it():
    with pytest.raises(ValueError, match=r"^p\[1\] = 0.81 is below the threshold, so no study"):
        bl.pass_plan(0.85, [0.9, 0.9 * 0.9], claim="above", alpha=0.025, n=400)
    with pytest.raises(ValueError, match=r"claim = 'upper' .* choices: above, below"):
        bl.pass_plan(0.85, 0.9, claim="upper")
