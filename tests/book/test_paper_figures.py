"""The paper's seven figures, drawn with numbers that a reader might choose."""

import re
from functools import cache

import numpy as np
import pytest
from scipy import stats

import binomlib as bl
from chapters import cells, notebook_of

CHAPTERS = {1: 5, 2: 6, 3: 7, 4: 9, 5: 10, 6: 10, 7: 11}
LISTS = {1: "sizes", 2: "targets", 3: "targets", 4: "sizes", 5: "targets", 6: "targets", 7: "sizes"}
OTHERS = {"sizes": [12, 40], "targets": [0.1, 0.2]}
ALPHA = 0.01


@cache
def paper_figure(number):
    """The function, given nothing from its chapter but the imports."""
    sources = [cell.source for cell in cells(notebook_of(CHAPTERS[number]), "code")]
    name, names = f"paper_figure_{number}", {}
    own = next(source for source in sources if f"def {name}(" in source)
    exec(sources[0] + "\n" + own.removesuffix(f"{name}()"), names)
    return names[name]


def panels_of(number, **chosen):
    return paper_figure(number)(**chosen)._scene.panels


def marks_of(panel, kind):
    return [mark for mark in panel.marks if mark.kind == kind]


def all_words(scene):
    parts = [scene.text, scene.subject]
    for panel in scene.panels:
        parts += [panel.title, panel.y, *(mark.words + mark.label for mark in panel.marks)]
    return "".join(f"{part} | " for part in parts)


@cache
def limits(method, n, tail):
    x, z = np.arange(n + 1), stats.norm.isf(tail)
    if method == "exact":
        lower, upper = stats.beta.ppf(tail, x, n - x + 1), stats.beta.isf(tail, x + 1, n - x)
        return np.nan_to_num(lower, nan=0), np.nan_to_num(upper, nan=1)
    if method == "jeffreys":
        return stats.beta.interval(1 - 2 * tail, x + 0.5, n - x + 0.5)
    centre = (x + z**2 / 2) / (n + z**2)
    half = {
        "wilson": z * np.sqrt(x * (n - x) / n + z**2 / 4) / (n + z**2),
        "agresti-coull": z * np.sqrt(centre * (1 - centre) / (n + z**2)),
    }[method]
    return np.clip([centre - half, centre + half], 0, 1)


def length(p, n, method="exact"):
    lower, upper = limits(method, n, ALPHA / 2)
    return stats.binom.pmf(range(n + 1), n, p) @ (upper - lower)


def distance(p, n, method="exact"):
    law = stats.betabinom(n, *p) if isinstance(p, tuple) else stats.binom(n, p)
    return law.pmf(range(n + 1)) @ limits(method, n, ALPHA)[1] - law.mean() / n


def size(measure, d, p, method="exact"):
    """One more than the last size that misses the target, for a curve that has one peak."""
    low, high = 1, 1024
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if measure(p, middle, method) > d else (low, middle)
    return high


@pytest.mark.parametrize(
    "number, measure, series",
    [(1, length, bl.approx.expected_length), (4, distance, bl.approx.expected_distance)],
)
def test_figures_1_and_4_plot_the_sums_at_the_level_asked_for(number, measure, series):
    [panel] = panels_of(number, alpha=ALPHA, sizes=[40, 12])
    for n, dots, line in zip(
        [12, 40], *(marks_of(panel, k) for k in ("points", "line")), strict=True
    ):
        assert dots.y == pytest.approx([measure(p, n) for p in dots.x])
        assert line.y == pytest.approx(series(line.x, n, alpha=ALPHA))
        assert (line.label, line.style) == (f"n = {n}", dots.style)


@pytest.mark.parametrize(
    "number, measure, side", [(2, length, "two-sided"), (5, distance, "upper")]
)
def test_figures_2_and_5_plot_the_sizes_at_the_level_asked_for(number, measure, side):
    panel = panels_of(number, alpha=ALPHA, targets=0.1)[0]
    [dots], [line] = marks_of(panel, "points"), marks_of(panel, "line")
    assert dots.y.tolist() == [size(measure, 0.1, p) for p in dots.x]
    assert line.y == pytest.approx(bl.approx.sample_size(0.1, line.x, alpha=ALPHA, side=side))


def test_figure_3_plots_the_costs_at_the_level_asked_for():
    panels = panels_of(3, alpha=ALPHA, targets=[0.1, 0.2])
    for rival, panel in zip(["jeffreys", "wilson", "agresti-coull"], panels, strict=True):
        drawn = marks_of(panel, "points"), marks_of(panel, "line")
        for p, dots, line in zip([0.5, 0.2, 0.05], *drawn, strict=True):
            assert dots.y.tolist() == [
                size(length, d, p) - size(length, d, p, rival) for d in dots.x
            ]
            formula = bl.approx.extra_sample_size(line.x, p, rival, alpha=ALPHA)
            assert line.y == pytest.approx(formula)


def test_figure_5_plots_its_priors_at_the_level_asked_for():
    panel = panels_of(5, alpha=ALPHA, targets=[0.05, 0.1])[1]
    drawn = marks_of(panel, "points"), marks_of(panel, "line")
    for prior, dots, line in zip([(0.5, 0.5), (1, 1), (0.5, 1)], *drawn, strict=True):
        assert dots.y.tolist() == [size(distance, d, prior) for d in dots.x]
        closed = bl.approx.sample_size(line.x, bl.Beta(*prior), alpha=ALPHA, side="upper")
        assert line.y == pytest.approx(closed)


def test_figure_6_plots_the_costs_at_the_level_asked_for():
    [panel] = panels_of(6, alpha=ALPHA, targets=0.1)
    [dots], [line] = marks_of(panel, "points"), marks_of(panel, "line")
    costs = [size(distance, 0.1, p) - size(distance, 0.1, p, "jeffreys") for p in dots.x]
    assert dots.y.tolist() == costs
    formula = bl.approx.extra_sample_size(0.1, line.x, alpha=ALPHA, side="upper")
    assert line.y == pytest.approx(formula)


def test_figure_7_plots_its_promise_and_its_minima_at_the_level_asked_for():
    for edge, panel in zip([0.01, 0.1], panels_of(7, alpha=ALPHA, sizes=[20, 50]), strict=True):
        assert [mark.y[0] for mark in marks_of(panel, "across")] == [0.99]
        p = np.linspace(edge, 1 - edge, 100_001)[:, None]
        mass = stats.binom.pmf(range(21), 20, p)
        for saw in marks_of(panel, "saw"):
            lower, upper = limits(saw.style, 20, ALPHA / 2)
            covered = (mass * ((lower <= p) & (p <= upper))).sum(axis=1)
            assert saw.y[0] == pytest.approx(covered.min(), abs=1e-4)


@pytest.mark.parametrize("alpha, level", [(0.2, "80%"), (0.025, "97.5%"), (1e-7, "99.99999%")])
@pytest.mark.parametrize("number", CHAPTERS)
def test_the_frame_and_the_words_follow_the_level(number, alpha, level):
    scene = paper_figure(number)(alpha=alpha)._scene
    assert set(re.findall(r"[\d.]+%", all_words(scene))) == {level}
    for panel in scene.panels:
        low, high = panel._limits("y")
        for mark in panel.marks:
            # An expansion may dive below zero, where no distance can be.
            assert mark.y.max() <= high and (mark.kind == "line" or mark.y.min() >= low)


@pytest.mark.parametrize("number", CHAPTERS)
def test_findings_and_remarks_are_for_the_books_own_numbers_alone(number):
    draw, keyword = paper_figure(number), LISTS[number]
    own = draw()._scene
    assert f"The paper's Figure {number}" in own.text
    assert all(panel._notes() for panel in own.panels)
    for figure in draw(alpha=0.1), draw(**{keyword: OTHERS[keyword]}):
        scene = figure._scene
        assert scene.text == figure._alt == scene.subject
        assert not any(panel._notes() for panel in scene.panels)
        keys = {mark.style for mark in scene._legend()}
        drawn = [m for panel in scene.panels for m in panel.marks if m.kind != "across"]
        assert len(keys) == len(scene._legend()) and {mark.style for mark in drawn} <= keys


@pytest.mark.parametrize(
    "number, chosen, shown",
    [
        (1, {"sizes": [15, 200.0]}, "n = 200 |"),
        (2, {"targets": [0.1 + 0.05]}, "Target length 0.15 |"),
        (2, {"targets": 0.6}, "Target length 0.6 |"),
        (4, {"sizes": 40}, "n = 40"),
        (5, {"targets": np.arange(3, 9) / 100}, "at d = 0.04 |"),
        (6, {"targets": [0.1 + 0.2]}, "d = 0.3 |"),
        (7, {"sizes": range(10, 61, 5)}, "11 sizes"),
    ],
)
def test_chosen_numbers_are_written_with_the_digits_that_they_need(number, chosen, shown):
    assert shown in all_words(paper_figure(number)(**chosen)._scene)


@pytest.mark.parametrize(
    "number, chosen, cause",
    [
        *((number, {keyword: []}, f"^{keyword} is empty") for number, keyword in LISTS.items()),
        *((number, {"alpha": []}, "^alpha is empty") for number in (2, 3, 5)),
        *((number, {"alpha": [0.1, 0.05]}, "give one number") for number in (1, 4, 6, 7)),
        (3, {"targets": 0.05}, "two targets"),
        (3, {"targets": [0.1, 0.9]}, "= 0.9 is too large"),
        (6, {"targets": [2, 5]}, "^d = 2 "),
        (7, {"sizes": [100, 100.0]}, "two sizes"),
    ],
)
def test_a_choice_that_cannot_be_drawn_is_named(number, chosen, cause):
    with pytest.raises(ValueError, match=cause):
        paper_figure(number)(**chosen)
