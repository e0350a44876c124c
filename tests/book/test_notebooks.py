"""Rules that every notebook keeps, and that nbval does not check."""

import ast
import re
import subprocess
from itertools import pairwise

import nbformat
import pytest

from binomquiz.problems import PROBLEMS
from chapters import NOTEBOOKS, ROOT, cells, notebook_of, python

each_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


@each_notebook
def test_every_cell_was_run_in_order_and_cleanly(path):
    code = cells(path, "code")
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for output in (output for cell in code for output in cell.outputs):
        assert output.output_type != "error" and output.get("name") != "stderr"


@each_notebook
def test_exercises_are_numbered_and_each_has_a_folded_solution(path):
    headings = [
        c for c in cells(path, "markdown") if re.match("### Exercise|#### Solution", c.source)
    ]
    for number, (question, answer) in enumerate(zip(headings[::2], headings[1::2], strict=True), 1):
        chapter = path.stem.split("-")[0].lstrip("0").upper()
        assert question.source.startswith(f"### Exercise {chapter}.{number}: ")
        assert answer.source == "#### Solution" and answer.metadata["jp-MarkdownHeadingCollapsed"]


@each_notebook
def test_each_exercise_says_what_it_takes_and_code_has_a_cell_to_work_in(path):
    for question, after in pairwise(nbformat.read(path, 4).cells):
        if question.source.startswith("### Exercise"):
            kind = re.match(r".*\n\n\*(Pencil|Code)(, hard)?\.\* ", question.source)[1]
            assert (after.cell_type == "code" and not after.source) == (kind == "Code")


@pytest.mark.parametrize("chapter", range(1, 14))
def test_each_chapter_has_its_own_practice_just_before_its_exercises(chapter):
    book = [cell.source for cell in nbformat.read(notebook_of(chapter), 4).cells]
    i = book.index(f"import binomquiz\n\nbinomquiz.practice({chapter})")
    assert book[i - 1].startswith("## Check yourself") and book[i + 1].startswith("## Exercises")


@each_notebook
def test_drawing_code_is_folded_and_has_a_caption_alt_text_and_a_subject(path):
    for cell in cells(path, "code"):
        if re.search(r"ex\.(Figure|Explorer)\(", cell.source):
            nodes = ast.walk(ast.parse(cell.source))
            given = {n.arg: ast.unparse(n.value) for n in nodes if isinstance(n, ast.keyword)}
            assert len(given["caption"]) > 40 and len(given["alt"]) > 40 and "subject" in given
            assert "hide-input" in cell.metadata.tags and cell.metadata.jupyter.source_hidden


@each_notebook
def test_each_prompt_of_each_explorer_has_a_folded_answer(path):
    book = nbformat.read(path, 4).cells
    for i in [i for i, cell in enumerate(book) if "ex.Explorer(" in cell.source]:
        prompts = book[i - 1].source.split("```{admonition} Predict, then try\n:class: prompts")[1]
        answers = book[i + 1].source.split("```{admonition} Answers\n:class: dropdown")[1]
        numbers = [re.findall(r"^\d\.", part.split("```")[0], re.M) for part in (prompts, answers)]
        assert numbers[0] == numbers[1] != []


def test_each_citation_gives_the_author_and_year_of_its_entry():
    bibliography = (ROOT / "chapters/bibliography.md").read_text(encoding="utf-8")
    entries = dict(re.findall(r"^\((\w+)\)=\n(.*)", bibliography, re.MULTILINE))
    text = bibliography + "".join(c.source for path in NOTEBOOKS for c in cells(path, "markdown"))
    citations = re.findall(r"\[(\w+)[^]]*?(\d{4}[ab]?)\)?\]\(bibliography.md#(\w+)\)", text)
    assert len(citations) == text.count("bibliography.md#") and "{cite" not in text
    assert {key for *_, key in citations} == set(entries)
    for author, year, key in citations:
        assert entries[key].startswith(author) or key.startswith(author.lower())
        assert f"({year})" in entries[key]


def test_the_book_is_as_large_as_the_readme_says():
    text = "\n".join(cell.source for path in NOTEBOOKS for cell in nbformat.read(path, 4).cells)
    explorers, exercises = text.count("ex.Explorer("), text.count("### Exercise")
    assert explorers >= 18 and exercises >= 50
    readme = " ".join((ROOT / "README.md").read_text(encoding="utf-8").split())
    assert f"{explorers} explorers" in readme and f"{exercises} solved exercises" in readme
    assert f"{len(PROBLEMS)} practice problems" in readme


def test_nbval_notices_a_limit_that_is_off_by_one_percent(tmp_path):
    notebook = nbformat.read(ROOT / "chapters/00-welcome.ipynb", 4)
    first = next(cell for cell in notebook.cells if cell.cell_type == "code")
    first.source = (
        "import binomlib as bl\n"
        "right = bl.interval\n"
        "bl.interval = lambda *a: right(*a)._replace(upper=1.01 * right(*a).upper)\n"
    ) + first.source
    nbformat.write(notebook, tmp_path / "off.ipynb")
    command = [
        *python("from pytest import main"),
        "--disable-plugin-autoload",
        "-p",
        "nbval.plugin",
    ]
    command += ["--nbval", "--nbval-current-env", "off.ipynb"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert "2 failed" in done.stdout and "Cell outputs differ" in done.stdout


@each_notebook
def test_a_notebook_with_widgets_says_how_to_revive_them_in_jupyterlab_alone(path):
    code = "".join(cell.source for cell in cells(path, "code"))
    notes = [cell for cell in cells(path, "markdown")[:2] if "model not found" in cell.source]
    assert len(notes) == ("ex.Explorer(" in code or "binomquiz.practice(" in code)
    for note in notes:
        assert "Restart Kernel and Run All Cells" in note.source
        assert note.metadata.tags == ["remove-cell"]
