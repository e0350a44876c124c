"""Turn what `binomlib.explore` emits into numbered figures, and load their player."""

import json
import os
from html import escape
from importlib.resources import files
from typing import Any

from docutils import nodes
from myst_nb.sphinx_ import HideCodeCellNode
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.util.docutils import SphinxDirective


class SceneDirective(SphinxDirective):
    """A figure: an image of the starting state, which the player replaces if it can run."""

    has_content = True

    def run(self) -> list[nodes.Node]:
        scene = json.loads("".join(self.content))
        readout = scene["outline"]["text"]
        figure = nodes.figure(classes=["scene", "explorer"] if readout else ["scene"])
        figure["ids"].append(f"figure-{self.env.new_serialno('scene') + 1}")
        self.set_source_info(figure)
        outline = escape(json.dumps(scene["outline"] | {"alt": scene["alt"]}))
        states = f'<script type="application/octet-stream">{scene["states"]}</script>'
        player = f'<scene-player data-outline="{outline}"></scene-player>{states}'
        figure += nodes.raw("", player, format="html")
        source = f"data:image/png;base64,{scene['png']}"
        figure += nodes.image(uri=source, alt=scene["alt"], loading="lazy")
        if readout:
            figure += nodes.raw(
                "", f'<p class="scene-readout">{escape(readout)}</p>', format="html"
            )
        figure += nodes.caption("", scene["caption"])
        if readout:
            in_print = nodes.paragraph("", f"The explorer's starting state: {readout}")
            figure += addnodes.only("", nodes.legend("", in_print), expr="latex")
        return [figure]


def choose_scripts(
    app: Sphinx, page: str, template: str, context: dict[str, Any], tree: nodes.document | None
) -> None:
    """The player runs before the page is parsed, so that each figure is laid out only once."""
    if tree and any("scene" in figure["classes"] for figure in tree.findall(nodes.figure)):
        for script in "player/plot.js", "player/player.js":
            app.add_js_file(script)


def keep_images_apart(app: Sphinx) -> None:
    """As files of their own, the images are fetched only by a browser that shows them."""
    app.builder.supported_data_uri_images = False


def code_after_output(app: Sphinx, tree: nodes.document, name: str) -> None:
    """Put folded code after its output, so that nothing parts an explorer from its prompts."""
    for fold in list(tree.findall(HideCodeCellNode)):
        cell = fold.parent
        cell.remove(fold)
        cell.append(fold)


def add_plotly(app: Sphinx, config: Config) -> None:
    script = str(files("plotly") / "package_data/plotly.min.js")
    config.html_static_path = [*config.html_static_path, script]


def setup(app: Sphinx) -> None:
    os.environ["BINOMLIB_VIEW"] = "page"  # the kernels that run the chapters inherit this
    app.add_directive("scene", SceneDirective)
    app.connect("config-inited", add_plotly)
    app.connect("builder-inited", keep_images_apart)
    app.connect("doctree-resolved", code_after_output)
    app.connect("html-page-context", choose_scripts)
