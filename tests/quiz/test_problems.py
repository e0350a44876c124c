"""Every problem, over 500 seeds, against workings of its question and guesses that ignore it."""

import re
from collections import Counter
from functools import cache
from itertools import islice, pairwise

import pytest
from pencil import Pencil, attempts
from working import NUMBER, numbers, work

from binomquiz._display import PREPARED, SEED
from binomquiz._marking import mark
from binomquiz.problems import PROBLEMS

SEEDS = 500
each_problem = pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem.name)


@cache
def drawn(problem):
    return [next(problem.variants(str(seed))) for seed in range(SEEDS)]


@cache
def on_the_page(problem):
    return list(islice(problem.variants(SEED), PREPARED))


def distinct(problem):
    return {repr(variant): variant for variant in drawn(problem)}.values()


def typed(variant, value):
    return mark(variant, f"{value:.{variant.places}f}")


@each_problem
def test_the_answer_is_right_and_each_mistake_gets_its_feedback(problem):
    for variant in distinct(problem):
        feedback = " ".join(each.feedback for each in (*variant.replies, *variant.options))
        cells = [cell for row in variant.table for cell in row]
        text = " ".join([variant.setting, variant.request, variant.solution, *cells, feedback])
        assert not re.search(r"\bnan\b|\binf\b|\de-\d|\d\.\d{7}|[{}]\w+[{}]|−0\.0+\b", text)
        assert not re.search(r"\byour?\b", feedback, re.I), "a number cannot show what was done"
        (check_choice if variant.options else check_number)(variant, work(problem.name, variant))
    assert len({(v.places, len(v.options)) for v in drawn(problem)}) == 1  # the page has one input


def check_choice(variant, worked):
    texts = [option.text for option in variant.options]
    (right,) = [worked] if worked in texts else [text for text in texts if worked in text]
    for i, text in enumerate(texts):
        assert mark(variant, i)[0] == ("right" if text == right else "wrong"), variant


def check_number(variant, worked):
    assert typed(variant, worked)[0] == "right", (worked, variant)
    right, *mistakes = variant.replies
    assert 0 < right.value < 1 if variant.places > 1 else abs(right.value) < 20_000
    assert len(mistakes) >= 3
    for value, within, feedback in mistakes:
        assert typed(variant, value) == ("wrong", f"Not right. {feedback}")
        routes = feedback.lower().split(" or else: ")
        assert len(routes) == len(set(routes)) <= 2
        assert abs(value - right.value) > 0.999 * (within + right.within)


@pytest.mark.parametrize(
    "problem", [p for p in PROBLEMS if next(p.variants("")).replies], ids=lambda p: p.name
)
def test_honest_work_passes_and_a_rival_method_does_not(problem):
    for variant in islice(distinct(problem), 200):
        honest, rivals = attempts(problem.name, variant)
        looked_up = variant.table and variant.replies[0].within < 10**-variant.places
        assert len(rivals) >= 3 and (honest or looked_up or problem.name == "successes-to-failures")
        assert all(typed(variant, way)[0] == "right" for way in set(honest)), (honest, variant)
        assert all(typed(variant, way)[0] != "right" for way in rivals), (rivals, variant)
        if not (variant.places or variant.table) and "negative" not in variant.request:  # a size
            for short in 0.5, 1:
                assert re.search("rounded up", mark(variant, str(honest[0] - short))[1])


def sentences(variants):
    """The sentences of some questions and their solutions, apart from numbers and their nouns."""
    text = " ".join(f"{v.setting} {v.request} {v.solution}" for v in variants)
    text = re.sub(r"−?\d+([.,]\d+)*%?( [a-z]+s\b)?", "#", text)
    return set(re.split(r"(?<=[.?])\s", re.sub(r"#((,| and| [+−]| =) #)+", "#", text)))


@each_problem
def test_the_page_shows_each_case(problem):
    assert sentences(drawn(problem)) - sentences(on_the_page(problem)) == set()


def test_one_half_is_sometimes_the_safest_guess():
    (problem,) = [p for p in PROBLEMS if p.name == "safest-guess"]
    ranges = [numbers(v.setting)[:2] for v in on_the_page(problem)]
    assert 5 <= len([low for low, high in ranges if low < 50 < high]) <= 14


def test_a_pencil_keeps_three_figures_at_each_step():
    assert [1 / Pencil(3) * 3, Pencil(2) ** 0.5, Pencil(1537) + 40] == [0.999, 1.41, 1577]


def looks(variant):
    """What can be seen of each choice without the question: its place, its words and its ranks."""
    texts = [option.text for option in variant.options]
    words = [re.findall(r"[\w.]+", text) for text in texts]
    sizes = [[len(text), *numbers(text)] for text in texts]
    for size, ours in zip(sizes, words, strict=True):  # how much it shares with the others
        size.insert(0, sum(len({*ours} & {*theirs}) for theirs in words))
    ranks = [
        [sum(other[k] < size[k] for other in sizes) for k in range(min(map(len, sizes)))]
        for size in sizes
    ]
    return [
        {"place": i, "text": text, "words": NUMBER.sub("#", text), **dict(enumerate(ranks[i]))}
        for i, text in enumerate(texts)
    ]


def guessed(variants, clue):
    """The share that a student gets right, who has learned how often each look of a clue wins."""
    seen = [
        [(look.get(clue), o.right) for look, o in zip(each, v.options, strict=True)]
        for v, each in variants
    ]
    learned, tried = seen[::2], seen[1::2]
    offers = Counter(look for options in learned for look, _ in options)
    wins = Counter(look for options in learned for look, right in options if right)
    score = 0
    for options in tried:
        rates = [(wins[look] + 1) / (offers[look] + 4) for look, _ in options]
        picks = [right for (_, right), r in zip(options, rates, strict=True) if r == max(rates)]
        score += sum(picks) / len(picks)
    return score / len(tried)


@each_problem
def test_no_pattern_wins(problem):
    variants = drawn(problem)
    if variants[0].options:
        seen = [(variant, looks(variant)) for variant in variants]
        assert [clue for clue in seen[0][1][0] if guessed(seen, clue) > 0.36] == []
    else:
        for some in variants, on_the_page(problem):
            assert max(Counter(v.answer for v in some).values()) <= 0.3 * len(some)
        cells = Counter(
            (place, j)
            for v in variants
            for i, row in enumerate(v.table)
            for j, cell in enumerate(row)
            for place in (i, i - len(v.table))  # from the top, and from the bottom
            if v.answer in cell.split()
        )
        assert max(cells.values(), default=0) <= 0.36 * SEEDS


@each_problem
def test_numbered_choices_stand_in_order(problem):
    for variant in drawn(problem):
        numbered = [o.text for o in variant.options if re.fullmatch(r"[A-Z]\w+ \d", o.text)]
        assert [option.text for option in variant.options[: len(numbered)]] == sorted(numbered)


@each_problem
def test_a_class_of_forty_gets_forty_questions(problem):
    variants = list(islice(problem.variants("class"), 40))
    assert len({repr((v.setting, v.table, v.request, sorted(v.options))) for v in variants}) == 40
    assert all(a.answer != b.answer for a, b in pairwise(variants))


def test_each_chapter_has_two_to_four_and_no_two_share_a_name():
    counts, names = Counter(p.chapter for p in PROBLEMS), [p.name for p in PROBLEMS]
    assert list(counts) == list(range(1, 14)) and set(counts.values()) <= {2, 3, 4}
    assert len(set(names)) == len(names)
