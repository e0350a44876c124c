"""Chapter 12: shorter exact intervals."""

from collections.abc import Callable
from math import sqrt

from .._drawing import Draw
from .._variant import Variant, fixed, need, number, percent, rounded, up
from ._givens import Z, added, bounds, each_chance, listed, span, tabled, total

_CHANCES = "The table has the chance of each outcome, apart from any that round to 0."


def _table(mass: list[float]) -> list[tuple[str, str]]:
    return [("x", "P(X = x)"), *((str(x), fixed(m, 3)) for x, m in enumerate(mass) if m)]


def _tails(mass: list[float]) -> list[float]:
    """The smaller tail of each outcome."""
    return [min(total(mass[: x + 1]), total(mass[x:])) for x in range(len(mass))]


def sternes_p_value(draw: Draw) -> Variant:
    """Sterne's p-value."""
    n, rate = draw.whole(10, 30), draw.whole(8, 30)
    need(150 <= n * rate <= 450)
    p = draw.pick(rate, 100 - rate) / 100
    mass = each_chance(n, p)
    tails = _tails(mass)

    def p_value(x: int, rank: Callable[[int], float]) -> float:
        return total(m for k, m in enumerate(mass) if rank(k) <= rank(x) + 1e-9)

    def distance(k: int) -> float:
        return -abs(k - n * p)

    def ratio(k: int) -> float:
        return (n * p / k if k else 1) ** k * (n * (1 - p) / (n - k) if n - k else 1) ** (n - k)

    others = tails.__getitem__, ratio, distance
    counts = [
        x
        for x in range(n + 1)
        if 0.004 < mass[x] < 0.2 and mass.count(mass[x]) == 1
        if p_value(x, mass.__getitem__) not in (p_value(x, rank) for rank in others)
    ]
    need(counts)
    x, rule = draw.pick(*counts), "Sterne ranks the outcomes by their own probabilities."
    rare = [k for k in range(n + 1) if 0 < mass[k] <= mass[x]]
    value = tabled([k for k in range(n + 1) if mass[k] <= mass[x]], n, p)
    return number(
        f"You saw x = {x} in {n} trials, and test p = {p:g}. {_CHANCES}",
        "What is Sterne's p-value?",
        value,
        places=3,
        within=0,
        table=_table(mass),
        mistakes=[
            (2 * tails[x], f"That is twice the tail, as in Clopper–Pearson's test. {rule}"),
            (
                value - mass[x],
                "That is the sum without the observed count. It is as surprising as itself, so "
                "it goes in.",
            ),
        ],
        rivals=[
            (
                tails[x],
                "That is the observed tail alone. Outcomes on the other side count too, if they "
                "are no more probable.",
            ),
            (mass[x], "That is the chance of the observed count. Add every less probable one."),
            (
                p_value(x, tails.__getitem__),
                f"That is Blaker's p-value, which ranks by tails. {rule}",
            ),
        ],
        far_fetched=[p_value(x, ratio), p_value(x, distance), 2 * tails[x] - mass[x]],
        solution=f"The observed count has chance {mass[x]:.3f}. The outcomes that are no more "
        f"probable are x = {listed(rare)}.\n"
        f"Add them: {added([mass[k] for k in rare])}.",
    )


def pooling_the_tails(draw: Draw) -> Variant:
    """Pooling the two tails."""
    n, p = draw.whole(6, 30), draw.whole(10, 90) / 100
    level, z = draw.pick((0.8, 1.282), *Z.items())
    mass, half = each_chance(n, p), total([0.5, -level / 2])
    ranked = sorted(range(n + 1), key=lambda x: -mass[x])
    held, tails = [total(mass[x] for x in ranked[:k]) for k in range(n + 2)], _tails(mass)
    need(level not in held and half not in tails and len(_table(mass)) <= 17)
    k = next(k for k, chance in enumerate(held) if chance > level)
    mean, reach = n * p, z * sqrt(n * p * (1 - p))
    by_the_normal = range(max(up(mean - reach), 0), min(up(mean + reach), n + 1))
    return number(
        f"A study has {n} trials, and the candidate is p = {p:g}. {_CHANCES} The acceptance set "
        f"of an exact {percent(level)} method must have a probability of at least {level:g}.",
        "What is the smallest number of outcomes that the set can hold?",
        k,
        places=0,
        table=_table(mass),
        mistakes=[
            (
                len([tail for tail in tails if tail > half]),
                "That is as many as Clopper–Pearson keeps, with at most α/2 left out on each "
                "side. Let one tail borrow from the other.",
            ),
            (k - 1, f"The likeliest {k - 1} come to only {held[k - 1]:.3f}."),
            (n + 1 - k, f"That is how many of the {n + 1} outcomes can be left out."),
        ],
        far_fetched=[len(by_the_normal)],
        solution="Take the outcomes from the likeliest down, on either side, until they come to "
        f"{level:g}.\n"
        f"The likeliest {k - 1} come to {held[k - 1]:.3f}, which is too little. With one more, "
        f"x = {listed(sorted(ranked[:k]))} come to {held[k]:.3f}.",
    )


def one_limit_alone(draw: Draw) -> Variant:
    """One limit alone."""
    n, p, alpha = draw.whole(7, 14), draw.whole(20, 80) / 100, draw.pick(0.1, 0.05)
    mass = each_chance(n, p)
    ends = [(rounded(a, 3), rounded(b, 3)) for a, b in bounds(range(n + 1), n, "blaker", alpha)]
    need(all(abs(end - p) > 0.0015 for pair in ends for end in pair))
    misses = {
        "upper": [x for x in range(n + 1) if ends[x][1] < p],
        "lower": [x for x in range(n + 1) if ends[x][0] > p],
    }
    risk = {side: total(mass[x] for x in counts) for side, counts in misses.items()}
    other, side = sorted(risk, key=risk.__getitem__)
    need(tabled(misses[side], n, p) > alpha / 2 + 0.0015)
    claim, way = ("at most", "below") if side == "upper" else ("at least", "above")
    both, rows = (
        total(risk.values()),
        [(str(x), span(ends[x]), f"{mass[x]:.3f}") for x in range(n + 1)],
    )
    return number(
        f"The table has Blaker's exact {percent(1 - alpha)} interval for each outcome of {n} "
        f"trials, and the chance of that outcome when the true p is {p:g}. A report quotes only "
        f"the {side} limit, and says that p is {claim} that, with {percent(1 - alpha / 2)} "
        "confidence.",
        "At this p, what is the chance that the report is wrong?",
        risk[side],
        places=3,
        within=0,
        table=[("x", "Interval", "P(X = x)"), *rows],
        mistakes=[
            (
                alpha / 2,
                "That is the risk that the report claims. Clopper–Pearson keeps each tail within "
                "α/2, but Blaker limits only their total.",
            ),
            (alpha, "That is the most that both kinds of miss can come to. Use the table."),
            (both, f"That is both kinds of miss. Only the {side} limit is reported."),
            (risk[other], f"That is the chance that the {other} limit is wrong."),
            (1 - risk[side], "That is the chance that the report is right."),
        ],
        rivals=[
            (both / 2, "That is half of all the misses. They do not split evenly."),
            (1 - both, "That is the coverage of the whole interval."),
        ],
        solution=f"The report is wrong if the {side} limit is {way} {p:g}, as it is for x = "
        f"{listed(misses[side])}. The chance is {added([mass[x] for x in misses[side]])}.\n"
        f"That is over the {alpha / 2:g} that it claims. The interval is still exact, since both "
        f"kinds of miss come to {both:.3f}: one tail has borrowed from the other.",
    )


PROBLEMS = sternes_p_value, pooling_the_tails, one_limit_alone
