"""Chapter 5: how long will it be?"""

from math import sqrt

from .._drawing import Draw
from .._variant import Variant, fixed, need, number, percent, rounded
from ._givens import Z, each_chance, lengths, total


def length_from_a_table(draw: Draw) -> Variant:
    """Expected length from a table."""
    n, level = draw.whole(3, 6), draw.pick(0.9, 0.95)
    p = draw.whole(15, 85) / 100
    sizes, mass = lengths(range(n + 1), n, level), each_chance(n, p)
    need(min(mass) > 0.009 and mass.index(max(mass)) == rounded(n * p, 0))
    parts = [rounded(length * weight, 4) for length, weight in zip(sizes, mass, strict=True)]
    rows = [(str(x), fixed(sizes[x], 3), fixed(mass[x], 3)) for x in range(n + 1)]
    formula = 2 * Z[level] * sqrt(p * (1 - p) / n)
    return number(
        f"A pilot study has {n} trials, and the true p is {p:g}. The table has each outcome x, "
        f"the length of its exact {percent(level)} interval, and its probability.",
        "What is the expected length?",
        total(parts),
        places=3,
        within=0.002,
        table=[("x", "Length", "P(X = x)"), *rows],
        mistakes=[
            (
                total(sizes) / (n + 1),
                "That is the plain average of the lengths. Weight each by the probability of its "
                "outcome.",
            ),
            (
                sizes[mass.index(max(mass))],
                "That is the length for the likeliest outcome. The others count too.",
            ),
            (
                total(parts) / (n + 1),
                f"That is the weighted sum divided by {n + 1}. The probabilities already add up "
                "to 1, so there is nothing to divide by.",
            ),
            (n * p, "That is the expected count. Weight the lengths, not x."),
        ],
        rivals=[
            (formula + 1 / n, f"That is the two-term formula. With {n} trials, use the sum."),
            (formula, f"That is the formula's first term. With {n} trials, use the sum."),
        ],
        solution="Multiply each length by its probability, and add.\n"
        f"{' + '.join(fixed(part, 4) for part in parts)} = {fixed(sum(parts), 4)}.",
    )


def two_term_length(draw: Draw) -> Variant:
    """The length from two terms."""
    n, p, level = (
        draw.whole(60, 85),
        draw.pick(0.2, 0.25, 0.3, 0.7, 0.75, 0.8),
        draw.pick(0.9, 0.95),
    )
    margin, half = Z[level] * sqrt(p * (1 - p) / n), 1 / (2 * n)
    ends, request, meaning = draw.pick(
        (2, "how long will the interval be?", "The length runs from one limit to the other"),
        (
            1,
            "the interval is its centre ± h. What is h?",
            "The ± runs from the centre to one limit",
        ),
    )
    parts = {1: "one margin and one half step", 2: "two margins and two half steps"}
    wanted = f"{meaning}: {parts[ends]}."
    sums = {
        (1, 0): "one margin alone",
        (1, 1): parts[1],
        (1, 2): "one margin and a whole step, 1/n",
        (2, 0): "two margins alone, as for Wald",
        (2, 1): "two margins and one half step",
        (2, 2): parts[2],
        (2, 4): "two margins and 2/n",
    }
    return number(
        f"A study will have {n} patients, and p is about {p:g}. Each limit of its exact "
        f"{percent(level)} interval will lie about one margin, z√(pq/n), plus half a step, "
        f"1/(2n), from the centre. Here z = {Z[level]}.",
        f"By that rule, {request}",
        ends * (margin + half),
        places=3,
        within=0.003,  # enough for a standard error that is kept to three places
        mistakes=[
            (margins * margin + halves * half, f"That comes to {words}. {wanted}")
            for (margins, halves), words in sums.items()
            if not margins == halves == ends
        ],
        rivals=[
            (ends * (margin / sqrt(n) + half), "Putting n outside the square root gives that."),
            (ends * (margin / Z[level] + half), "Leaving z out of the margin gives that."),
            (ends * (margin / sqrt(1 - p) + half), "Leaving q out of the margin gives that."),
            (ends * (Z[level] / sqrt(4 * n) + half), f"That is for p = 1/2, and not {p:g}."),
        ],
        solution=f"The margin is {Z[level]} × √({p:g} × {1 - p:g}/{n}) = {fixed(margin, 4)}, and "
        f"half a step is 1/{2 * n} = {fixed(half, 4)}.\n{wanted}",
    )


PROBLEMS = length_from_a_table, two_term_length
