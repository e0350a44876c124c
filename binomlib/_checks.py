"""Input checks, made once at the public edge.

Each numeric check returns float64: a numpy scalar for a scalar, and otherwise an array.
Counts up to the size limit are exact as floats, and narrow integer types cannot overflow.
"""

import difflib
import inspect
import math
import re
import warnings
from collections.abc import Callable, Collection, Mapping
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from ._types import Floats

MAX_N = 10**12
MIN_ALPHA = 1e-15
_GAPS = "; drop that entry, or in `interval` pass nan_policy='propagate' to get NaN there"
_EVERY_OUTCOME = (
    ". For a plan that holds for every outcome, take the smallest n whose longest interval is "
    'short enough, as "The plan" in chapter 13 of the book does'
)


def require(ok: Any, name: str, values: Any, problem: str | Callable[[float], str]) -> None:
    """Raise an error about the first of `values` that is not `ok`."""
    if ok is np.True_ or np.all(ok):
        return
    at = np.unravel_index(np.argmin(ok), np.shape(ok))
    value = float(np.broadcast_to(values, np.shape(ok))[at])
    problem = problem(value) if callable(problem) else problem
    raise ValueError(f"{entry(name, at)} = {repr(value).removesuffix('.0')} {problem}")


def entry(name: str, at: tuple[Any, ...]) -> str:
    """What an error calls one entry of an argument."""
    return f"{name}[{', '.join(map(str, at))}]" if at else name


def _number(name: str, value: Any) -> float:
    if isinstance(value, bool | np.bool_):
        raise TypeError(f"{name} = {value} is a truth value; to count outcomes, sum them first")
    if isinstance(value, str | bytes):
        raise TypeError(f"{name} = {value!r} is text; convert it to a number first")
    if value is None or type(value).__name__ == "NAType":
        return math.nan
    if not isinstance(value, Real | Decimal):
        mend = "; collect a lazy table first" if hasattr(type(value), "collect") else ""
        raise TypeError(f"{name} = {value!r} is not a real number or a regular array of them{mend}")
    try:
        return float(value)
    except OverflowError:
        raise ValueError(f"{name} is too large to be held as a float") from None


def numbers(name: str, given: Any, *, gaps: bool = False) -> Floats:
    """Finite real numbers, from a scalar or anything like an array. With `gaps`, NaN too."""
    if type(given) in (int, float) and abs(given) < 1e300:
        return np.float64(given)  # type: ignore[return-value]
    if np.ma.is_masked(given):
        given = np.where(np.ma.getmaskarray(given), math.nan, np.ma.getdata(given).astype(object))
    # A list is read entry by entry, or numpy would turn True into 1 and 1 into "1".
    array = np.asarray(given, dtype=None if hasattr(given, "dtype") else object)
    if array.dtype.kind in "mM":
        raise TypeError(f"{name} holds dates or durations ({array.dtype}); give numbers")
    if array.dtype.kind not in "iuf":
        array = array.astype(object)
        for at, value in np.ndenumerate(array):
            if type(value) not in (int, float) or abs(value) >= 1e300:
                array[at] = _number(entry(name, at), value)
    values = array.astype(np.float64)[()]
    require(gaps or ~np.isnan(values), name, values, f"is missing{_GAPS}")
    require(~np.isinf(values), name, values, "is not finite")
    return values


def whole(name: str, given: Any) -> Floats:
    values = numbers(name, given)
    counts = np.rint(values) + 0.0
    if np.count_nonzero(values != counts):
        # Arithmetic leaves dust: 0.07 * 100 is 7.000000000000001.
        dust = 1e-15 * (1 + abs(counts)) + 1e-9 * (counts != 0)
        require(abs(values - counts) <= dust, name, values, _not_whole)
    require(counts >= 0, name, counts, "is negative; a count is 0 or more")
    return counts


def _not_whole(value: float) -> str:
    if value < 1:
        return "is not a whole number; give a count, not a proportion"
    return (
        "is not a whole number; weights are outside the binomial model, so a weighted count "
        "needs a survey method, and one rebuilt from a rounded percentage needs rounding"
    )


def trials(given: Any, limit: int = MAX_N, task: str = "this function") -> Floats:
    """Sample sizes n, from 1 to the size limit of `task`."""
    n = whole("n", given)
    require(n >= 1, "n", n, f"is an empty study, and n must be at least 1{_GAPS}")
    require(n <= limit, "n", n, f"is over the size limit of {limit:,} for {task}")
    return n


def study(given: Any, n: Floats, alpha: Any) -> tuple[Floats, Floats, Floats]:
    """Counts x, from 0 to the checked n, broadcast with n and the error rates."""
    x = whole("x", given)
    broadcast(x=x, n=n)
    require(x <= n, "x", x, "is more than n; give the successes first, then the trials")
    warn_if_unsummed(x, n)
    x, n, alpha = broadcast(x=x, n=n, alpha=level("alpha", alpha))
    return x, n, alpha


def warn_if_unsummed(x: Floats, n: Floats) -> None:
    """Warn if x looks like the outcomes themselves, and n like their number."""
    if x.ndim and not n.ndim and n > 2 and x.size:
        known = x[~np.isnan(x)]
        if n in (len(x), known.size) and known.max(initial=0) <= 1:
            warn(
                f"x holds outcomes of 0 or 1 and n = {n:.0f} is their number, so each gets an "
                "interval of its own; for one interval, sum the outcomes first"
            )


def fraction(name: str, given: Any) -> Floats:
    """Numbers between 0 and 1. A proportion may be either, and the target d may be 1."""
    values = numbers(name, given)
    require(values <= 1, name, values, "is above 1; if it is a percentage, divide it by 100")
    require(values >= 0, name, values, "is negative; it must lie between 0 and 1")
    if name not in ("p", "over"):
        require(values > 0, name, values, "is not possible here; it must be above 0")
        problem = "is not possible here; it must be below 1"
        if name == "assurance":
            problem += _EVERY_OUTCOME
        require(name == "d" or values < 1, name, values, problem)
    return values


def level(name: str, given: Any) -> Floats:
    """Error rates. One above 1/2 is legal, but is probably a confidence level."""

    def mend(value: float) -> str:
        share = value / 100 if value >= 1 else value
        meant = min(share, 1 - share) if 0 < share < 1 else 0.05
        return f"for {100 * (1 - meant):.10g}% confidence write {name}={meant:.10g}"

    def too_large(value: float) -> str:
        readings = [f"if it is a percentage, {mend(value)}"]
        if value < 5:  # z is no larger at any level in common use
            both = math.erfc(value / 2**0.5)
            readings.insert(0, f"if it is z, write {name}={both:.3g} ({both / 2:.3g} for one side)")
        return f"is not below 1; {'; '.join(readings)}"

    alpha = numbers(name, given)
    require(alpha < 1, name, alpha, too_large)
    require(alpha >= MIN_ALPHA, name, alpha, f"is below the limit of {MIN_ALPHA:g}")
    if np.count_nonzero(alpha > 0.5):
        warn(f"{name} = {alpha.max():.10g} looks like a confidence level; {mend(alpha.max())}")
    return alpha


def warn(message: str) -> None:
    """Warn, pointing at the first caller outside the library."""
    frame, depth = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] == __package__:
        frame, depth = frame.f_back, depth + 1
    warnings.warn(message, stacklevel=depth)


def p_range(given: Any) -> tuple[float, float]:
    """The argument `over`: a range of p."""
    ends = fraction("over", given)
    if ends.shape != (2,) or ends[0] >= ends[1]:
        raise ValueError(f"over = {given!r} must be two rising numbers, such as (0.1, 0.9)")
    return float(ends[0]), float(ends[1])


def broadcast(**named: Floats) -> tuple[Floats, ...]:
    """The arguments at their common shape."""
    shapes = {values.shape for values in named.values()}
    if len(shapes) == 1:
        return tuple(named.values())
    try:
        return tuple(np.broadcast_arrays(*named.values()))
    except ValueError:
        found = ", ".join(f"{name} {values.shape}" for name, values in named.items() if values.ndim)
        raise ValueError(f"the shapes do not match: {found}; give equal lengths") from None


def squeezed(name: str) -> str:
    """A name in lower case, without whatever joins its words."""
    return re.sub(r"[\s_.()–—-]+", "", name.lower())


def choice(
    name: str,
    given: Any,
    choices: Collection[str],
    aliases: Mapping[str, str] | None = None,
    otherwise: str = "",
) -> str:
    """One of `choices`, whatever its case and however its words are joined."""
    if not isinstance(given, str):
        raise TypeError(f"{name} = {given!r} is not a name; choose from {', '.join(choices)}")
    if given in choices:
        return given
    key, known = squeezed(given), {squeezed(each): each for each in choices} | dict(aliases or {})
    if key in known:
        return known[key]
    # Suggest only for a slip of the finger: an added word or suffix names something else.
    suffixes = re.findall(r"(?<=[\W_])[a-z\d]{1,2}\b", given.lower())
    alike = [k for k in known if abs(len(k) - len(key)) < 2 and all(map(k.endswith, suffixes))]
    nearest = difflib.get_close_matches(key, alike, n=1, cutoff=0.75)
    hint = f"did you mean {known[nearest[0]]!r}? " if nearest else ""
    raise ValueError(
        f"{name} = {given!r} is not available; {hint}choices: {', '.join(choices)}{otherwise}"
    )


def side(given: Any, choices: Collection[str] = ("two-sided", "upper", "lower")) -> str:
    """The side of an interval."""
    if isinstance(given, str) and given.lower() in ("greater", "larger", "less", "smaller"):
        raise ValueError(
            f"side = {given!r} is ambiguous, because scipy and statsmodels read such words in "
            "opposite ways; write 'upper' for (0, U) or 'lower' for (L, 1)"
        )
    return choice("side", given, choices)
