"""Figures and explorers. This package draws, and holds no statistics.

A *scene* is plain data: panels of marks, and one sentence. A *figure* shows one scene. An
*explorer* shows the scene that a function returns for the values of some controls: with a
kernel through ipywidgets and matplotlib, and in the built book from precomputed states.

>>> from binomlib import explore as ex
>>> def square(n):
...     curve = ex.line(range(n + 1), [x * x for x in range(n + 1)])
...     return ex.Scene(f"{n} squared is {n * n}.", ex.Panel([curve], x="x", y="Square"))
>>> ex.Explorer(square, caption="Squares.", alt="A parabola.", n=ex.Slider("n", range(9), 3))
3 squared is 9.
"""

try:
    import ipywidgets  # noqa: F401
    import matplotlib  # noqa: F401
except ImportError as error:
    raise ImportError(
        f"binomlib.explore needs {error.name}; install binomlib with its 'explore' extra"
    ) from error

from ._choosing import keyed, level, several
from ._controls import Choice, Entry, Slider
from ._display import Explorer, Figure
from ._marks import (
    band,
    bars,
    beams,
    bracket,
    line,
    points,
    rule,
    saw,
    segments,
    shortfall,
    text,
    through,
    trace,
)
from ._scene import Panel, Scene
from ._style import name

__all__ = [
    "Choice",
    "Entry",
    "Explorer",
    "Figure",
    "Panel",
    "Scene",
    "Slider",
    "band",
    "bars",
    "beams",
    "bracket",
    "keyed",
    "level",
    "line",
    "name",
    "points",
    "rule",
    "saw",
    "segments",
    "several",
    "shortfall",
    "text",
    "through",
    "trace",
]
