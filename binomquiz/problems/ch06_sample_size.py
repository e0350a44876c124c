"""Chapter 6: sample size."""

from math import sqrt

from .._drawing import Draw
from .._variant import Variant, fixed, need, number, percent, rounded, up
from ._givens import KEEP, Z, chance, lengths, total

_RULE = "For a small d, chapter 6's closed form comes to about n = 4z²pq/d² + 2/d. Use that"


def _size(z: float, p: float, d: float) -> float:
    return 4 * z**2 * p * (1 - p) / d**2 + 2 / d


def _plan(z: float, p: float, d: float) -> int:
    """The size, if it is the same by the closed form itself, and with z² to three figures."""
    closed = (z * sqrt(p * (1 - p)) + sqrt(z**2 * p * (1 - p) + d)) ** 2 / d**2
    sizes = _size(z, p, d), closed, _size(sqrt(rounded(z**2, 2)), p, d)
    need(up(min(sizes) - 0.05) == up(max(sizes) + 0.05))
    return up(closed)


def _rounded_down(n: int) -> tuple[int, str]:
    return n - 1, "That is the formula's value rounded down. A size is rounded up."


def _slips(z: float, p: float, d: float) -> list[tuple[float, str] | None]:
    return [
        (up(_size(z, p, d)) + 1, "That is one more than the formula needs. Round up just once."),
        (_size(sqrt(z), p, d), "That is what z gives in place of z²."),
        (_size(z / 2, p, d), "Leaving out the 4 gives that. It goes with d, the whole length."),
        (_size(z, p, d) - 1 / d, "That adds 1/d to the first term. An interval needs 2/d."),
        (_size(z, p, 2 * d), f"That is the size for a length of {2 * d:g}, and not {d:g}."),
        (_size(z, 0.5, d) - 2 / d, "That is Wald's size for p = 1/2.") if p != 0.5 else None,
    ]


def _working(z: float, p: float, d: float) -> str:
    n = _size(z, p, d)
    return (
        f"The first term is 4 × {z}² × {p:g} × {1 - p:g}/{d:g}² = {fixed(n - 2 / d, 2)}, and 2/d "
        f"is {fixed(2 / d, 2)}. "
        f"They add up to {fixed(n, 2)}. Round up."
    )


def margin_to_size(draw: Draw) -> Variant:
    """From a margin to a sample size."""
    margin, p = draw.whole(6, 14) / 2, draw.whole(20, 80, 2) / 100
    level, d = draw.pick(*Z), margin / 50
    z = Z[level]
    n = _plan(z, p, d)
    return number(
        f"A poll wants an exact {percent(level)} interval of ±{margin:g} percentage points, and p "
        f"is near {p:g}. {_RULE}, with z = {z}.",
        f"How many people does it need? {KEEP}",
        n,
        places=0,
        mistakes=[
            _rounded_down(n),
            (
                _size(z, p, d / 2),
                f"That is what the margin gives in place of d. d is the whole length, here {d:g}.",
            ),
            (_size(z, p, d) - 2 / d, "That is Wald's size. Exactness adds 2/d."),
            (
                _size(z, p, d) + 2 / d,
                f"That is the first term plus 2 over the margin. In 2/d too, d is the whole "
                f"length, {d:g}.",
            ),
            (_size(z, 0.5, d), f"That is the size for p = 1/2. With p near {p:g}, fewer will do."),
            (
                _size(z, p, d / 2) - 4 / d,
                "That is the first term alone, with the margin in place of d, the whole length.",
            ),
        ],
        rivals=_slips(z, p, d),
        solution=f"The interval reaches {margin:g} points each way, so its whole length is d = "
        f"{d:g}.\n{_working(z, p, d)}",
    )


def safest_guess(draw: Draw) -> Variant:
    """The safest guess."""
    near = draw.pick(draw.whole(24, 44, 2), draw.whole(56, 60, 2))  # it may be past 1/2
    far, d = min(near - draw.whole(8, 16, 2), draw.whole(20, 34, 2)), draw.whole(50, 140, 5) / 1000
    low, high = draw.pick((far, near), (100 - near, 100 - far))
    worst = min(max(low, 50), high)
    n = _plan(1.96, worst / 100, d)
    rule = "Intervals are longest for the p in the range that is nearest to 1/2."
    others = {
        low: f"That is the size for {low}%, which is not the worst case. {rule}",
        high: f"That is the size for {high}%, which is not the worst case. {rule}",
        (low + high) // 2: f"That is the size for the middle of the range. {rule}",
        50: "That is the size for 1/2. It is safe, but wasteful: the rate cannot be there.",
    }
    return number(
        f"A rate is known to lie between {low}% and {high}%. Wherever it is in that range, the "
        f"exact 95% interval must have an expected length of at most {d:g}. {_RULE}, with "
        "z = 1.96.",
        f"What is the smallest sample size by that formula? {KEEP}",
        n,
        places=0,
        mistakes=[
            _rounded_down(n),
            *((_size(1.96, p / 100, d), why) for p, why in others.items() if p != worst),
            (
                _size(1.96, worst / 100, d) - 2 / d,
                f"That is Wald's size for {worst}%. Exactness adds 2/d.",
            ),
        ],
        rivals=[
            (_size(1.96, worst / 100, d / 2), f"That halves {d:g}, which is already d."),
            *_slips(1.96, worst / 100, d),
        ],
        solution="The length grows with pq, which is largest for the p nearest to 1/2. In this "
        f"range that is {worst / 100:g}.\n{_working(1.96, worst / 100, d)}",
    )


def assurance_from_a_table(draw: Draw) -> Variant:
    """Will it be short enough?"""
    n, p = draw.whole(60, 160, 10), draw.whole(6, 12) / 100
    usual = int(rounded(n * p, 0))
    last = usual + draw.pick(-1, 1, 2, 3)
    counts = range(first := last - draw.whole(1, 4), first + 6)
    need(first >= 0)
    length = dict(zip(counts, lengths(counts, n), strict=True))
    below = {x: chance(range(x + 1), n, p) for x in counts}
    d = rounded(length[last] + draw.whole(1, 4) / 1000, 3)
    need(d < length[last + 1])
    rows = [(str(x), fixed(length[x], 3), fixed(below[x], 3)) for x in counts]
    return number(
        f"A study of {n} patients wants an exact 95% interval at most {d:.3f} long. The true p is "
        f"{p:g}. Among the counts that have any real chance, a larger one gives a longer interval.",
        "What is the assurance: the chance that the interval meets the target?",
        below[last],
        places=3,
        table=[("x", "Length", "P(X ≤ x)"), *rows],
        mistakes=[
            (length[last], "That is one of the lengths. The question asks for a chance."),
            (
                0.95,
                "That is the confidence level, which is about containing p. Assurance is about "
                "being short enough.",
            ),
            (1 - below[last], "That is the chance that the interval is too long."),
            (
                below[last + 1],
                f"That is one row too far. At x = {last + 1} the length is "
                f"{length[last + 1]:.3f}, which is over the target.",
            ),
            (below[last - 1], f"That is one row short. x = {last} meets the target too."),
            (
                below[last] - below[last - 1],
                f"That is the chance of exactly {last}. Every smaller count meets the target too.",
            ),
            (
                total(below[x] for x in counts if x <= last),
                "That is the sum of several rows. P(X ≤ x) already includes every smaller count.",
            ),
        ],
        rivals=[(0.5, "A half is only the rough assurance of a plan for expected length.")],
        far_fetched=[chance(range(usual + 1), n, p)],  # the row for the count nearest to np
        within=0,
        solution=f"The length is {length[last]:.3f} at x = {last}, which is short enough, and "
        f"{length[last + 1]:.3f} at x = {last + 1}, which is not.\n"
        f"So the target is met when X ≤ {last}. Read that chance from the table.",
    )


PROBLEMS = margin_to_size, safest_guess, assurance_from_a_table
