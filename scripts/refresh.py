"""Re-execute chapters in place: those named on the command line, or else all that a build runs."""

import sys
from pathlib import Path
from typing import Any

import nbformat
from jupyter_book.config import get_final_config

from _ext.chapters.contents import notebooks
from _ext.chapters.executing import execute, is_excluded, read
from _ext.chapters.kernels import prepare_matplotlib

ROOT = Path(__file__).parent.parent


def setting(path: Path, name: str) -> Any:
    """One of MyST-NB's settings: the notebook's own, or else the book's."""
    options = {"latex_individualpages": False}  # Jupyter Book insists on this one
    book, *_ = get_final_config(user_yaml=ROOT / "_config.yml", cli_config=options)
    return read(path).metadata.get("mystnb", {}).get(name, book.get(f"nb_{name}"))


def is_run(path: Path) -> bool:
    patterns = setting(path, "execution_excludepatterns") or []
    return setting(path, "execution_mode") != "off" and not is_excluded(path, patterns)


def refresh(path: Path) -> None:
    notebook = execute(
        path,
        store_widget_state=False,
        coalesce_streams=True,
        timeout=setting(path, "execution_timeout"),
        allow_errors=bool(setting(path, "execution_allow_errors")),
    )
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            # A widget dies with its kernel. Without it, an explorer opens as its first picture.
            output.get("data", {}).pop("application/vnd.jupyter.widget-view+json", None)
    nbformat.write(notebook, path)
    print("refreshed", path.name)


if __name__ == "__main__":
    prepare_matplotlib()
    for path in [Path(name) for name in sys.argv[1:]] or filter(is_run, notebooks(ROOT)):
        refresh(path)
