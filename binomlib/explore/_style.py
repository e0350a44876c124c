"""One name, colour, line style and marker for each method, in both views.

The colours are mostly from the colour-blind-safe palettes of Okabe and Ito and of Paul Tol. No two
methods share a line style, so colour is never the only cue among smooth curves. Jagged curves and
intervals are solid, and are told apart by a panel, a row or a label of their own.
"""

from typing import NamedTuple

INK = "#222222"  # on the page this follows the theme's text colour


class Style(NamedTuple):
    """How a mark looks. Dashes are lengths on and off, in line widths."""

    name: str
    colour: str
    dashes: tuple[float, ...] = ()
    marker: str = "circle"
    width: float = 1.7
    opacity: float = 0.35  # of a band


# For curves that a legend tells apart by a number, such as n.
KEYS = {
    "key-1": Style("", "#4477AA"),
    "key-2": Style("", "#EE6677", (5, 1.5), "square"),
    "key-3": Style("", "#2E9147", (1, 1), "triangle-down"),
    "key-4": Style("", "#C9A800", (5, 1, 1, 1), "star"),
    "key-5": Style("", "#AA3377", (2.5, 1), "x"),
    "key-6": Style("", "#3FB5DD", (9, 2), "diamond"),
    "key-7": Style("", "#CC5511", (1, 2.5), "triangle-up"),
    "key-8": Style("", INK, (5, 1, 1, 1, 1, 1)),
}
STYLES = {
    "clopper-pearson": Style("Clopper–Pearson", "#0072B2"),
    "wald": Style("Wald", "#D55E00", (1, 1), "x"),
    "wilson": Style("Wilson", "#009E73", (4, 1.5), "square"),
    "agresti-coull": Style("Agresti–Coull", "#CC79A7", (4, 1.2, 1, 1.2), "diamond"),
    "jeffreys": Style("Jeffreys", "#E69F00", (2, 1), "triangle-up"),
    "mid-p": Style("Mid-p", "#56B4E9", (7, 2), "triangle-down"),
    "second-order": Style("Second-order", "#44AA99", (6, 1.2, 2, 1.2), "square"),
    "modified-root": Style("Modified root", "#AA4499", (3, 1, 1, 1, 1, 1), "diamond"),
    "blaker": Style("Blaker", "#CC6677", (5, 1), "square"),
    "sterne": Style("Sterne", "#999933", (3, 2), "triangle-up"),
    "exact-lr": Style("Exact LR", "#33BBEE", (1, 2), "diamond"),
    "blyth-still-casella": Style("Blyth–Still–Casella", "#228833", (8, 1, 1, 1), "star"),
    "crow": Style("Crow", "#EE7733", (2, 1, 2, 3), "triangle-down"),
    "wilson-cc": Style("Corrected Wilson", "#1B9AAA", (9, 1.5, 3, 1.5), "star"),
    "wald-cc": Style("Corrected Wald", "#EE3377", (1, 1, 1, 3), "x"),
    "logit": Style("Logit", "#7788DD", (2, 3), "diamond"),
    "likelihood-ratio": Style("Likelihood ratio", "#77AB31", (5, 3), "triangle-down"),
    "jeffreys-closed": Style("Closed Jeffreys", "#B8860B", (3, 1), "triangle-up"),
    # For what is not a method.
    "ink": Style("", INK, opacity=0.2),
    "formula": Style("", INK, (3, 2.5), width=1.2),
    "guide": Style("", "#8A8A8A", width=1, opacity=0.2),
    "faint": Style("", "#B4B4B4", width=0.8),  # the starting state, left as a trace
    "alarm": Style("", "#D62839"),  # where a promise is broken
    "first": Style("", "#8A8A8A", (1, 1.5), "square"),
    "second": Style("", "#9467DB", (4, 2), "diamond"),
    "third": Style("", "#A6761D", (6, 1.5, 1, 1.5), "triangle-up"),
    **KEYS,
}


def style_of(key: str) -> Style:
    """The style of a method or of a role."""
    if key not in STYLES:
        raise ValueError(f"style = {key!r} is not known; choose from {', '.join(STYLES)}")
    return STYLES[key]


def name(method: str) -> str:
    """A method's name as the book prints it."""
    return style_of(method).name
