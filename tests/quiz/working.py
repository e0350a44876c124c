"""Each problem worked from its question as shown, by scipy or by hand. It uses no code of ours.

A function has the problem's name. It is given the question's text, the numbers in that text, and
its table, and returns the answer: a number, or a part of the right choice that no other has.
"""

import re
from functools import cache
from math import ceil, sqrt

import numpy as np
import pytest
from scipy import stats
from scipy.special import betaincinv, ndtri

NUMBER = re.compile(r"(?<![\w.])\d[\d,]*\.?\d*")
binom = stats.binom


def numbers(text):
    return [float(found.rstrip(",.").replace(",", "")) for found in NUMBER.findall(text)]


def read(variant):
    """A question's text, the numbers in it, and its table or else its choices."""
    text = f"{variant.setting} {variant.request}"
    table = np.array([numbers(" ".join(row)) for row in variant.table[1:]])
    return text, numbers(text), table if variant.table else [o.text for o in variant.options]


def work(name, variant):
    return globals()[name.replace("-", "_")](*read(variant))


def only(candidates):
    """A second defensible choice is a fault."""
    (right,) = candidates
    return right


def shown(given, true):
    """The numbers that a question gives must be true too."""
    assert np.abs(np.subtract(given, true)).max() < 0.00051


def either_way(given, true, rows):
    """The sum of a table's rows, which a student may work out afresh instead."""
    shown([*given, given @ rows], [*true, true @ rows])
    return true @ rows


def exact(x, n, alpha=0.05):
    x = np.asarray(x)
    lower, upper = betaincinv(x, n - x + 1, alpha / 2), betaincinv(x + 1, n - x, 1 - alpha / 2)
    return np.array([np.where(x > 0, lower, 0), np.where(x < n, upper, 1)])


def jeffreys(x, n, alpha=0.05):
    return np.array([betaincinv(x + 0.5, n - x + 0.5, t) for t in (alpha / 2, 1 - alpha / 2)])


def wald(x, n, z=1.959964):
    return np.array([x / n + sign * z * np.sqrt(x * (n - x) / n**3) for sign in (-1, 1)])


def wilson(x, n, z=1.959964):
    return np.sort(np.roots([n + z**2, -2 * x - z**2, x**2 / n]))


def size(z, p, d):
    return ceil(4 * z * z * p * (1 - p) / d / d + 2 / d)


def wald_by_hand(text, v, _):
    return wald(v[0] - v[1] if "fail" in text else v[1], v[0], 1.96)[int("upper" in text)]


def coverage_from_a_table(text, v, table):
    (n, p, level), (x, lower, upper, mass) = v[:3], table.T
    shown([lower, upper], wald(x, n, ndtri(0.5 + level / 200)).clip(0, 1))
    return either_way(mass, binom.pmf(x, n, p), (lower <= p) & (p <= upper))


def what_the_level_says(text, v, _):
    (n, x, level), remark, is_exact = v[:3], text.split("“")[1], "Clopper" in text
    alpha = 1 - level / 100
    shown(v[3:5], exact(x, n, alpha) if is_exact else wald(x, n, -ndtri(alpha / 2)))
    assert (100 - level if re.search("at most|more than", remark) else level) in numbers(remark)
    if "estimate" in remark:
        return "about estimates"
    if "method" not in remark:
        return "as random"
    true = "exactly" not in remark and is_exact != ("some p" in remark)
    return "Yes" if true else "misstates"


def does_the_model_hold(text, v, _):
    clues = {"groups": "crates|households|four days", "depends": "because the results"}
    faults = [fault for fault, clue in clues.items() if re.search(clue, text)]
    return only(faults + ["favours"] * ("at random" not in text) or ["Yes"])


def keep_or_reject(text, v, table):
    (x, n), (p, less, at, more) = v[:2], table.T
    shown([less, at, more], [binom.cdf(x - 1, n, p), binom.pmf(x, n, p), binom.sf(x, n, p)])
    lower, upper = exact(x, n, 1 - v[4] / 100)
    return (max if "largest" in text else min)(p[(lower <= p) & (p <= upper)])


def limit_after_no_events(text, v, _):
    n, alpha = v[0], 1 - v[1] / 100
    return exact(0, n, alpha)[1] if "upper" in text else exact(n, n, alpha)[0]


def which_beta(text, v, options):
    limit = exact(v[0], v[1], 1 - v[2] / 100)[int("upper" in text)]
    return only(o for o in options if abs(stats.beta.ppf(*numbers(o)) - limit) < 1e-9)


def successes_to_failures(text, v, _):
    shown(v[3:5], exact(v[1], v[0]))
    return exact(v[0] - v[1], v[0])[int("upper" in text)]


def add_two_and_two(text, v, _):
    x = v[1] - v[0] if "sound" in text else v[0]
    return wald(x + 2, v[1] + 4, 1.96)[int("upper" in text)]


def which_method_printed(text, v, _):
    x, n = v[:2]
    methods = {"Wald": wald(x, n), "Wilson": wilson(x, n), "Clopper": exact(x, n)}
    methods["Agresti"] = wald(x + 1.9207, n + 3.8415)
    return only(name for name, ends in methods.items() if abs(ends - v[3:5]).max() < 0.002)


def wilsons_worst_tooth(text, v, table):
    n, p, level = v[:3]
    ends = np.array([wilson(x, n, ndtri(0.5 + level / 200)) for x in range(5)])
    shown(table[:, 1:], n * ends)
    coverage = binom.pmf(range(5), n, p) @ ((ends[:, 0] <= p) & (p <= ends[:, 1]))
    assert coverage < level / 100
    return coverage


def shift_and_widen(text, v, _):
    (x, n), upper = v[:2], "upper" in text
    shown(v[3:5], wald(x, n))
    return v[3 + upper] + 2.9 * (0.5 - x / n) / n + (upper - 0.5) / n


def how_errors_fall(text, v, _):
    return sqrt(v[1] / v[0]) ** (3 if "first two" in text else 4 if "first three" in text else 2)


def length_from_a_table(text, v, table):
    x, length, mass = table.T
    assert length == pytest.approx(np.ptp(exact(x, v[0], 1 - v[2] / 100), axis=0), abs=0.00051)
    shown(mass, binom.pmf(x, v[0], v[1]))
    return length @ mass


def two_term_length(text, v, _):
    n, p, level = v[:3]
    length = 2 * ndtri(0.5 + level / 200) * sqrt(p * (1 - p) / n) + 1 / n
    x = np.arange(n + 1)
    true = np.ptp(exact(x, n, 1 - level / 100), axis=0) @ binom.pmf(x, n, p)
    assert abs(length - true) < abs(length - 1 / n - true)  # the second term helps
    return length if "how long" in text else length / 2


def margin_to_size(text, v, _):
    shown(v[-1], ndtri(0.5 + v[0] / 200))
    return size(v[-1], v[2], 2 * v[1] / 100)


def safest_guess(text, v, _):
    return max(size(1.96, p / 100, v[3]) for p in np.arange(v[0], v[1] + 1))


def assurance_from_a_table(text, v, table):
    n, _, d, p = v[:4]
    x = np.arange(n + 1)
    shown(table[:, 2], binom.cdf(table[:, 0], n, p))
    return binom.pmf(x, n, p) @ (np.ptp(exact(x, n), axis=0) <= d)


def cost_in_patients(text, v, _):
    return v[0] + (100 if "±" in text else 200) / v[2]


def cost_in_length(text, v, _):
    n, p, level, given = v[:4]
    x, alpha, length = np.arange(n + 1), 1 - level / 100, given * (1 + ("±" in text))
    lengths = [np.ptp(ends(x, n, alpha), axis=0) @ binom.pmf(x, n, p) for ends in (jeffreys, exact)]
    old, new = lengths if "to the exact" in text else lengths[::-1]
    shown(length / 2, old / 2)
    assert abs(new - old) == pytest.approx(1 / n, rel=0.15)
    return length + np.sign(new - old) / n


def where_the_rule_holds(text, v, table):
    study, n, p = table.T
    fewest = n * np.minimum(p, 1 - p)
    assert (fewest > 4.99).sum() >= 2  # so the usual rule of 5 cannot decide
    assert fewest.argmax() not in (n.argmax(), abs(p - 0.5).argmin())
    return only([f"Study {each:g}" for each in study[fewest > 19.99]] or ["None"])


def posterior_mean(text, v, _):
    x, failures = v[0], v[1] - v[0] * ("trials" in text)
    priors = {"for the uniform": (1, 1), "Jeffreys limits": (0.5, 0.5), "lower": (0, 1)}
    a, b = next((prior for clue, prior in priors.items() if clue in text), (1, 0))
    return stats.beta.mean(a + x, b + failures)


def observation_removed(text, v, options):
    def uniform(x, n):
        return stats.beta.ppf([0.025, 0.975], x + 1, n - x + 1)

    i = int("upper" in text)
    wanted, offered = (exact, uniform) if "Pearson limit. Your" in text else (uniform, exact)
    limit = wanted(v[0], v[1])[i]
    return only(o for o in options if abs(offered(*numbers(o))[i] - limit) < 1e-9)


def mid_p_tail(text, v, table):
    x, mass = table.T
    shown(mass, binom.pmf(x, v[1], v[2]))
    return min(mass @ np.heaviside(way * (v[0] - x), 0.5) for way in (-1, 1))


def clean_trials(text, v, _):
    rate = 1 - v[0] / 100 if "work" in text else v[0] / 100
    return 1 + np.argmax(stats.beta.ppf(v[1] / 100, 1, np.arange(1, 299)) <= rate)


def bound_from_intervals(text, v, _):
    return exact(v[0], v[1], 2 - v[2] / 50)[int("at most" in text)]


def which_side(text, v, _):
    way, claimed = re.search(r"at (least|most) \d+% ([a-z ]+)\.", text).groups()
    same = f"number that {claimed}." in text
    side = "lower" if same == (way == "least") else "upper"
    return f"{side} bound, against {v[0] if same else 100 - v[0]:g}%"


def borderline_product(text, v, table):
    (n, level, rate), (x, usual, rough, mass) = v[:3], table.T
    alpha = 1 - level / 100
    z, variance = -ndtri(alpha), x * (n - x) / n**2
    variance += (z**2 / 18 + 7 / 36 - (13 * z**2 + 17) / 18 * variance) / n
    cai = (x + z**2 / 3 + 1 / 6) / (n + 2 * z**2 / 3 + 1 / 3) + z * np.sqrt(variance / n)
    bound = jeffreys(x, n, 2 * alpha)[1] if "Jeffreys" in text else cai
    shown([10 * usual, 10 * rough], [10 * exact(x, n, 2 * alpha)[1], 10 * bound])
    risk = either_way(mass, binom.pmf(x, n, rate), bound <= rate)
    assert risk > alpha
    return risk


def pass_mark(text, v, table):
    n, threshold, alpha = v[0], v[1] / 100, v[2] / 100
    shown(table[:, 1], binom.sf(table[:, 0] - 1, n, threshold))
    mark = binom.isf(alpha, n, threshold) + 1
    assert {mark - 1, mark} <= set(table[:, 0])
    return mark


def whose_risk(text, v, _):
    mark, n, good, poor = v[:4]
    return binom.cdf(mark, n, poor / 100) if "buyer" in text else binom.sf(mark, n, good / 100)


def cost_of_a_bound(text, v, _):
    return 100 / abs(v[3] - v[0])


@cache
def powers(threshold, alpha, p):
    n = np.arange(1, 150)
    mark = (binom.sf(np.arange(-1, 150)[:, None], n, threshold) > alpha).sum(axis=0)
    return n, mark, binom.sf(mark - 1, n, p)


def first_or_steady(text, v, table):
    threshold, alpha, wanted, p = np.divide(v[:4], 100)
    n, _, power = plans = powers(threshold, alpha, p)
    shown(table, np.transpose(plans)[table[:, 0].astype(int) - 1])
    first, steady = n[power >= wanted][0], n[power < wanted][-1] + 1
    assert table[0, 0] < first < steady < table[-1, 0]
    return steady if "drop out" in text else first


def lowest_coverage(text, v, table):
    (level, n), (low, high), (x, lower, upper) = v[:2], v[2:4], table.T[:3]
    z = ndtri(0.5 + level / 200)
    ends = np.transpose([wilson(k, n, z) for k in x])
    shown([lower, upper], ends if "Wilson" in text else jeffreys(x, n, 1 - level / 100))
    edge = only(end for end in (*lower, *upper) if low <= end <= high)
    shown(table[:, 3:], binom.pmf(x[:, None], n, [low, edge, high]))
    p = np.append(np.linspace(low, high, 50), [edge - 1e-9, edge + 1e-9])[:, None]
    covers = (lower <= p) & (p <= upper)
    worst = (binom.pmf(x, n, p) * covers).sum(axis=1).argmin()
    return either_way(table[:, 4], binom.pmf(x, n, edge), covers[worst])


def mean_over_a_career(text, v, table):
    x = np.arange(v[0] + 1)
    lower, upper = wald(x, v[0])
    for p, _, coverage in table:
        shown(coverage, binom.pmf(x, v[0], p) @ ((lower <= p) & (p <= upper)))
    assert table[:, 1].sum() == pytest.approx(1)
    return table[:, 1] @ table[:, 2]


def cost_after_adjusting(text, v, _):
    (p, d), (low, high, level, z) = v[:2], v[-4:]
    shown(z, ndtri(0.5 + level / 200))
    n = ceil(4 * z * z * p * (1 - p) / d / d)
    lower, upper = jeffreys(np.arange(n + 1), n, 1 - level / 100)
    beside = np.concatenate([lower - 1e-10, upper + 1e-10]).clip(low, high)
    first, last = np.searchsorted(upper, beside), np.searchsorted(lower, beside) - 1
    assert (binom.cdf(last, n, beside) - binom.cdf(first - 1, n, beside)).min() >= 0.95
    extra = size(1.96, p, d) - n
    assert extra < 0  # as the chapter finds
    return -extra if "does Jeffreys" in text else extra


def p_confidence(text, v, _):
    x, n, _, lower, upper, _, right, _, left = v[:9]
    shown([lower, upper], wilson(x, n))
    lower, upper = wilson(x, n)
    shown([right, left], tails := [binom.sf(x - 1, n, lower), binom.cdf(x, n, upper)])
    return 1 - 2 * max(tails)


def sternes_p_value(text, v, table):
    x, mass = table.T
    shown(mass, binom.pmf(x, v[1], v[2]))
    total = mass[mass <= mass[x == v[0]]].sum()
    shown(total, stats.binomtest(int(v[0]), int(v[1]), v[2]).pvalue)
    return total


def pooling_the_tails(text, v, table):
    shown(table[:, 1], binom.pmf(table[:, 0], v[0], v[1]))
    return 1 + np.argmax(np.sort(table[:, 1])[::-1].cumsum() >= v[-1])


def one_limit_alone(text, v, table):
    (level, n, p), (x, lower, upper, mass) = v[:3], table.T
    exactly = binom.pmf(x, n, p)
    tail = np.minimum(binom.cdf(x, n, p), binom.sf(x - 1, n, p))
    kept = (tail <= tail[:, None]) @ exactly > 1 - level / 100  # by Blaker's test
    assert (kept == (lower <= p) & (p <= upper)).all()
    risk = either_way(mass, exactly, upper < p if "upper" in text else lower > p)
    assert risk > 1 - v[3] / 100
    return risk


def choose_the_method(text, v, _):
    clues = {"bound": "must show|succeeds if", "Clopper": "each must", "Blaker": "crash|boreholes"}
    clues["Wilson"] = "on average|no promise"
    if "pumps" in text:
        assert exact(0, v[1], 0.1)[1] < v[0] / 100  # some result can show the claim
    if re.search(clues["Blaker"], text):  # or the guide's row for a handful would come first
        assert "about half" in text and v[0] / 2 >= 20
    return only(method for method, clue in clues.items() if re.search(clue, text))


def find_the_fault(text, v, _):
    (x, n, estimate), (lower, upper, rate) = v[:3], np.divide(v[-3:], 100)
    shown(estimate / 100, x / n)
    faults = {
        "leaves out": "two-sided 95% Clopper–Pearson" not in text,
        "cannot give": abs(exact(x, n) - [lower, upper]).max() > 0.001,
        "does not follow": rate >= lower if "or less" in text else rate <= upper,
    }
    lopsided = upper + lower - 2 * x / n > 0.01  # so that a pencil can tell
    assert lopsided != faults["cannot give"]
    return only([fault for fault, found in faults.items() if found] or ["Nothing"])


def enrol_for_losses(text, v, table):
    n, kept = v[0], 1 - v[1] / 100
    shown(table[:, 1], binom.cdf(n - 1, table[:, 0], kept))
    return np.argmax(binom.sf(n - 1, np.arange(200), kept) >= v[3] / 100)
