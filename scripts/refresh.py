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
Settings = dict[str, Any]


def book_settings() -> Settings:
    """MyST-NB's settings for the whole book, under the names that a notebook uses."""
    options = {"latex_individualpages": False}  # Jupyter Book insists on this one
    config, *_ = get_final_config(user_yaml=ROOT / "_config.yml", cli_config=options)
    return {name.removeprefix("nb_"): config[name] for name in config if name.startswith("nb_")}


def is_run(path: Path, settings: Settings) -> bool:
    patterns = settings.get("execution_excludepatterns") or []
    return settings.get("execution_mode") != "off" and not is_excluded(path, patterns)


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
        settings = book | read(path).metadata.get("mystnb", {})
        if named or is_run(path, settings):
            refresh(path, settings)
