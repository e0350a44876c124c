"""The book's Sphinx extension. Each of its parts has one job, and its own `setup`."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:  # `contents` and `kernels` are also used without Sphinx
    from sphinx.application import Sphinx

PARTS = (
    "chapters.links",
    "chapters.numbering",
    "chapters.running",
    "forms",
    "problems",
    "publishing.binder",
    "publishing.notices",
    "publishing.old_pages",
    "publishing.printing",
    "publishing.theme",
    "publishing.trimming",
    "publishing.wheel",
    "scenes",
    "solutions",
    "terms",
)


def setup(app: "Sphinx") -> dict[str, bool]:
    for part in PARTS:
        import_module(f".{part}", __name__).setup(app)
    return {"parallel_read_safe": True}
