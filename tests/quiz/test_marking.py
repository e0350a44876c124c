"""Reading and marking an attempt, and the widgets that do it with a kernel."""

import math
import random

import pytest
from typed import CASES

import binomquiz
from binomquiz._drawing import Draw, Problem
from binomquiz._marking import mark
from binomquiz._notebook import ProblemView
from binomquiz._reading import read_number
from binomquiz._variant import Redraw, choice, need, number


def ask(answer, places, mistakes, **more):
    mistakes = [(value, "A slip.") for value in mistakes]
    return number("", "", answer, places=places, mistakes=mistakes, solution="", **more)


@pytest.mark.parametrize(("text", "whole", "meant"), CASES)
def test_reading(text, whole, meant):
    if isinstance(meant, str):
        with pytest.raises(ValueError, match=meant):
            read_number(text, whole, "40")
    else:
        assert read_number(text, whole, "40") == meant


@pytest.mark.parametrize(
    ("typed", "verdict", "words"),
    [
        *[(text, "right", "0.142") for text in ("0.142", "0,141", "14.3%", "0.14178", "1/7")],
        *[(text, "wrong", "Close") for text in ("0.14", "0.140", "0.144")],
        ("1.58", "wrong", "not a mistake that we know"),
        ("0.3", "wrong", "A slip"),
        ("0.5", "wrong", "not a mistake that we know"),
        ("14.2", "hint", "% sign"),
        ("about a seventh", "hint", "not a number"),
    ],
)
def test_marking_a_decimal(typed, verdict, words):
    found = mark(ask(0.1418, 3, [0.3]), typed)
    assert found[0] == verdict and words in found[1]


def test_a_mistake_has_room_for_rounding_unless_it_needs_none():
    variant = ask(626, 0, [2451.3, 600.2, 500])
    known = ["2,449", "2,453", "599", "601", "500"]
    assert all("A slip" in mark(variant, text)[1] for text in known)
    assert not any("A slip" in mark(variant, text)[1] for text in ("2,448", "602", "501"))
    assert "A slip" not in mark(ask(0.142, 3, [0]), "0.001")[1]


def test_a_rival_must_differ_from_the_answer_and_shares_a_mistakes_reply():
    variant = ask(0.142, 3, [0.3], rivals=[(0.3004, "Near."), (0.5, "Far.")])
    assert [reply.feedback for reply in variant.replies] == [
        "Right.",
        "A slip. Or else: near.",
        "Far.",
    ]
    crowded = ask(0.142, 3, [0.3004], rivals=[(0.3012, "Next.")])
    assert [mark(crowded, text)[1][11:] for text in ("0.300", "0.301")] == ["A slip.", "Next."]
    with pytest.raises(Redraw):
        ask(0.142, 3, [0.3], rivals=[(0.143, "Right by luck.")])


def test_a_reply_names_two_routes_at_most_and_never_a_far_fetched_one():
    variant = ask(0.142, 3, [0.3], rivals=[(0.3, "Likely."), (0.3, "Less so.")], far_fetched=[0.5])
    assert [reply.feedback for reply in variant.replies] == ["Right.", "A slip. Or else: likely."]
    with pytest.raises(Redraw):
        ask(0.142, 3, [0.3], far_fetched=[0.143])


def test_a_mistake_within_the_tolerance_is_drawn_again_but_not_for_ever():
    with pytest.raises(Redraw):
        ask(0.142, 3, [0.1441])
    with pytest.raises(RuntimeError, match="no sound numbers"):
        next(Problem(1, lambda draw: need(False)).variants(""))


def test_two_mistakes_that_could_be_taken_for_each_other_are_drawn_again():
    assert [r.value for r in ask(0.142, 3, [0.3, 0.5]).replies] == [0.142, 0.3, 0.5]
    with pytest.raises(Redraw):
        ask(0.142, 3, [0.3, 0.3012])


def test_the_stream_is_the_one_that_python_keeps_stable():
    draw, stream = Draw("a"), random.Random("a")
    assert [draw.whole(0, 999) for _ in range(9)] == [
        math.floor(1000 * stream.random()) for _ in range(9)
    ]


def told_during(action, view):
    """Each feedback that the browser is sent."""
    changes = []
    view.feedback.observe(changes.append, "value")
    action()
    view.feedback.unobserve(changes.append, "value")
    return [change.new for change in changes]


def test_the_widgets_mark_move_on_and_keep_text_as_text():
    def doubling(draw):
        """<i>Title."""
        n = draw.whole(2, 10**6)
        mistakes = [(n, "<i>Half.")]
        return number(f"<i>{n}", "Double it.", 2 * n, places=0, mistakes=mistakes, solution="<i>")

    view = ProblemView(Problem(1, doubling), "seed")
    check, another = view.box.children[2].children
    seen = set()
    for _ in range(50):
        seen.add(n := int(view.variant.setting[3:]))
        for typed, words in (f"{2 * n:,}", "Right"), (str(n), "Half"), ("<i>", "not a number"):
            view.attempt.value = typed
            assert words in view.feedback.value
            check.click()
            assert words in view.feedback.value
            assert "<i>" not in view.question.value + view.feedback.value + view.solution.value
        assert told_during(another.click, view) == [""] and view.attempt.value == ""
    assert len(seen) == 50


def test_the_widgets_of_a_choice_start_with_none_chosen():
    def even(draw):
        n = draw.whole(1, 99)
        return choice("", "Even?", str(2 * n), mistakes=[(str(2 * n + 1), "Odd.")], solution="")

    view = ProblemView(Problem(1, even), "seed")
    for _ in range(5):
        view.check()
        assert "Choose an answer" in view.feedback.value
        for text, place in view.attempt.options:
            view.attempt.value = place  # as when the click on Check has overtaken it
            assert ("Odd." if int(text) % 2 else "Right.") in view.feedback.value
        assert told_during(view.another, view) == [""]


@pytest.mark.parametrize("chapter", [0, 14, "6"])
def test_a_chapter_with_no_problems_is_refused(chapter):
    with pytest.raises(ValueError, match="from 1 to 13"):
        binomquiz.practice(chapter)
