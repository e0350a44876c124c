"""Chapter 3: the approximate rivals."""

from itertools import combinations, product
from math import exp, factorial, sqrt

from .._drawing import Draw
from .._variant import Variant, choice, fixed, need, number, percent, rounded
from ._givens import METHODS, bounds, limits, listed, other_limits, span


def add_two_and_two(draw: Draw) -> Variant:
    """Add two and two."""
    (side, sign), event = draw.case(*product([("lower", -1), ("upper", +1)], ["faulty", "sound"]))
    n = draw.whole(14, 50)
    faulty = draw.whole(2, n // 3)
    x = faulty if event == "faulty" else n - faulty

    def margin(p: float, size: float) -> float:
        return sign * 1.96 * sqrt(p * (1 - p) / size)

    def limit(count: float, size: float) -> float:
        return count / size + margin(count / size, size)

    p, quick = (x + 2) / (n + 4), limit(x + 2, n + 4)
    full = limit(x + 1.92, n + 3.84)
    need(0 < quick < 1)
    return number(
        f"An inspector finds {faulty} faulty among {n} switches. Agresti and Coull add two "
        "successes and two failures, or z²/2 of each, and then use Wald's formula. Either form "
        "will do here, with z = 1.96, though their last digits differ.",
        f"What is their {side} limit for the share of switches that are {event}?",
        full,
        places=3,
        # Room for the quick form, and for this one with its count and size rounded.
        within=max(abs(rounded(full, 3) - rounded(quick, 3)) + 0.001, 0.003),
        mistakes=[
            (
                limit(x, n),
                "That is Wald's limit for the data as they are. Add the imaginary observations "
                "first.",
            ),
            (
                limit(x + 2, n + 2),
                f"Adding the successes but not the failures gives that. The size grows by 4, to "
                f"{n + 4}.",
            ),
            (2 * p - quick, f"That is the other limit. The question asks for the {side} one."),
        ],
        rivals=[
            (max(sign, 0), "That is Wald's limit, clipped. Add the imaginary observations first.")
            if not 0 < limit(x, n) < 1
            else None,
            (limit(x + 2, n), f"That is from {x + 2} of {n}. The size grows too, to {n + 4}."),
            *(
                (
                    p + margin(p, size),
                    f"The right centre, with {size} in the standard error, gives that. Use "
                    f"{n + 4} there too.",
                )
                for size in (n, n + 2)
            ),
            (
                x / n + quick - p,
                f"That is the right margin about the old estimate. The centre moves too, to "
                f"{x + 2}/{n + 4}.",
            ),
            (
                p + margin(x / n, n),
                "That is the old margin about the new centre. Work the margin out afresh.",
            ),
            (p, "That is the new centre. The limit lies one margin from it."),
            (abs(quick - p), "That is the margin. The limit lies that far from the new centre."),
            (limit(n - x + 2, n + 4), f"That is the {side} limit for the opposite outcome."),
            (
                p + margin(p, (n + 4) ** 2),
                "Putting the size outside the square root gives that. It goes inside.",
            ),
            *other_limits(x, n, sign > 0, "Agresti–Coull", known="Wald"),
        ],
        solution=f"{x} of {n} are {event}. That becomes {x + 2} of {n + 4}, so the centre is "
        f"{fixed(p, 4)}.\n"
        f"The margin is 1.96 × √({fixed(p, 4)} × {fixed(1 - p, 4)}/{n + 4}) = "
        f"{fixed(abs(quick - p), 4)}. {'Add it to' if sign > 0 else 'Take it from'} the centre, "
        f"which gives {fixed(quick, 3)}.\n"
        f"With z²/2 = 1.92 in place of 2, the same steps give {fixed(full, 3)}. Both are right.",
    )


def which_method_printed(draw: Draw) -> Variant:
    """Which method printed this?"""
    n = draw.whole(20, 70)
    x = draw.whole(4, n // 5 + 1)
    ends = {name: limits(x, n, method) for name, method in METHODS.items() if name != "Jeffreys"}
    pairs = {name: bounds(range(x, x + 1), n, METHODS[name], 0.05)[0] for name in ends}
    shapes = {name: ((a + b) / 2, (b - a) / 2) for name, (a, b) in pairs.items()}
    for one, other in combinations(shapes.values(), 2):
        need(max(abs(one[0] - other[0]), abs(one[1] - other[1])) > 0.0027)
    need(abs(shapes["Wilson"][0] - shapes["Clopper–Pearson"][0]) > 0.0027 and ends["Wald"][0] > 0)
    lower, upper = ends[used := draw.pick(*ends)]
    shapes[used] = (lower + upper) / 2, (upper - lower) / 2  # as printed

    def shape(name: str) -> str:
        return "is centred on {:.4f}, and reaches {:.4f} each way.".format(*shapes[name])

    moved = (x + 1.92) / (n + 3.84)
    found = f"The printed interval {shape(used)}"
    return choice(
        f"A report gives {x} of {n}, with a 95% interval of {span(ends[used])}, and names no "
        "method.\n"
        "Wald's interval is centred on p̂. The Wilson and Agresti–Coull intervals are both centred "
        "on p̃ = (x + 1.92)/ñ, where ñ = n + 3.84. Agresti–Coull reaches 1.96√(p̃q̃/ñ) each way, "
        "and Wilson does not reach as far. For these data, the Clopper–Pearson interval is "
        "centred on neither p̂ nor p̃.",
        "Which of the four was used? Work to four places, and take numbers within 0.001 "
        "of each other as the same.",
        used,
        mistakes=[(m, f"The {m} interval {shape(m)} {found}") for m in ends if m != used],
        solution="Halve the sum of the limits for the centre, and their difference for the "
        f"reach. {found}\n"
        f"Compare p̂ = {fixed(x / n, 4)}, p̃ = {fixed(moved, 4)}, and Agresti–Coull's reach of "
        f"{fixed(1.96 * sqrt(moved * (1 - moved) / (n + 3.84)), 4)}. Only {used} fits.",
    )


def wilsons_worst_tooth(draw: Draw) -> Variant:
    """A tooth near zero."""
    n, level = draw.pick(1000, 2000, 5000, 10_000), draw.pick(0.9, 0.95, 0.99)
    ends = [
        (rounded(n * a, 3), rounded(n * b, 3)) for a, b in bounds(range(5), n, "wilson", 1 - level)
    ]
    last = draw.whole(0, 2)
    mean = (int(100 * ends[last + 1][0] - 0.1) - draw.whole(0, 5)) / 100
    mass = [exp(-mean) * mean**x / factorial(x) for x in range(4)]
    coverage = sum(mass[: last + 1])
    cover = f"x = {listed([*range(last + 1)])}"
    return number(
        f"A study has {n:,} trials, and the true p is {mean / n:.6f}".rstrip("0")
        + f". The table has its first few {percent(level)} Wilson intervals, multiplied by n. "
        "Larger counts start higher still.\n"
        "With λ = np, the chance of x events is close to exp(−λ) times λ to the power x, "
        "divided by x!.",
        "What is the coverage at that p?",
        coverage,
        places=3,
        within=0.002,
        table=[("x", "n × interval"), *((str(x), span(pair)) for x, pair in enumerate(ends))],
        mistakes=[
            (1 - coverage, "That is the chance of a miss. Coverage is the chance of the others."),
            (
                coverage + mass[last + 1],
                f"That counts x = {last + 1} too, but its interval starts above λ = {mean:g}.",
            ),
            (
                level,
                "That is the level that Wilson claims. It is approximate, and its coverage dips "
                "when p is near 0.",
            ),
            (coverage - mass[last], f"That leaves out x = {last}, whose interval holds λ too.")
            if last
            else None,
            (coverage - mass[0], "That leaves out x = 0. Unlike Wald's, its interval has a length.")
            if last
            else None,
        ],
        rivals=[
            (mass[0], "That is P(X = 0) alone. Other counts cover too.") if last > 1 else None,
            (1 - mean, "That is 1 − λ, which is only a rough value for P(X = 0)."),
            ((last + 1) / 5, "That is the share of the rows that cover. Add their chances."),
        ],
        solution=f"λ = np = {mean:g}. It lies in the interval only for {cover}.\n"
        f"So the coverage is P(X ≤ {last}) = "
        f"{' + '.join(fixed(each, 4) for each in mass[: last + 1])}. That is short of {level:g}.",
    )


PROBLEMS = add_two_and_two, which_method_printed, wilsons_worst_tooth
