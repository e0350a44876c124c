"""Chapter 11: minimum or mean coverage?"""

from functools import cache

import binomlib as bl

from .._drawing import Draw
from .._variant import Variant, fixed, need, number, percent, rounded, up
from ._givens import (
    KEEP,
    METHODS,
    added,
    bounds,
    chance,
    each_chance,
    limits,
    listed,
    span,
    tabled,
    total,
)


def lowest_coverage(draw: Draw) -> Variant:
    """The lowest coverage."""
    n, level, name = draw.whole(4, 7), draw.pick(0.9, 0.95), draw.pick("Wilson", "Jeffreys")
    ends = [limits(x, n, METHODS[name], level) for x in range(n + 1)]
    lost, upper = draw.whole(0, n), draw.pick(False, True)
    edge = ends[lost][upper]
    low, high = ((int(100 * edge) + steps) / 100 for steps in (-draw.whole(1, 3), draw.whole(2, 4)))
    near = [end for pair in ends for end in pair if low - 0.0025 < end < high + 0.0025]
    need(low > 0 and high < 1 and near == [edge])
    mass = {p: [chance([x], n, p) for x in range(n + 1)] for p in (low, high)}
    mass[edge] = each_chance(n, edge)
    cover = {p: [x for x in range(n + 1) if ends[x][0] <= p <= ends[x][1]] for p in mass}
    at = {p: total(mass[p][x] for x in cover[p]) for p in mass}
    kept = [x for x in cover[edge] if x != lost]
    lowest = tabled(kept, n, edge)
    need(lowest == chance(kept, n, bounds(range(n + 1), n, METHODS[name], 1 - level)[lost][upper]))
    need(kept[1:] and lowest < min(level, *at.values()) - 0.0035)
    far_side = range(lost + 1, n + 1) if upper else range(lost)
    near_end, far_end = ("low", "high") if upper else ("high", "low")
    short_cuts = [
        (
            total([1, -mass[edge][lost]]),
            f"That is 1 less the chance of x = {lost}, the count that drops out. Other counts "
            "miss too.",
        ),
        (
            total(mass[edge][x] for x in far_side),
            f"That leaves out only the {near_end} counts. Some {far_end} counts miss too.",
        ),
    ]
    if short_cuts[0][0] == short_cuts[1][0]:  # then they are one and the same
        short_cuts.pop()
    places, way = sorted(mass), "above" if upper else "below"
    rows = [(str(x), span(ends[x]), *(f"{mass[p][x]:.3f}" for p in places)) for x in range(n + 1)]
    return number(
        f"The table has the {percent(level)} {name} interval for each outcome x of {n} trials, "
        "and P(X = x) at three values of p.",
        f"What is the minimum coverage for p from {low:g} to {high:g}: the lowest value that it "
        "comes to or approaches?",
        lowest,
        places=3,
        within=0,
        table=[("x", "Interval", *(f"p = {p:g}" for p in places)), *rows],
        mistakes=[
            (
                at[edge],
                f"That is the coverage at the limit itself. Just {way} it, x = {lost} no longer "
                "covers.",
            ),
            *(
                (at[p], f"That is the coverage at {p:g}. It is lower just beside a limit.")
                for p in (low, high)
            ),
            (level, "That is the level claimed. An approximate method can fall short of it."),
            (1 - lowest, "That is the largest chance of a miss. Take it from 1."),
        ],
        rivals=[
            # Where no other count misses, these are sound.
            *((value, why) for value, why in short_cuts if value != lowest),
            (len(kept) / (n + 1), "That is the share of intervals that cover. Add their chances."),
        ],
        far_fetched=[total(at.values()) / 3],
        solution="Between limits the coverage has no dip, so look at the ends of the range, and "
        f"beside each limit in it. At the ends it is {at[low]:.3f} and {at[high]:.3f}.\n"
        f"The one limit in the range is {edge:g}, for x = {lost}. Just {way} it, only "
        f"x = {listed(kept)} can cover: {added([mass[edge][x] for x in kept])}.",
    )


@cache
def _wald_coverage(p: float, n: int) -> float:
    return rounded(float(bl.coverage(p, n, "wald")), 3)


def mean_over_a_career(draw: Draw) -> Variant:
    """A laboratory's mean coverage."""
    n = draw.whole(20, 60, 5)
    rates = draw.whole(1, 4) / 100, draw.whole(10, 20, 5) / 100, draw.whole(30, 50, 10) / 100
    first, second = draw.whole(1, 7), draw.whole(1, 4)
    need(first + second < 10)
    shares = first / 10, second / 10, (10 - first - second) / 10
    covers = [_wald_coverage(p, n) for p in rates]
    rows = list(zip(rates, shares, covers, strict=True))
    mean = total(share * cover for _, share, cover in rows)
    return number(
        f"A laboratory runs many studies of {n} trials, and reports 95% Wald intervals. The true "
        "p takes three values. The table has the share of studies at each, and the coverage there.",
        "In the long run, what proportion of its intervals contain their p?",
        mean,
        places=3,
        within=0.002,
        table=[("p", "Share", "Coverage"), *((f"{p:g}", f"{s:g}", f"{c:.3f}") for p, s, c in rows)],
        mistakes=[
            (
                min(covers),
                "That is the lowest of the three, the worst case. The long-run rate is a mean.",
            ),
            (
                total(covers) / 3,
                "That is the plain average of the three. A mean coverage depends on how often "
                "each p turns up.",
            ),
            (
                0.95,
                "That is the level claimed. Only an exact method is sure to reach it under every "
                "mix of p.",
            ),
        ],
        rivals=[
            *(
                (c, f"That is the coverage at p = {p:g} alone. Weight all three.")
                for p, _, c in rows
                if c > min(covers)
            ),
            (1 - mean, "That is the long-run share of misses."),
        ],
        solution="The long-run rate is the mean coverage, with the shares as weights.\n"
        f"{' + '.join(f'{s:g} × {c:.3f}' for _, s, c in rows)} = {fixed(mean, 4)}.",
    )


@cache
def _adjusted(p: float, d: float, edge: float) -> tuple[float, float]:
    """The first round level, with its z, at which the Jeffreys study covers 95% on its range."""
    for level, z in (0.96, 2.054), (0.965, 2.108), (0.97, 2.17), (0.975, 2.241), (0.98, 2.326):
        n = up(4 * z**2 * p * (1 - p) / d**2)
        if bl.min_coverage(n, "jeffreys", alpha=1 - level, over=(edge, 1 - edge)).coverage >= 0.95:
            return level, z
    return 0, 0


def cost_after_adjusting(draw: Draw) -> Variant:
    """The cost after an adjustment."""
    p, d = draw.whole(20, 50, 5) / 100, draw.pick(0.08, 0.1, 0.125)
    level, z = _adjusted(p, d, edge := draw.pick(0.01, 0.02, 0.05))
    fee, loss = 2 / d, 4 * p * (1 - p) * (z**2 - 1.96**2) / d**2
    need(level and loss > fee)
    one, other, sign = draw.pick(
        ("Clopper–Pearson", "Jeffreys", +1), ("Jeffreys", "Clopper–Pearson", -1)
    )
    return number(
        f"A study with p = {p:g} wants an expected length of d = {d:g}. Jeffreys needs "
        "4z²pq/d² observations. With the same z, Clopper–Pearson needs 2/d more than that.\n"
        "Clopper–Pearson runs at 95%, with z = 1.96. To cover at least 95% for every p from "
        f"{edge:g} to {1 - edge:g}, Jeffreys is run at {percent(level)}, with z = {z}.",
        f"How many more observations does {one} now need than {other}? If it needs fewer, the "
        f"answer is negative. {KEEP}",
        sign * (fee - loss),
        places=0,
        within=1,  # each size may be rounded up first
        mistakes=[
            (sign * (loss - fee), "The sign is the wrong way round: Jeffreys now needs more."),
            (
                sign * fee,
                "That is 2/d alone, the difference with both at 95%. The stricter level makes "
                "the Jeffreys study larger.",
            ),
            (
                -sign * loss,
                "That is the effect of the two levels alone, without the 2/d that Clopper–Pearson "
                "pays.",
            ),
            (sign * (fee - loss / 4), "Leaving the 4 out of 4z²pq/d² gives that."),
        ],
        rivals=[
            (sign * (fee - loss / (z + 1.96)), "That is what z gives in place of z²."),
            (sign * (fee / 2 - loss), "That charges Clopper–Pearson 1/d. An interval pays 2/d."),
            (sign * (fee - loss / (4 * p * (1 - p))), f"That is for p = 1/2, and not {p:g}.")
            if p != 0.5
            else None,
            (-sign * (fee + loss), "That charges the 2/d to Jeffreys. Clopper–Pearson pays it."),
        ],
        solution=f"4pq/d² is {fixed(4 * p * (1 - p) / d**2, 2)}. The stricter level costs "
        f"Jeffreys that times ({z}² − 1.96²), which is {fixed(loss, 1)} observations.\n"
        f"Exactness costs Clopper–Pearson only 2/d = {fixed(fee)}. So {one} needs about "
        f"{fixed(loss - fee)} {'fewer' if sign > 0 else 'more'} than {other}.",
    )


def p_confidence(draw: Draw) -> Variant:
    """The p-confidence of an interval."""
    n = draw.whole(15, 60)
    x = draw.whole(2, n - 2)
    lower, upper = limits(x, n, "wilson")
    ((low, high),) = bounds(range(x, x + 1), n, "wilson", 0.05)
    true = chance(range(x, n + 1), n, low, 9), chance(range(x + 1), n, high, 9)
    tails = rounded(true[0], 3), rounded(true[1], 3)
    need(rounded(2 * max(true), 3) == 2 * max(tails))  # so it may be worked afresh
    return number(
        f"For {x} of {n}, the 95% Wilson interval is {span((lower, upper))}. At its lower limit, "
        f"P(X ≥ {x}) = {tails[0]:.3f}. At its upper limit, P(X ≤ {x}) = {tails[1]:.3f}.",
        "What is its p-confidence?",
        1 - 2 * max(tails),
        places=3,
        mistakes=[
            (
                1 - max(tails),
                "That is 1 minus the larger tail. The two-sided p-value is twice the tail.",
            ),
            (
                1 - 2 * min(tails),
                "That is 1 minus the smaller p-value. The interval is judged by the best-fitting "
                "value that it rules out.",
            ),
            (
                1 - total(tails),
                "That is 1 minus the sum of the tails. They are at different values of p, so each "
                "gives a p-value of its own.",
            ),
            (2 * max(tails), "That is the larger p-value. Take it from 1."),
            (0.95, "That is the level claimed. Use the tails at the limits."),
        ],
        rivals=[
            (2 * abs(tails[0] - tails[1]), "That is the p-bias: the gap between the p-values."),
            (1 - min(tails), "That is 1 minus the smaller tail. Take the larger, and double it."),
        ],
        within=0,
        solution=f"Double each tail for the two-sided p-values at the limits: {2 * tails[0]:.3f} "
        f"and {2 * tails[1]:.3f}.\n"
        f"The p-confidence is 1 minus the larger, 1 − {2 * max(tails):.3f}. Clopper–Pearson would "
        "score 0.95.",
    )


PROBLEMS = lowest_coverage, mean_over_a_career, cost_after_adjusting, p_confidence
