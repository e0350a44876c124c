"""One cell, two views: what a figure or an explorer hands to Jupyter."""

import base64
import json
import os
from collections.abc import Callable, Mapping
from functools import wraps
from html import escape
from typing import Any

from IPython.display import Image, display

from ._controls import Control, chosen_state, settings, starting_state
from ._draw import png, save
from ._notebook import NotebookView
from ._page import outline, pack
from ._scene import Panel, Scene
from ._trace import with_trace, without_trace


def _for_page() -> bool:
    """Whether the book is being built. Its Sphinx extension sets the variable."""
    return os.environ.get("BINOMLIB_VIEW") == "page"


def _directive(
    scene: Callable[..., Scene], controls: Mapping[str, Control], caption: str, alt: str
) -> dict[str, str]:
    """The `scene` directive that the Sphinx extension turns into a numbered figure."""
    start = scene(**starting_state(controls))
    body = {
        "caption": caption,
        "alt": alt,
        "outline": outline(start, controls),
        "png": base64.b64encode(png(start, dpi=150)).decode(),
        "states": pack(scene, controls),
    }
    return {"text/markdown": f"```{{scene}}\n{json.dumps(body)}\n```"}


def _saved(scene: Scene, path: str | os.PathLike[str], *foot: str) -> Image:
    """Write the picture, and return it at the size of the screen."""
    save(scene, path, foot)
    alt = " ".join([*foot, scene.text]).strip()
    return Image(png(scene, foot=foot), alt=alt)


class Figure:
    """Panels with a caption that states the finding and its numbers, and alt text.

    The ``subject`` is for a saved picture, as in a ``Scene``. It also stands in for a missing
    caption or alt text.
    """

    def __init__(
        self, *panels: Panel, caption: str | None = None, alt: str | None = None, subject: str = ""
    ) -> None:
        if None in (caption, alt) and not subject:
            raise TypeError("a figure needs a caption and alt text, or else a subject")
        self._scene = without_trace(Scene(caption or subject, *panels, subject=subject))
        self._alt = alt or subject

    def __repr__(self) -> str:
        return self._scene.text

    def save(self, path: str | os.PathLike[str]) -> Image:
        """Write the picture, without its caption, to an ``.svg``, ``.pdf`` or ``.png`` file.

        A PNG has 300 dots to the inch. The picture is also returned, so that a cell shows it.
        ``print`` on the figure gives its caption.
        """
        return _saved(self._scene, path, self._scene.subject)

    def _ipython_display_(self) -> None:
        caption = self._scene.text
        if _for_page():
            bundle = _directive(lambda: self._scene, {}, caption, self._alt)
            display({"text/plain": caption, **bundle}, raw=True)
            return
        image = {"text/plain": self._alt, "image/png": png(self._scene)}
        display(image, metadata={"image/png": {"alt": self._alt}}, raw=True)
        display(
            {"text/plain": caption, "text/html": f"<p><em>{escape(caption)}</em></p>"}, raw=True
        )


class Explorer:
    """A function from control values to a ``Scene``, with a control for each argument."""

    def __init__(
        self, scene: Callable[..., Scene], /, *, caption: str, alt: str, **controls: Control
    ) -> None:
        self._scene, self._controls, self._caption, self._alt = scene, controls, caption, alt

    def __repr__(self) -> str:
        return self._scene(**starting_state(self._controls)).text

    def save(self, path: str | os.PathLike[str], /, **controls: Any) -> Image:
        """Write the picture for some values of the controls, as ``Figure.save`` does.

        Name a control by its keyword, and give a value that it offers, or any number for an
        ``Entry``. The others keep their starting values, wherever their sliders have been moved.
        The picture states them all, and has no trace of the start.
        """
        state = chosen_state(self._controls, controls)
        scene = without_trace(self._scene(**state))
        return _saved(scene, path, scene.subject, settings(self._controls, state))

    def _traced(self) -> Callable[..., Scene]:
        """The function that both views draw: the scene, with the trace of its start."""
        start = self._scene(**starting_state(self._controls))

        @wraps(self._scene)
        def scene(**state: Any) -> Scene:
            return with_trace(self._scene(**state), start)

        return scene

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        # Jupyter adds the sentence, from __repr__, as text/plain. That is what nbval compares.
        parts = self._traced(), self._controls, self._caption, self._alt
        if _for_page():
            return _directive(*parts), {}
        view = NotebookView(*parts)
        # Written out, because ipywidgets 7, which Colab has, cannot be asked for it.
        widget = {"version_major": 2, "version_minor": 0, "model_id": view.box.model_id}
        bundle = {"application/vnd.jupyter.widget-view+json": widget, "image/png": view.png}
        return bundle | {"text/plain": repr(self)}, {"image/png": {"alt": self._alt}}
