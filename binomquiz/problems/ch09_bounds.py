"""Chapter 9: one-sided bounds."""

from itertools import product
from math import log

from .._drawing import Draw
from .._variant import Variant, choice, fixed, need, number, percent, rounded, up
from ._givens import KEEP, added, bounds, chance, limits, listed, span, tabled, total


def clean_trials(draw: Draw) -> Variant:
    """How many clean trials?"""
    rate, alpha = draw.whole(20, 200, 5) / 1000, draw.pick(0.1, 0.05, 0.025, 0.01)
    ratio = log(alpha) / log(1 - rate)
    need(0.15 < ratio % 1 < 0.85)  # so that rounding on the way cannot change the answer
    claim = draw.pick(f"fail at most {percent(rate)}", f"work at least {percent(1 - rate)}")
    return number(
        f"A valve must be shown to {claim} of the time, by an exact one-sided "
        f"{percent(1 - alpha)} bound. The test allows no failures.",
        f"What is the smallest number of trials that will do? {KEEP}",
        up(ratio),
        places=0,
        mistakes=[
            (
                up(ratio) - 1,
                "That is what rounding down gives. With so few, a valve on the limit passes a "
                "little too often, so a size is rounded up.",
            ),
            (
                up(log(alpha / 2) / log(1 - rate)),
                f"That is the size for α/2 = {alpha / 2:g}. A one-sided bound puts all of α in "
                "its one tail.",
            ),
            (
                up(-log(alpha) / rate),
                "That is what −ln(α)/n gives for the bound, as in the rule of three. It is safe, "
                "but asks for too many.",
            ),
            (
                up(1 / rate),
                "With that many trials, a valve on the limit fails about once on average. Seeing "
                "no failure would be no surprise.",
            ),
        ],
        rivals=[
            (up(3 / rate), "That is the rule of three, which is only a rough one for 95%.")
            if up(3 / rate) != up(-log(alpha) / rate)
            else None,
            (
                up(log(1 - alpha) / log(1 - rate)),
                f"That is what the level, {1 - alpha:g}, gives in place of α. The chance of "
                "passing must fall to α.",
            ),
            (
                up(log(alpha) / log(rate)),
                f"That is what {rate:g} gives in place of {1 - rate:g}, the chance of no failure.",
            ),
            *(
                (up(log(other) / log(1 - rate)), f"That is the size for α = {other:g}.")
                for other in sorted({0.05, 2 * alpha} - {alpha, alpha / 2})
            ),
        ],
        solution=f"A valve right on the limit passes with chance {1 - rate:g} to the power n. "
        f"That must be at most α = {alpha:g}.\n"
        f"So n is at least ln({alpha:g})/ln({1 - rate:g}) = {fixed(ratio, 2)}. Round up.",
    )


def bound_from_intervals(draw: Draw) -> Variant:
    """A bound from an interval."""
    n = draw.whole(30, 90)
    x, tail = draw.whole(5, n // 3), draw.pick(0.1, 0.05, 0.025, 0.01)
    upper = draw.pick(False, True)
    x, side = (x, "upper") if upper else (n - x, "lower")
    ends = {alpha: limits(x, n, level=1 - alpha) for alpha in (0.2, 0.1, 0.05, 0.025, 0.02, 0.01)}
    setting, claim = (
        (f"{x} of {n} patients have a side effect", "at most")
        if upper
        else (f"A test detects {x} of {n} infections", "at least")
    )
    level, double = percent(1 - tail), percent(1 - 2 * tail)
    return number(
        f"{setting}. The table has exact two-sided intervals for the rate.",
        f"By the exact one-sided {level} bound, the rate is {claim} what?",
        ends[2 * tail][upper],
        places=3,
        table=[("Level", "Interval"), *((percent(1 - a), span(pair)) for a, pair in ends.items())],
        mistakes=[
            (
                ends[2 * tail][not upper],
                f"That is the right row, but the wrong end. “{claim.capitalize()}” needs the "
                f"{side} limit.",
            ),
            *(
                (
                    pair[upper],
                    f"That end of the {percent(1 - alpha)} interval has {percent(alpha / 2)} "
                    f"beyond it, so it is a {percent(1 - alpha / 2)} bound. A {level} bound has "
                    f"all of {percent(tail)} in its one tail.",
                )
                for alpha, pair in ends.items()
                if alpha != 2 * tail
            ),
        ],
        within=0,
        solution=f"“{claim.capitalize()}” asks for the {side} bound, with all of α = "
        f"{percent(tail)} in its tail.\n"
        f"The interval with {percent(tail)} in each tail is the {double} one. Take its {side} "
        "limit.",
    )


def which_side(draw: Draw) -> Variant:
    """Which side does the claim need?"""
    settings = (
        ("maker", "seals", "hold", "leak", draw.whole(90, 96)),
        ("grower", "seeds", "sprout", "die", draw.whole(70, 85, 5)),
        ("clinic", "patients", "recover", "stay ill", draw.whole(15, 35, 5)),
        ("charity", "letters", "bring a gift", "bring nothing", draw.whole(4, 10)),
    )
    setting, claimed, counted = draw.case(*product(settings, ("good", "bad"), ("good", "bad")))
    who, things, good, bad, least = setting
    claim = f"at least {least}% {good}" if claimed == "good" else f"at most {100 - least}% {bad}"
    if counted == "good":
        word, mark, side, other, way = good, least, "lower", "upper", "at least"
    else:
        word, mark, side, other, way = bad, 100 - least, "upper", "lower", "at most"
    meaning = f"For the share that {word}, the claim is “{way} {mark}%”."
    return choice(
        f"A {who} wants to show that, of all its {things}, {claim}. It samples "
        f"{draw.whole(200, 600, 50)}, and takes x to be the number that {word}.",
        "Which exact bound from x must it look at, and against which figure?",
        f"The {side} bound, against {mark}%.",
        mistakes=[
            (
                f"The {other} bound, against {mark}%.",
                f"{meaning} The {other} bound is the most hopeful value that the data allow, so "
                "it cannot rule out the values that would break the claim.",
            ),
            (
                f"The {side} bound, against {100 - mark}%.",
                f"That is the right bound, but the figure is for the other outcome. {meaning}",
            ),
            (
                f"The {other} bound, against {100 - mark}%.",
                f"That would be right if x counted the other outcome. {meaning}",
            ),
        ],
        solution=f"The bounds are for the share that x counts. {meaning}\n"
        f"The {side} bound is the worst value that the data allow. If even that is {way} {mark}%, "
        "the claim is shown.",
    )


def borderline_product(draw: Draw) -> Variant:
    """A borderline product."""
    rate, alpha = draw.pick(0.01, 0.02, 0.04, 0.05), draw.pick(0.1, 0.05)
    n, method = round(draw.whole(20, 75) / (10 * rate)), draw.pick("Jeffreys", "second-order")
    rough, exact = (
        [rounded(upper, 4) for _, upper in bounds(range(5), n, each, alpha, "upper")]
        for each in (method, "exact")
    )
    need(rate not in rough + exact)
    passing, safe = (len([u for u in column if u < rate]) for column in (rough, exact))
    need(0 < passing < 5)
    mass = [chance([x], n, rate) for x in range(5)]
    risk, safe_risk = tabled(range(passing), n, rate), total(mass[:safe])
    need(risk > 1.3 * alpha + 1e-4)
    rows = [(str(x), f"{exact[x]:.4f}", f"{rough[x]:.4f}", f"{mass[x]:.3f}") for x in range(5)]
    return number(
        f"A product is tried {n} times, and fails x times. It passes if the {percent(1 - alpha)} "
        f"{method} upper bound for its failure rate is at most {rate:g}. The table has the exact "
        f"bound too, and the chance of each x for a product that fails at a rate of just {rate:g}.",
        "How often does that borderline product pass?",
        risk,
        places=3,
        within=0,
        table=[("x", "Exact", method.capitalize(), "P(X = x)"), *rows],
        mistakes=[
            (
                alpha,
                "That is the risk that the level claims. Only an exact bound is sure to keep "
                "within it.",
            ),
            (safe_risk, f"That is its chance by the exact bound. Use the {method} column."),
            (1 - risk, "That is the chance that it fails the test: the bound's coverage here."),
            (
                risk + mass[passing],
                f"That counts x = {passing} too, but its bound is over {rate:g}.",
            ),
            (mass[passing - 1], f"That is P(X = {passing - 1}) alone. Smaller counts pass too.")
            if passing > 1
            else None,
        ],
        rivals=[
            (1 - alpha, "That is the level: how often the bound should cover, not pass."),
            (rate, "That is the failure rate. The question asks for the chance of passing."),
        ],
        solution=f"The {method} bound is at most {rate:g} for x = {listed([*range(passing)])}. "
        f"The chance of that is {added(mass[:passing])}.\n"
        f"It is over the stated risk of {alpha:g}. By the exact bound it would be {safe_risk:.3f}.",
    )


PROBLEMS = clean_trials, bound_from_intervals, which_side, borderline_product
