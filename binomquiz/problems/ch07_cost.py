"""Chapter 7: the cost of exactness."""

from functools import cache
from math import sqrt

import binomlib as bl

from .._drawing import Draw
from .._variant import Variant, choice, fixed, need, number, percent, rounded, up
from ._givens import Z


def cost_in_patients(draw: Draw) -> Variant:
    """The cost in patients."""
    d, p = draw.pick(0.02, 0.025, 0.04, 0.08, 0.1, 0.125), draw.whole(20, 80, 2) / 100
    n = up(4 * 1.96**2 * p * (1 - p) / d**2)
    need(bl.approx.sample_size(d, p) == n + round(2 / d))  # so chapter 6's closed form passes too
    target = draw.pick(f"of ±{percent(d / 2)}", f"that is {percent(d)} long")
    length = f"d is the whole length, here {d:g}."
    return number(
        f"A study of {n:,} patients was sized for a 95% Jeffreys interval {target}, at p = {p:g}. "
        "A reviewer asks for an exact interval of the same length.",
        "By the simple rule for the extra sample size, how many patients does it need in all?",
        n + 2 / d,
        places=0,
        mistakes=[
            (n + 4 / d, f"That adds 2 over the margin. The rule is 2/d, and {length}"),
            (n + 1 / d, f"That adds half as many as the rule. The rule is 2/d, and {length}"),
            (2 / d, f"That is the number of extra patients. Add the {n:,} already planned."),
            (4 / d, f"That is 2 over the margin, with no total. Add 2/d to {n:,}, where {length}"),
        ],
        rivals=[
            (n, "That is the Jeffreys size. The exact interval is longer, so it needs more."),
            (n + 40, f"That adds 40, which is 2/d only for d = 0.05. Here d = {d:g}."),
            (n - 2 / d, "That takes 2/d away. The exact interval is longer, so it needs more."),
            (n + 2 / d + 1.96**2, "That adds z² too, as the formula does against Agresti–Coull."),
        ],
        solution=f"The whole length is d = {d:g}. Exactness costs about 2/d = {fixed(2 / d)} more "
        "patients.\n"
        f"So the study needs {n:,} + {fixed(2 / d)}. The cost is nearly the same for any p that "
        "gives plenty of successes and failures.",
    )


@cache
def _reach(p: float, n: int, method: str, level: float) -> float:
    return rounded(float(bl.expected_length(p, n, method, alpha=1 - level)) / 2, 3)


def cost_in_length(draw: Draw) -> Variant:
    """The cost in length."""
    n, p, level = draw.whole(50, 120, 5), draw.whole(25, 75, 5) / 100, draw.pick(*Z)
    need(n * min(p, 1 - p) > 19.9)
    planned, wanted, sign = draw.pick(("Jeffreys", "exact", +1), ("exact", "Jeffreys", -1))
    reach = _reach(p, n, planned, level)
    length, step = 2 * reach, sign / n
    given = draw.pick(f"to be {length:.3f} long", f"to reach ±{reach:.3f} from its centre")
    return number(
        f"A study of {n} patients, with p near {p:g}, expects its {percent(level)} {planned} "
        f"interval {given}. It changes to the {wanted} interval, with the same patients.",
        "By the rule for the extra length, what whole length should it now expect?",
        length + step,
        places=3,
        mistakes=[
            (
                length + step / 2,
                "That changes the length by half a step, 1/(2n). There is one at each end.",
            ),
            (
                length + 2 * step,
                "That changes the length by 2/n. The cost is 1/n in length, or 2/d in patients.",
            ),
            (
                length - step,
                "That is 1/n the wrong way. The guarantee makes the exact interval the longer one.",
            ),
            (1 / n, f"That is the difference in length. Apply it to {length:.3f}."),
            (reach + step, f"That applies 1/n to half of the length. The whole is {length:.3f}."),
            (reach + step / 2, "That is the new reach from the centre. The length is twice that."),
        ],
        rivals=[
            (length, "That is the length before the change."),
            (
                2 * Z[level] * sqrt(p * (1 - p) / n) + (sign > 0) / n,
                "That is from chapter 5's formula for the length. Start from the length given.",
            ),
        ],
        solution="The exact interval allows half a step more at each end, so it is "
        f"1/{n} = {fixed(1 / n, 4)} longer than Jeffreys'.\n"
        f"The whole length was {length:.3f}, and becomes {length:.3f} {'−+'[sign > 0]} "
        f"{fixed(1 / n, 4)}.",
    )


def where_the_rule_holds(draw: Draw) -> Variant:
    """Where the rule holds."""
    # The best study, which is first, has neither the largest n nor the p nearest to 1/2.
    # Successes are what one of the others lacks, and failures another.
    sizes = [*draw.shuffled([250, 400, 500, 1000, 2000, 5000, 10_000])[:4], draw.pick(8, 10)]
    need(sizes[0] < max(sizes))
    best = draw.pick(12, 15, *range(22, 40, 2))
    rarer = best, draw.whole(1, 4), draw.whole(1, 4), draw.whole(6, 10), draw.whole(2, 3)
    flips = draw.pick(True, False), True, False, draw.pick(True, False), draw.pick(True, False)
    rates = [abs(flip - count / n) for flip, count, n in zip(flips, rarer, sizes, strict=True)]
    labels = draw.shuffled([f"Study {i}" for i in range(1, 6)])
    studies = list(zip(labels, sizes, rates, strict=True))
    counts = {s: f"np = {fixed(n * p)} and nq = {fixed(n * (1 - p))}" for s, n, p in studies}
    faults = {
        s: f"That study has {counts[s]}. Both must be at least 20, whatever n or p is."
        for s in labels
    }
    nearest = f"{labels[0]} has {counts[labels[0]]}."
    faults["None of them"] = f"{nearest} Both are at least 20."
    if best >= 20:
        answer, finding = labels[0], f"{nearest} Each of the others has under 20 of one kind."
    else:
        answer, finding = "None of them", f"{nearest} That comes nearest, but still falls short."
    return choice(
        "Five studies are each planned with a 95% Jeffreys interval. You want to price a change "
        "to the exact interval by the rules of 1/n and 2/d. Chapter 7 gives a condition under "
        "which both can be trusted.",
        "Which study meets it?",
        answer,
        table=[("Plan", "n", "p"), *((s, f"{n:,}", f"{p:.10g}") for s, n, p in sorted(studies))],
        mistakes=[(option, why) for option, why in faults.items() if option != answer],
        solution="The condition is at least 20 expected successes and 20 expected failures. So "
        f"work out np and nq.\n{finding}",
    )


PROBLEMS = cost_in_patients, cost_in_length, where_the_rule_holds
