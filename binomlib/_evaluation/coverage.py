"""How often an interval covers p, and on which side it misses."""

import numpy as np
from numpy.typing import ArrayLike

from .._labels import paired
from .._numerics.roots import first_true
from .._numerics.tails import at_least, at_most
from .._prior import Beta
from .._types import Floats, Noncoverage, Real, Side, plain
from ..methods import MethodLike
from .sums import Studies, Windows, checked, terms, windows


@paired
def coverage(
    p: ArrayLike | Beta,
    n: ArrayLike,
    method: MethodLike = "clopper-pearson",
    *,
    alpha: ArrayLike = 0.05,
    side: Side = "two-sided",
) -> Real:
    r"""The probability that the interval from n trials contains p, ends included.

    .. math:: C(p) = \sum_{x:\ L(x) \le p \le U(x)} P(X = x)

    With a ``Beta`` prior in place of p it is the mean coverage, in closed form.
    n may be up to 10⁸, or 10⁶ with a prior, and within the method's own limit.

    Examples
    --------
    >>> import binomlib as bl
    >>> round(bl.coverage(0.5, 40, "wald"), 4)
    0.9193
    >>> round(bl.coverage(bl.Beta(1, 1), 40, bl.Beta(1, 1)), 4)
    0.95
    """
    below, above = _misses(checked(p, n, method, alpha, side))
    return plain(np.maximum(1 - below - above, 0))


@paired
def noncoverage(
    p: ArrayLike | Beta,
    n: ArrayLike,
    method: MethodLike = "clopper-pearson",
    *,
    alpha: ArrayLike = 0.05,
) -> Noncoverage:
    """The two ways to miss: ``below`` is P(upper < p) and ``above`` is P(lower > p).

    With the coverage they add up to 1. Priors and size limits are as for ``coverage``.

    Examples
    --------
    >>> import binomlib as bl
    >>> print("{:.4f} {:.4f}".format(*bl.noncoverage(0.1, 50, "wald")))
    0.1117 0.0094
    """
    return Noncoverage(*map(plain, _misses(checked(p, n, method, alpha, "two-sided"))))


def _misses(studies: Studies) -> Floats:
    """P(upper < p) and P(lower > p), stacked."""
    misses = np.zeros((2, studies.n.size))
    for batch in terms(studies) if isinstance(studies.p, Beta) else windows(studies):
        if isinstance(batch, Windows) and batch.rising:
            misses[:, batch.study] = _two_tails(batch)
            continue
        t = batch.terms() if isinstance(batch, Windows) else batch
        for total, limit, sign in (misses[0], t.upper, +1), (misses[1], t.lower, -1):
            total += np.bincount(t.study, t.mass * t.p_beyond(limit, sign), total.size)
    return np.minimum(misses, 1).reshape(2, *studies.n.shape)


def _two_tails(w: Windows) -> tuple[Floats, Floats]:
    """With rising limits, the outcomes that miss are the two tails of the distribution."""
    reaches = first_true(lambda x: w.upper[x + w.offset] >= w.p, w.first, w.last + 1)
    passes = first_true(lambda x: w.lower[x + w.offset] > w.p, w.first, w.last + 1)
    below = np.where(reaches > w.first, at_most(reaches - 1, w.n, w.p), 0)
    return below, np.where(passes <= w.last, at_least(passes, w.n, w.p), 0)
