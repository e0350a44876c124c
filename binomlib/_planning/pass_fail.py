"""Studies that pass or fail: the exact bound must clear a threshold."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks as check
from .._labels import paired
from .._numerics.roots import first_true
from .._numerics.tails import at_least, at_most
from .._prior import guess
from .._types import Floats, PassPlan, plain
from .size_search import TIE

MAX_N = 10**7


@paired
def pass_plan(
    threshold: ArrayLike,
    p: ArrayLike,
    *,
    claim: Literal["above", "below"] | None = None,
    alpha: ArrayLike = 0.05,
    power: ArrayLike = 0.8,
    n: ArrayLike | None = None,
) -> PassPlan:
    """The smallest study whose exact one-sided bound clears a threshold with the wanted chance.

    Parameters
    ----------
    threshold
        The proportion to rule out, strictly between 0 and 1. A bound that equals it clears it.
    p
        The proportion that you expect, which may be 0 or 1. If it is above the threshold the
        study uses a lower bound, and if it is below, an upper bound.
    claim
        What the study is to show: that the proportion is ``"above"`` or ``"below"`` the threshold.
        A p on the other side is then refused. Without it, p alone decides the side, so a p that
        has been lowered for losses can turn the plan into one for the opposite claim.
    alpha
        The one-sided error rate: the most chance of passing if the truth is the threshold.
    power
        The least chance of passing if the truth is p.
    n
        A size that is already fixed. The mark, alpha and power are then that study's own, and
        only ``steady_n`` depends on the power asked. A size at which no count passes is refused.
        So is any size if none up to 10⁷ has the power, since ``steady_n`` is then not found. A p
        of 0 or 1, on the same side of the threshold, gives the same mark and alpha.

    Returns
    -------
    PassPlan
        The size ``n``, which may be up to 10⁷, with its pass ``mark``, true ``alpha`` and true
        ``power``. Some sizes above it can lack the power, but none from ``steady_n`` on.

    Examples
    --------
    >>> import binomlib as bl
    >>> plan = bl.pass_plan(0.85, 0.9, claim="above")
    >>> print(f"At least {plan.mark} of {plan.n}; steady from {plan.steady_n}")
    At least 249 of 281; steady from 304
    >>> print(f"True alpha {plan.alpha:.3f}, true power {plan.power:.3f}")
    True alpha 0.050, true power 0.811
    >>> fixed = bl.pass_plan(0.2, 0.4, claim="above", n=30)
    >>> print(f"At least {fixed.mark} of {fixed.n}, with power {fixed.power:.4f}")
    At least 11 of 30, with power 0.7085
    """
    fixed = None if n is None else check.trials(n, MAX_N, "a plan")
    given = guess(check.fraction("p", p), threshold=threshold, alpha=alpha, power=power, n=fixed)
    problem = "equals the threshold, and no study can tell them apart; give the p that you expect"
    check.require(given[0] != given[1], "p", given[0], problem)
    if claim is not None:
        _require_side(given[0], given[1], check.choice("claim", claim, ("above", "below")))
    columns = [np.empty(given[0].shape, kind) for kind in (int, int, float, float, int)]
    for i in np.ndindex(given[0].shape):
        plan = _Claim(*(float(values[i]) for values in given)).plan(check.entry("n", i))
        for column, value in zip(columns, plan, strict=True):
            column[i] = value
    return PassPlan(*map(plain, columns))


def _require_side(p: Any, threshold: Any, claim: str) -> None:
    agrees, other = (p > threshold, "below") if claim == "above" else (p < threshold, "above")
    problem = f"is {other} the threshold, so no study can show the claim that it is {claim}"
    check.require(agrees, "p", p, problem)


@dataclass
class _Claim:
    """That p is on its side of the threshold. A trial that goes the other way is a *miss*."""

    p: float
    threshold: float
    alpha: float
    power: float
    n: float = 0  # if it is fixed

    def passes(self, misses: Any, n: Any, truth: float) -> Floats:
        """The chance of no more than this many misses in n trials."""
        if self.p < self.threshold:
            return at_most(misses, n, truth)
        return at_least(n - misses, n, truth)

    def allowed(self, n: Any, fewest: Any, most: Any) -> Any:
        """The most misses with which n trials pass, known to lie in this range; -1 for none."""
        limit = self.alpha * (1 + TIE)
        return first_true(lambda k: self.passes(k + 1, n, self.threshold) > limit, fewest, most)

    def powered(self, misses: Any, n: Any) -> Any:
        return self.passes(misses, n, self.p) >= self.power * (1 - TIE)

    def enough(self) -> float:
        """A size from which all have the power, by Chernoff's bound on both errors."""
        roots = np.sqrt([[self.threshold, self.p], [1 - self.threshold, 1 - self.p]])
        hellinger = (np.diff(roots) ** 2).sum() / 2
        with np.errstate(divide="ignore", over="ignore"):
            return np.ceil(np.log(self.alpha * (1 - self.power)) / (2 * np.log1p(-hellinger)))

    def sizes(self, end: int) -> tuple[int, int]:
        """The first size with the power, and the one after the last without it.

        The power is a sawtooth in n, so this settles whole ranges of sizes, and splits those that
        it cannot settle. One more trial allows no fewer misses, and at most one more. So the ends
        of a range bound the power all through it.
        """
        n, steady_n = end, 1
        size = np.array([[1], [end]])  # a column for each range: its first and last size
        k = self.allowed(size, -np.ones_like(size), size)
        while size.size:
            (a, b), span = size, size[1] - size[0]
            all_pass = self.powered(k[0], b) | self.powered(k[1] - span, a)
            all_fail = ~self.powered(k[1], a) | ~self.powered(k[0] + span, b)
            n, steady_n = a[all_pass].min(initial=n), (b[all_fail] + 1).max(initial=steady_n)
            (a, b), k = size[:, ~all_pass & ~all_fail], k[:, ~all_pass & ~all_fail]
            middle = (a + b) // 2 + np.array([[0], [1]])
            cut = self.allowed(middle, *np.broadcast_arrays(k[0], k[1], middle)[:2])
            size = np.hstack([[a, middle[0]], [middle[1], b]])
            k = np.hstack([[k[0], cut[0]], [cut[1], k[1]]])
        return int(n), int(steady_n)

    def over_limit(self, name: str) -> str:
        """What to say when no size within the limit has the power."""
        cause = (
            f"to tell p = {self.p:.15g} from threshold = {self.threshold:.15g} with the power "
            f"asked takes more than the size limit of n = {MAX_N:,}"
        )
        if not self.n or self.allowed(self.n, -1, self.n) < 0:  # there is no mark to ask for
            return cause
        return (
            f"steady_n cannot be found, since {cause}. The mark and alpha of {name} = {self.n:.0f} "
            f"do not depend on p: ask for them with p={int(self.p > self.threshold)}"
        )

    def plan(self, name: str) -> PassPlan:
        """The plan of the fixed size, which errors call by `name`, or else the smallest plan."""
        n = steady_n = MAX_N + 1
        # If one extra miss at the limit does not give the power, no smaller size has it.
        end = self.enough()
        if end <= MAX_N or (
            end <= 100 * MAX_N and self.powered(self.allowed(MAX_N, -1, MAX_N) + 1, MAX_N)
        ):
            n, steady_n = self.sizes(int(end))
        if n > MAX_N:
            raise ValueError(self.over_limit(name))
        n = int(self.n or n)
        k = int(self.allowed(n, -1, n))
        if k < 0:
            least = first_true(lambda m: self.allowed(m, -1, 0) == 0, n, steady_n)
            raise ValueError(f"{name} = {n} is too small: no count can pass until n = {least}")
        alpha, power = (float(self.passes(k, n, truth)) for truth in (self.threshold, self.p))
        return PassPlan(n, k if self.p < self.threshold else n - k, alpha, power, steady_n)
