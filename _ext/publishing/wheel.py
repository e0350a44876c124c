"""Put the library's wheel into the built book, and say how to install it.

In a notebook, an admonition of class `install` tells of a copy of the repository. The built book
adds the ways that need none.
"""

from pathlib import Path

from docutils import nodes
from hatchling.builders.wheel import WheelBuilder
from sphinx.application import Sphinx

import binomlib

from .binder import repository

WHEEL = f"binomlib-{binomlib.__version__}-py3-none-any.whl"
CAUTIONS = (
    "Install it in a new virtual environment: it needs numpy 2, which breaks a pandas older than "
    "2.2.2. The library is on no package index, so do not install it by its bare name."
)


def boxes(tree: nodes.document) -> list[nodes.admonition]:
    return [box for box in tree.findall(nodes.admonition) if "install" in box["classes"]]


def explain(app: Sphinx, tree: nodes.document, page: str) -> None:
    def command(line: str) -> nodes.literal_block:
        return nodes.literal_block(line, line, language="text")

    for box in boxes(tree):
        if app.builder.format == "html":
            link = nodes.reference("", WHEEL, refuri="../" * page.count("/") + WHEEL)
            start = [nodes.Text("Download "), link]
        else:
            start = [
                nodes.Text("Take "),
                nodes.literal("", WHEEL),
                nodes.Text(" from the built book"),
            ]
        where = nodes.Text(". Then, in its folder and with Python 3.11 or later, run")
        parts = [nodes.paragraph("", "", *start, where), command(f"pip install ./{WHEEL}")]
        if url := repository(Path(app.srcdir)):
            parts += [nodes.paragraph("", "Or, with git:"), command(f"pip install git+{url}")]
        box[1:] = [*parts, *box[1:], nodes.paragraph("", CAUTIONS)]


def build(app: Sphinx, error: Exception | None) -> None:
    project = Path(app.srcdir)
    if app.builder.format == "html" and not error and (project / "pyproject.toml").exists():
        for outdated in Path(app.outdir).glob("binomlib-*.whl"):
            outdated.unlink()
        list(WheelBuilder(str(project)).build(directory=str(app.outdir), versions=["standard"]))


def setup(app: Sphinx) -> None:
    app.connect("doctree-resolved", explain)
    app.connect("build-finished", build)
