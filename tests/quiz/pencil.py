"""The ways in which students go at each problem that asks for a number. It uses no code of ours.

A function has the problem's name, and the arguments of its twin in working.py. It gives two lists:
the honest ways, and the rival methods that the chapter or a first course offers. The honest ways
are every form that the question allows. The sweep runs it with floats, and then with `Pencil`
numbers that round every step, or some steps. An answer that is only looked up has no ways.
"""

import operator
import random
from functools import cache
from math import ceil, e, factorial, floor, log

import numpy as np
from scipy import special
from working import binom, exact, jeffreys, read, wald, wilson


class Pencil(float):
    """A number whose steps are rounded to so many figures, unless they come out whole."""

    figures = 3
    share = 1  # of the steps that are rounded
    coin = random.Random()

    def step(self, value):
        if abs(value - round(value)) < 1e-9:
            return type(self)(round(value))
        rounds = self.coin.random() < self.share
        return type(self)(f"{value:.{self.figures}g}" if rounds else value)


for name in "add", "sub", "mul", "truediv", "pow":
    do = getattr(operator, name)
    setattr(Pencil, f"__{name}__", lambda a, b, do=do: a.step(do(float(a), float(b))))
    setattr(Pencil, f"__r{name}__", lambda a, b, do=do: a.step(do(float(b), float(a))))


@cache
def pencil(figures, share):
    return type("Pencil", (Pencil,), {"figures": figures, "share": share})


def attempts(name, variant, mixtures=6):
    """The honest answers, with none, all or some of their steps rounded, and the rival ones."""
    (text, v, table), ways = read(variant), globals()[name.replace("-", "_")]
    figures = 5 if "five significant figures" in text else 3
    honest, rivals = ways(text, v, table)
    Pencil.coin.seed(text)
    for share in [1, *[0.5] * mixtures] if honest else []:
        kind = pencil(figures, share)
        cells = np.array([[*map(kind, row)] for row in table], object) if variant.table else table
        honest += ways(text, [*map(kind, v)], cells)[0]
    return honest, rivals


def ln(value):
    return value.step(log(value)) if isinstance(value, Pencil) else log(value)


@cache
def limits(x, n, i, alpha=0.05):
    """One limit, by each method of chapters 1 to 3."""
    x, n, z = float(x), float(n), special.ndtri(1 - float(alpha) / 2)
    ends = {"wald": wald(x, n, z), "wilson": wilson(x, n, z), "exact": exact(x, n, float(alpha))}
    ends |= {"agresti": wald(x + z**2 / 2, n + z**2, z), "jeffreys": jeffreys(x, n, float(alpha))}
    return {method: float(np.clip(pair[int(i)], 0, 1)) for method, pair in ends.items()}


def other_limits(method, *data):
    return [limit for name, limit in limits(*data).items() if name != method]


def walds(x, n, sign, z=1.96):
    p = x / n
    return p + sign * z * (p * (1 - p) / n) ** 0.5


def wald_by_hand(text, v, _):
    n, sign = v[0], 1 if "upper" in text else -1
    x = n - v[1] if "fail" in text else v[1]
    rivals = [walds(x, n, sign, z) for z in (1, 1.645, 1.96 / n**0.5, 1.96 * (n / (n - 1)) ** 0.5)]
    rivals += [x / n + sign * 0.98 / n**0.5, walds(n - x, n, sign)]
    return [walds(x, n, sign)], rivals + other_limits("wald", x, n, sign > 0)


def coverage_from_a_table(text, v, table):
    p, (_, lower, upper, mass) = v[1], table.T
    covers = (lower <= p) & (p <= upper)
    return [], [covers.mean(), v[2] / 100, mass[1:-1].sum(), mass @ (lower <= p), mass.max()]


def keep_or_reject(text, v, table):
    (p, less, at, more), alpha = table.T, 1 - v[4] / 100
    tail, end = np.minimum(less, more), max if "largest" in text else min
    one_tail = at + (more if end is max else less)
    kept = [tail + at > alpha, tail > alpha / 2, tail + at / 2 > alpha / 2, one_tail > alpha / 2]
    return [], [end(p[each]) for each in (*kept, at > alpha / 2)]


def limit_after_no_events(text, v, _):
    n, alpha = v[0], 1 - v[1] / 100
    rivals = [1 - tail ** (1 / n) for tail in (alpha, 1 - alpha / 2)] + [3 / n, -ln(alpha / 2) / n]
    if v[1] != 95:
        rivals.append(1 - 0.025 ** (1 / n))
    both = [1 - (alpha / 2) ** (1 / n)], rivals + other_limits("exact", 0, n, 1, alpha)
    return both if "upper" in text else [[1 - rate for rate in each] for each in both]


def successes_to_failures(text, v, _):
    (n, x), i = v[:2], "upper" in text
    return [], [v[3 + i], 1 - v[3 + i], *other_limits("exact", n - x, n, i)]


def add_two_and_two(text, v, _):
    n, sign = v[1], 1 if "upper" in text else -1
    x = n - v[0] if "sound" in text else v[0]
    rivals = [walds(x + 2, n + more, sign) for more in (0, 2)]
    rivals += [walds(x + 2, n + 4, sign, 1.96 * ((n + 4) / (n + more)) ** 0.5) for more in (0, 2)]
    rivals += [(x + 2) / (n + 4) + walds(x, n, sign) - x / n]
    ways = [walds(x + added / 2, n + added, sign) for added in (4, v[-2] ** 2)]
    return ways, rivals + other_limits("agresti", x, n, sign > 0)


def wilsons_worst_tooth(text, v, table):
    mean = v[0] * v[1]
    mass = [e ** (0 - mean) * mean**x / factorial(x) for x in range(5)]
    k = (table[:, 1] <= mean).sum()
    rivals = [sum(mass[:j]) for j in range(1, 5) if j != k]
    return [sum(mass[:k])], [*rivals, 1 - mean, v[2] / 100]


def shift_and_widen(text, v, _):
    (x, n), sign = v[:2], 1 if "upper" in text else -1
    start, shift = v[3 + (sign > 0)], 2.9 * (0.5 - x / n) / n
    rivals = [start + shift + sign * steps / n for steps in (0, 1, 2, -0.5)]
    rivals += [start + way * shift + sign / (2 * n) for way in (0, -1)]
    return [start + shift + sign / (2 * n)], [
        *rivals,
        start,
        wilson(float(x), float(n))[+(sign > 0)],
    ]


def how_errors_fall(text, v, _):
    times, k = v[1] / v[0], 3 if "first two" in text else 4 if "first three" in text else 2
    ways = [times ** (k / 2), times ** (k // 2) * (times**0.5 if k % 2 else 1)]
    return ways, [times ** (j / 2) for j in range(1, 6) if j != k]


def length_from_a_table(text, v, table):
    (n, p, level), (_, length, mass) = v[:3], table.T
    formula = 2 * special.ndtri(0.5 + level / 200) * (p * (1 - p) / n) ** 0.5
    rivals = [sum(length) / (n + 1), length[floor(n * p + 0.5)], formula, formula + 1 / n]
    return [sum(length * mass)], rivals


def two_term_length(text, v, _):
    n, p, z, ends = v[0], v[1], v[-2], 2 if "how long" in text else 1
    error = (p * (1 - p) / n) ** 0.5
    ways = [ends * (z * each + 1 / (2 * n)) for each in (error, round(error, 3))]
    rivals = [ends * (z * error + steps / n) for steps in (0, 0.25 * (ends - 1), 1)]
    return ways, [*rivals, ends * (z * (0.25 / n) ** 0.5 + 1 / (2 * n))]


def sizes(z, p, d):
    """By the rule, and by the closed form; then by the textbook, and by slips."""
    pq, first = p * (1 - p), 4 * z**2 * p * (1 - p) / d**2
    closed = (2 * z**2 * pq + 2 * z * (z**2 * pq**2 + d * pq) ** 0.5 + d) / d**2
    rough = 4 * round(z * z, 2) * pq / d**2 + 2 / d
    rivals = [first, first + 4 / d, 4 * first + 4 / d, first / 4 + 1 / d, first + 2 / d - 1]
    return [*map(ceil, (first + 2 / d, closed, rough))], [*map(ceil, rivals)]


def margin_to_size(text, v, _):
    ways, rivals = sizes(v[-1], v[2], v[1] / 50)
    return ways, rivals + sizes(v[-1], 0.5, v[1] / 50)[0]


def safest_guess(text, v, _):
    low, high, d = v[0] / 100, v[1] / 100, v[3]
    worst = min(max(low, 0.5), high)
    ways, rivals = sizes(v[-1], worst, d)
    others = {low, high, (low + high) / 2, 0.5} - {worst}
    return ways, rivals + [sizes(v[-1], p, d)[0][0] for p in others]


def assurance_from_a_table(text, v, table):
    (n, level, d, p), (_, length, below) = v[:4], table.T
    rivals = [binom.cdf(floor(n * p + 0.5 + 1e-9), n, p), below[length > d][0], level / 100, 0.5]
    return [], rivals


def cost_in_patients(text, v, _):
    n, d = v[0], v[2] / (50 if "±" in text else 100)
    return [n + 2 / d], [n + 1 / d, n + 4 / d, ceil(n + 2 / d + 1.96**2), 2 / d]


def cost_in_length(text, v, _):
    n, length, sign = v[0], v[3] * (1 + ("±" in text)), 1 if "to the exact" in text else -1
    return [length + sign / n], [length + sign * steps / n for steps in (0, 0.5, 2, -1)]


def posterior_mean(text, v, _):
    x, n = v[0], v[1] + v[0] * ("failures" in text)
    added = {
        "for the uniform": (1, 2),
        "Jeffreys limits": (0.5, 1),
        "lower": (0, 1),
        "upper": (1, 1),
    }
    means = {clue: (x + a) / (n + b) for clue, (a, b) in added.items()}
    right = means.pop(next(clue for clue in means if clue in text))
    return [right], [*means.values(), x / n, (x + 2) / (n + 4)]


def mid_p_tail(text, v, table):
    x, mass = int(v[0]), table[:, 1]
    rest, at = min(sum(mass[:x]), sum(mass[x + 1 :])), mass[x]
    return [rest + at / 2], [rest, rest + at, (rest + at) / 2, 2 * rest + at]


def clean_trials(text, v, _):
    rate, alpha = 1 - v[0] / 100 if "work" in text else v[0] / 100, 1 - v[1] / 100
    n = ln(alpha) / ln(1 - rate)
    rivals = [n - 1, 3 / rate, (0 - ln(alpha)) / rate, ln(alpha / 2) / ln(1 - rate)]
    return [ceil(n)], [ceil(rival - 1e-9) for rival in rivals]


def bound_from_intervals(text, v, table):
    i, same = 1 + ("at most" in text), table[:, 0] == v[2]
    return [], [table[same, i][0], table[same, 3 - i][0], v[0] / v[1]]


def borderline_product(text, v, table):
    (_, level, rate), (_, usual, rough, mass) = v[:3], table.T
    return [], [1 - level / 100, mass @ (usual <= rate), 1 - mass @ (rough <= rate)]


def pass_mark(text, v, table):
    n, threshold, alpha = v[0], v[1] / 100, v[2] / 100
    normal = n * threshold + special.ndtri(1 - alpha) * (n * threshold * (1 - threshold)) ** 0.5
    x, tail = table.T
    return [], [ceil(normal), x[tail > alpha][-1], *x[tail <= alpha / 2], floor(n * threshold) + 1]


def first_or_steady(text, v, table):
    n, enough = table[:, 0], table[:, 2] >= v[2] / 100
    other = n[enough][0] if "drop out" in text else n[~enough][-1] + 1
    return [], [other, n[~enough][-1], n[enough][0] - 1]


def whose_risk(text, v, table):
    risks = np.array([1 - table[:, 1], table[:, 2]])
    i, mark = int("buyer" in text), int(v[0])
    return [], [risks[1 - i, mark], 1 - risks[i, mark], risks[i, mark - 1], risks[i, mark + 1]]


def cost_of_a_bound(text, v, _):
    d = (max(v[0], v[3]) - min(v[0], v[3])) / 100
    return [1 / d], [2 / d, 1 / (2 * d), 100 / v[3]]


def lowest_coverage(text, v, table):
    (_, lower, upper), (low, high) = table.T[:3], v[2:4]
    (edge,) = [end for end in (*lower, *upper) if low <= end <= high]
    grid = [table[:, i] @ ((lower <= p) & (p <= upper)) for i, p in enumerate((low, edge, high), 3)]
    mass, covers = table[:, 4], (lower < edge) & (edge < upper)
    short_cuts = (lower != edge) & (upper != edge), upper > edge if edge in upper else lower < edge
    sums = [mass @ counts for counts in short_cuts if mass @ (counts != covers)]
    return [], [*grid, sum(grid) / 3, v[0] / 100, *sums]


def mean_over_a_career(text, v, table):
    _, share, coverage = table.T
    return [sum(share * coverage)], [*coverage, sum(coverage) / 3, 0.95]


def cost_after_adjusting(text, v, _):
    (p, d), z, sign = v[:2], v[-1], -1 if "does Jeffreys" in text else 1
    scale = 4 * p * (1 - p) / d**2
    ours, theirs = scale * 1.96**2 + 2 / d, scale * z**2
    rivals = [theirs - ours, 2 / d, ours - theirs - 2 / d, (ours - theirs + 6 / d) / 4]
    ways = [ours - theirs, ceil(ours) - ceil(theirs)]
    return [sign * way for way in ways], [sign * rival for rival in rivals]


def p_confidence(text, v, _):
    small, large = sorted([v[6], v[8]])
    return [1 - 2 * large], [1 - large, 1 - 2 * small, 1 - small - large, 2 * (large - small), 0.95]


def sternes_p_value(text, v, table):
    (seen, n, p), (x, mass) = v[:3], table.T
    tail = np.minimum(mass.cumsum(), mass[::-1].cumsum()[::-1])
    ranks = -abs(x - n * p), tail, binom.pmf(x, n, p) / binom.pmf(x, n, x / n)
    rivals = [mass @ (rank <= rank[x == seen] + 1e-9) for rank in ranks]
    return [], [*rivals, *tail[x == seen], *2 * tail[x == seen]]


def pooling_the_tails(text, v, table):
    (n, p), level, (_, mass) = v[:2], v[-1], table.T
    tail = np.minimum(mass.cumsum(), mass[::-1].cumsum()[::-1])
    reach = special.ndtri(0.5 + level / 2) * (n * p * (1 - p)) ** 0.5
    normal = (abs(np.arange(n + 1) - n * p) <= reach).sum()
    too_few = (np.sort(mass)[::-1].cumsum() < level).sum()
    return [], [(tail > (1 - level) / 2).sum(), normal, too_few]


def one_limit_alone(text, v, table):
    (level, _, p), (_, lower, upper, mass) = v[:3], table.T
    both, alpha = mass @ ((upper < p) | (lower > p)), 1 - level / 100
    return [], [alpha, alpha / 2, both, both / 2]


def enrol_for_losses(text, v, table):
    n, loss = v[0], v[1] / 100
    too_few = table[table[:, 1] > 1 - v[3] / 100, 0][-1]
    by_the_loss = table[table[:, 1] <= loss, 0][:1]
    return [], [ceil(n / (1 - loss) - 1e-9), ceil(n * (1 + loss) - 1e-9), too_few, *by_the_loss]
