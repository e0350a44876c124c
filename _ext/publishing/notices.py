"""Write the licences of all that the built book carries, and link them from every page."""

from importlib.metadata import distribution
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.errors import SphinxError

# The packages whose scripts, styles or templates are in the pages.
PACKAGES = (
    *("binomlib", "jupyter-book", "Sphinx", "pydata-sphinx-theme", "sphinx-book-theme", "myst-nb"),
    *("sphinx-copybutton", "sphinx-proof", "Pygments", "accessible-pygments", "plotly"),
)
# The licences of what those packages carry without one, as its own authors publish them.
LICENCES = Path(__file__).parent / "licences"
PREFACE = """\
This book carries the software and fonts below, each under its own licence.

Bootstrap, Popper, compare-versions and Font Awesome are parts of the theme. d3
and MapLibre GL JS are parts of plotly.js.

plotly.js and MathJax bundle further packages, which are not listed here. A few
of those in plotly.js leave a notice inside _static/plotly.min.js. For the rest,
see the dependencies of the plotly.js and mathjax-full projects.
"""


def notices() -> str:
    texts = {path.stem.replace("_", " "): [path] for path in sorted(LICENCES.glob("[!.]*.txt"))}
    for package in map(distribution, PACKAGES):
        own = [f for f in package.files or [] if f.parts[0].endswith(".dist-info")]
        found = [Path(f.locate()) for f in own if f.name.upper().startswith("LICENSE")]
        if not found:
            raise SphinxError(f"{package.name} has no licence file; put one in {LICENCES}")
        texts[f"{package.name} {package.version}"] = found
    parts = (
        f"{'=' * 79}\n{name}\n{'=' * 79}\n\n{path.read_text(encoding='utf-8').strip()}\n"
        for name, paths in texts.items()
        for path in paths
    )
    return "\n".join([PREFACE, *parts])


def write(app: Sphinx, error: Exception | None) -> None:
    if app.builder.format == "html" and not error:
        Path(app.outdir, "NOTICES.txt").write_text(notices(), encoding="utf-8")


def link(app: Sphinx, page: str, template: str, context: dict[str, Any], _: object) -> None:
    context["theme_extra_footer"] = f'<a href="{context["pathto"]("NOTICES.txt", 1)}">Licences</a>'


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", link)
    app.connect("build-finished", write)
