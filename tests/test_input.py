"""Every form of input, and every mistake, on every public function that takes the argument."""

import inspect
import re
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from calls import GOOD, call, parameters, taking
from scipy import stats

import binomlib as bl

COUNT_MISTAKES = [(-1, "negative"), (2.5, "whole"), (10**400, "too large")]
SHARE_MISTAKES = [(30, "percentage"), (-0.1, "negative")]
LEVEL_MISTAKES = [(5, "percentage"), (95, "0.05"), (0, "limit"), (1e-16, "limit"), (1, "below 1")]
MISTAKES = {
    "x": [*COUNT_MISTAKES, (121, "more than n")],
    "n": [*COUNT_MISTAKES, (0, "at least 1"), (10**12 + 1, "size limit")],
    "p": SHARE_MISTAKES,
    "d": [*SHARE_MISTAKES, (0, "above 0")],
    "assurance": [*SHARE_MISTAKES, (1, "below 1.* chapter 13")],
    "power": [*SHARE_MISTAKES, (1, "below 1")],
    "threshold": [*SHARE_MISTAKES, (0, "above 0"), (1, "below 1")],
    "alpha": LEVEL_MISTAKES,
    "gamma": LEVEL_MISTAKES,
}
NOT_NUMBERS = [
    *[(value, "missing") for value in (np.nan, None, pd.NA)],
    *[("3", "text"), (True, "truth"), (np.inf, "finite"), (1j, "real"), ([1, 2], "regular")],
]


@taking(*GOOD)
def test_forms(function, name):
    value = GOOD[name]
    expected = call(function, **{name: value})
    assert "np." not in repr(expected)
    types = [np.int8, np.uint8, np.int16, np.uint64, np.float16] if name in "xn" else [np.float32]
    for single in float(value), Decimal(value), np.array(value), *(kind(value) for kind in types):
        assert call(function, **{name: single}) == expected
    if function is bl.confidence_set:
        with pytest.raises(TypeError, match="single number"):
            call(function, **{name: [value]})
        return
    twice = [value, value]
    nullable = pd.Series(twice).convert_dtypes()
    for pair in twice, tuple(twice), pd.Series(twice), nullable, np.array(twice, types[0]):
        found = np.array(call(function, **{name: pair}))
        assert found == pytest.approx(np.stack([expected] * 2, axis=-1), rel=1e-12)
    assert np.shape(call(function, **{name: []}))[-1] == 0
    assert np.shape(call(function, **{name: [[value], [value]]}))[-2:] == (2, 1)


@taking(*GOOD)
def test_mistakes_name_the_argument_the_place_and_the_cause(function, name):
    for value, cause in MISTAKES[name] + NOT_NUMBERS:
        with pytest.raises((ValueError, TypeError), match=rf"^{name}\[1\] .*{cause}"):
            call(function, **{name: [GOOD[name], value]})
    for value, cause in MISTAKES[name]:
        with pytest.raises(ValueError, match=rf"^{name} .*{cause}"):
            call(function, **{name: value})
    gap = pd.Series([GOOD[name], None]).convert_dtypes()
    for column in gap, np.ma.array([GOOD[name]] * 2, mask=[0, 1]):
        with pytest.raises(ValueError, match=rf"^{name}\[1\] .*missing"):
            call(function, **{name: column})


@taking("method", "versus")
def test_method_names(function, name):
    assert call(function, **{name: "Agresti_Coull"}) == call(function, **{name: "agresti–coull"})
    assert call(function, **{name: "exact"}) == call(function, **{name: "Clopper Pearson"})
    with pytest.raises(ValueError, match=rf"^{name} = 'wilsen'.*did you mean 'wilson'"):
        call(function, **{name: "wilsen"})
    with pytest.raises(TypeError, match=f"^{name} = 0.05"):
        call(function, **{name: 0.05})


@taking("side")
def test_sides(function, name):
    for word in "greater", "larger":
        with pytest.raises(ValueError, match="opposite"):
            call(function, side=word)
    for argument in {"method", "versus"} & set(parameters(function)):
        with pytest.raises(ValueError, match=r"two-sided only|no closed form"):
            call(function, side="upper", **{argument: "blaker"})


@taking("alpha")
def test_a_confidence_level_as_alpha_warns_at_the_caller(function, name):
    with pytest.warns(UserWarning, match="confidence level") as caught:
        assert np.isfinite(call(function, alpha=0.95)).all()
    assert [warning.filename for warning in caught] == [inspect.getfile(call)]


@taking("over")
def test_ranges(function, name):
    for over in (0.9, 0.1), (1, 99), 0.5, (0.1, 0.2, 0.3):
        with pytest.raises(ValueError, match=r"^over"):
            call(function, over=over)


@pytest.mark.parametrize("method", bl.METHODS)
def test_each_method_on_empty_and_shaped_input(method):
    assert bl.interval([], 5, method).lower.shape == (0,)
    assert bl.interval([0, 1, 5], [[5], [9]], method).upper.shape == (2, 3)
    assert {type(limit) for limit in bl.interval(0, 5, method)} == {float}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: bl.interval([1, 2], [5, 6, 7]), "shapes"),
        (lambda: bl.interval(1, 100_001, "blaker"), "100,000"),
        (lambda: bl.coverage(0.5, 5001, "crow"), "5,000"),
        (lambda: bl.expected_length(0.5, 10**8 + 1), "100,000,000"),
        (lambda: bl.coverage(bl.Beta(1, 1), 10**6 + 1), "1,000,000"),
        (lambda: bl.min_coverage(10**6 + 1), "1,000,000"),
        (lambda: bl.Beta(0, 1), "positive"),
        (lambda: bl.Beta(1, "2"), "text"),
        (lambda: bl.expected_distance(0.5, 10, side="two-sided"), "upper, lower"),
        (lambda: bl.interval(1, 5, lambda x, n, alpha: (np.nan, 1)), "nan.*x = 1"),
        (lambda: bl.interval(1, 5, lambda x, n, alpha: (0.6, 0.4)), "lower <= upper"),
        (lambda: bl.interval(1, 5, lambda x, n, alpha: 0.5), "pair"),
    ],
)
def test_other_refusals(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call()


@pytest.mark.parametrize(
    ("alpha", "mend"),
    [(90, "90% .*=0.1$"), (99.9, "99.9% .*=0.001$"), (10, "90% .*=0.1$"), (2.5, "97.5% .*=0.025$")],
)
def test_a_percentage_is_told_the_alpha_that_it_meant(alpha, mend):
    with pytest.raises(ValueError, match=mend):
        bl.interval(1, 10, alpha=[0.05, alpha])


@pytest.mark.parametrize("alpha", [0.1, 0.05, 0.02, 0.01, 0.002])
def test_a_quantile_is_told_both_readings(alpha):
    z = round(stats.norm.isf(alpha / 2), 3)
    as_z = re.escape(f"if it is z, write alpha={alpha} ({alpha / 2} for one side)")
    with pytest.raises(ValueError, match=f"{as_z}; if it is a percentage, .*={z / 100:g}$"):
        bl.interval(1250, 1310, alpha=z)


def test_a_confidence_level_is_told_the_alpha_that_it_meant():
    with pytest.warns(UserWarning, match="for 90% confidence write alpha=0.1$"):
        bl.interval(1, 10, alpha=0.9)


@taking("x", "n")
def test_a_count_may_carry_the_dust_of_arithmetic_but_not_a_weight(function, name):
    count = GOOD[name]
    for dusty in count * (1 + 2e-16), count - 3e-11:
        assert call(function, **{name: dusty}) == call(function, **{name: count})
    for weighted in 58.8, count + 1e-6:
        with pytest.raises(ValueError, match="weights are outside the binomial model"):
            call(function, **{name: weighted})


def test_an_error_prints_a_number_as_it_was_typed():
    for typed in [*(f"{k}.{k % 9 + 1}" for k in range(100)), "1000000000.00001", "-3", "1e+20"]:
        with pytest.raises(ValueError, match=f"^x = {re.escape(typed)} is "):
            bl.interval(float(typed), 10**12)


def test_dust_at_the_ends():
    assert bl.interval(0.07 * 100, 7) == pytest.approx((0.025 ** (1 / 7), 1))
    assert bl.interval(0.3 - 0.1 - 0.2, 7) == pytest.approx((0, 1 - 0.025 ** (1 / 7)))
    with pytest.raises(ValueError, match="not a proportion"):
        bl.interval(1e-10, 10**12)


@pytest.mark.parametrize(
    ("theirs", "ours"),
    [
        *[
            ("score", "wilson"),
            ("midp", "mid-p"),
            ("wilsoncc", "wilson-cc"),
            ("lik", "likelihood-ratio"),
        ],
        *[("AC", "agresti-coull"), ("minlike", "sterne"), ("ClopperPearson", "clopper-pearson")],
        *[("WALD(CORRECT)", "wald-cc"), ("LIKELIHOODRATIO", "likelihood-ratio")],
        ("Feldman–Cousins", "exact-lr"),
    ],
)
def test_other_programs_names(theirs, ours):
    assert bl.interval(3, 20, theirs) == bl.interval(3, 20, ours)


@taking("method", "versus")
def test_a_hint_never_names_a_different_interval(function, name):
    for known in "modified jeffreys", "Modified Wilson", "arcsine", "probit":
        with pytest.raises(ValueError, match="not built in; pass your own function"):
            call(function, **{name: known})
    for other in "modified wald", "modifed jeffreys", "wald-t", "wilson-bc", "exact-ml", "log":
        with pytest.raises(ValueError, match=r"not available; choices: .* your own function"):
            call(function, **{name: other})
    for unclear in "lr", "binom_test", "prop.test":
        with pytest.raises(ValueError, match="ambiguous"):
            call(function, **{name: unclear})


@pytest.mark.parametrize(
    ("slip", "meant"),
    [("jeffrey", "jeffreys"), ("cloper pearson", "clopper-pearson"), ("Stern", "sterne")],
)
def test_a_slip_of_the_finger_gets_a_hint(slip, meant):
    with pytest.raises(ValueError, match=f"did you mean '{meant}'"):
        bl.interval(3, 20, slip)
