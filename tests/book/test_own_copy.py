"""A shorter or reordered book keeps its chapters' numbers, and has no dead link."""

import json
import random
import re
import shutil
from urllib.parse import quote

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from playwright.sync_api import expect

from _ext.calculator.forms import FORMS, form_html
from _ext.chapters.numbering import numbers
from chapters import ROOT

NAMES = ["01-a", "02-b", "06-c", "09-d", "10-e", "mine"]
CHAPTER = """# Title {name}

## Section {name}

```{{prf:theorem}} Theorem {name}
:label: theorem-{name}
True.
```

```{{figure}} dot.png
Figure {name}
```

{links}
"""


@pytest.fixture
def course(build, tmp_path):
    """Builds a book of some of the chapters, each of which links to them all."""
    links = " ".join(f"[*To* {name}]({name}.md#section-{name})" for name in NAMES)
    for name in NAMES:
        (tmp_path / f"{name}.md").write_text(CHAPTER.format(name=name, links=links))
    (tmp_path / "index.md").write_text("# Course")
    shutil.copy(ROOT / "docs/screenshot.png", tmp_path / "dot.png")
    config = {"myst_heading_anchors": 2}
    sphinx = {"local_extensions": {"_ext": str(ROOT)}, "extra_extensions": ["sphinx_proof"]}
    settings = {"only_build_toc_files": True, "sphinx": sphinx | {"config": config}}
    settings["latex"] = {"use_jupyterbook_latex": False}
    (tmp_path / "_config.yml").write_text(json.dumps(settings))

    def of(parts, *options):
        """A part is given as the names of its chapters, or in full."""
        listed = [
            {"numbered": 2, "chapters": [{"file": name} for name in part]}
            if isinstance(part, list)
            else part
            for part in parts
        ]
        toc = {"format": "jb-book", "root": "index", "parts": listed}
        (tmp_path / "_toc.yml").write_text(json.dumps(toc))
        return build(tmp_path, "-W", "-n", *options)

    return of


def words(path):
    return " ".join(re.sub("<[^>]*>", " ", path.read_text(encoding="utf-8")).split())


def test_numbers_and_links_follow_each_change_of_the_contents(course):
    for parts, mine in ([NAMES], 11), ([["09-d", "01-a"], ["mine", "06-c"]], 3):
        html, listed = course(parts), [name for part in parts for name in part]
        assert {path.stem for path in html.glob("*.html")} & {*NAMES} == {*listed}
        for name in listed:
            n, page = mine if name == "mine" else int(name[:2]), html / f"{name}.html"
            wanted = f"{n}. Title {name}", f"{n}.1. Section", f"Theorem {n}.1", f"Fig. {n}.1"
            assert [part for part in wanted if part not in words(page)] == []
            assert wanted[0] in words(html / "index.html")
            links = re.findall(r"<a [^>]*><span[^>]*><em>To</em> ([\w-]+)", page.read_text("utf-8"))
            assert {*links} == {*listed} and all(f"To {each}" in words(page) for each in NAMES)


def test_a_download_goes_with_the_page_that_offered_it(course, tmp_path):
    for name in "01-a", "02-b":
        (tmp_path / f"{name}.csv").write_text(name)
        (tmp_path / f"{name}.md").write_text(f"# Title\n\n[The data]({name}.csv)")
    for listed in ["01-a", "02-b"], ["01-a"]:
        assert sorted(path.stem for path in course([listed]).rglob("*.csv")) == listed


def test_a_page_under_a_chapter_takes_its_number(course):
    part = {"numbered": 2, "chapters": [{"file": "09-d", "sections": [{"file": "mine"}]}]}
    page = words(course([part]) / "mine.html")
    assert "9.2. Title mine" in page and "Fig. 9.2" in page


def test_the_pdf_numbers_the_chapters_alone_and_leaves_out_folded_code(course, tmp_path):
    shown = new_code_cell("open_code = 1")
    folded = new_code_cell("folded_code = 1", metadata={"tags": ["hide-input"]})
    folded.outputs = [new_output("stream", text="its_output")]
    cells = [new_markdown_cell("# Appendix"), shown, folded]
    notebook = new_notebook(cells=cells, metadata={"mystnb": {"execution_mode": "off"}})
    notebook.metadata["language_info"] = {"name": "python"}
    nbformat.write(notebook, tmp_path / "appendix.ipynb")
    parts = [["09-d", "02-b"], {"chapters": [{"file": "appendix"}]}]
    folder = course(parts, "--builder", "latex").with_name("latex")
    source = next(folder.glob("*.tex")).read_text(encoding="utf-8").replace(r"\PYGZus{}", "_")
    found = re.findall(r"setcounter\{chapter\}\{(\d+)\}|Theorem (\d+\.1)", source)
    assert [*map("".join, found)] == ["8", "9.1", "1", "2.1"]
    assert re.findall(r"setcounter\{secnumdepth\}\{(.*?)\}", source)[-3:] == ["1", "1", "-1"]
    assert "open_code" in source and "its_output" in source and "folded_code" not in source


def test_an_index_comment_leaves_two_paragraphs_apart_in_the_pdf(course, tmp_path):
    (tmp_path / "01-a.md").write_text("# A\n\nFirst.\n\n<!-- index: term -->\nSecond.")
    folder = course([["01-a"]], "--builder", "latex").with_name("latex")
    source = next(folder.glob("*.tex")).read_text(encoding="utf-8")
    assert "\n\n" in source[source.index("First.") : source.index("Second.")]


def test_a_link_to_a_label_must_name_the_page_that_has_it(course, tmp_path):
    (tmp_path / "02-b.md").write_text("# B\n\n(place)=\nHere.")
    (tmp_path / "01-a.md").write_text("# A\n\n[Right](02-b.md#place), [wrong](06-c.md#place)")
    with pytest.raises(AssertionError, match=r"not found in doc '06-c': 'place'") as failure:
        course([["01-a", "02-b", "06-c"]])
    assert "doc '02-b'" not in str(failure.value)


def test_a_link_to_no_file_still_fails(course, tmp_path):
    (tmp_path / "06-c.md").unlink()
    with pytest.raises(AssertionError, match=r"06-c\.md"):
        course([["01-a"]])


def test_no_number_is_given_twice_or_taken_from_a_chapter_that_is_left_out(tmp_path):
    own = {tmp_path / f"{n:02}-x.md": n for n in (1, 2, 3, 5, 8, 9)}
    files = [*own, tmp_path / "one.md", tmp_path / "other.md"]
    for path in files:
        path.touch()
    for seed in range(100):
        listed = random.Random(seed).sample(files, 5)
        given = dict(zip(listed, numbers(listed), strict=True))
        assert len({*given.values()}) == 5
        assert all(n == own[p] if p in own else n not in own.values() for p, n in given.items())
    with pytest.raises(SystemExit, match=r"02-x\.md and 2-y\.md are both chapter 2"):
        numbers([tmp_path / "02-x.md", tmp_path / "2-y.md"])


def test_the_calculator_links_only_to_a_chapter_that_is_in_the_book():
    form = FORMS["pass-fail"]
    assert "<a " in form_html("pass-fail", form, ["10-planning-a-bound"])
    assert "<a " not in form_html("pass-fail", form, ["09-bounds"])


def test_every_kind_of_index_entry_is_found_at_its_place(course, tmp_path, browser):
    entries = {
        "α": "<!-- index: α -->",
        "β": "<!-- index: β -->",
        "C#": "<!-- index: rate ε; C# -->",
        "rate δ": "<!-- index: rate δ -->",
        "yield": "```{index} yield\n```",
        "batch rework": "```{index} ! single: batch; rework\n```",
        "scrap": "```{index} pair: waste; scrap\n```",
    }
    places = (f"{entry}\n\nPlace {i}." for i, entry in enumerate(entries.values()))
    (tmp_path / "mine.md").write_text("\n\n".join(["# Mine", *places]), encoding="utf-8")
    search, page = course([["mine"]]) / "search.html", browser.new_page()
    for i, query in enumerate(entries):
        page.goto(f"{search.as_uri()}?q={quote(query)}")
        page.locator("ul.search a").first.click(timeout=10_000)
        expect(page.locator(":target")).to_have_text(f"Place {i}.")
    page.close()
