"""Writing a set's files: all of them, or none."""

import secrets
import shutil
from contextlib import ExitStack
from pathlib import Path


def save(folder: Path, texts: dict[str, str]) -> None:
    """Put each text in the file of its name. If any step fails, the steps before it are undone."""
    spare = folder / f"unfinished-{secrets.token_hex(3)}"
    spare.mkdir(parents=True)
    with ExitStack() as undo:
        undo.callback(spare.rmdir)  # which deletes no old file, should one fail to go back
        for name, text in texts.items():
            undo.callback((spare / name).unlink, missing_ok=True)
            (spare / name).write_text(text, encoding="utf-8", newline="\n")
        for name in texts:
            path, new, old = folder / name, spare / name, spare / f"old-{name}"
            if path.is_file():
                shutil.copymode(path, new)  # a key that was private stays so
                path.replace(old)
                undo.callback(old.replace, path)
            new.replace(path)
            undo.callback(path.replace, new)
        undo.pop_all()
    shutil.rmtree(spare, ignore_errors=True)
