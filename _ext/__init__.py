"""The book's Sphinx extension: a folder to a feature. Each part has one job, and its own `setup`.

Sphinx copies what is in each feature's `static/` to the built book's `_static/`. A script is kept
there if only some pages need it: Jupyter Book links the project's own `_static/` on every page.
"""

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:  # `contents` and `kernels` are also used without Sphinx
    from sphinx.application import Sphinx
    from sphinx.config import Config

PARTS = (
    "calculator.forms",
    "chapters.links",
    "chapters.numbering",
    "chapters.running",
    "explorers.scenes",
    "practice.problems",
    "practice.solutions",
    "publishing.binder",
    "publishing.notices",
    "publishing.old_pages",
    "publishing.printing",
    "publishing.theme",
    "publishing.trimming",
    "publishing.wheel",
    "search.terms",
)


def add_scripts(app: "Sphinx", config: "Config") -> None:
    folders = sorted(Path(__file__).parent.glob("*/static"))
    config.html_static_path = [*config.html_static_path, *map(str, folders)]


def setup(app: "Sphinx") -> dict[str, bool]:
    app.connect("config-inited", add_scripts)
    for part in PARTS:
        import_module(f".{part}", __name__).setup(app)
    return {"parallel_read_safe": True}
