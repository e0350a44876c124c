"""A teacher's own file of problems, in a copy of the package."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from binomquiz.problems import PROBLEMS

ROOT = Path(__file__).parents[2]
DOCS = (ROOT / "docs/recipes.md").read_text(encoding="utf-8")
EXAMPLE = re.search(r"`ch14_mine.py`:\n\n```python\n(.*?)```", DOCS, re.DOTALL)[1]


def run_with(folder, name, text, *options):
    shutil.copytree(ROOT / "binomquiz", folder / "binomquiz", dirs_exist_ok=True)
    (folder / "binomquiz/problems" / name).write_text(text, encoding="utf-8")
    command = [sys.executable, "-m", "binomquiz", *options]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True)


@pytest.mark.parametrize("chapter", [0, 14, 100])
def test_a_file_serves_the_chapter_in_its_name_and_moves_no_other(tmp_path, chapter):
    name = f"ch{chapter}_mine.py"
    lines = run_with(tmp_path, name, EXAMPLE, "--list").stdout.splitlines()
    listed = {line.split()[1]: int(line.split()[0]) for line in lines}
    assert listed == {p.name: p.chapter for p in PROBLEMS} | {"standard-error": chapter}
    done = run_with(tmp_path, name, EXAMPLE, "--chapters", str(chapter), "--out", "set")
    assert "Wrote set" in done.stdout
    assert "A standard error" in (tmp_path / "set/key.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("ch6_mine.py", EXAMPLE, "ch06_sample_size.py and ch6_mine.py are for the same chapter"),
        ("mine.py", EXAMPLE, "mine.py names no chapter"),
        ("ch14_mine.py", "", "ch14_mine.py must list its functions"),
        ("ch14_mine.py", EXAMPLE.replace("standard_error", "pass_mark"), "second problem named"),
    ],
    ids=["number", "name", "list", "twice"],
)
def test_a_file_that_cannot_be_placed_is_named(tmp_path, name, text, cause):
    done = run_with(tmp_path, name, text, "--list")
    assert done.returncode and cause in done.stderr
