"""The book is what `_toc.yml` lists. Any other file in `chapters/` is a reader's own.

The chapters can be checked where Sphinx is not installed, so it is imported only when it is used.
"""

import re
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NoReturn

SUFFIXES = ".ipynb", ".md", ".rst"
_ALWAYS_EXCLUDED = "_build", "**.ipynb_checkpoints"


def pages(root: Path) -> list[Path]:
    """The source of each page, in the order of their names, found as the build finds them."""
    from sphinx.project import Project
    from sphinx.util.matching import patfilter

    toc, project = _contents(root), Project(root, SUFFIXES)
    excluded = _read(root / "_config.yml").get("exclude_patterns", [])
    found = project.discover([*_ALWAYS_EXCLUDED, *excluded])
    listed = set()
    for name in toc:
        if (page := project.path2doc(name) or name) not in found:
            _refuse(name, "names no page that the book can build")
        listed.add(page)
    for pattern in toc.globs():
        matches = patfilter(found, pattern)
        listed.update(matches or _refuse(pattern, "matches no page; a glob has no suffix"))
    return sorted(Path(project.doc2path(page, absolute=True)) for page in listed)


def notebooks(root: Path) -> list[Path]:
    """The pages that have code to run; or, without Sphinx, every notebook in `chapters/`."""
    if not (find_spec("sphinx") and find_spec("sphinx_external_toc")):
        every = sorted(root.glob("chapters/**/*.ipynb"))
        return [path for path in every if "/." not in path.relative_to(root).as_posix()]
    listed = pages(root)
    for path in filter(_is_text_notebook, listed):  # nbval cannot check these
        _refuse(path.relative_to(root).as_posix(), "is a notebook in Markdown; save it as .ipynb")
    return [path for path in listed if path.suffix == ".ipynb"]


def _refuse(entry: Any, problem: str) -> NoReturn:
    """A SystemExit gives the reader its message alone, with no traceback of ours."""
    raise SystemExit(f"_toc.yml: the entry {entry!r} {problem}.")


def _read(path: Path) -> Any:
    import yaml

    try:
        return yaml.safe_load(path.read_text(encoding="utf-8"))
    except yaml.YAMLError as error:
        raise SystemExit(f"{path.name} cannot be read.\n{error}") from None


def _contents(root: Path) -> Any:
    from sphinx_external_toc.parsing import MalformedError, parse_toc_data

    entry = _read(root / "_toc.yml")
    try:
        return parse_toc_data(entry)
    except MalformedError as error:
        # The error gives only the way to the entry, as in @ '/parts/1/chapters/0'.
        if not (way := re.search(r"@ '(.*?)'", str(error))):
            raise SystemExit(f"_toc.yml: {error}.") from None
        for step in filter(None, way[1].split("/")):
            with suppress(LookupError, TypeError):
                entry = entry[int(step) if step.isdecimal() else step]
        _refuse(entry, f"is not understood: {error}")


def _is_text_notebook(path: Path) -> bool:
    """Whether this is Markdown with the front matter that makes MyST-NB run its cells."""
    text = path.read_text(encoding="utf-8") if path.suffix == ".md" else ""
    front = text.split("\n---")[0] if text.startswith("---") else ""
    return bool(re.search(r"(file_format|format_name)\W+myst", front))


if __name__ == "__main__":
    pages(Path.cwd())
