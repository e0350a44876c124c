"""Links between pages. Each is a plain Markdown link, so that it reads the same in JupyterLab."""

from typing import Any

from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform


class PageLinks(SphinxPostTransform):
    """Let a link name a label, as in `bibliography.md#wilson1927`. MyST knows only headings."""

    default_priority = 5  # before MyST resolves the links

    def run(self, **_: Any) -> None:
        labels = self.env.domaindata["std"]["anonlabels"]
        for link in list(self.document.findall(addnodes.pending_xref)):
            if link["refdomain"] != "doc":
                continue
            page, place = link["reftarget"], link["reftargetid"]
            if place in labels and labels[place][0] == page:
                link["refdomain"], link["reftarget"] = None, place


def setup(app: Sphinx) -> None:
    app.add_post_transform(PageLinks)
