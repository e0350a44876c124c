"""Exact sample sizes."""

from numpy.typing import ArrayLike

from .. import _checks as check
from .._labels import paired
from .._prior import Beta, guess
from .._types import Side, Whole, plain
from ..methods import MethodLike, resolve
from .size_search import Plan, solve_each


@paired
def sample_size(
    d: ArrayLike,
    p: ArrayLike | Beta,
    method: MethodLike = "clopper-pearson",
    *,
    alpha: ArrayLike = 0.05,
    side: Side = "two-sided",
    assurance: ArrayLike | None = None,
) -> Whole:
    """The smallest n from which the expected length, or distance, stays at most d.

    Parameters
    ----------
    d
        The full length of the interval, never a half-width; for one side, the distance to p.
    p
        A guess at the proportion, or a ``Beta`` prior.
    assurance
        If given, the criterion is instead that ``assurance(d, p, n)`` stays at least this.

    Notes
    -----
    The first n to meet a criterion may be followed by some that fail it, so the search looks
    ahead of each candidate, and goes on if it finds a failure. It tries:

    - sizes 5% apart, up to the closed-form n or 64 if that is more;
    - with ``assurance``, each trough of the sawtooth that could fail, up to twice the candidate;
    - for the five shorter exact methods and your own, whose limits are jagged in n, each of the
      next 2/d sizes (at least 20 and at most 200; 10 under a prior).

    A Wald plan warns if its interval for x = np would reach past 0 or 1, which cuts it short.
    The answer may be up to 10⁸, or 10⁶ with a prior, and within the method's own limit.
    Ordinary plans take milliseconds. Near a limit, a prior or a jagged method can take minutes.

    Examples
    --------
    >>> import binomlib as bl
    >>> bl.sample_size(0.05, 0.05)
    329
    >>> bl.sample_size(0.02, 0.5, side="upper")
    1738
    """
    which = check.side(side)
    numbers = guess(p, d=d, alpha=alpha, assurance=assurance)
    return plain(solve_each(Plan, resolve(method, which), which, *numbers))


@paired
def extra_sample_size(
    d: ArrayLike,
    p: ArrayLike | Beta,
    versus: MethodLike = "jeffreys",
    *,
    alpha: ArrayLike = 0.05,
    side: Side = "two-sided",
    gamma: ArrayLike | None = None,
) -> Whole:
    """How many more observations Clopper–Pearson needs than ``versus``; it can be negative.

    This is a difference of two calls to ``sample_size``, and has its limits. The target is on the
    expected length or distance: there is no ``assurance``.
    If ``gamma`` is given, the rival runs at that error rate and Clopper–Pearson at ``alpha``.

    Examples
    --------
    >>> import binomlib as bl
    >>> bl.extra_sample_size(0.05, [0.5, 0.1, 0.05, 0.01], "agresti-coull")
    array([ 41,  29,  15, -18])
    """
    which = check.side(side)
    rival = resolve(versus, which, "versus")
    truth, d, *levels = guess(p, d=d, alpha=alpha, gamma=gamma)
    theirs = solve_each(Plan, rival, which, truth, d, levels[-1])
    return plain(solve_each(Plan, resolve("clopper-pearson"), which, truth, d, levels[0]) - theirs)
