"""The nominal level at which a method really delivers a wanted coverage."""

from collections.abc import Callable
from functools import cache, partial
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from .. import _checks as check
from .._labels import paired
from .._numerics.roots import find_root
from .._types import Floats, Real, plain
from ..methods import MethodLike, resolve
from ..methods._kinds import Method
from .minimum import peaks, worst_miss
from .sums import MAX_N_TABLE, likely_outcomes

_MAX_LEVEL = 1 - 1e-9


@paired
def adjusted_alpha(
    n: ArrayLike,
    method: MethodLike,
    *,
    alpha: ArrayLike = 0.05,
    criterion: Literal["min", "mean"] = "min",
    over: tuple[float, float] = (0, 1),
) -> Real:
    """The error rate γ to run a two-sided method at, so that its coverage is really 1 - alpha.

    With ``criterion="min"`` it is the largest γ whose minimum coverage over ``over`` is at
    least 1 - alpha. With ``"mean"`` it is the γ whose mean coverage, for p uniform on ``over``,
    is 1 - alpha. Where there is no such level, the error says so.

    At ordinary levels the answer has nine significant digits and errs on the safe side. Rounding
    costs digits at extreme ones: about five remain at alpha = 1e-12. The search assumes that
    intervals shrink as γ grows; for a method that is not nested, the level returned keeps the
    promise but a larger one may too. n may be up to 10⁶, and within the method's own limit;
    the work is usually that of five to ten calls to ``min_coverage``.

    Examples
    --------
    >>> import binomlib as bl
    >>> round(bl.adjusted_alpha(2500, "jeffreys", over=(0.01, 0.99)), 3)
    0.041
    """
    rule, ends = resolve(method), check.p_range(over)
    kind = check.choice("criterion", criterion, ("min", "mean"))
    n = rule.trials(n, MAX_N_TABLE, "an adjusted level")
    n, alpha = check.broadcast(n=n, alpha=check.level("alpha", alpha))

    def miss(n: float, gamma: float) -> float:
        table = rule.table(n, gamma, "two-sided")
        return worst_miss(*table, ends)[0] if kind == "min" else _mean_miss(*table, ends)

    def solve(n: float, alpha: float) -> float:
        refusal = (
            f"no level gives method {method!r} a {kind} coverage of {1 - alpha:.15g} "
            f"for n = {n:.0f} and over = {over}"
        )
        if kind == "min" and rule.smooth and n > 1000:
            gamma = _largest_level(_Suspects(rule, n, alpha, ends).miss, alpha, kind, refusal)
            if miss(n, gamma) <= alpha:  # as it must be, if the intervals are nested
                return gamma
        return _largest_level(partial(miss, n), alpha, kind, refusal)

    return plain(np.reshape([*map(solve, n.ravel().tolist(), alpha.ravel().tolist())], n.shape))


class _Suspects:
    """The worst miss, looked for only where a higher level has failed: one range in each half."""

    def __init__(self, method: Method, n: float, alpha: float, over: tuple[float, float]) -> None:
        self.method, self.n, self.alpha, self.ranges = method, n, alpha, [over]

    def miss(self, gamma: float) -> float:
        worst, failing = 0.0, []
        for low, high in self.ranges:
            # Outcomes too unlikely to matter get the limits (0, 0) or (1, 1).
            first, last = likely_outcomes(self.n, low)[0], likely_outcomes(self.n, high)[1]
            table = np.tile(1.0 * (np.arange(self.n + 1) > last), (2, 1))
            x, n, level = np.broadcast_arrays(np.arange(first, last + 1.0), self.n, gamma)
            table[:, first : last + 1] = self.method.limits(x, n, level, "two-sided")
            miss, p = peaks(table[0], table[1], (low, high))
            worst, bad = max(worst, miss.max()), p[miss > self.alpha]
            # A cell is about 1/n wide, and fails at an end if it fails anywhere.
            for part in bad[bad <= 0.5], bad[bad > 0.5]:
                if part.size:
                    reach = 10 / self.n
                    failing.append((max(part.min() - reach, low), min(part.max() + reach, high)))
        self.ranges = failing or self.ranges
        return worst


def _mean_miss(lower: Floats, upper: Floats, over: tuple[float, float]) -> float:
    """Non-coverage averaged over a range. Each term P(X = x) integrates to a beta area."""
    n, (low, high) = lower.size - 1, over
    a, b = np.arange(n + 1.0) + 1, n - np.arange(n + 1.0) + 1

    def area(start: ArrayLike, end: ArrayLike) -> Floats:
        return special.betainc(a, b, end) - special.betainc(a, b, start)

    above, below = area(low, np.clip(lower, low, high)), area(np.clip(upper, low, high), high)
    return (above + below).mean() / (high - low)


def _largest_level(miss: Callable[[float], float], alpha: float, kind: str, refusal: str) -> float:
    """Bracket the level by steps from alpha, then close in, from both sides: the miss can jump."""
    miss = cache(miss)
    safe, unsafe, least = alpha, alpha, 1.0
    while (least := min(least, miss(safe))) > alpha:
        if safe == check.MIN_ALPHA:
            best = f"at best it misses with chance {least:.4g}"
            raise ValueError(f"{refusal}: {best}; try a narrower range")
        safe, unsafe = max(safe / 4, check.MIN_ALPHA), safe
    while miss(unsafe) <= alpha:
        if unsafe >= _MAX_LEVEL:
            if kind == "mean":
                raise ValueError(f"{refusal}: it covers more than that at every level")
            return unsafe
        safe, unsafe = unsafe, min(2 * unsafe, _MAX_LEVEL)
    excess = np.vectorize(lambda gamma: miss(float(gamma)) - alpha or -1e-300, otypes=[float])
    found = find_root(excess, (safe, unsafe), tolerances={"xrtol": 1e-10, "fatol": 0})
    return float(min(found.bracket))
