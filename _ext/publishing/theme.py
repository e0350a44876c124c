"""Drop the scripts and styles that the theme and other extensions add, and the book never uses."""

import re
from typing import Any

from sphinx.application import Sphinx
from sphinx.builders.html import StandaloneHTMLBuilder

# The last is a hidden file in _static, which Jupyter Book links to and Sphinx does not copy.
UNUSED = re.compile(r"thebe|toggle(button|hint|open)|design-tabs|sphinx-design|_static/\.", re.I)
# These are written into the theme's templates. Its icons have a font too, so they need no script,
# and a search always goes to the search page.
ICONS, SEARCH = "scripts/fontawesome", "searchtools|language_data|searchindex"


def drop_assets(app: Sphinx, page: str, template: str, context: dict[str, Any], _: object) -> None:
    for key in "script_files", "css_files":
        context[key][:] = [
            a for a in context[key] if not UNUSED.search(f"{a.filename}{a.attributes}")
        ]


def drop_from_templates(app: Sphinx) -> None:
    if not isinstance(app.builder, StandaloneHTMLBuilder):
        return
    render = app.builder.templates.render

    def trimmed(template: str, context: dict[str, Any]) -> str:
        names = ICONS if context.get("pagename") == "search" else f"{ICONS}|{SEARCH}"
        script = rf'<script [^>]*src="[^"]*({names})\.js[^>]*></script>'
        return re.sub(script, "", render(template, context))

    app.builder.templates.render = trimmed


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", drop_assets, priority=900)
    app.connect("builder-inited", drop_from_templates)
