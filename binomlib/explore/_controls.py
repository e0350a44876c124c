"""The controls of an explorer, apart from how either view shows them."""

import inspect
import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np

from .._checks import warn
from ._style import STYLES

Options = dict[str, Any]  # each value under the text that shows it


@dataclass
class Slider:
    """A number from a list. ``values`` may be a function of earlier controls, by their names."""

    label: str
    values: Iterable[Any] | Callable[..., Iterable[Any]]
    start: Any

    def _options(self, earlier: Mapping[str, Any]) -> Options:
        values = self.values
        if callable(values):
            values = values(*(earlier[name] for name in inspect.signature(values).parameters))
        # Rounding clears the dust that np.arange leaves, so that the text shown is the value.
        return {f"{v:.10g}": round(v, 10) for v in np.asarray(list(values)).tolist()}

    def _pick(self, options: Options, wanted: Any) -> Any:
        return min(options.values(), key=lambda value: abs(value - wanted))


class Entry(Slider):
    """Any number that the reader types, given a kernel. On the page it is a slider."""


@dataclass
class Choice:
    """One of some methods or words, or of a dictionary's values under its keys."""

    label: str
    values: Iterable[str] | Mapping[str, Any]
    start: Any = None

    def __post_init__(self) -> None:
        values = [*self._options({}).values()]
        if self.start is not None and self.start not in values:
            warn(f"start = {self.start!r} is not among {values}, so the first is used")

    def _options(self, earlier: Mapping[str, Any]) -> Options:
        if isinstance(self.values, Mapping):
            return dict(self.values)
        return {(v in STYLES and STYLES[v].name) or v: v for v in self.values}

    def _pick(self, options: Options, wanted: Any) -> Any:
        return wanted if wanted in options.values() else next(iter(options.values()))


Control = Slider | Choice


def starting_state(controls: Mapping[str, Control]) -> dict[str, Any]:
    """The value of each control before the reader moves any."""
    return chosen_state(controls, {})


def chosen_state(controls: Mapping[str, Control], chosen: Mapping[str, Any]) -> dict[str, Any]:
    """The value of each control when some are set, and the rest are left alone."""
    for key in chosen:
        if key not in controls:
            known = ", ".join(f"{name} ({control.label})" for name, control in controls.items())
            raise ValueError(f"there is no control {key!r}; choose from {known}")
    state: dict[str, Any] = {}
    for key, control in controls.items():
        options = control._options(state)
        if key not in chosen:
            state[key] = control._pick(options, control.start)
        elif isinstance(control, Entry):
            state[key] = _number(key, chosen[key])
        else:
            state[key] = _offered(key, chosen[key], options)
    return state


def settings(controls: Mapping[str, Control], state: Mapping[str, Any]) -> str:
    """Each control's label, and its value as the control shows it."""
    parts = []
    for key, control in controls.items():
        if isinstance(control, Choice):
            options = control._options(state)
            shown = [*options][[*options.values()].index(state[key])]
        else:
            shown = f"{state[key]:.10g}"
        parts.append(f"{control.label}: {shown}")
    return "  ·  ".join(parts)


def _number(key: str, wanted: Any) -> float:
    if not isinstance(wanted, Real) or not math.isfinite(wanted):
        raise ValueError(f"{key} = {wanted!r} is not a number such as 0.05 or 120")
    return int(float(wanted)) if float(wanted).is_integer() else float(wanted)


def _offered(key: str, wanted: Any, options: Options) -> Any:
    """The option that has this value, or shows this text."""
    near = round(wanted, 10) if isinstance(wanted, float) else wanted
    for shown, value in options.items():
        if value in (wanted, near) or shown == wanted:
            return value
    listed = [repr(value) for value in options.values()]
    if len(listed) > 30:
        listed[3:-1] = ["..."]
    raise ValueError(f"{key} = {wanted!r} is not on offer; choose from {', '.join(listed)}")
