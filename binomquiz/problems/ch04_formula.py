"""Chapter 4: a formula for the limits."""

from .._drawing import Draw
from .._variant import Variant, fixed, number
from ._givens import limits, span


def shift_and_widen(draw: Draw) -> Variant:
    """Shift and widen."""
    n = draw.whole(30, 80)
    rare = draw.whole(6, n // 3)
    x = draw.pick(rare, n - rare)
    side, sign = draw.pick(("lower", -1), ("upper", +1))
    ends = limits(x, n, "wald")
    wald, shift, widening = ends[sign > 0], 2.9 * (0.5 - x / n) / n, sign / (2 * n)
    way = "up" if shift > 0 else "down"
    return number(
        f"For {x} of {n}, the 95% Wald interval is {span(ends)}. The exact interval is nearly "
        "that one, shifted by 2.9(1/2 − p̂)/n and widened by half a step, 1/(2n), at each end.",
        f"What does that give for the {side} limit?",
        wald + shift + widening,
        places=3,
        mistakes=[
            (
                wald + widening,
                "That is the widening without the shift. The whole interval also moves towards "
                "1/2.",
            ),
            (
                wald + shift,
                "That is the shift without the widening. The limit also moves outwards by 1/(2n).",
            ),
            (
                wald - shift + widening,
                f"A shift the wrong way gives that. Both limits move towards 1/2, which here is "
                f"{way}.",
            ),
            (
                wald + shift - widening,
                f"A half step inwards gives that. Widening takes the {side} limit "
                f"{'up' if sign > 0 else 'down'}.",
            ),
            (
                wald + shift + 2 * widening,
                "Widening by a whole step, 1/n, gives that. Each end takes half, 1/(2n).",
            ),
        ],
        rivals=[
            (wald + shift + 4 * widening, "Widening by 2/n gives that. Half a step is 1/(2n)."),
            (ends[sign < 0] + shift - widening, f"That is the other limit, not the {side} one."),
            (wald, "That is Wald's limit, before the shift and the widening."),
            (limits(x, n, "wilson")[sign > 0], "That is Wilson's limit, which is not widened."),
        ],
        solution=f"The estimate is p̂ = {fixed(x / n, 4)}, so the shift is 2.9 × "
        f"({fixed(0.5 - x / n, 4)})/{n} = {fixed(shift, 4)}. It moves both limits {way}.\n"
        f"The widening is 1/{2 * n} = {fixed(abs(widening), 4)}, outwards.\n"
        f"The {side} limit is {wald:.3f} {'−+'[shift > 0]} {fixed(abs(shift), 4)} "
        f"{'−+'[sign > 0]} {fixed(abs(widening), 4)}. For comparison, the beta quantile is "
        f"{limits(x, n)[sign > 0]:.3f}.",
    )


def how_errors_fall(draw: Draw) -> Variant:
    """How fast the error falls."""
    n, times, kept = draw.whole(200, 1000, 100), draw.pick(3, 4, 5, 6, 8, 9), draw.whole(1, 3)
    terms = dict(enumerate(["1/√n", "1/n", "1/(n√n)", "1/n²", "1/(n²√n)"], 1))
    power = (kept + 1) / 2
    return number(
        f"Two studies see the same proportion. One has {n:,} trials, and the other "
        f"{times * n:,}. You approximate their exact limits by the series. After p̂, its terms go "
        "as 1/√n, 1/n, 1/(n√n), 1/n² and so on. Of those you keep "
        f"{('only the first', 'the first two', 'the first three')[kept - 1]}.",
        "Going by those powers of n, by what factor is the error smaller in the larger study?",
        times**power,
        places=1,
        mistakes=[
            (times**-power, "That is the ratio upside down. Divide the larger error by the other."),
            *(
                (
                    times ** (k / 2),
                    f"That is how the term in {term} falls, but that term is "
                    f"{'kept' if k <= kept else 'too far along'}. The error is mostly the first "
                    "term that is dropped.",
                )
                for k, term in terms.items()
                if k != kept + 1
            ),
        ],
        solution=f"The error is mostly the first term left out, which goes as {terms[kept + 1]}.\n"
        f"The larger study has {times} times the trials, so the error falls by a factor of "
        f"{times} to the power {power:g}.",
    )


PROBLEMS = shift_and_widen, how_errors_fall
