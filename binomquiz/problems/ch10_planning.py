"""Chapter 10: planning a bound."""

from bisect import bisect_left
from functools import cache
from math import sqrt

import binomlib as bl

from .._drawing import Draw
from .._variant import Variant, fixed, need, number, percent, up
from ._givens import Z, bounds, chance


def pass_mark(draw: Draw) -> Variant:
    """The pass mark."""
    n, threshold, alpha = draw.whole(20, 60), draw.whole(10, 40, 5) / 100, draw.pick(0.1, 0.05)
    tail = [chance(range(x, n + 1), n, threshold) for x in range(n + 1)]
    mark, strict = (next(x for x in range(n + 1) if tail[x] <= a) for a in (alpha, alpha / 2))
    need(alpha not in tail)
    first, z = mark - draw.whole(1, 4), {0.1: 1.282, 0.05: Z[0.9]}[alpha]
    need(first > 0)
    by_the_normal = up(n * threshold + z * sqrt(n * threshold * (1 - threshold)))
    return number(
        f"A trial of {n} patients must show that a response rate is above {percent(threshold)}, "
        f"with a one-sided α of {percent(alpha)}. The table has the chance of x or more responses "
        f"if the rate is only {percent(threshold)}.",
        "What is the pass mark: the fewest responses that pass?",
        mark,
        places=0,
        table=[("x", "P(X ≥ x)"), *((str(x), fixed(tail[x], 3)) for x in range(first, first + 6))],
        mistakes=[
            (
                strict,
                "That is the first mark whose risk is within α/2. The test is one-sided, so all of "
                f"α = {alpha:g} may be used.",
            ),
            *(
                (
                    x,
                    "With that mark, a treatment on the threshold passes with chance "
                    f"{tail[x]:.3f}. That is over α.",
                )
                for x in range(first, mark)
            ),
            *(
                (x, "That mark keeps the risk within α, but so does a smaller one.")
                for x in range(mark + 1, first + 6)
                if x != strict
            ),
        ],
        rivals=[
            (
                int(n * threshold + 1e-9) + 1,
                "That is the first count whose estimate is above the threshold. It is the lower "
                "bound that must clear it.",
            ),
        ],
        far_fetched=[by_the_normal],
        solution=f"A treatment on the threshold must pass with a chance of at most {alpha:g}. Go "
        "down the table to the first row that does so.\n"
        f"At x = {mark - 1} the chance is {tail[mark - 1]:.3f}, which is too high. At x = {mark} "
        f"it is {tail[mark]:.3f}.",
    )


@cache
def _plan(threshold: float, p: float, alpha: float, power: float) -> bl.PassPlan:
    return bl.pass_plan(threshold, p, alpha=alpha, power=power)


def first_or_steady(draw: Draw) -> Variant:
    """The first n or the steady n?"""
    null, gap = draw.whole(15, 60, 5), draw.pick(20, 25)
    threshold, p = null / 100, (null + gap) / 100
    alpha, power = draw.pick(0.1, 0.05, 0.025), draw.pick(0.8, 0.9)
    plan = _plan(threshold, p, alpha, power)
    first, steady = int(plan.n), int(plan.steady_n)
    sizes = range(start := first - draw.whole(1, 3), start + 11)
    need(first < steady < sizes[-1])
    marks = {
        n: bisect_left(bounds(range(n + 1), n, "exact", alpha, "lower"), [threshold]) for n in sizes
    }
    powers = {n: chance(range(marks[n], n + 1), n, p) for n in sizes}
    need(power not in powers.values())
    sure = draw.pick(True, False)
    situation = (
        "Every patient will give a result, so the study gets just the number that it plans."
        if sure
        else "Some patients may drop out, for reasons that have nothing to do with the outcome. "
        "So the study enrols extra patients. It will get at least the number of results that it "
        "plans on, and it may get more."
    )
    dip = f"With {steady - 1} the power is only {powers[steady - 1]:.3f}."

    def fault(n: int) -> str:
        if powers[n] < power:
            return f"With {n} the power is only {powers[n]:.3f}."
        if sure:
            steadily = "That is the steady n. It" if n == steady else "That size"
            return f"{steadily} has the power, but this study can choose a smaller one that does."
        if n > steady:
            return "Every size from there on has the power, but that is so from a smaller one too."
        which = "That is the first n. It" if n == first else "That size"
        return f"{which} has the power, but the study may end with more results. {dip}"

    answer = first if sure else steady
    return number(
        f"A trial must show that a response rate is above {null}%, with a one-sided α of "
        f"{percent(alpha)}. It wants a power of {percent(power)} if the rate is {null + gap}%. "
        "Every size smaller than those in the table lacks that power, and "
        "every larger size has it.\n"
        f"{situation}",
        "What is the smallest number of results that it can plan on, and be sure of the power?",
        answer,
        places=0,
        table=[
            ("n", "Pass mark", "Power"),
            *((str(n), str(marks[n]), fixed(powers[n], 3)) for n in sizes),
        ],
        mistakes=[(n, fault(n)) for n in sizes if n != answer],
        solution=f"The first n with the power is {first}. {dip} From the steady n, {steady}, "
        "every size has it.\n"
        + (
            "This study controls its number of results, so it can use the first n."
            if sure
            else "This study could land on a dip, so it needs the steady n."
        ),
    )


def whose_risk(draw: Draw) -> Variant:
    """Whose risk is it?"""
    n, mark = draw.whole(40, 120, 5), draw.whole(1, 4)
    good, bad = draw.pick(0.01, 0.015, 0.02, 0.025), draw.pick(0.08, 0.1, 0.12)
    at_good, at_bad = ([chance(range(x + 1), n, p) for x in range(6)] for p in (good, bad))
    need(0.01 < at_bad[mark] < 0.15 and 0.7 < at_good[mark] < 0.99)
    risks = {"buyer": at_bad, "maker": [1 - passes for passes in at_good]}
    meaning = {"buyer": "a poor lot passes", "maker": "a good lot fails"}
    who, other = draw.pick(("buyer", "maker"), ("maker", "buyer"))
    rows = [(str(x), fixed(at_good[x], 3), fixed(at_bad[x], 3)) for x in range(6)]
    working = (
        f"{at_bad[mark]:.3f}: the plan's true alpha"
        if who == "buyer"
        else f"1 − {at_good[mark]:.3f}: 1 minus the plan's power"
    )
    return number(
        f"A large lot passes if at most {mark} of {n} sampled items "
        f"{'is' if mark == 1 else 'are'} faulty. A good lot has {percent(good)} faulty, and a "
        f"poor lot {percent(bad)}. The table has P(X ≤ x) for each.",
        f"What is the {who}'s risk?",
        risks[who][mark],
        places=3,
        table=[("x", "Good lot", "Poor lot"), *rows],
        mistakes=[
            (
                risks[other][mark],
                f"That is the {other}'s risk, that {meaning[other]}. The {who} fears that "
                f"{meaning[who]}.",
            ),
            (
                at_good[mark],
                "That is the power: the chance that a good lot passes. Nobody loses by that.",
            ),
            (
                1 - at_bad[mark],
                "That is the chance that a poor lot fails, which is the right outcome.",
            ),
            (
                risks[who][mark - 1],
                f"That comes from the row for {mark - 1}. A lot with exactly {mark} faulty in the "
                "sample still passes.",
            ),
        ],
        rivals=[
            (
                risks[who][mark + 1],
                f"That comes from the row for {mark + 1}. A lot with so many faulty does not pass.",
            )
        ],
        within=0,
        solution=f"The {who}'s risk is the chance that {meaning[who]}. A lot passes when X ≤ "
        f"{mark}, so use that row.\nThe risk is {working}.",
    )


def cost_of_a_bound(draw: Draw) -> Variant:
    """The cost of an exact bound."""
    d, rare = draw.pick(0.02, 0.01, 0.008, 0.005, 0.004, 0.002), draw.whole(10, 40, 2) / 100
    side, p, sign = draw.pick(("upper", rare, +1), ("lower", 1 - rare, -1))
    bound = p + sign * d
    n = int(bl.approx.sample_size(d, rare, "jeffreys", side="upper"))  # or its mirror image
    return number(
        f"A rate is about {percent(p)}. With some {n:,} observations, its 95% Jeffreys {side} "
        f"bound comes out at {percent(bound)} on average. A standard asks for the exact bound "
        f"instead. You want that too to come out at {percent(bound)} on average.",
        "By the simple rule for the cost of a bound, how many extra observations does that take?",
        1 / d,
        places=0,
        mistakes=[
            (
                2 / d,
                "That is 2/d, the rule for an interval of length d. A bound has one end, and "
                "pays 1/d.",
            ),
            (
                1 / (2 * d),
                "That is 1/(2d). The extra distance is 1/(2n), but making up 1% of distance takes "
                "2% more data, so the 2 cancels.",
            ),
            (n + 1 / d, "That is the new total. The question asks only for the extra."),
            (1 / bound, f"That is 1 over the bound. d is the bound's distance from p, here {d:g}."),
        ],
        rivals=[(0.01 / d, f"That is what d gives in percentage points. Use d = {d:g}.")],
        solution=f"The target is the distance from p to the bound, d = {d:g}.\n"
        "The exact bound lies half a step, 1/(2n), further out. That is a share 1/(2nd) of the "
        "target, and takes twice that share of extra data. So the cost is n × 1/(nd) = 1/d.",
    )


PROBLEMS = pass_mark, first_or_steady, whose_risk, cost_of_a_bound
