"""Set homework: a sheet for each student with its own numbers, a key, and a file for Moodle.

The code is public, so this stops copying, but it is no secure exam.
"""

import argparse
import re
import secrets
import unicodedata
from itertools import islice
from pathlib import Path

from ._drawing import Problem
from ._gift import gift
from ._saving import save
from ._sheets import code, key, sheets
from .problems import CHAPTERS, PROBLEMS, chapters_in_words

MAX_SHEETS = 1000
# The last two are alike. Moodle knows no .gift ending, and refuses a file that it takes for HTML.
FILES = "sheets.html", "key.html", "questions.gift", "moodle.txt"


def _chapters(text: str) -> list[Problem]:
    chosen: set[int] = set()
    for part in text.split(","):
        ends = re.fullmatch(r"\s*(\d+)\s*(?:[-–]\s*(\d+)\s*)?", part)
        first, last = (int(ends[1]), int(ends[2] or ends[1])) if ends else (1, 0)
        if first > last or first not in CHAPTERS or last not in CHAPTERS:
            hint = f"the chapters are {chapters_in_words()}, as in 1-3 or 2,6,9-10"
            raise argparse.ArgumentTypeError(f"{part!r} is no chapter or rising range; {hint}")
        chosen.update(range(first, last + 1))
    return [problem for problem in PROBLEMS if problem.chapter in chosen]


def _named(text: str) -> list[Problem]:
    known = {problem.name: problem for problem in PROBLEMS}
    names = text.replace(",", " ").split()
    if unknown := [name for name in names or [text] if name not in known]:
        raise argparse.ArgumentTypeError(f"no problem is named {unknown[0]!r}; --list shows them")
    return [known[name] for name in names]


def _count(text: str) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= MAX_SHEETS:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 1 to {MAX_SHEETS:,}")
    return int(text)


def _seed(text: str) -> str:
    if not text.strip() or not text.isprintable():
        raise argparse.ArgumentTypeError(
            f"{text!r} is empty or unprintable; leave it out to get one"
        )
    return unicodedata.normalize("NFC", text)  # systems differ in how they encode an accent


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("python -m binomquiz", description=__doc__)
    add = parser.add_argument
    add("--chapters", type=_chapters, action="extend", help="such as 1-3 or 2,6 (default: all)")
    add("--problems", type=_named, nargs="+", action="extend", metavar="NAME", help="from --list")
    add("--sheets", type=_count, default=30, metavar="N", help="how many (default: 30)")
    add("--seed", type=_seed, metavar="TEXT", help="gives the same set again (default: a new one)")
    add("--out", type=Path, metavar="FOLDER", help=f"where to write {', '.join(FILES)}")
    add("--overwrite", action="store_true", help="replace a set that is already in the folder")
    add("--list", action="store_true", help="show the problems, and write nothing")
    return parser


def main(arguments: list[str] | None = None) -> None:
    parser = _parser()
    given = parser.parse_args(arguments)
    named = [problem for group in given.problems or [] for problem in group]
    problems = list(dict.fromkeys((given.chapters or []) + named)) or PROBLEMS
    if given.list:
        for problem in problems:
            print(f"{problem.chapter:2}  {problem.name:24}{problem.title}")
        return
    if given.out is None:
        parser.error("give a folder to write to, as in --out week1, or ask for --list")
    paths = [given.out / name for name in FILES]
    if not given.overwrite and (taken := [path for path in paths if path.exists()]):
        parser.error(f"{taken[0]} exists; choose another folder, or add --overwrite")

    seed = given.seed or secrets.token_hex(6)
    stream = f"for homework {seed}"  # never the book's own stream, whatever the seed
    homework = {
        problem: list(islice(problem.variants(stream), given.sheets)) for problem in problems
    }
    texts = sheets(homework), key(homework, seed), *[gift(homework)] * 2
    try:
        save(given.out, dict(zip(FILES, texts, strict=True)))
    except OSError as error:
        parser.error(f"cannot write to {error.filename or given.out}: {error.strerror}")
    print(f"Wrote set {code(homework)} in {given.out}: {', '.join(FILES)}.")
    counts = {p.name: len({v.question for v in variants}) for p, variants in homework.items()}
    if few := [f"{name} has {count}" for name, count in counts.items() if count < given.sheets]:
        print(f"Some questions repeat, for want of new variants: {', '.join(few)}.")
    if not given.seed:
        print(f"The seed is {seed}. It is in the key too: keep it from the students.")


if __name__ == "__main__":
    main()
