"""Chapter 8: the Bayesian connection."""

from .._drawing import Draw
from .._variant import Variant, choice, fixed, need, number
from ._givens import added, each_chance, tabled

# Each curve, and the imaginary successes and failures that it adds to the data.
_CURVES = {
    "the limits for the uniform prior": (1, 1),
    "the Jeffreys limits": (0.5, 0.5),
    "the exact lower limit": (0, 1),
    "the exact upper limit": (1, 0),
}


def posterior_mean(draw: Draw) -> Variant:
    """The posterior's mean."""
    n, asked = draw.whole(6, 24), draw.pick(*_CURVES)
    x, (a, b) = draw.whole(2, n - 2), _CURVES[asked]
    seen = draw.pick(f"in {n} trials", f"and {n - x} failures")

    def curve(a: float, b: float) -> str:
        return f"Beta({x + a:g}, {n - x + b:g})"

    return number(
        f"You see {x} successes {seen}. The uniform prior, the Jeffreys prior and Clopper–Pearson "
        "each take their limits from beta curves. The mean of Beta(a, b) is a/(a + b).",
        f"What is the mean of the curve that gives {asked}?",
        (x + a) / (n + a + b),
        places=3,
        mistakes=[
            (x / n, "That is the estimate from the data alone. Add the imaginary observations."),
            *(
                ((x + c) / (n + c + d), f"That is the mean of {curve(c, d)}, which gives {name}.")
                for name, (c, d) in _CURVES.items()
                if name != asked
            ),
        ],
        rivals=[
            (
                (x + a) / (x + a + n + b),
                f"That is what the {n} trials give in place of the {n - x} failures.",
            ),
            ((n - x + b) / (n + a + b), "That is b/(a + b). The successes go with a."),
            ((x + a) / (n - x + b), "That is a/b. Divide by a + b."),
            ((x + 2) / (n + 4), "That is Agresti and Coull's centre, which adds two and two."),
        ],
        solution=f"For {asked}, add {a:g} to the {x} successes and {b:g} to the {n - x} failures. "
        f"The curve is {curve(a, b)}.\nIts mean is {x + a:g}/{n + a + b:g}.",
    )


def observation_removed(draw: Draw) -> Variant:
    """An observation removed."""
    n, upper, step = draw.whole(12, 60), draw.pick(False, True), draw.pick(-1, +1)
    x, side = draw.whole(3, n - 3), "upper" if upper else "lower"
    exact, uniform = "Clopper–Pearson limit", "credible limit for the uniform prior"
    wanted, offered = (exact, uniform) if step < 0 else (uniform, exact)

    def curve(method: str, x: int, n: int) -> str:
        a, b = (1, 1) if method == uniform else (1, 0) if upper else (0, 1)
        return f"Beta({x + a}, {n - x + b})"

    def change(by: int, success: bool) -> tuple[str, str]:
        count, size = x + by * success, n + by
        why = (
            f"That {'removes' if by < 0 else 'adds'} a {'success' if success else 'failure'}, and "
            f"the program then uses {curve(offered, count, size)}."
        )
        return f"{count} of {size}", f"{why} The limit wanted comes from {curve(wanted, x, n)}."

    changes = {(by, success): change(by, success) for by in (-1, 1) for success in (True, False)}
    answer, reason = changes.pop((step, not upper))
    return choice(
        f"You saw {x} successes in {n} trials, and want the {side} {wanted}. Your program can "
        f"give only the {side} {offered}.",
        "Which data should you give it, so that it returns the limit that you want?",
        answer,
        mistakes=changes.values(),
        solution="The uniform prior adds one success and one failure. The exact "
        f"{side} limit adds only a {'success' if upper else 'failure'}. So they differ by one "
        f"{'failure' if upper else 'success'}.\nTry {answer}. {reason}",
    )


def mid_p_tail(draw: Draw) -> Variant:
    """Half of the observed count."""
    n, p = draw.whole(7, 10), draw.whole(25, 75) / 100
    x, mass = draw.whole(2, n - 2), each_chance(n, p)
    beyond, way = (range(x), "below") if x < n * p else (range(x + 1, n + 1), "above")
    rest, at = tabled(beyond, n, p), mass[x]
    need(0.0075 < rest < 0.1005 and round(1000 * at) % 2 == 0)  # so that its half is exact
    return number(
        f"You saw {x} successes in {n} trials, and test p = {p:g}. The table has the chance of "
        "each count at that p. The mid-p interval compares each of two tails with α/2.",
        "What is the smaller of those two tails?",
        rest + at / 2,
        places=3,
        table=[("x", "P(X = x)"), *((str(k), fixed(m, 3)) for k, m in enumerate(mass))],
        mistakes=[
            (at / 2, f"That is half of P(X = {x}). Add the counts {way} {x} too, in full."),
            (
                rest + at,
                f"That is Clopper–Pearson's tail, with all of P(X = {x}). Mid-p counts half of it.",
            ),
            (rest, f"That has none of the observed count. Mid-p counts half of P(X = {x})."),
            ((rest + at) / 2, "That is half of the whole tail. Only the observed count is halved."),
            (2 * rest + at, "That is twice the tail: the p-value, which goes with α and not α/2."),
            (1 - rest - at / 2, "That is the larger of the two tails."),
        ],
        rivals=[
            (at, f"That is P(X = {x}) alone. Take half of it, and the counts {way} {x}."),
            *((line, "That is a usual α/2, to compare the tail with.") for line in (0.025, 0.05)),
        ],
        solution=f"{x} is {way} the expected count, {n * p:g}. So the smaller tail has the counts "
        f"{way} {x}, in full: {added([mass[k] for k in beyond])}.\n"
        f"Then add half of P(X = {x}), which is {fixed(at, 3)}/2 = {fixed(at / 2, 3)}.",
    )


PROBLEMS = posterior_mean, observation_removed, mid_p_tail
