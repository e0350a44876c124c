"""Writing a set's files: all of them, or none.

Each is written in place, so that it keeps its links, its owner and its permissions.
"""

import os
from contextlib import ExitStack
from pathlib import Path


def save(folder: Path, texts: dict[str, str]) -> None:
    """Put each text in the file of its name. If any step fails, the old files are put back."""
    folder.mkdir(parents=True, exist_ok=True)
    new = {Path(os.path.realpath(folder / name)): text.encode() for name, text in texts.items()}
    old = {path: _read_if_writable(path) for path in new if path.exists()}
    with ExitStack() as undo:
        undo.callback(_write, old)
        for path in new.keys() - old.keys():
            undo.callback(path.unlink, missing_ok=True)
            path.touch()
        _write(new)
        undo.pop_all()


def _read_if_writable(path: Path) -> bytes:
    with path.open("r+b") as file:
        return file.read()


def _write(contents: dict[Path, bytes]) -> None:
    """No file gives up any room until all are written, so the old set still fits a full disk."""
    for path, content in contents.items():
        with path.open("r+b") as file:
            file.write(content)
            file.flush()  # or Ctrl-C could leave it to be written after the old set is back
    for path, content in contents.items():
        os.truncate(path, len(content))
