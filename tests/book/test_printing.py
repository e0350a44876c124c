"""The homework of the lesson plans, printed by Chromium."""

import re
from itertools import groupby

import pytest
from pypdfium2 import PdfDocument

from binomquiz.__main__ import main
from chapters import ROOT

PLANS = (ROOT / "chapters/c-teaching.md").read_text(encoding="utf-8")
AS_IN_WEBKIT = 16 / 15  # Safari's engine prints this much larger, so a page must leave room
SETS = [
    *re.findall(r"^python -m binomquiz .*(--problems [\w -]+)$", PLANS, re.MULTILINE),
    *(f"--chapters {each}" for each in re.findall(r"\| `([\d,-]+)` \|\n", PLANS)),
]


@pytest.fixture(scope="module")
def printed(browser):
    page = browser.new_page()

    def pages(path, paper, scale=1):
        page.goto(path.as_uri())
        with PdfDocument(page.pdf(format=paper, scale=scale)) as pdf:
            return [each.get_textpage().get_text_bounded() for each in pdf]

    yield pages
    page.close()


def test_all_three_lesson_plans_are_found():
    assert len(SETS) == 1 + 3 + 6


@pytest.mark.parametrize("options", SETS, ids=lambda options: options.split()[1])
def test_each_sheet_has_whole_leaves_and_each_page_its_code(printed, tmp_path, capsys, options):
    main([*options.split(), "--sheets", "2", "--seed", "print", "--out", str(tmp_path)])
    code = re.search(r"set (\w+)", capsys.readouterr().out)[1]
    for paper in "A4", "Letter":
        pages = printed(tmp_path / "sheets.html", paper, AS_IN_WEBKIT)
        owners = [re.search(rf"Set {code}, sheet (\d+)", text)[1] for text in pages]
        assert [(sheet, len([*run]) % 2) for sheet, run in groupby(owners)] == [("1", 0), ("2", 0)]


def test_each_page_of_the_key_has_the_code(printed, tmp_path, capsys):
    main(["--chapters", "5-6", "--sheets", "2", "--out", str(tmp_path)])
    code = re.search(r"set (\w+)", capsys.readouterr().out)[1]
    pages = printed(tmp_path / "key.html", "A4")
    assert len(pages) > 3 and all(f"Key to set {code}" in text for text in pages)


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_each_table_of_the_key_fits_one_page_for_a_class_of_30(printed, tmp_path, paper):
    main(["--chapters", "1-3", "--sheets", "30", "--seed", "a", "--out", str(tmp_path)])
    pages = printed(tmp_path / "key.html", paper)
    heads = [head for text in pages for head in re.findall(r"Sheet\s+Problem (\d+)", text)]
    assert heads[:2] == ["1", "6"] and len(heads) == len(set(heads))
