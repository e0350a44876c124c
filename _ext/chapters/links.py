"""Links between pages. Each is a plain Markdown link, so that it reads the same in JupyterLab."""

from typing import Any

from docutils import nodes
from myst_parser.mdit_to_docutils.base import default_slugify
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform


class PageLinks(SphinxPostTransform):
    """A link to a page that is left out of the book becomes plain text.

    A link to one that is in it may name a label, as in `bibliography.md#wilson1927`, where MyST
    knows only headings. It may spell a heading as JupyterLab does, keeping its case and its
    punctuation. A link to no file is not of this kind, and still fails.
    """

    default_priority = 5  # before MyST resolves the links

    def run(self, **_: Any) -> None:
        labels = self.env.domaindata["std"]["anonlabels"]
        for link in list(self.document.findall(addnodes.pending_xref)):
            if link.get("refdomain") != "doc":
                continue
            page, place = link["reftarget"], link["reftargetid"]
            if page not in self.env.found_docs:
                words = link.children[0].children or [nodes.Text(page.rpartition("/")[2])]
                link.parent.replace(link, words)
            elif place in labels and labels[place][0] == page:
                link["refdomain"], link["reftarget"] = None, place
            elif place:
                link["reftargetid"] = default_slugify(place)


def setup(app: Sphinx) -> None:
    app.add_post_transform(PageLinks)
