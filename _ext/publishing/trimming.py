"""Delete from the built book the third-party files that no page can load."""

from pathlib import Path

from sphinx.application import Sphinx

from .theme import ICONS, UNUSED

# The script, and all that it fetches on demand: fonts, TeX's extensions, and drawing in SVG.
# _static/formula-menu.js keeps its menu from asking for more.
MATHJAX = "tex-chtml.js", "output/chtml/fonts/woff-v2/", "input/tex/extensions/", "output/svg"


def unloadable(name: str) -> bool:
    """Whether no page can ask for this file of the folder _static."""
    if name.startswith("mathjax/"):
        return not name.removeprefix("mathjax/").startswith(MATHJAX)
    return name.startswith(ICONS) or bool(UNUSED.search(name))


def trim(app: Sphinx, error: Exception | None) -> None:
    if app.builder.format != "html" or error:
        return
    static = Path(app.outdir, "_static")
    for path in sorted(static.rglob("*"), reverse=True):  # a folder comes after its files
        if path.is_dir():
            if not any(path.iterdir()):
                path.rmdir()
        elif unloadable(path.relative_to(static).as_posix()):
            path.unlink()


def setup(app: Sphinx) -> None:
    app.connect("build-finished", trim, priority=900)  # after the others have copied their files
