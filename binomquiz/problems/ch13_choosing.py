"""Chapter 13: choosing and reporting."""

from itertools import product

from .._drawing import Draw
from .._variant import Variant, choice, fixed, need, number, percent, up
from ._givens import chance, limits, total


def choose_the_method(draw: Draw) -> Variant:
    """Choose the method."""
    n, limit = draw.whole(200, 900, 50), draw.whole(2, 6)
    few = 50 + n // 25  # and yet enough for plenty of successes and failures
    cases = {
        "The exact one-sided bound": (
            "only one direction matters, and a claim of quality rests on it",
            f"A maker of pumps must show a buyer that at most {limit}% are faulty, and will test "
            f"{n}. Nobody minds how low the rate is.",
            f"A study of {n} infected people succeeds if it shows that a test detects more than "
            f"{100 - 2 * limit}% of them. Nothing else will be reported.",
        ),
        "The two-sided Clopper–Pearson interval": (
            "both limits are wanted, and each needs its own guarantee",
            f"A trial of {n} patients has no threshold to pass. It will report both limits of a "
            "95% interval, and each must be wrong at most 2.5% of the time.",
            f"A registry of {n} patients will publish a two-sided interval. Some readers will "
            "act on its lower limit and others on its upper, and each must have a guarantee.",
        ),
        "Blaker's interval": (
            "only a two-sided guarantee is needed, and observations are very costly",
            f"Each of {few} crash tests destroys a car, and about half of the cars should pass. "
            "The two-sided interval must cover at least 95% of the time, and should be short. No "
            "decision rests on one limit.",
            f"A team can afford only {few} deep boreholes, and expects about half to find water. "
            "Its two-sided interval must never cover less than 95%. Length matters, and it does "
            "not mind on which side a miss falls.",
        ),
        "The Wilson interval": (
            "there are many proportions, none of them rare, and mean coverage is the aim",
            f"A dashboard shows two-sided intervals for {n} shops. Each has hundreds of visitors, "
            f"and {15 + limit}% to 50% of them buy. The intervals should be short, and right on "
            "average.",
            f"A yearbook has two-sided intervals for the pass rates of {n} large schools, all "
            f"from {40 + limit}% to 80%. They should be short. About 95% should cover, with no "
            "promise for any one.",
        ),
    }
    traits = {
        "The exact one-sided bound": "A bound speaks of one side only.",
        "The two-sided Clopper–Pearson interval": "Clopper–Pearson guarantees each of two sides "
        "separately, and is usually the longest.",
        "Blaker's interval": "Blaker guarantees the total of the two tails, but not each, and "
        "is usually longer than Wilson.",
        "The Wilson interval": "Wilson's two-sided coverage is right on average, but it "
        "guarantees nothing, and each end alone makes a poor bound.",
    }
    best = draw.pick(*cases)
    why, *settings = cases[best]
    return choice(
        draw.pick(*settings),
        "Which of these methods fits best?",
        best,
        mistakes=[(name, f"{trait} Here {why}.") for name, trait in traits.items() if name != best],
        solution=f"Ask what must be guaranteed, and on which side. Here {why}.",
    )


def find_the_fault(draw: Draw) -> Variant:
    """Find the fault."""
    n = draw.whole(25, 90)
    x = draw.whole(4, n // 5)
    _, lacking, misnamed, overclaimed = verdicts = (
        "Nothing: it is sound.",
        "It leaves out something that a report needs.",
        "It names a method that cannot give these limits.",
        "The conclusion does not follow from the limits.",
    )
    omissions = (
        ("two-sided Clopper–Pearson", "The level is missing."),
        ("two-sided 95% confidence", "The method is not named."),
        ("two-sided 95% exact", "The method is not named: “exact” could mean any of several."),
    )
    verdict, omission = draw.case(*product(verdicts, omissions))
    exact, wald, estimate = limits(x, n), limits(x, n, "wald"), x / n
    need(wald[0] > 0 and exact[0] > 0.03)
    lower, upper = wald if verdict == misnamed else exact
    kind, gap = "two-sided 95% Clopper–Pearson", ""
    if verdict == lacking:
        kind, gap = omission
    # A rate that is ruled out lies beyond the limits by either method, and one that is not, within.
    low = up(100 * lower) + 1 if verdict == overclaimed else up(100 * wald[0]) - 2
    high = up(100 * upper) - 3 if verdict == overclaimed else up(100 * exact[1]) + 1
    rate, way = draw.pick((low, "less"), (high, "more"))
    need(rate > 0 and low < 100 * estimate < high)
    reaches = (
        f"The limits lie {fixed(100 * (estimate - lower), 1)} points below the estimate, and "
        f"{fixed(100 * (upper - estimate), 1)} above."
    )
    findings = {
        lacking: gap
        or "It has the counts, the estimate, the level, the side, a method and limits.",
        misnamed: f"{reaches} With so low a rate, an exact interval reaches further up than down"
        + (
            ", so these must be another's. They are Wald's."
            if verdict == misnamed
            else ", as here."
        ),
        overclaimed: f"{rate}% lies {'inside' if verdict == overclaimed else 'outside'} the "
        f"interval, so it is {'not ' * (verdict == overclaimed)}ruled out.",
    }
    return choice(
        f"A manuscript says: “A response was seen in {x} of {n} patients "
        f"({fixed(100 * estimate, 1)}%; {kind} interval, {lower:.1%} to {upper:.1%}). The "
        f"interval rules out a rate of {rate}% or {way}.”",
        "A referee checks it with only a pencil. What is there to object to?",
        verdict,
        mistakes=[(v, findings.get(v) or findings[verdict]) for v in verdicts if v != verdict],
        solution="Check that the report is complete, that its limits have the right shape, and "
        "that its conclusion follows.\n" + "\n".join(findings.values()),
    )


def enrol_for_losses(draw: Draw) -> Variant:
    """Enrol for losses."""
    n, loss, sure = draw.whole(30, 90), draw.pick(0.1, 0.15, 0.2), draw.pick(0.8, 0.9)
    average, more = up(n / (1 - loss)), up(n * (1 + loss))
    enough = {m: chance(range(n, m + 1), m, 1 - loss) for m in range(average - 2, average + 12)}
    enrol = next(m for m, value in enough.items() if value >= sure)
    need(sure not in enough.values() and more < average < enrol < average + 6)
    by_the_loss = next(m for m, value in enough.items() if total([value, loss]) >= 1)
    first = max(average - 2, enrol - draw.whole(2, 6))
    rows = [(str(m), fixed(1 - enough[m], 3)) for m in range(first, first + 8)]
    return number(
        f"A study needs {n} assessable patients. Each patient has a {percent(loss)} chance of "
        "being lost, whatever their outcome. The table has the chance of ending with fewer than "
        f"{n}.",
        f"What is the smallest number to enrol, to be {percent(sure)} sure of having enough?",
        enrol,
        places=0,
        table=[("Enrolled", "Chance of too few"), *rows],
        mistakes=[
            (m, "That is enough, but fewer will do.")
            if m > enrol
            else (
                m,
                f"That falls short with chance {1 - enough[m]:.3f}, which is over {1 - sure:g}.",
            )
            for m in range(first, first + 8)
            if m not in (enrol, average, more)
        ],
        rivals=[
            (
                average,
                f"That is {n}/{1 - loss:g}, rounded up, which is enough only on average. It falls "
                f"short with chance {1 - enough[average]:.3f}.",
            ),
            (
                more,
                f"That is too few even on average. Adding {percent(loss)} to {n} gives it, but "
                "some of the extra patients are lost too.",
            ),
            (
                by_the_loss,
                f"That holds the chance of too few to the loss rate, {loss:g}, in place of "
                f"{1 - sure:g}.",
            ),
            (enrol - n, f"That is the number of extra patients. Add the {n}."),
        ],
        solution=f"To be {percent(sure)} sure, the chance of too few must be at most "
        f"{1 - sure:g}.\n"
        f"It is {1 - enough[enrol - 1]:.3f} with {enrol - 1} enrolled, and "
        f"{1 - enough[enrol]:.3f} with {enrol}.",
    )


PROBLEMS = choose_the_method, find_the_fault, enrol_for_losses
