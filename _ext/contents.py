"""The book is what `_toc.yml` lists. Any other file in `chapters/` is a reader's own.

The chapters can be checked without Sphinx, so this must not import it.
"""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml


def pages(root: Path) -> list[Path]:
    """The source of each page, in the order of their names."""
    toc = yaml.safe_load((root / "_toc.yml").read_text(encoding="utf-8"))
    names = [toc["root"], *_files(toc)]
    sources = (root / f"{name}{suffix}" for name in names for suffix in (".ipynb", ".md"))
    return sorted(path for path in sources if path.exists())


def notebooks(root: Path) -> list[Path]:
    """The pages that have code to run."""
    return [path for path in pages(root) if path.suffix == ".ipynb"]


def _files(entry: dict[str, Any]) -> Iterator[str]:
    if "file" in entry:
        yield entry["file"]
    for kind in "parts", "chapters", "sections":
        for inner in entry.get(kind, []):
            yield from _files(inner)
