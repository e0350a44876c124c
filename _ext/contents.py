"""The book is what `_toc.yml` lists. Any other file in `chapters/` is a reader's own.

The chapters can be checked without Sphinx, so this must not import it. The tests hold this reading
to that of sphinx-external-toc, which the build uses.
"""

import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NoReturn

import yaml

_SUFFIXES = ".ipynb", ".md", ".rst"
_ALWAYS_EXCLUDED = "_build", "**.ipynb_checkpoints"
_LISTS = {"parts", "chapters", "sections", "subtrees", "entries"}
_KEYS_OF_A_PAGE = {"root", "file", "title", "options", "format", "defaults", "meta", *_LISTS}
_WILDCARDS = {"**": ".*", "*": "[^/]*", "?": "[^/]"}


def pages(root: Path) -> list[Path]:
    """The source of each page, in the order of their names."""
    listed = _listed(_read(root / "_toc.yml"), [*_sources(root)])
    return sorted({root / source for source in listed})


def notebooks(root: Path) -> list[Path]:
    """The pages that have code to run. nbval cannot check code that is kept in Markdown."""
    listed = pages(root)
    for path in filter(_is_text_notebook, listed):
        _refuse(path.relative_to(root).as_posix(), "is a notebook in Markdown; save it as .ipynb")
    return [path for path in listed if path.suffix == ".ipynb"]


def _refuse(entry: Any, problem: str) -> NoReturn:
    """A SystemExit gives the reader its message alone, with no traceback of ours."""
    raise SystemExit(f"_toc.yml: the entry {entry!r} {problem}.")


def _read(path: Path) -> Any:
    try:
        return yaml.safe_load(path.read_text(encoding="utf-8"))
    except yaml.YAMLError as error:
        raise SystemExit(f"{path.name} cannot be read.\n{error}") from None


def _listed(entry: Any, sources: list[str]) -> Iterator[str]:
    """The sources that an entry names, and then those of the entries within it."""
    match entry:
        case {"root": str(name)} | {"file": str(name)} if entry.keys() <= _KEYS_OF_A_PAGE:
            named = [source for source in sources if name in (source, _without_suffix(source))]
            yield from named or _refuse(name, "names no page that the book can build")
        case {"glob": str(pattern)}:
            named = [source for source in sources if _matches(pattern, _without_suffix(source))]
            yield from named or _refuse(pattern, "matches no page; a glob has no suffix")
        case {"url": str()}:
            pass
        case dict() if entry.keys() & _LISTS and not entry.keys() & {"root", "file"}:
            pass  # a part
        case _:
            _refuse(entry, "is not understood as a file, a glob, a url or a part")
    for key in entry.keys() & _LISTS:
        if not isinstance(entry[key], list):
            _refuse({key: entry[key]}, "must hold a list")
        for inner in entry[key]:
            yield from _listed(inner, sources)


def _sources(root: Path) -> Iterator[str]:
    """Each file that could be a page, and that `_config.yml` does not exclude."""
    excluded = [*_ALWAYS_EXCLUDED, *_read(root / "_config.yml").get("exclude_patterns", [])]

    def kept(path: Path) -> bool:
        return not any(_matches(each, path.relative_to(root).as_posix()) for each in excluded)

    for here, folders, files in os.walk(root, followlinks=True):
        folders[:] = [name for name in folders if kept(Path(here, name))]
        for path in (Path(here, name) for name in files):
            if path.suffix in _SUFFIXES and kept(path):
                yield path.relative_to(root).as_posix()


def _without_suffix(source: str) -> str:
    return source.rpartition(".")[0]


def _matches(pattern: str, name: str) -> bool:
    """As in Sphinx, only ** crosses a slash. Before Python 3.13, no standard function does that."""

    def translate(token: re.Match[str]) -> str:
        if token["among"]:
            among = "-".join(map(re.escape, token["among"].split("-")))
            return f"[^/{among}]" if token["not"] else f"[{among}]"
        return _WILDCARDS.get(token[0], re.escape(token[0]))

    tokens = r"\*\*|\[(?P<not>!?)(?P<among>.[^]]*)]|."
    return bool(re.fullmatch(re.sub(tokens, translate, pattern), name))


def _is_text_notebook(path: Path) -> bool:
    """Whether this is Markdown with the front matter that makes MyST-NB run its cells."""
    text = path.read_text(encoding="utf-8") if path.suffix == ".md" else ""
    front = text.split("\n---")[0] if text.startswith("---") else ""
    return bool(re.search(r"(file_format|format_name)\W+myst", front))
