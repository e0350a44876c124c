"""Chapter 2: building the exact interval."""

from math import log

from .._drawing import Draw
from .._variant import Variant, choice, fixed, need, number, percent, rounded
from ._givens import chance, limits, other_limits, span, total


def keep_or_reject(draw: Draw) -> Variant:
    """Keep or reject?"""
    n, alpha = draw.whole(15, 40), draw.pick(0.1, 0.05)
    x, upper = draw.whole(n // 4 + 1, 3 * n // 4), draw.pick(False, True)
    level, outwards = 1 - alpha, 1 if upper else -1

    def inside(limit: float, way: int) -> int:
        """The first whole percentage within a limit."""
        return round(100 * limit - way * 0.501)

    # Candidates, in hundredths: those about the limit in question, and a few about the other.
    edge = inside(limits(x, n, level=level)[upper], outwards)
    far = inside(limits(x, n, level=level)[not upper], -outwards)
    whole_alpha = inside(limits(x, n, level=1 - 2 * alpha)[upper], outwards)
    no_count = inside(limits(x - outwards, n, level=level)[upper], outwards)
    outside = [edge + outwards * step for step in range(draw.whole(1, 3), 9, 2)[: draw.whole(1, 3)]]
    beyond = [far - outwards * step for step in (2, 4, 6)[: draw.whole(1, 3)]]
    candidates = sorted({*outside, edge, whole_alpha, no_count, far + outwards, *beyond})
    need(candidates[0] > 0 and candidates[-1] < 100)
    parts = {
        c / 100: [chance(counts, n, c / 100) for counts in (range(x), [x], range(x + 1, n + 1))]
        for c in candidates
    }

    def last_kept(line: float, at_x: float = 1, beyond_x: float = 1) -> float:
        """By tails that hold these shares of their two parts, and are compared with this line."""
        tails = {
            p: total([beyond_x * min(less, more), at_x * at])
            for p, (less, at, more) in parts.items()
        }
        need(all(abs(tail - line) > 0.0012 for tail in tails.values()))
        need(kept := [p for p, tail in tails.items() if tail > line])
        return max(kept) if upper else min(kept)

    def working(p: float) -> str:
        terms = parts[p][0 if upper else 2], parts[p][1]
        return f"At p = {p:.2f} it is {terms[0]:.3f} + {terms[1]:.3f} = {sum(terms):.3f}"

    best, lost = last_kept(alpha / 2), outside[0] / 100
    need(best == edge / 100)
    end, other, fault = ("largest", "smallest", "high") if upper else ("smallest", "largest", "low")
    tail = f"P(X {'≥≤'[upper]} {x})"
    rows = [(f"{p:.2f}", *(f"{part:.3f}" for part in row)) for p, row in parts.items()]
    return number(
        f"A study sees {x} successes in {n} trials. For some candidates for p, the table has the "
        f"chances of fewer than {x}, of exactly {x}, and of more.",
        f"Keep or reject each candidate, as the two-sided {percent(level)} Clopper–Pearson "
        f"interval does. Which is the {end} that it keeps?",
        best,
        places=2,
        within=0,
        table=[("p", f"P(X < {x})", f"P(X = {x})", f"P(X > {x})"), *rows],
        mistakes=[
            (
                last_kept(alpha / 2, beyond_x=0),
                f"Comparing P(X = {x}) alone with α/2 gives that. A tail also holds the counts "
                f"beyond {x}, so the interval reaches further.",
            ),
            (
                last_kept(alpha / 2, at_x=0),
                f"That is the {end} kept if the tails leave out P(X = {x}). Each tail includes "
                "the observed count, so the interval reaches further.",
            ),
            ((far + outwards) / 100, f"That is the {other} that is kept, and not the {end}."),
            *(
                (c / 100, f"That is too {fault}: its {tail} is under α/2, so it is rejected.")
                for c in outside
            ),
        ],
        rivals=[
            (
                last_kept(alpha),
                f"That compares the tails with α = {alpha:g}. Each tail gets only α/2.",
            ),
            *((c / 100, "That one is rejected: one of its tails is under α/2.") for c in beyond),
        ],
        far_fetched=[last_kept(alpha / 2, at_x=0.5)],  # mid-p, which is not yet taught
        solution=f"A candidate is kept if both its tails, each with P(X = {x}) included, are at "
        f"least α/2 = {alpha / 2:g}. It is too {fault} if {tail} falls under that.\n"
        f"{working(lost)}, so reject. {working(best)}, and the other tail is large, so keep.",
    )


def limit_after_no_events(draw: Draw) -> Variant:
    """The limit after no events."""
    n, alpha, harm = draw.whole(6, 50), draw.pick(0.1, 0.05, 0.01), draw.pick(True, False)
    root = (alpha / 2) ** (1 / n)

    def asked(rate: float) -> float:
        """From the upper limit for the side effect to the limit in the question."""
        return rate if harm else 1 - rate

    if alpha == 0.1:
        rule_of_three = "It aims at this limit, but is only an approximation."
    else:
        rule_of_three = f"It is for a tail of 0.05, and here α/2 is {alpha / 2:g}."
    side, event = ("upper", "has") if harm else ("lower", "does not have")
    solution = (
        "Let q be the chance that a patient has no side effect. The chance of no events is q to "
        f"the power {n}, and at the limit that is α/2 = {alpha / 2:g}.\n"
        f"So the lower limit for q is {alpha / 2:g} to the power 1/{n}, which is {fixed(root, 4)}."
    )
    if harm:
        solution += " The upper limit for the side effect is 1 minus that."
    return number(
        f"None of {n} patients has a side effect. Take the two-sided {percent(1 - alpha)} "
        "Clopper–Pearson interval.",
        f"What is its {side} limit for the chance that a patient {event} the side effect?",
        asked(1 - root),
        places=3,
        mistakes=[
            (
                asked(1 - alpha ** (1 / n)),
                f"Putting all of α = {alpha:g} in this tail gives that. A two-sided interval "
                "gives each tail α/2, even when nothing is seen.",
            ),
            (asked(root), "That is the limit for the opposite outcome. Take it from 1."),
            (
                asked(0),
                "That is what Wald's interval says. A small rate can easily give no events, so "
                "it cannot be ruled out.",
            ),
            (
                asked(rounded(1 - (1 - alpha / 2) ** (1 / n), 3)),
                f"That makes the chance of no events 1 − α/2. At the limit, seeing none is "
                f"surprising: its chance is α/2 = {alpha / 2:g}.",
            ),
        ],
        rivals=[
            (
                asked(1 - 0.025 ** (1 / n)),
                f"That is the limit at 95%, with 0.025 in the tail. Here α/2 is {alpha / 2:g}.",
            )
            if alpha != 0.05
            else None,
            (asked(3 / n), f"That is the rule of three. {rule_of_three}"),
            (asked(-log(alpha / 2) / n), "That is from −ln(α/2)/n, which needs a larger n.")
            if alpha != 0.1  # or else it is the rule of three
            else None,
            *other_limits(0 if harm else n, n, harm, "Clopper–Pearson", 1 - alpha, "Wald"),
        ],
        solution=solution,
    )


def which_beta(draw: Draw) -> Variant:
    """Which beta quantile?"""
    n, alpha = draw.whole(15, 80), draw.pick(0.1, 0.05, 0.02)
    x, upper = draw.whole(3, n - 3), draw.pick(False, True)
    side, other = ("upper", "lower") if upper else ("lower", "upper")

    def area(tail: float) -> str:
        return f"{1 - tail if upper else tail:g}"

    ours, theirs = (x + upper, n - x + 1 - upper), (x + 1 - upper, n - x + upper)
    curve, curve_fault = draw.pick(
        (theirs, f"That curve belongs to the {other} limit."),
        (ours[::-1], "That curve has its shapes swapped: the successes go with a."),
        ((x + 1, n - x + 1), "That curve adds 1 to both counts, and not to just one."),
        ((x, n - x), "That curve has the bare counts. One of them needs 1 added."),
    )
    t, t_fault = draw.pick(
        (area(alpha), "That area leaves all of α in one tail. Each tail gets α/2."),
        (area(1 - alpha / 2), f"That area is the {other} limit's."),
        (area(alpha / 4), "That area leaves α/4 in the tail. α is halved just once."),
    )

    def quantile(t: str, shapes: tuple[int, int]) -> str:
        return f"B({t}; {shapes[0]}, {shapes[1]})"

    identity = f"P(X ≥ {ours[0]}) is the area to the left of p under Beta{ours}"
    start = f"P(X ≤ {x}) = {alpha / 2:g}, which means P(X ≥ {x + 1}) = {1 - alpha / 2:g}"
    return choice(
        f"A study sees {x} successes in {n} trials. B(t; a, b) is the point with area t to its "
        "left under Beta(a, b).",
        f"Which is the {side} limit of the two-sided {percent(1 - alpha)} Clopper–Pearson "
        "interval?",
        quantile(area(alpha / 2), ours),
        mistakes=[
            (quantile(area(alpha / 2), curve), f"The area is right. {curve_fault}"),
            (quantile(t, ours), f"The curve is right. {t_fault}"),
            (quantile(t, curve), f"{curve_fault} {t_fault}"),
        ],
        solution=f"The {side} limit is the p at which "
        f"{start if upper else f'P(X ≥ {x}) = {alpha / 2:g}'}.\n"
        f"By the beta identity, P(X ≥ k) is an area under Beta(k, n − k + 1). So {identity}.",
    )


def successes_to_failures(draw: Draw) -> Variant:
    """From successes to failures."""
    n = draw.whole(20, 90)
    x = draw.whole(2 * n // 3, n - 2)
    ends, i = limits(x, n), draw.pick(0, 1)
    side, other = ("lower", "upper")[i], ("upper", "lower")[i]
    return number(
        f"Of {n} parcels, {x} arrive on time. The exact 95% interval for the on-time rate is "
        f"{span(ends)}.",
        f"What is the {side} limit of the exact 95% interval for the rate of late parcels?",
        1 - ends[1 - i],
        places=3,
        mistakes=[
            (
                1 - ends[i],
                f"That is 1 minus the {side} limit. Subtracting reverses the order, so it is the "
                f"{other} limit for lateness.",
            ),
            (
                1 - x / n + ends[i] - x / n,
                "That keeps the same distance on the same side of the estimate. The interval is "
                "lopsided, and its long side changes over.",
            ),
            (1 - x / n, "That is the estimate of the late rate. The question asks for a limit."),
            *((end, "That limit is for the on-time rate, p, and not 1 − p.") for end in ends),
        ],
        rivals=other_limits(n - x, n, bool(i), "Clopper–Pearson"),
        within=0,
        solution="The late rate is 1 − p. It is lowest when p is highest, and highest when p is "
        "lowest.\n"
        f"So its {side} limit is 1 minus the {other} limit for p: 1 − {ends[1 - i]:.3f}.",
    )


PROBLEMS = keep_or_reject, limit_after_no_events, which_beta, successes_to_failures
