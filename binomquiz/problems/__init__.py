"""The problems, a file to a chapter: `ch06_sample_size.py` lists chapter 6's in its `PROBLEMS`."""

import re
from importlib import import_module
from pkgutil import iter_modules

from .._drawing import Problem

__all__: list[str] = []


def _files() -> dict[int, str]:
    """Each chapter's file. One whose name starts with _ is a helper."""
    files: dict[int, str] = {}
    for name in (file.name for file in iter_modules(__path__) if not file.name.startswith("_")):
        if not (number := re.match(r"ch(\d+)", name)):
            raise ImportError(
                f"{name}.py names no chapter; start it like ch14_, or a helper with _"
            )
        if (other := files.setdefault(int(number[1]), name)) != name:
            raise ImportError(f"{other}.py and {name}.py are for the same chapter; rename one")
    return files


def _problems() -> list[Problem]:
    found: dict[str, Problem] = {}
    for chapter, file in sorted(_files().items()):
        makers = getattr(import_module(f".{file}", __name__), "PROBLEMS", None)
        if not isinstance(makers, list | tuple):
            raise ImportError(f"{file}.py must list its functions, as in PROBLEMS = [my_problem]")
        for problem in (Problem(chapter, make) for make in makers):
            if problem.name in found:
                raise ImportError(f"{file}.py has a second problem named {problem.name}; rename it")
            found[problem.name] = problem
    return [*found.values()]


PROBLEMS = _problems()
CHAPTERS = sorted({problem.chapter for problem in PROBLEMS})


def chapters_in_words() -> str:
    """Such as "1 to 13, 20"."""
    firsts = [chapter for chapter in CHAPTERS if chapter - 1 not in CHAPTERS]
    lasts = [chapter for chapter in CHAPTERS if chapter + 1 not in CHAPTERS]
    return ", ".join(f"{a} to {b}" if a < b else str(a) for a, b in zip(firsts, lasts, strict=True))
