"""A scene as a picture, by matplotlib."""

import io
import math
import textwrap
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.patheffects import withStroke
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullLocator

from ._marks import Mark
from ._scene import Panel, Scene
from ._style import INK, style_of

_MARKERS = {
    "circle": "o",
    "square": "s",
    "diamond": "D",
    "triangle-up": "^",
    "triangle-down": "v",
    "x": "X",
    "star": "*",
}
# Of a user's own settings only those for fonts count, since their labels may need other glyphs.
_FONT: Any = (
    "font.family",
    "font.serif",
    "font.sans-serif",
    "font.cursive",
    "font.fantasy",
    "font.monospace",
    "axes.unicode_minus",
    "svg.fonttype",
)
_FALLBACK = "DejaVu Sans"  # comes with matplotlib, and has every sign that the book writes
_SETTINGS: Any = {
    "font.size": 9.5,
    "text.parse_math": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 10,
    "axes.titley": 1,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.facecolor": "white",
    "grid.color": "#EBEBEB",
    "pdf.fonttype": 42,  # TrueType, since many journals refuse the default kind
    "svg.hashsalt": "binomlib",  # or else the ids in an SVG are random
}
# The metadata for each format, such that the same picture always makes the same file.
_UNDATED: Any = {".svg": {"Date": None}, ".pdf": {"CreationDate": None}, ".png": {}}
_PRINT_DPI = 300
_WIDTH, _ROW = 7.4, 3.1  # inches
_FOOT_LINE, _FOOT_LETTERS = 0.16, 120  # inches for a line at the foot, and the letters that fit it
_BAR = (-0.4, 0), (-0.4, 1), (0.4, 1), (0.4, 0)  # the corners of a bar of height 1


@contextmanager
def _settings() -> Iterator[None]:
    """matplotlib's defaults, with the user's font and our settings on top."""
    font = {key: matplotlib.rcParams[key] for key in _FONT}
    if _FALLBACK not in font["font.family"]:
        font["font.family"] = [*font["font.family"], _FALLBACK]
    with matplotlib.style.context(font | _SETTINGS, after_reset=True), warnings.catch_warnings():
        # That advice is for the want of a minus sign, which the fallback supplies.
        warnings.filterwarnings("ignore", "cmr10 font should ideally be used with mathtext")
        yield


def png(scene: Scene, dpi: int = 100, foot: Sequence[str] = ()) -> bytes:
    """The scene as an image."""
    image = io.BytesIO()
    with _settings():
        draw(scene, dpi, foot).savefig(image, format="png", dpi=dpi, metadata={"Software": None})
    return image.getvalue()


def save(scene: Scene, path: str | PathLike[str], foot: Sequence[str]) -> None:
    """Write the scene to a file, in the format that its suffix names."""
    file = Path(path).expanduser()
    suffix = file.suffix.lower()
    if suffix not in _UNDATED:
        raise ValueError(f"path = {str(file)!r} must end in one of {', '.join(_UNDATED)}")
    if not file.parent.is_dir():
        raise FileNotFoundError(f"there is no folder {str(file.parent)!r}; make it first")
    image = io.BytesIO()  # so that an interrupted drawing leaves an older file whole
    with _settings():
        figure = draw(scene, _PRINT_DPI, foot)
        if suffix == ".svg" and matplotlib.rcParams["svg.fonttype"] == "none":
            # A halo would turn its words into outlines, so a pale box takes its place.
            for words in (text for axes in figure.axes for text in axes.texts):
                words.set(path_effects=[], bbox={"color": "white", "alpha": 0.7, "pad": 0})
        figure.savefig(image, format=suffix[1:], dpi=_PRINT_DPI, metadata=_UNDATED[suffix])
    file.write_bytes(image.getvalue())


def draw(scene: Scene, dpi: int = 100, foot: Sequence[str] = ()) -> Figure:
    """Draw the panels two to a row, under one legend, and over any quiet lines at the foot.

    The margins are set by arithmetic: matplotlib's own layout would double the time of a redraw.
    """
    panels, legend = scene.panels, scene._legend()
    longest = max((len(mark.label) for mark in legend), default=0)
    columns = max(min(len(legend), int(_WIDTH / (0.75 + 0.07 * longest))), 1)
    rows = math.ceil(len(panels) / 2)
    lines = [line for words in foot for line in _even_lines(words)]
    floor = _FOOT_LINE * (len(lines) + 0.5) if lines else 0
    height = floor + rows * _ROW + 0.22 * math.ceil(len(legend) / columns) + 0.05
    with _settings():
        figure = Figure(figsize=(_WIDTH, height), dpi=dpi, facecolor="white")
        FigureCanvasAgg(figure)  # to measure text with
        artists: dict[int, Any] = {}
        for i, panel in enumerate(panels):
            width = _WIDTH if i == len(panels) - 1 and i % 2 == 0 else _WIDTH / 2
            margin = 0.25 + 0.075 * max(map(len, panel.rows)) if panel.rows else 0.8
            left, bottom = i % 2 * width + margin, floor + (rows - 1 - i // 2) * _ROW + 0.52
            size = (width - margin - 0.2) / _WIDTH, (_ROW - 0.8) / height
            axes = figure.add_axes((left / _WIDTH, bottom / height, *size))
            artists |= {id(mark): _add(axes, mark) for mark in panel.marks}
            _frame(axes, panel)
            for note in panel._notes():
                _write(axes, note)
        if legend:
            handles, labels = [artists[id(m)] for m in legend], [m.label for m in legend]
            options = {
                "frameon": False,
                "handlelength": 3,
                "borderaxespad": 0,
                "columnspacing": 1.4,
            }
            figure.legend(handles, labels, loc="upper center", ncols=columns, **options)
        for i, line in enumerate(lines, 1):
            y = (floor - i * _FOOT_LINE) / height
            figure.text(0.5, y, line, ha="center", size=8, color="#555555")
    return figure


def _even_lines(words: str) -> list[str]:
    """Lines of about one length that fit the foot. None breaks inside "n = 20"."""
    count = math.ceil(len(words) / _FOOT_LETTERS) or 1
    width = min(len(words) // count + 12, _FOOT_LETTERS)
    return textwrap.wrap(words.replace(" = ", "\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}"), width)


def _add(axes: Axes, mark: Mark) -> Any:
    style, x, y = style_of(mark.style), mark.x, mark.y
    dashes = (0, style.dashes) if style.dashes and not mark.solid else "-"
    pen: Any = {"color": style.colour, "lw": style.width, "ls": dashes}
    match mark.kind:
        case "line":
            return axes.plot(x, y, **pen)[0]
        case "saw":
            return axes.plot(x, y, **pen | {"lw": 0.9})[0]
        case "bracket" | "upright-bracket":
            tick = "|" if mark.kind == "bracket" else "_"
            return axes.plot(x, y, marker=tick, ms=8, mew=1.3, **pen | {"lw": 1.3})[0]
        case "text":
            return None
        case "beams":
            return axes.barh(y, x, height=0.6, color=style.colour)
        case "points":
            return axes.plot(x, y, _MARKERS[style.marker], color=style.colour, ms=4.5)[0]
        case "band":
            return axes.fill(x, y, color=style.colour, alpha=style.opacity, lw=0)[0]
        case "bars":
            # One outline for all the bars draws far faster than a rectangle for each.
            corners = [(a + dx, b * up) for a, b in zip(x, y, strict=True) for dx, up in _BAR]
            return axes.fill(
                *zip(*corners or [(math.nan, 0)], strict=True), color=style.colour, lw=0
            )[0]
        case "segments":
            few = x.size <= 24
            pen["lw"] = style.width * (1.4 if few else 0.8)
            if few:  # ticks show a segment that has no length
                axes.plot(x, y, "|", color=style.colour, ms=7, mew=1.6)
            return axes.hlines(y[::2], x[::2], x[1::2], **pen)
        case "across":
            return axes.axhline(y[0], **pen)
    return axes.axvline(x[0], **pen)


def _write(axes: Axes, note: Mark) -> None:
    """Write words beside a point, in its colour darkened for legibility, and inside the panel."""
    across, up = note.side
    offset = np.multiply(note.side, 3 if across and up else 5.5)
    words = axes.annotate(
        note.words,
        (note.x[0], note.y[0]),
        (offset[0], offset[1]),
        textcoords="offset points",
        annotation_clip=False,
        ha=("right", "center", "left")[across + 1],
        va=("top", "center", "bottom")[up + 1],
        color=0.6 * np.array(to_rgb(style_of(note.style).colour)) + 0.4 * np.array(to_rgb(INK)),
        path_effects=[withStroke(linewidth=2.5, foreground="white")],
    )
    box, room = words.get_window_extent(), axes.bbox.padded(-2)
    move = np.subtract(room.min, box.min).clip(min=0) + np.subtract(room.max, box.max).clip(max=0)
    words.set_position(offset + move * 72 / axes.figure.dpi)


def _frame(axes: Axes, panel: Panel) -> None:
    axes.set(xlabel=panel.x, ylabel=panel.y, title=panel.title)
    axes.set(xscale="log" if panel.xlog else "linear", yscale="log" if panel.ylog else "linear")
    axes.set(xlim=panel._limits("x"), ylim=panel._limits("y"))
    for axis, log in (axes.xaxis, panel.xlog), (axes.yaxis, panel.ylog):
        if log:
            low, high = axis.get_view_interval()
            axis.set_major_locator(
                LogLocator(subs=(1, 2, 5) if high < 150 * low else (1,), numticks=7)
            )
            axis.set_minor_locator(NullLocator())
            axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        else:
            axis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
    if panel.rows:
        axes.set_yticks(range(len(panel.rows)), panel.rows)
