"""The book is what `_toc.yml` lists. Any other file in `chapters/` is a reader's own."""

from pathlib import Path

from sphinx_external_toc.parsing import parse_toc_yaml


def pages(root: Path) -> list[Path]:
    """The source of each page, in the order of their names."""
    listed = parse_toc_yaml(root / "_toc.yml")
    sources = (root / f"{name}{suffix}" for name in listed for suffix in (".ipynb", ".md"))
    return sorted(path for path in sources if path.exists())


def notebooks(root: Path) -> list[Path]:
    """The pages that have code to run."""
    return [path for path in pages(root) if path.suffix == ".ipynb"]
