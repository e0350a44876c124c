"""The search behind one sample size."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .._checks import warn
from .._evaluation.length import chance_within, lenient, mean_size, size_of, too_large
from .._evaluation.sums import Studies, Truth, size_limit, terms
from .._numerics.quantiles import normal_quantile
from .._numerics.roots import first_true
from .._numerics.series import moment, solve_two_terms
from .._numerics.tails import outside
from .._prior import Beta, predictive
from .._types import Floats, Ints
from ..methods import resolve
from ..methods._kinds import Method

TIE = 1e-12  # a chance can equal its target exactly, and rounding must not decide that


@dataclass
class Plan:
    """A target, and what has been learnt about the sizes that meet it."""

    method: Method
    side: str
    p: float | Beta
    d: float
    alpha: float
    assurance: float | None = None
    known: dict[int, float] = field(default_factory=dict, init=False)

    def solve(self) -> int:
        """Find an n that meets the target when n - 1 does not, and no later size tried fails."""
        two_sided = self.side == "two-sided"
        z = max(normal_quantile(self.alpha / (1 + two_sided)).item(), 0)
        lead = (1 + two_sided) * z * moment(self.p, 0.5, 0.5)
        if self.assurance is None and lead > self.d * (2 * self.limit) ** 0.5:
            raise self.out_of_reach()
        closed_form = math.ceil(min(solve_two_terms(lead, 1, self.d), self.limit))
        n = self.crossing(self.rescale(closed_form))
        while failure := self.later_failure(n, closed_form):
            n = self.crossing(failure)
        return n

    @property
    def limit(self) -> int:
        """The largest n that can be evaluated."""
        return min(size_limit(self.p)[0], self.method.max_n)

    def out_of_reach(self) -> ValueError:
        """The error for a target that no size within the limit meets."""
        return ValueError(
            f"d = {self.d:g} is not reached within the size limit of n = {self.limit:,} "
            f"for this method at p = {self.p}; ask for a larger d, or see approx.sample_size"
        )

    def studies(self, sizes: list[int]) -> Studies:
        """This plan at several sizes."""
        n = np.array(sizes, dtype=float)
        p = self.p if isinstance(self.p, Beta) else np.full(n.shape, self.p)
        return Studies(p, n, np.full(n.shape, self.alpha), self.method, self.side)

    def measure(self, studies: Studies) -> Floats:
        """What is compared with the target."""
        return mean_size(studies) if self.assurance is None else chance_within(studies, self.d)

    def failures(self, *sizes: int) -> list[int]:
        """Those of the sizes that miss the target. None is evaluated twice."""
        if new := [n for n in sizes if n not in self.known]:
            self.known.update(zip(new, self.measure(self.studies(new)), strict=True))
        if self.assurance is None:
            return [n for n in sizes if self.known[n] > lenient(self.d, self.p)]
        return [n for n in sizes if self.known[n] < self.assurance - TIE]

    def rescale(self, n: int) -> int:
        """Improve a first guess at n, using that the mean size falls about as 1/√n."""
        for _ in range(3 if self.assurance is None else 0):
            self.failures(n)
            ratio = np.clip(self.known[n], self.d / 2, 2 * self.d) / self.d
            n = min(max(math.ceil(n * ratio**2), 1), self.limit)
        return n

    def crossing(self, n: int) -> int:
        """Stride away from n until the verdict changes, then bisect."""
        low = high = n
        step = 1
        while self.failures(high):
            if high == self.limit:
                raise self.out_of_reach()
            low, high, step = high, min(high + step, self.limit), 4 * step
        while low and not self.failures(low):
            low, high, step = max(low - step, 0), low, 4 * step
        return int(first_true(lambda n: not self.failures(int(n)), low + 1, high))

    def later_failure(self, n: int, closed_form: int) -> int | None:
        """A size beyond n that misses the target, if the look-ahead finds one."""
        ahead = set()
        rung = n
        while (rung := max(rung + 1, int(1.05 * rung))) <= max(closed_form, 64):
            ahead.add(rung)
        if not self.method.smooth:
            reach = 10 if isinstance(self.p, Beta) else int(np.clip(2 / self.d, 20, 200))
            ahead.update(range(n + 1, min(n + reach, self.limit) + 1))
        if failures := self.failures(*ahead):
            return max(failures)
        # One side under a prior has no sawtooth: p is averaged out of the distance.
        if self.assurance is None or (isinstance(self.p, Beta) and self.side != "two-sided"):
            return None
        end = min(2 * n, self.limit)
        while (n := self.next_trough(n, end)) <= end:
            if self.failures(n):
                return n
        return None

    def next_trough(self, n: int, end: int) -> int:
        """The next size at which the assurance could fall short; beyond `end` if there is none.

        An outcome with few enough successes, or few enough failures, meets the target at n, and
        still does when the trials are more. The chance of those outcomes alone falls steadily
        with the size, and the assurance is safe for as long as that chance is enough.
        """
        (t,) = terms(self.studies([n]))
        large = t.x[too_large(t, self.d, self.side) > 0]
        if not large.size:
            return end + 1
        successes, failures = int(large[0]), n - int(large[-1])

        def at_risk(size: Any) -> Any:
            if isinstance(self.p, Beta):
                chance = 1 - predictive(self.p, size)[successes : size - failures + 1].sum()
            else:
                chance = outside(successes, size - failures, size, self.p)
            return chance + TIE < self.assurance

        return int(first_true(at_risk, n + 1, end + 1))


class PlugIn(Plan):
    """The same search, for a study that sees exactly its expected count, x = np."""

    def measure(self, studies: Studies) -> Floats:
        x = studies.n * np.asarray(self.p)
        limits = self.method.limits(x, studies.n, studies.alpha, self.side)
        return size_of(*limits, self.p, self.side)


def solve_each(kind: type[Plan], method: Method, side: str, p: Truth, *numbers: Floats) -> Ints:
    """Solve one plan for each entry of the broadcast d, alpha and perhaps assurance."""
    found = np.empty(numbers[0].shape, dtype=np.int64)
    for i in np.ndindex(found.shape):
        truth = p if isinstance(p, Beta) else float(p[i])
        found[i] = kind(method, side, truth, *(float(values[i]) for values in numbers)).solve()
    # A collapse at either end lowers the mean of a bound. A plug-in bound has only its own end.
    ends = side if kind is PlugIn else "two-sided"
    _warn_if_wald_is_cut_off(method, found, p, numbers[1] * (1 if ends == side else 2), ends)
    return found


def _warn_if_wald_is_cut_off(method: Method, n: Ints, p: Truth, alpha: Floats, side: str) -> None:
    """An interval that is cut off at 0 or 1 is short for the wrong reason, and so is its plan."""
    if method not in (resolve("wald"), resolve("wald-cc")):
        return
    lower, upper = method.limits(n * moment(p, 1, 0), 1.0 * n, alpha, side)
    cut_off = ((lower == 0) & (side != "upper")) | ((upper == 1) & (side != "lower"))
    if cut_off.any():
        fault = f"at n = {n[cut_off][0]}, Wald's interval for x = np is cut off at 0 or 1"
        warn(f"{fault}, so this size may be far too small; plan with another method")
