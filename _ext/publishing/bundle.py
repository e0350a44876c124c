"""Leave in the built book only its pages, the third-party files that they load, and notices."""

from importlib.metadata import distribution
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.errors import SphinxError

from .theme import ICONS, UNUSED

# The script, and all that it fetches on demand: fonts, TeX's extensions, and drawing in SVG.
# _static/formula-menu.js keeps its menu from asking for more.
MATHJAX = "tex-chtml.js", "output/chtml/fonts/woff-v2/", "input/tex/extensions/", "output/svg"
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


def unloadable(name: str) -> bool:
    """Whether no page can ask for this file of the folder _static."""
    if name.startswith("mathjax/"):
        return not name.removeprefix("mathjax/").startswith(MATHJAX)
    return name.startswith(ICONS) or bool(UNUSED.search(name))


def drop_old_pages(app: Sphinx, error: Exception | None) -> None:
    """Sphinx leaves an earlier build's page, and its source, though the book now leaves it out."""
    if app.builder.format != "html" or error:
        return
    if "index" not in app.env.found_docs:  # it leads to the front page, and is written if missing
        Path(app.outdir, "index.html").unlink(missing_ok=True)
    sources = Path(app.outdir, "_sources")
    for source in [path for path in sources.rglob("*") if path.is_file()]:
        page = source.relative_to(sources).with_suffix("").as_posix()
        if page not in app.env.found_docs:
            source.unlink()
            Path(app.outdir, f"{page}.html").unlink(missing_ok=True)


def finish(app: Sphinx, error: Exception | None) -> None:
    if app.builder.format != "html" or error:
        return
    static = Path(app.outdir, "_static")
    for path in sorted(static.rglob("*"), reverse=True):  # a folder comes after its files
        if path.is_dir():
            if not any(path.iterdir()):
                path.rmdir()
        elif unloadable(path.relative_to(static).as_posix()):
            path.unlink()
    Path(app.outdir, "NOTICES.txt").write_text(notices(), encoding="utf-8")


def link(app: Sphinx, page: str, template: str, context: dict[str, Any], _: object) -> None:
    context["theme_extra_footer"] = f'<a href="{context["pathto"]("NOTICES.txt", 1)}">Licences</a>'


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", link)
    app.connect("build-finished", drop_old_pages, priority=400)  # before index.html is written
    app.connect("build-finished", finish, priority=900)  # after the others have copied their files
