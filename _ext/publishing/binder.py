"""Give each chapter a Binder link, but only when the book's public address is known."""

import os
import re
import subprocess
from contextlib import suppress
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.errors import ConfigError

GITHUB = re.compile(r"(?:^|[/@.])github\.com[:/]([\w.-]+/[\w.-]+?)(?:\.git)?/?$")


def repository(folder: Path) -> str | None:
    """The address in BOOK_REPO_URL, or else of a GitHub remote named origin."""
    given = os.environ.get("BOOK_REPO_URL")
    address = given or ""
    if given is None:
        with suppress(OSError):  # git need not be installed
            command = ["git", "config", "--get", "remote.origin.url"]
            address = subprocess.run(command, cwd=folder, capture_output=True, text=True).stdout
    if found := GITHUB.search(address.strip()):
        return f"https://github.com/{found[1]}"
    if given:
        raise ConfigError(f"BOOK_REPO_URL={given} must look like https://github.com/OWNER/NAME")
    return None


def configure(app: Sphinx, config: Config) -> None:
    url = repository(Path(app.srcdir))
    launch = {"binderhub_url": "https://mybinder.org", "notebook_interface": "jupyterlab"}
    config.html_theme_options.update(
        repository_url=url or "",
        repository_branch=os.environ.get("BOOK_REPO_BRANCH") or "main",
        use_repository_button=bool(url),
        launch_buttons=launch if url else {},
    )


def setup(app: Sphinx) -> None:
    app.connect("config-inited", configure)
