"""Time binomlib against its peers in one run, and show how its cost grows with n.

Every repeat draws new inputs, so that no cache can help, and the two answers must agree.
"""

import platform
import time
import tracemalloc
from collections.abc import Callable
from dataclasses import dataclass
from statistics import median
from typing import Any

import numpy as np
import scipy
import statsmodels
from scipy import special, stats
from statsmodels.stats.proportion import proportion_confint

import binomlib as bl

rng = np.random.default_rng(2014)
ROWS = 100_000
COUNTS = range(0, 1001, 25)  # of 1000 trials; the peer needs a minute or two for them all


@dataclass
class Race:
    """One job done two ways, on the arguments that `draw` makes."""

    work: str
    target: float
    repeats: int
    draw: Callable[[], tuple[Any, ...]]
    ours: Callable[..., Any]
    peer: Callable[..., Any]
    agree: Callable[..., Any] = lambda ours, peer, *_: np.allclose(ours, peer, rtol=1e-9, atol=0)


def timed(job: Callable[..., Any], *args: Any) -> tuple[float, Any]:
    start = time.perf_counter()
    answer = job(*args)
    return time.perf_counter() - start, answer


def counts(size: int | None) -> tuple[Any, Any]:
    n = rng.integers(10, 10_001, size)
    x = rng.integers(0, n + 1)
    return (x, n) if size else (int(x), int(n))


def table(n: Any, p: Any) -> tuple[Any, Any]:
    return rng.binomial(n, p), n


def many_trials() -> Any:
    return (10 ** rng.uniform(3, 6, ROWS)).astype(int)


def visits() -> Any:
    return np.ceil(rng.lognormal(6, 1.5, ROWS)).astype(int)


# The shapes of table that people have, each with the ratio to reach.
TABLES: dict[str, tuple[float, Callable[[], tuple[Any, Any]]]] = {
    "small groups": (5, lambda: table(rng.integers(5, 61, ROWS), 0.2)),
    "rare events": (2, lambda: table(many_trials(), 1e-5)),
    "rare failures": (2, lambda: table(many_trials(), 1 - 1e-5)),
    "clicks": (2, lambda: table(visits(), rng.beta(2, 60, ROWS))),
    "even counts": (1.3, lambda: counts(ROWS)),
}


def level() -> tuple[float]:
    return (0.05 * rng.uniform(0.999, 1.001),)


def peer_interval(x: Any, n: Any, alpha: float = 0.05) -> Any:
    return proportion_confint(x, n, alpha, "beta")


def same_limits(ours: Any, peer: Any, x: Any, n: Any) -> bool:
    """The peer uses scipy's inverse, which can be wrong where a shape is exactly 1000."""
    sound = ~np.isin([x, n - x], [999, 1000]).any(axis=0)
    return np.allclose(np.array(ours)[:, sound], np.array(peer)[:, sound], rtol=1e-9, atol=0)


def bisected_sample_size(alpha: float) -> int:
    low, high = 1, 2**14
    while high - low > 1:
        n = (low + high) // 2
        lower, upper = peer_interval(np.arange(n + 1), n, alpha)
        length = stats.binom.pmf(np.arange(n + 1), n, 0.5) @ (upper - lower)
        low, high = (low, n) if length <= 0.02 else (n, high)
    return high


def grid_minimum(alpha: float, n: int = 250) -> float:
    x = np.arange(n + 1)
    lower, upper = proportion_confint(x, n, alpha, "jeffreys")
    log_choose = np.log(special.comb(n, x))
    worst = 1.0
    # In larger blocks, the time goes on fetching memory, and varies fourfold from run to run.
    for p in np.linspace(0.01, 0.99, 200_000).reshape(4000, -1, 1):
        mass = np.exp(log_choose + x * np.log(p) + (n - x) * np.log1p(-p))
        worst = min(worst, (mass * ((lower <= p) & (p <= upper))).sum(axis=1).min())
    return worst


def inverted_tests(alpha: float) -> Any:
    return np.transpose([proportion_confint(x, 1000, alpha, "binom_test") for x in COUNTS])


def close_to_inverted_tests(ours: Any, peer: Any, alpha: float) -> bool:
    """The peer inverts Sterne's test, not Blaker's, coarsely, and may stop at a gap.

    So each of its limits must lie within 0.2/n of an edge of our Sterne set, and within 1/n of
    our Blaker limit.
    """
    for x, limits in zip(COUNTS, peer.T, strict=True):
        edges = np.array(bl.confidence_set(x, 1000, "sterne", alpha=alpha)).reshape(-1, 1)
        if abs(edges - limits).min(axis=0).max() > 2e-4:
            return False
    return bool(abs(np.array(ours) - peer).max() < 1e-3)


RACES = [
    *(
        Race(f"table: {shape}", target, 7, draw, bl.interval, peer_interval, same_limits)
        for shape, (target, draw) in TABLES.items()
    ),
    Race("one scalar interval", 1, 3000, lambda: counts(None), bl.interval, peer_interval),
    Race(
        *("exact sample size", 25, 7, level),
        ours=lambda alpha: bl.sample_size(0.02, 0.5, alpha=alpha),
        peer=bisected_sample_size,
    ),
    Race(
        *("minimum coverage", 80, 7, level),
        ours=lambda alpha: bl.min_coverage(250, "jeffreys", alpha=alpha, over=(0.01, 0.99))[0],
        peer=grid_minimum,
        agree=lambda ours, peer, _: -1e-12 <= peer - ours < 1e-3,
    ),
    Race(
        *("41 Blaker intervals", 20, 3, level),
        ours=lambda alpha: bl.interval(COUNTS, 1000, "blaker", alpha=alpha),
        peer=inverted_tests,
        agree=close_to_inverted_tests,
    ),
]


def run_races() -> None:
    print(f"{'work':24}{'binomlib':>13}{'peer':>15}{'ratio':>9}{'target':>9}")
    for race in RACES:
        times = []
        for _ in range(race.repeats):
            args = race.draw()
            (ours, answer), (peer, theirs) = timed(race.ours, *args), timed(race.peer, *args)
            if not race.agree(answer, theirs, *args):
                raise SystemExit(f"{race.work}: the answers differ for {args}")
            times.append((ours, peer))
        ours, peer = (1000 * median(column) for column in zip(*times, strict=True))
        print(f"{race.work:24}{ours:10.3f} ms{peer:12.3f} ms{peer / ours:8.1f}×{race.target:8g}×")


def show_growth() -> None:
    jobs: list[tuple[str, int, Callable[[int], Any]]] = [
        ("expected length", 10**7, lambda n: bl.expected_length(rng.uniform(0.49, 0.51), n)),
        ("minimum coverage", 10**4, lambda n: bl.min_coverage(n, "jeffreys", alpha=level()[0])),
    ]
    print(f"\n{'growth':18}{'n':>12}{'time':>13}{'peak memory':>14}")
    for work, size, job in jobs:
        costs = []
        for n in size, 10 * size:
            seconds = median(timed(job, n)[0] for _ in range(3))
            tracemalloc.start()
            job(n)
            costs.append((1000 * seconds, tracemalloc.get_traced_memory()[1] / 1e6))
            tracemalloc.stop()
            print(f"{work:18}{n:12,}{costs[-1][0]:10.1f} ms{costs[-1][1]:11.1f} MB")
        slower, larger = np.divide(costs[1], costs[0])
        print(f"{'':18}{'10×':>12}{slower:12.1f}×{larger:13.1f}×")


if __name__ == "__main__":
    versions = (f"{module.__name__} {module.__version__}" for module in (np, scipy, statsmodels))
    print(f"Python {platform.python_version()} on {platform.machine()}", *versions, sep=", ")
    run_races()
    show_growth()
