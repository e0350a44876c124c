"""What matplotlib is given for each mark, scale and label. nbval cannot see a wrong picture."""

import io
import warnings

import matplotlib
import numpy as np
import pytest
from matplotlib.colors import to_hex
from matplotlib.image import imread

from binomlib import explore as ex
from binomlib.explore._draw import draw, png


def axes_of(*marks, x="", **options):
    return draw(ex.Scene("", ex.Panel(marks, x=x, **options))).axes[0]


def test_curves_and_points():
    marks = [
        ex.line([1, 2], [5, 7], "wilson"),
        ex.line([1, 2], [4, 3], "wilson", solid=True),
        ex.saw([1, 3], [6, 2], "wald"),
        ex.points([2, 3], [8, 9], "jeffreys"),
    ]
    found = [
        (a.get_xydata().tolist(), to_hex(a.get_color()), a.get_linestyle(), a.get_marker())
        for a in axes_of(*marks).lines
    ]
    assert found == [
        ([[1, 5], [2, 7]], "#009e73", "--", "None"),
        ([[1, 4], [2, 3]], "#009e73", "-", "None"),
        ([[1, 6], [3, 2]], "#d55e00", "-", "None"),
        ([[2, 8], [3, 9]], "#e69f00", "None", "^"),
    ]
    assert [a.get_linewidth() for a in axes_of(*marks[1:3]).lines] == [1.7, 0.9]


def test_bars_and_bands():
    bars, band = axes_of(ex.bars([1, 3], [5, 2]), ex.band([1, 2], [3, 4], 6, "wilson")).patches
    corners = [[0.6, 0], [0.6, 5], [1.4, 5], [1.4, 0], [2.6, 0], [2.6, 2], [3.4, 2], [3.4, 0]]
    assert bars.get_xy()[:-1] == pytest.approx(np.array(corners))
    assert band.get_xy()[:-1].tolist() == [[1, 3], [2, 4], [2, 6], [1, 6]]
    assert to_hex(band.get_facecolor(), keep_alpha=True) == "#009e7359"


def test_beams():
    boxes = [bar.get_bbox().extents for bar in axes_of(ex.beams([30, 40], [0, 1])).patches]
    assert np.array(boxes) == pytest.approx(np.array([[0, -0.3, 30, 0.3], [0, 0.7, 40, 1.3]]))


def test_rules():
    across, upright = axes_of(ex.rule(y=3), ex.rule(x=7)).lines
    assert across.get_xydata().tolist() == [[0, 3], [1, 3]]
    assert upright.get_xydata().tolist() == [[7, 0], [7, 1]]


def test_each_interval_is_solid_and_in_the_row_that_names_it():
    marks = ex.segments(0.1, 0.4, 0, "clopper-pearson"), ex.segments(0.2, 0.3, 1, "wald")
    axes = axes_of(*marks, rows=["Clopper–Pearson", "Wald"])
    found = [(c.get_segments()[0].tolist(), to_hex(c.get_color()[0])) for c in axes.collections]
    assert found == [([[0.1, 0], [0.4, 0]], "#0072b2"), ([[0.2, 1], [0.3, 1]], "#d55e00")]
    assert not axes.collections[1].get_linestyle()[0][1]
    labels = {label.get_text(): label.get_position()[1] for label in axes.get_yticklabels()}
    assert labels == {"Clopper–Pearson": 0, "Wald": 1} and axes.yaxis_inverted()
    assert axes.figure.legends == []


def test_words_and_brackets():
    marks = [
        ex.text(2, 3, "one", at="below left"),
        ex.bracket(4, 6, "two", y=7),
        ex.bracket(1, 2, "three", x=8),
    ]
    axes = axes_of(*marks, xlim=(0, 10), ylim=(0, 10))
    assert [
        (a.get_text(), a.xy, a.get_ha(), a.get_va(), *np.sign(a.xyann)) for a in axes.texts
    ] == [
        ("one", (2, 3), "right", "top", -1, -1),
        ("two", (5, 7), "center", "bottom", 0, 1),
        ("three", (8, 1.5), "left", "center", 1, 0),
    ]
    found = [(a.get_xydata().tolist(), a.get_marker()) for a in axes.lines]
    assert found == [([[4, 7], [6, 7]], "|"), ([[8, 1], [8, 2]], "_")]


def test_words_stay_inside_the_panel():
    marks = ex.text(1, 1, "two\nlines", at="above right"), ex.text(0, -5, "far off", at="left")
    axes = axes_of(*marks, xlim=(0, 1), ylim=(0, 1))
    for words in axes.texts:
        assert axes.bbox.count_contains(words.get_window_extent().corners()) == 4


@pytest.mark.parametrize("log", "xy")
def test_scales_limits_and_labels(log):
    options = {"x": "Trials", "y": "Length", "title": "Title", f"{log}log": True}
    axes = axes_of(ex.line([2, 3], [4, 5]), xlim=(1, 20), ylim=(3, 70), **options)
    assert (axes.get_xlabel(), axes.get_ylabel(), axes.get_title()) == ("Trials", "Length", "Title")
    assert (axes.get_xlim(), axes.get_ylim()) == ((1, 20), (3, 70))
    scales = {"x": ("log", "linear"), "y": ("linear", "log")}
    assert (axes.get_xscale(), axes.get_yscale()) == scales[log]
    ticks = getattr(axes, f"get_{log}ticklabels")()
    assert {"5": 5, "10": 10, "20": 20}.items() <= {
        tick.get_text(): tick.get_position()["xy".index(log)] for tick in ticks
    }.items()


def test_panels_run_in_reading_order_under_one_legend():
    styles = {"a": "wald", "b": "wilson", "c": "wald"}
    panels = [ex.Panel([ex.line([0, 1], 0, style)], x=x) for x, style in styles.items()]
    figure = draw(ex.Scene("", *panels))
    a, b, c = (axes.get_position() for axes in figure.axes)
    assert [axes.get_xlabel() for axes in figure.axes] == ["a", "b", "c"]
    assert a.x1 < b.x0 and a.y0 == b.y0 > c.y1 and (c.x0, c.x1) == pytest.approx((a.x0, b.x1))
    (legend,) = figure.legends
    entries = zip(legend.texts, legend.legend_handles, strict=True)
    assert [(t.get_text(), to_hex(h.get_color())) for t, h in entries] == [
        ("Wald", "#d55e00"),
        ("Wilson", "#009e73"),
    ]


def test_in_the_image_itself_a_rising_line_rises():
    panel = ex.Panel([ex.line([0, 1], [0, 1], "clopper-pearson", "")], x="$\\bad{$")
    pixels = imread(io.BytesIO(png(ex.Scene("", panel))))[..., :3]
    down, across = np.nonzero(abs(255 * pixels - [0x00, 0x72, 0xB2]).max(axis=-1) < 10)
    assert np.corrcoef(across, down)[0, 1] < -0.99


@pytest.mark.parametrize("key", ["font.family", "font.sans-serif"])
def test_labels_are_drawn_in_the_users_font(key):
    """Of the fonts that come with matplotlib, STIX has this letter, and the default does not."""
    scene = ex.Scene("", ex.Panel([ex.text(0, 0, "の")], x="の"))
    with pytest.warns(UserWarning, match="missing from"):
        boxes = png(scene)
    with matplotlib.rc_context({key: ["STIXGeneral"]}), warnings.catch_warnings(action="error"):
        assert png(scene) != boxes


@pytest.mark.parametrize("family", ["cmr10", "cmss10", "cmtt10"])
def test_a_sign_that_the_users_font_lacks_is_drawn_in_another(family):
    """matplotlib warns of each glyph that it draws as a box."""
    marks = [ex.line([-1, 1], [-1, 1], "clopper-pearson"), ex.text(0, 0, "λ ≤ 2 →")]
    scene = ex.Scene("", ex.Panel(marks, x="x"))
    with matplotlib.rc_context({"font.family": family}), warnings.catch_warnings(action="error"):
        image = png(scene)
    assert image != png(scene)


def test_a_users_other_settings_change_nothing_and_are_left_alone():
    scene = ex.Scene("A line.", ex.Panel([ex.line([0, 1], [0, 1], label="Up")], x="x"))
    own = {"font.size": 30, "text.usetex": True, "savefig.bbox": "tight"}
    with matplotlib.rc_context(own):
        image = png(scene)
        assert {key: matplotlib.rcParams[key] for key in own} == own
    assert image == png(scene)
