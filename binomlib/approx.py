"""Closed forms from Thulin (2014), under the names of the exact functions that they approximate.

Where the arXiv preprint has a misprint, the formula here is the corrected one; the book's
appendix B lists each. The letters are the paper's: q = 1 - p, and z is the normal quantile
with alpha/2 above it for an interval, or alpha for a bound. Sizes may be up to 10¹².

The series need about five expected successes and five failures, and sizes and costs can need far
more. With fewer they can be far out, even impossible: use the exact functions there.
"""

from functools import partial
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _checks as check
from ._labels import paired
from ._numerics.quantiles import normal_quantile
from ._numerics.roots import piecewise
from ._numerics.series import expansion, moment, solve_two_terms
from ._planning.size_search import PlugIn, solve_each
from ._prior import Beta, guess
from ._types import Floats, Interval, Real, Side, Whole, plain
from .methods import method_name, resolve
from .methods._binomial_tails import clopper_pearson
from .methods._kinds import EqualTailed

__all__ = [
    "expected_distance",
    "expected_length",
    "extra_sample_size",
    "interval",
    "plug_in_size",
    "sample_size",
]

_INTERVALS = ("clopper-pearson", "jeffreys", "wilson", "agresti-coull")
_BOUNDS = ("clopper-pearson", "jeffreys", "second-order", "modified-root")


@paired
def interval(
    x: ArrayLike,
    n: ArrayLike,
    *,
    alpha: ArrayLike = 0.05,
    side: Side = "two-sided",
    order: Literal[1, 2, 3] = 2,
) -> Interval:
    r"""The Clopper–Pearson limits as a series: order 1 is Wald, 2 is Theorem 1, 3 is Lemma 1.

    .. math:: U &\approx \hat p + z\sqrt{\frac{\hat p\hat q}{n}} \\
              &\quad + \frac{2(1/2 - \hat p)z^2 + 1 + \hat q}{3n}

    The limits are clipped to [0, 1]. The series does not apply at x = 0 or n, where the exact
    limits have closed forms of their own; those are returned.

    Examples
    --------
    >>> import binomlib as bl
    >>> print("{:.4f} to {:.4f}".format(*bl.approx.interval(40, 79, order=3)))
    0.3912 to 0.6210
    """
    count = _order(order)

    def series(x: Floats, n: Floats, tail: Floats, sign: int) -> Floats:
        return np.clip(expansion(x, n, normal_quantile(tail), sign, count), 0, 1)

    def bound(x: Floats, n: Floats, tail: Floats, sign: int) -> Floats:
        return piecewise((x > 0) & (x < n), series, clopper_pearson, x, n, tail, sign)

    x, n, alpha = check.study(x, check.trials(n), alpha)
    lower, upper = EqualTailed(bound).limits(x, n, alpha, check.side(side))
    check.require(lower <= upper, "n", n, "is too small for the series: its limits cross")
    return Interval(plain(lower), plain(upper))


@paired
def expected_length(
    p: ArrayLike | Beta,
    n: ArrayLike,
    method: str = "clopper-pearson",
    *,
    alpha: ArrayLike = 0.05,
    order: Literal[1, 2, 3] = 3,
) -> Real:
    r"""Expected length as a series, for Clopper–Pearson, Jeffreys, Wilson or Agresti–Coull.

    For Clopper–Pearson it is Theorem 2:

    .. math:: &2z\sqrt{\frac{pq}{n}} + \frac1n \\
              &+ \frac{z\,(z^2 - 5/2 - 17pq - 13pqz^2)}{18\,n^{3/2}\sqrt{pq}}

    The third term needs 0 < p < 1, or a prior with both shapes above 1/2.

    Examples
    --------
    >>> import binomlib as bl
    >>> round(bl.approx.expected_length(0.05, 331), 4)
    0.0498
    """
    name = _named(method, "two-sided")
    p, n, alpha = guess(p, n=check.trials(n), alpha=alpha)
    z, root_pq = normal_quantile(alpha / 2), moment(p, 0.5, 0.5)
    length = 2 * z * root_pq / n**0.5
    if _order(order) >= 2 and name == "clopper-pearson":
        length = length + 1 / n
    if order == 3:
        # The term is z (u + v pq) / √(pq).
        u, v = {
            "wilson": ((z**2 - 1) / 4, -2 * z**2),
            "agresti-coull": ((2 * z**2 - 1) / 4, -3 * z**2),
        }.get(name, ((z**2 - 5 / 2) / 18, -(17 + 13 * z**2) / 18))
        length = length + z * (u * _inverse_root_pq(p) + v * root_pq) / n**1.5
    check.require(length >= 0, "n", n, "is too small for the series at this p: it is negative")
    return plain(length)


@paired
def expected_distance(
    p: ArrayLike | Beta,
    n: ArrayLike,
    *,
    alpha: ArrayLike = 0.05,
    side: Literal["upper", "lower"] = "upper",
    order: Literal[1, 2, 3] = 3,
) -> Real:
    r"""Expected distance from p to the Clopper–Pearson bound as a series: Theorem 3.

    Its first two terms are

    .. math:: E(U) - p &\approx z\sqrt{\frac{pq}{n}} \\
              &\quad + \frac{2(1/2 - p)z^2 + 1 + q}{3n}

    The third needs 0 < p < 1, or a prior with both shapes above 1/2.

    Examples
    --------
    >>> import binomlib as bl
    >>> round(bl.approx.expected_distance(0.5, 1721), 6)
    0.020099
    """
    which = check.side(side, ("upper", "lower"))
    p, n, alpha = guess(p, n=check.trials(n), alpha=alpha)
    z = normal_quantile(alpha)
    A, B = _distance_terms(p, z, which)
    distance = A / n**0.5 + (_order(order) >= 2) * B / n
    if order == 3:
        third = z * (z**2 + 13 / 2) / 36 * _inverse_root_pq(p) - A * (53 + 13 * z**2) / 36
        # The mean of z √(pq) (1/2 - p)/q, and its mirror image for a lower bound.
        third += (A - z * (moment(p, 1.5, -0.5) if which == "upper" else moment(p, -0.5, 1.5))) / 2
        distance = distance + third / n**1.5
    return plain(distance)


@paired
def sample_size(
    d: ArrayLike,
    p: ArrayLike | Beta,
    method: str = "clopper-pearson",
    *,
    alpha: ArrayLike = 0.05,
    side: Side = "two-sided",
) -> Whole:
    r"""The closed-form sample size for expected length or distance d, rounded up.

    For the Clopper–Pearson interval, with R(a, b)² in place of pq under a prior:

    .. math:: n = \frac{2z^2pq + 2z\sqrt{z^2p^2q^2 + dpq} + d}{d^2}

    Jeffreys, Wilson and Agresti–Coull use the formulas of Piegorsch (2004). For one side the
    methods are Clopper–Pearson, Jeffreys, second-order and modified root.

    Examples
    --------
    >>> import binomlib as bl
    >>> bl.approx.sample_size(0.05, 0.05)
    331
    """
    which = check.side(side)
    p, d, alpha = guess(p, d=d, alpha=alpha)
    n = _unrounded(d, p, _named(method, which), alpha, which)
    return plain(np.maximum(np.ceil(n), 1).astype(np.int64))


@paired
def plug_in_size(
    d: ArrayLike,
    p: ArrayLike,
    method: str | Beta = "clopper-pearson",
    *,
    alpha: ArrayLike = 0.05,
    side: Side = "two-sided",
) -> Whole:
    """The n from which the interval for the count x = np, whole or not, meets the target d.

    This is how PASS and R's presize plan. It takes the interval as ``binomlib.interval`` gives
    it, clipped to [0, 1], and warns if that cuts Wald's short. Mid-p, the five shorter exact
    methods and your own functions need a whole count, and are refused. The answer may be up to 10⁸.

    Examples
    --------
    >>> import binomlib as bl
    >>> bl.approx.plug_in_size(0.1, 0.9), bl.sample_size(0.1, 0.9)
    (158, 155)
    >>> bl.approx.plug_in_size(0.1, 0.5, "wald")
    385
    """
    which = check.side(side)
    rule = resolve(method, which)
    if not isinstance(rule, EqualTailed) or rule is resolve("mid-p"):
        raise ValueError(
            f"method = {method!r} needs a whole count, and np need not be one; "
            "use binomlib.sample_size"
        )
    if isinstance(p, Beta):
        raise TypeError(f"p = {p} is a prior, but x = np needs one guess; use binomlib.sample_size")
    return plain(solve_each(PlugIn, rule, which, *guess(p, d=d, alpha=alpha)))


@paired
def extra_sample_size(
    d: ArrayLike,
    p: ArrayLike | Beta,
    versus: str = "jeffreys",
    *,
    alpha: ArrayLike = 0.05,
    side: Side = "two-sided",
    gamma: ArrayLike | None = None,
) -> Real:
    """The closed-form cost of exactness, not rounded: near 2/d for an interval, 1/d for a bound.

    It is the Clopper–Pearson sample size less the rival's, each before rounding.
    If ``gamma`` is given, the rival runs at that error rate and Clopper–Pearson at ``alpha``.

    Examples
    --------
    >>> import binomlib as bl
    >>> round(bl.approx.extra_sample_size(0.05, 0.5), 1)
    39.7
    >>> round(bl.approx.extra_sample_size(0.04, 0.5, gamma=0.04), 1)
    -185.5
    """
    which = check.side(side)
    p, d, *levels = guess(p, d=d, alpha=alpha, gamma=gamma)
    theirs = _unrounded(d, p, _named(versus, which, "versus"), levels[-1], which)
    return plain(_unrounded(d, p, "clopper-pearson", levels[0], which) - theirs)


def _unrounded(d: Floats, p: Any, name: str, alpha: Floats, side: str) -> Floats:
    size = _interval_size if side == "two-sided" else partial(_bound_size, side=side)
    with np.errstate(over="ignore", divide="ignore", invalid="ignore"):  # refused just below
        n = size(d, p, name, alpha)
    check.require(n <= check.MAX_N, "d", d, f"needs more than the size limit of {check.MAX_N:,}")
    problem = "is too large for this closed form at this p; use binomlib.sample_size"
    check.require(n > 0, "d", d, problem)
    return n


def _interval_size(d: Floats, p: Any, name: str, alpha: Floats) -> Floats:
    z, pq = normal_quantile(alpha / 2), moment(p, 0.5, 0.5) ** 2
    if name == "clopper-pearson":
        return solve_two_terms(2 * z * pq**0.5, 1, d)
    if name == "wilson":
        return z**2 * (pq - d**2 / 2 + np.sqrt(pq**2 + d**2 * abs(1 / 4 - pq))) / (d**2 / 2)
    return 4 * z**2 * pq / d**2 - (z**2 if name == "agresti-coull" else 0)


def _bound_size(d: Floats, p: Any, name: str, alpha: Floats, side: str) -> Floats:
    A, B = _distance_terms(p, normal_quantile(alpha), side)
    if name != "clopper-pearson":
        B = B - 1 / 2  # Corollary 2
    solvable = (A**2 + 4 * B * d >= 0) & ((A > 0) | (B > 0))
    return np.where(solvable, solve_two_terms(A, B, d), 0)


def _distance_terms(p: Any, z: Floats, side: str) -> tuple[Floats, Floats]:
    """A and B in distance ≈ A/√n + B/n. A lower bound for p is an upper bound for q."""
    mean = moment(p, 1, 0) if side == "upper" else moment(p, 0, 1)
    return z * moment(p, 0.5, 0.5), (2 * (1 / 2 - mean) * z**2 + 2 - mean) / 3


def _inverse_root_pq(p: Any) -> Any:
    problem = "makes the third term infinite; use order=2"
    if not isinstance(p, Beta):
        check.require((p > 0) & (p < 1), "p", p, problem)
    elif min(p.a, p.b) <= 1 / 2:
        raise ValueError(f"p = {p} has a shape of 1/2 or less, which {problem}")
    return moment(p, -0.5, -0.5)


def _order(order: Any) -> int:
    if isinstance(order, bool) or np.ndim(order) or order not in (1, 2, 3):
        raise ValueError(f"order = {order!r} is not available; choose 1, 2 or 3")
    return int(order)


def _named(method: str, side: str, argument: str = "method") -> str:
    name, choices = method_name(method, argument), _INTERVALS if side == "two-sided" else _BOUNDS
    if name not in choices:
        raise ValueError(
            f"{argument} = {method!r} has no closed form for side {side!r}; "
            f"choose from {', '.join(choices)}, or use the exact function"
        )
    return name
