"""Chapter 1: what 95% promises."""

from itertools import product
from math import sqrt

from .._drawing import Draw
from .._variant import Variant, choice, fixed, need, number, percent
from ._givens import added, each_chance, limits, listed, other_limits, span, tabled, total


def wald_by_hand(draw: Draw) -> Variant:
    """Wald's interval by hand."""
    n = draw.whole(20, 40)
    x = draw.whole(n // 4, 3 * n // 4)
    p, q = x / n, 1 - x / n
    side, sign = draw.pick(("lower", -1), ("upper", +1))
    margin = 1.96 * sqrt(p * q / n)
    seen = draw.pick(f"{x} sprout", f"{n - x} fail to sprout")
    return number(
        f"In a test of {n} seeds, {seen}. The Wald interval is p̂ ± z√(p̂q̂/n), and z is 1.96 at 95%.",
        f"What is the {side} limit of the 95% interval for the share that sprout?",
        p + sign * margin,
        places=3,
        mistakes=[
            (p - sign * margin, f"That is the other limit. The question asks for the {side} one."),
            (q + sign * margin, f"That is the {side} limit for the share that do not sprout."),
            (margin, "That is the margin. The limit lies that far from the estimate p̂."),
            (
                p + sign * margin / 1.96,
                "That is one standard error from p̂. For 95%, go z = 1.96 of them.",
            ),
            (
                p + sign * 1.96 * p * q / n,
                "Leaving out the square root gives that. p̂q̂/n is the variance, not the standard "
                "error.",
            ),
            (
                p + sign * margin / sqrt(n),
                "Putting n outside the square root gives that. It goes inside, with p̂q̂.",
            ),
        ],
        rivals=[
            (p + sign * margin * 1.645 / 1.96, "That is what z = 1.645 gives, for 90%."),
            (p + sign * margin * 2 / 1.96, "That is what 2 gives in place of z = 1.96."),
            (p + sign * margin * sqrt(n / (n - 1)), "That is what n − 1 gives in place of n."),
            (p + sign * 0.98 / sqrt(n), "That uses 1/2 in the standard error. Wald uses p̂."),
            *other_limits(x, n, sign > 0, "Wald"),
        ],
        solution=f"{x} sprout, so p̂ = {x}/{n} = {fixed(p, 4)}, and q̂ = {fixed(q, 4)}.\n"
        f"The margin is 1.96 standard errors: 1.96 × √({fixed(p, 4)} × {fixed(q, 4)}/{n}) = "
        f"{fixed(margin, 4)}.\n"
        f"The {side} limit is {fixed(p, 4)} {'−+'[sign > 0]} {fixed(margin, 4)}.",
    )


def coverage_from_a_table(draw: Draw) -> Variant:
    """Coverage from a table."""
    n, p, level = draw.whole(5, 8), draw.whole(20, 80) / 100, draw.pick(0.9, 0.95)
    ends, mass = [limits(x, n, "wald", level) for x in range(n + 1)], each_chance(n, p)
    need(all(abs(end - p) > 0.0025 for pair in ends for end in pair))
    cover = [x for x in range(n + 1) if ends[x][0] <= p <= ends[x][1]]
    coverage = tabled(cover, n, p)
    rows = [(str(x), span(ends[x]), fixed(mass[x], 3)) for x in range(n + 1)]
    return number(
        f"A study has {n} trials, and the true p is {p:g}. The table has each outcome x, its "
        f"{percent(level)} Wald interval, and its probability.",
        f"What is the coverage at p = {p:g}?",
        coverage,
        places=3,
        within=0,
        table=[("x", "Interval", "P(X = x)"), *rows],
        mistakes=[
            (
                len(cover) / (n + 1),
                f"That is the share of the intervals that cover, {len(cover)} of {n + 1}. They "
                "are not equally likely, so add their probabilities.",
            ),
            (
                1 - coverage,
                "That is the chance of a miss. Coverage adds up the outcomes whose intervals do "
                "contain p.",
            ),
            (
                level,
                "That is the level that the method claims. The coverage is what it delivers, and "
                "comes from the table.",
            ),
            (
                total(mass[cover[0] :]),
                f"That sum takes in the high outcomes too, whose intervals lie wholly above {p:g}.",
            ),
            (
                total(mass[: cover[-1] + 1]),
                f"That sum takes in the low outcomes too, whose intervals lie wholly below {p:g}.",
            ),
        ],
        rivals=[
            (
                total(mass[1:n]),
                f"That leaves out only x = 0 and x = {n}. Check each interval: others miss too.",
            ),
            (max(mass), "That is the chance of the likeliest outcome. Add all those that cover."),
        ],
        solution=f"The intervals for x = {listed(cover)} contain {p:g}.\n"
        f"The coverage is the chance of one of those outcomes: {added([mass[x] for x in cover])}. "
        f"The method claimed {level:g}.",
    )


def what_the_level_says(draw: Draw) -> Variant:
    """What the level says."""
    n, level = draw.whole(40, 200, 5), draw.pick(0.9, 0.95, 0.99)
    x, sure, unsure = draw.whole(n // 5, 4 * n // 5), percent(level), percent(1 - level)
    exact, wald = "exact (Clopper–Pearson)", "Wald"
    always = f"Whatever p is, this method covers it in at least {sure} of samples."
    sometimes = f"For some p, this method misses in more than {unsure} of samples."
    floor = f"An exact method covers at least {sure} at every p, and nearly always more."
    dips = f"Wald's method is approximate, and for some p it covers far less than {sure}."
    prior = "Once the data are in, only a prior can give a probability for where p lies."
    scatter = "New estimates and intervals scatter about p, and this sample may be off target."
    # Each verdict, what it would take, and the remarks that earn it: a method, words and a reason.
    verdicts: dict[str, tuple[str, *tuple[tuple[str, str, str], ...]]] = {
        "Yes, it is true.": (
            "The remark is not sound.",
            (exact, always, floor),
            (
                exact,
                f"LIMITS came from a method that misses p at most {unsure} of the time.",
                floor,
            ),
            (wald, sometimes, dips),
        ),
        "No: it treats the fixed p as random.": (
            "In this remark p is fixed, and it is the sample that varies.",
            (exact, f"Given these data, p lies in LIMITS with probability at least {sure}.", prior),
            (exact, f"The chance is now at most {unsure} that p falls outside LIMITS.", prior),
        ),
        "No: the level is about covering p, not about estimates.": (
            "This remark is about p, and not about an estimate.",
            (exact, f"At least {sure} of new samples will give an estimate in LIMITS.", scatter),
            (exact, f"At least {sure} of new intervals will hold this sample's estimate.", scatter),
        ),
        "No: it misstates this method's long-run coverage of p.": (
            "This remark says nothing false about how often the method covers p.",
            (exact, f"Whatever p is, this method covers it in exactly {sure} of samples.", floor),
            (exact, sometimes, floor),
            (wald, always, dips),
        ),
    }
    cases = [(verdict, case) for verdict, (_, *remarks) in verdicts.items() for case in remarks]
    verdict, (method, words, reason) = draw.case(*cases)
    ends = span(limits(x, n, method if method == wald else "exact", level))
    remark = words.replace("LIMITS", f"the range {ends}")
    return choice(
        f"In a random sample of {n} voters, {x} favour a plan. The {sure} {method} interval for "
        f"the true proportion p is {ends}.\nA colleague remarks: “{remark[0].upper()}{remark[1:]}”",
        "Is the remark true?",
        verdict,
        mistakes=[(v, f"{unfit} {reason}") for v, (unfit, *_) in verdicts.items() if v != verdict],
        solution="A level belongs to a method: it is about how often the method's intervals "
        f"contain the fixed p.\n{reason}",
    )


# What is wanted, the unit, and three ways to choose the units: at random, in clusters, and biased.
_STUDIES = (
    (
        "A factory wants the share of this year's bottles that leak",
        "bottles",
        "It picks bottles one by one, at random from the year's millions.",
        "It picks crates at random from the year's output, and tests all twelve bottles in each. "
        "A crate's bottles are sealed together.",
        "It tests bottles that shops have sent back, one from each shop.",
    ),
    (
        "A city wants the share of its adults who have had a contagious illness",
        "adults",
        "It draws adults at random from its register, and tests every one that it draws.",
        "It draws households at random from its register, and tests every adult in each.",
        "It tests adults who come to a clinic with a fever, no two from one household.",
    ),
    (
        "A bank wants the share of its customers who like its app",
        "answers",
        "It draws customers at random from its millions. Each is asked once, and all answer.",
        "It draws customers at random from its millions. Each is asked on four days running, "
        "and every answer counts as a trial.",
        "It counts the reviews that customers choose to post, one to a customer.",
    ),
)


def does_the_model_hold(draw: Draw) -> Variant:
    """Does the model hold?"""
    (aim, unit, random, clustered, biased), kind = draw.case(*product(_STUDIES, range(4)))
    n = draw.whole(120, 480, 12)
    fixed_size = draw.pick(
        f"It looks at the results on the way, but goes on to the {n} {unit} that it had planned.",
        f"It would like more, but stops at {n} {unit}, which is all that its plan pays for.",
    )
    moving_size = draw.pick(
        f"It had planned on {2 * n} {unit}, but stops at {n} because the results look good.",
        f"It had planned on {n // 2} {unit}, but goes on to {n} because the results look poor.",
    )
    # Each verdict: the study that earns it, the reason, and why it fits no other study.
    verdicts = {
        "Yes: the count is binomial, with that share as p.": (
            f"{random} {fixed_size}",
            "The trials are drawn singly and at random, and their number was planned.",
            "The guarantee does not carry over to this study.",
        ),
        "No: the trials come in groups that tend to agree.": (
            f"{clustered} {fixed_size}",
            "Trials in one group tend to agree, so the count varies more than a binomial count, "
            "and the interval is too short.",
            "No two trials here share a group.",
        ),
        "No: the number of trials depends on the results.": (
            f"{random} {moving_size}",
            "The results decided when to stop, but the guarantee is for an n fixed in advance.",
            "The size was planned, and the results did not change it.",
        ),
        "No: the way of choosing favours one kind of outcome.": (
            f"{biased} {fixed_size}",
            "Those who get into this sample are not typical, so its p is not the one that is "
            "wanted. More of them would not help.",
            "The draw is at random, so each member has the same chance of being in it.",
        ),
    }
    verdict = list(verdicts)[kind]
    study, reason, _ = verdicts[verdict]
    return choice(
        f"{aim}. {study} It reports the exact 95% interval, with n = {n}.",
        "Does the interval's guarantee hold for the share that is wanted?",
        verdict,
        mistakes=[(v, f"{unfit} {reason}") for v, (*_, unfit) in verdicts.items() if v != verdict],
        solution="Check three things: that the trials are independent, that each has the chance "
        f"p that is wanted, and that n was fixed in advance.\n{reason}",
    )


PROBLEMS = wald_by_hand, coverage_from_a_table, what_the_level_says, does_the_model_hold
