"""Finding the book's pages, and running a chapter's code to get at its explorers."""

import ast
import contextlib
import io
import sys
from os.path import relpath
from pathlib import Path

import nbformat

from _ext.chapters.contents import notebooks, pages
from binomlib import explore as ex

ROOT = Path(__file__).parents[2]
NOTEBOOKS = notebooks(ROOT)
# Each page's address, from the folder of the chapters and without its suffix.
PAGES = [Path(relpath(path.with_suffix(""), ROOT / "chapters")).as_posix() for path in pages(ROOT)]


def notebook_of(chapter):
    """A teacher's own notebooks may come between the numbered ones."""
    return next(path for path in NOTEBOOKS if path.match(f"chapters/{chapter:02}-*"))


def script(name):
    """The source of a file or folder that the extension puts in the built book's `_static`."""
    return next(ROOT.glob(f"_ext/*/static/{name}"))


def python(import_main):
    """The command that runs a `main`. jsonschema can do without a package that is slow to load."""
    quickly = "import sys; sys.modules['rfc3987_syntax'] = None"
    return [sys.executable, "-c", f"{quickly}; {import_main}; sys.exit(main())"]


def cells(path, kind):
    return [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == kind and cell.source]


def explorers(name):
    """The explorers of a page, as they stand once all of its cells have run."""
    path = ROOT / f"chapters/{name}.ipynb"
    sources = [cell.source for cell in cells(path, "code")] if path.exists() else []
    found, names = [], {}
    with contextlib.redirect_stdout(io.StringIO()):
        for source in sources if any("Explorer" in source for source in sources) else []:
            *body, last = ast.parse(source).body
            exec(ast.unparse(body), names)
            run = eval if isinstance(last, ast.Expr) else exec
            if isinstance(value := run(ast.unparse(last), names), ex.Explorer):
                found.append(value)
    return found
