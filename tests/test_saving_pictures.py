"""Figures and explorers as files."""

import base64
import io
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from IPython.core.formatters import DisplayFormatter
from matplotlib.lines import Line2D
from PIL import Image

from binomlib import explore as ex
from binomlib.explore._draw import draw, png

PANEL = ex.Panel([ex.line([0, 1], [0, 1], label="--> <script>&")], x="$x")
FIGURE = ex.Figure(PANEL, caption="A line.", alt="It rises.")


@pytest.fixture
def asked():
    """The values for which the explorer has been asked to draw."""
    return []


@pytest.fixture
def explorer(asked):
    def scene(**state):
        asked.append(state)
        return ex.Scene("", ex.Panel([ex.bars(state["n"], state["x"])], x="n"))

    return ex.Explorer(
        scene,
        caption="",
        alt="",
        n=ex.Slider("Trials", [5, 10, 100], 10),
        x=ex.Slider("Successes", lambda n: range(n + 1), 8),
        p=ex.Slider("True p", np.arange(0.1, 0.5, 0.1), 0.2),
        d=ex.Entry("Length", [0.05, 0.1], 0.1),
        alpha=ex.Choice("Level", {"90%": 0.1, "95%": 0.05}, 0.05),
        path=ex.Choice("Method", ["wald", "wilson"]),
    )


def words_in(path, picture, /, **controls):
    """The text of a picture that is saved as an SVG whose words can be edited."""
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        picture.save(path / "words.svg", **controls)
    return [node.text for node in ElementTree.parse(path / "words.svg").iterfind(".//{*}text")]


def test_every_word_of_an_svg_can_be_kept_as_text(tmp_path):
    marks = [*PANEL.marks, ex.text(0, 0, "Remark"), ex.bracket(0, 1, "Span", y=1)]
    figure = ex.Figure(ex.Panel(marks, x="$x", y="Height", title="Title"), caption="", alt="")
    written = {"--> <script>&", "Remark", "Span", "$x", "Height", "Title", "0.4"}
    assert set(words_in(tmp_path, figure)) >= written


def test_the_suffix_picks_the_format(tmp_path):
    for name in "a.svg", "a.pdf", "a.PNG":
        FIGURE.save(str(tmp_path / name))
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")
    tags = {node.tag.split("}")[1] for node in ElementTree.parse(tmp_path / "a.svg").iter()}
    assert "svg" in tags and not tags & {"script", "image"}
    with Image.open(tmp_path / "a.PNG") as image:
        assert (image.format, image.width, round(image.info["dpi"][0])) == ("PNG", 2220, 300)


@pytest.mark.parametrize("suffix", ["svg", "pdf", "png"])
def test_the_same_picture_makes_the_same_file_on_any_day(tmp_path, monkeypatch, suffix):
    for day in 1, 2:
        monkeypatch.setenv("SOURCE_DATE_EPOCH", str(day * 86_400))
        FIGURE.save(tmp_path / f"{day}.{suffix}")
    assert (tmp_path / f"1.{suffix}").read_bytes() == (tmp_path / f"2.{suffix}").read_bytes()


@pytest.mark.parametrize("name", ["a.svg", "a.pdf", "a.png"])
def test_an_interrupted_save_leaves_the_old_picture(tmp_path, monkeypatch, name):
    def interrupt(*_):
        raise KeyboardInterrupt

    (tmp_path / name).write_text("The old picture")
    monkeypatch.setattr(Line2D, "draw", interrupt)
    with pytest.raises(KeyboardInterrupt):
        FIGURE.save(tmp_path / name)
    assert (tmp_path / name).read_bytes() == b"The old picture"


def test_a_tilde_is_the_home_folder_and_a_missing_folder_is_named(tmp_path, monkeypatch):
    for variable in "HOME", "USERPROFILE":
        monkeypatch.setenv(variable, str(tmp_path))
    FIGURE.save("~/a.svg")
    with pytest.raises(FileNotFoundError, match=r"there is no folder .*slides'; make it first"):
        FIGURE.save("~/slides/a.svg")
    assert [path.name for path in tmp_path.iterdir()] == ["a.svg"]


@pytest.mark.parametrize("name", ["a", "a.jpg", "a.svg.txt"])
def test_another_suffix_is_refused(tmp_path, name):
    with pytest.raises(ValueError, match=r"must end in one of \.svg, \.pdf, \.png"):
        FIGURE.save(tmp_path / name)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("named", "changed"),
    [
        ({}, {}),
        ({"x": 70, "n": 100}, {"n": 100, "x": 70}),
        ({"n": 5}, {"n": 5, "x": 5}),
        ({"p": 0.1 + 0.2, "d": 0.037}, {"p": 0.3, "d": 0.037}),
        ({"alpha": 0.1, "path": "wilson"}, {"alpha": 0.1, "path": "wilson"}),
        ({"alpha": "90%", "path": "Wilson"}, {"alpha": 0.1, "path": "wilson"}),
    ],
)
def test_a_control_that_is_not_named_keeps_its_start(tmp_path, explorer, asked, named, changed):
    explorer.save(tmp_path / "a.svg", **named)
    start = {"n": 10, "x": 8, "p": 0.2, "d": 0.1, "alpha": 0.05, "path": "wald"}
    assert asked == [start | changed]


def test_an_explorer_is_saved_as_the_figure_of_its_state_with_its_settings(tmp_path, explorer):
    explorer.save(tmp_path / "a.png", n=100, x=3, p=0.1 + 0.2, d=0.037, alpha=0.1)
    settings = "Trials: 100|Successes: 3|True p: 0.3|Length: 0.037|Level: 90%|Method: Wald"
    panel = ex.Panel([ex.bars(100, 3)], x="n")
    figure = ex.Figure(panel, caption="", alt="", subject=settings.replace("|", "  ·  "))
    figure.save(tmp_path / "b.png")
    assert (tmp_path / "a.png").read_bytes() == (tmp_path / "b.png").read_bytes()


def test_a_subject_is_in_the_saved_picture_alone_and_stays_text(tmp_path):
    scene = ex.Scene("A line.", PANEL, subject="<b>$5 of $29")
    explorer = ex.Explorer(lambda n: scene, caption="", alt="", n=ex.Slider("<i>n", [1, 2], 1))
    assert {"<b>$5 of $29", "<i>n: 2"} <= set(words_in(tmp_path, explorer, n=2))
    assert png(scene) == png(ex.Scene("A line.", PANEL))


def test_a_long_foot_stays_inside_the_picture_and_under_the_axes():
    figure = draw(ex.Scene("", PANEL), foot=["A long account of what is drawn. " * 12, "n: 5"])
    boxes = [words.get_window_extent() for words in figure.texts]
    assert all(figure.bbox.count_contains(box.corners()) == 4 for box in boxes)
    assert max(box.y1 for box in boxes) < figure.axes[0].get_tightbbox().y0


def test_a_cell_shows_the_picture_that_was_written(tmp_path, explorer):
    for picture, chosen in (FIGURE, {}), (explorer, {"n": 100, "x": 80}):
        shown, _ = DisplayFormatter().format(picture.save(tmp_path / "a.png", **chosen))
        small = Image.open(io.BytesIO(base64.b64decode(shown["image/png"]))).convert("L")
        with Image.open(tmp_path / "a.png") as written:
            assert written.size == pytest.approx(3 * np.array(small.size), abs=3)
            reduced = written.convert("L").resize(small.size)
        assert np.abs(np.subtract(reduced, small, dtype=float)).mean() < 3


@pytest.mark.parametrize(
    ("named", "message"),
    [
        ({"size": 5}, r"no control 'size'; choose from n \(Trials\), x \(Successes\)"),
        ({"n": 7}, "n = 7 is not on offer; choose from 5, 10, 100$"),
        ({"n": 100, "x": 101}, r"x = 101 is not on offer; choose from 0, 1, 2, \.\.\., 100$"),
        ({"path": "score"}, "choose from 'wald', 'wilson'"),
        ({"d": "wide"}, "d = 'wide' is not a number"),
        ({"d": np.nan}, "d = nan is not a number"),
    ],
)
def test_an_unknown_control_or_value_is_refused(tmp_path, explorer, named, message):
    with pytest.raises(ValueError, match=message):
        explorer.save(tmp_path / "a.svg", **named)
    assert not list(tmp_path.iterdir())
