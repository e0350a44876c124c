"""Make the PDF read like the pages: the same chapter numbers, and no folded code."""

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

from ..chapters.numbering import chapters


def tidy(app: Sphinx, tree: nodes.document, name: str) -> None:
    if app.builder.format != "latex":
        return
    for cell in list(tree.findall(nodes.container)):
        if "tag_hide-input" in cell["classes"]:
            for part in list(cell.findall(nodes.container)):
                if "cell_input" in part["classes"]:
                    part.parent.remove(part)
    # LaTeX would make each section of the welcome page a numbered chapter.
    welcome = next(tree.findall(nodes.section))
    for section in [child for child in welcome.children if isinstance(child, nodes.section)]:
        title, *body = section.children
        welcome.replace(section, [nodes.rubric("", title.astext()), *body])
    welcome.insert(1, nodes.raw("", r"\chapter*{Welcome}", format="latex"))
    # The calculator has no number, and the appendices' titles carry their own letters.
    for page in tree.findall(addnodes.start_of_file):
        depth = 1 if page["docname"] in app.env.toc_secnumbers else -1
        counters = rf"\setcounter{{secnumdepth}}{{{depth}}}"
        if page["docname"] in chapters(app.env):
            (number,) = app.env.toc_secnumbers[page["docname"]][""]
            counters += rf"\setcounter{{chapter}}{{{number - 1}}}"
        page.insert(0, nodes.raw("", counters, format="latex"))


def setup(app: Sphinx) -> None:
    app.connect("doctree-resolved", tidy)
