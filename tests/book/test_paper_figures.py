"""The paper's seven figures, drawn at levels that a reader might choose."""

import re

import numpy as np
import pytest
from scipy import stats

from chapters import cells, notebook_of

CHAPTERS = {1: 5, 2: 6, 3: 7, 4: 9, 5: 10, 6: 10, 7: 11}


def paper_figure(number):
    """The function, given nothing from its chapter but the imports."""
    sources = [cell.source for cell in cells(notebook_of(CHAPTERS[number]), "code")]
    name, names = f"paper_figure_{number}", {}
    own = next(source for source in sources if f"def {name}(" in source)
    exec(sources[0] + "\n" + own.removesuffix(f"{name}()"), names)
    return names[name]


def words_of(panel):
    return [panel.title, panel.y, *(mark.words for mark in panel.marks)]


@pytest.mark.parametrize("alpha, level", [(0.2, "80%"), (0.025, "97.5%"), (0.01, "99%")])
@pytest.mark.parametrize("number", CHAPTERS)
def test_the_frame_and_the_words_follow_the_level(number, alpha, level):
    scene = paper_figure(number)(alpha=alpha)._scene
    written = " ".join(words for panel in scene.panels for words in words_of(panel))
    assert level in written or f"The promise, {1 - alpha:g}" in written
    assert set(re.findall(r"[\d.]+%", written + scene.text)) <= {level}
    for panel in scene.panels:
        low, high = panel._limits("y")
        for mark in panel.marks:
            # An expansion may dive below zero, where no distance can be.
            assert mark.y.max() <= high and (mark.style == "formula" or mark.y.min() >= low)


@pytest.mark.parametrize(
    "number, chosen, shown",
    [
        (1, {"sizes": [15, 400]}, "n = 400"),
        (2, {"targets": [0.2]}, "Target length 0.2"),
        (4, {"sizes": 40}, "n = 40"),
        (5, {"targets": [0.03, 0.04, 0.08]}, "at d = 0.04"),
        (6, {"targets": [0.1]}, "d = 0.1"),
        (7, {"sizes": range(10, 61, 5)}, "at n = 60"),
    ],
)
def test_the_sizes_and_targets_can_be_chosen(number, chosen, shown):
    panels = paper_figure(number)(**chosen)._scene.panels
    assert any(shown in words for panel in panels for words in words_of(panel))


@pytest.mark.parametrize(
    "number, chosen, cause",
    [
        (3, {"targets": 0.05}, "two targets"),
        (6, {"targets": [2, 5]}, "^d"),
        (7, {"sizes": [100]}, "two sizes"),
    ],
)
def test_a_choice_that_cannot_be_drawn_is_named(number, chosen, cause):
    with pytest.raises(ValueError, match=cause):
        paper_figure(number)(**chosen)


def test_figure_3_drops_a_remark_that_other_targets_make_false():
    jeffreys = paper_figure(3)(alpha=0.2, targets=[0.2, 0.3, 0.4])._scene.panels[0]
    assert not any("2/d" in words for words in words_of(jeffreys))


def test_figure_7_draws_its_promise_and_its_minima_at_the_level_asked_for():
    narrow = paper_figure(7)(alpha=0.1, sizes=[20, 50])._scene.panels[1]
    assert [mark.y[0] for mark in narrow.marks if mark.kind == "across"] == [0.9]
    drawn = next(mark.y for mark in narrow.marks if (mark.kind, mark.style) == ("saw", "jeffreys"))
    x, p = np.arange(21)[:, None], np.linspace(0.1, 0.9, 40_001)
    low, high = stats.beta.interval(0.9, x + 0.5, 20.5 - x)
    covered = (stats.binom.pmf(x, 20, p) * ((low <= p) & (p <= high))).sum(axis=0)
    assert drawn[0] == pytest.approx(covered.min(), abs=1e-4)
