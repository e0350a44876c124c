"""A chapter keeps the number that its file's name starts with, wherever it stands in the book.

Its text speaks of "chapter 6" and "Exercise 6.1", so counting the chapters would not do.
"""

import re
from itertools import count
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment


def own_number(path: Path) -> int | None:
    digits = re.match(r"\d+", path.name)
    return int(digits[0]) if digits else None


def numbers(chapters: list[Path]) -> list[int]:
    """One with no number takes the next that is free. That of a chapter left out is not free."""
    taken = {own_number(file) for path in chapters for file in path.parent.iterdir()}
    given: dict[int, Path] = {}
    for path in chapters:
        number = own_number(path)
        if number is None:
            last = next(reversed(given), 0)
            number = next(n for n in count(last + 1) if n not in taken and n not in given)
        if number in given:
            fault = f"{given[number].name} and {path.name} are both chapter {number}"
            raise SystemExit(f"_toc.yml: {fault}; rename one of them.")
        given[number] = path
    return [*given]


def renumber(env: BuildEnvironment, page: str, number: int) -> None:
    """Change the first part of every number on a page, and on the pages under it."""
    for table in env.toc_secnumbers[page], *env.toc_fignumbers.get(page, {}).values():
        table.update({key: (number, *old[1:]) for key, old in table.items() if old})
    for heading in env.titles[page], *env.tocs[page].findall(nodes.reference):
        if heading.get("secnumber"):
            heading["secnumber"] = [number, *heading["secnumber"][1:]]
    for inner in env.toctree_includes.get(page, []):
        if inner in env.toc_secnumbers:
            renumber(env, inner, number)


def chapters(env: BuildEnvironment) -> list[str]:
    """The pages that have a whole number of their own, in the book's order."""
    return [page for page, numbers in env.toc_secnumbers.items() if len(numbers.get("", ())) == 1]


def keep_numbers(app: Sphinx, env: BuildEnvironment) -> list[str]:
    pages = chapters(env)
    for page, number in zip(pages, numbers([Path(env.doc2path(p)) for p in pages]), strict=True):
        renumber(env, page, number)
    return [*env.toc_secnumbers]


def setup(app: Sphinx) -> None:
    app.connect("env-get-updated", keep_numbers, priority=900)  # after Sphinx has counted
