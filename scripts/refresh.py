"""Re-execute chapters in place: those named on the command line, or else all of them."""

import sys
from pathlib import Path

import nbformat

from _ext.contents import notebooks
from _ext.executing import execute

ROOT = Path(__file__).parent.parent


def refresh(path: Path) -> None:
    notebook = execute(path, store_widget_state=False, coalesce_streams=True, timeout=600)
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            # A widget dies with its kernel. Without it, an explorer opens as its first picture.
            output.get("data", {}).pop("application/vnd.jupyter.widget-view+json", None)
    nbformat.write(notebook, path)
    print("refreshed", path.name)


if __name__ == "__main__":
    for path in [Path(name) for name in sys.argv[1:]] or notebooks(ROOT):
        refresh(path)
