"""The view with a kernel: ipywidgets controls that drive a matplotlib drawing."""

import base64
from collections.abc import Callable, Mapping
from html import escape
from typing import Any

import ipywidgets as widgets

from ._controls import Choice, Control, Entry, starting_state
from ._draw import png
from ._scene import Scene

_FIT = "width: 740px; max-width: 100%; display: block"


class NotebookView:
    """The widgets of one explorer."""

    def __init__(
        self, scene: Callable[..., Scene], controls: Mapping[str, Control], caption: str, alt: str
    ) -> None:
        self.scene, self.controls, self.alt = scene, controls, alt
        start = starting_state(controls)
        self.inputs = {key: _input(control, start, key) for key, control in controls.items()}
        self.image, self.readout = widgets.HTML(), widgets.HTML()
        note = widgets.HTML(f"<em>{escape(caption)}</em>")
        rows = map(_with_number, self.inputs.values())
        self.box = widgets.VBox([*rows, self.image, self.readout, note])
        self.png, self.reading = b"", False
        self.redraw()
        for widget in self.inputs.values():
            widget.observe(self.redraw, "value")

    def redraw(self, change: object = None) -> None:
        """Show the scene for the controls' values, or else why there is none."""
        if self.reading:  # a dependent slider is being moved into its new range
            return
        self.reading = True
        try:
            scene = self.scene(**self.read())
            self.png = png(scene)
            source = f"data:image/png;base64,{base64.b64encode(self.png).decode()}"
            self.image.value = f'<img src="{source}" alt="{escape(self.alt)}" style="{_FIT}">'
            self.readout.value = f'<p aria-live="polite">{escape(scene.text)}</p>'
        except (ValueError, TypeError, ArithmeticError) as error:
            self.image.value = ""
            self.readout.value = (
                f'<p role="alert"><b>Cannot draw this:</b> {escape(str(error))}</p>'
            )
        finally:
            self.reading = False

    def read(self) -> dict[str, Any]:
        """The controls' values, in order, with each slider fitted to those before it."""
        state: dict[str, Any] = {}
        for key, control in self.controls.items():
            widget = self.inputs[key]
            if isinstance(control, Entry):
                state[key] = _typed(control.label, widget.value)
                continue
            options = control._options(state)
            state[key] = control._pick(options, widget.value)
            if tuple(options.items()) != tuple(widget.options):
                widget.options = tuple(options.items())
                widget.value = state[key]
        return state


def _input(control: Control, start: Mapping[str, Any], key: str) -> Any:
    look = {
        "description": control.label,
        "style": {"description_width": "14em"},
        "layout": {"width": "min(40em, 98%)"},
    }
    if isinstance(control, Entry):
        return widgets.Text(f"{start[key]:.10g}", continuous_update=False, **look)
    kind = widgets.Dropdown if isinstance(control, Choice) else widgets.SelectionSlider
    return kind(options=tuple(control._options(start).items()), value=start[key], **look)


def _with_number(widget: Any) -> Any:
    """A slider's own number can be typed over, to no effect, so a label takes its place."""
    if not isinstance(widget, widgets.SelectionSlider):
        return widget
    number = widgets.Label(layout={"flex": "0 0 5em", "margin": "2px 0 2px 1em"})
    widgets.dlink((widget, "label"), (number, "value"))
    row = widgets.HBox([widget, number], layout={"width": widget.layout.width})
    widget.readout, widget.layout.width = False, "100%"
    return row


def _typed(label: str, text: str) -> float:
    """The number in a box. ``5%`` is 0.05, unless the label says that the box holds percents."""
    digits = text.strip().removesuffix("%")
    is_share = "%" in text and "%" not in label
    try:
        value = float(f"{digits.strip()}e-2" if is_share else digits)
    except ValueError:
        raise ValueError(f"{label}: {text!r} is not a number such as 0.05 or 120") from None
    return int(value) if value.is_integer() else value
