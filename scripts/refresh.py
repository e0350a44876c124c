"""Re-execute chapters in place: those named on the command line, or all but those set aside."""

import sys
from pathlib import Path
from typing import Any

import nbformat
from jupyter_book.config import get_final_config

from _ext.chapters.contents import notebooks
from _ext.chapters.executing import execute, is_excluded, read
from _ext.chapters.kernels import prepare_matplotlib

ROOT = Path(__file__).parent.parent
Settings = dict[str, Any]


def book_settings() -> Settings:
    """MyST-NB's settings for the whole book, under the names that a notebook uses."""
    options = {"latex_individualpages": False}  # Jupyter Book insists on this one
    config, *_ = get_final_config(user_yaml=ROOT / "_config.yml", cli_config=options)
    return {name.removeprefix("nb_"): config[name] for name in config if name.startswith("nb_")}


def is_set_aside(path: Path, book: Settings, own: Settings) -> bool:
    """Only a notebook's own "off" counts: a book that is built from stored outputs needs them."""
    patterns = book.get("execution_excludepatterns") or []
    return own.get("execution_mode") == "off" or is_excluded(path, patterns)


def refresh(path: Path, settings: Settings) -> None:
    notebook = execute(
        path,
        store_widget_state=False,
        coalesce_streams=True,
        timeout=settings.get("execution_timeout"),
        allow_errors=bool(settings.get("execution_allow_errors")),
    )
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            # A widget dies with its kernel. Without it, an explorer opens as its first picture.
            output.get("data", {}).pop("application/vnd.jupyter.widget-view+json", None)
    nbformat.write(notebook, path)
    print("refreshed", path.name)


if __name__ == "__main__":
    prepare_matplotlib()
    named, book = [Path(name) for name in sys.argv[1:]], book_settings()
    for path in named or notebooks(ROOT):
        own = read(path).metadata.get("mystnb", {})
        if not named and is_set_aside(path, book, own):
            print(f"skipped {path.name}, which is set not to run")
        else:
            refresh(path, book | own)
