"""Have this environment's JupyterLab render a linked Markdown page, and not show its source.

It sets a default inside the environment, so a user's own settings are untouched, and still win.
"""

import json
import sys
from pathlib import Path

DEFAULTS = {
    "@jupyterlab/docmanager-extension:plugin": {"defaultViewers": {"markdown": "Markdown Preview"}}
}

if __name__ == "__main__":
    folder = Path(sys.prefix, "share/jupyter/lab/settings/overrides.d")
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "binomlib.json").write_text(json.dumps(DEFAULTS), encoding="utf-8")
