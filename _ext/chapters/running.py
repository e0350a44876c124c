"""Run the chapters side by side, and only those whose outputs could have changed.

MyST-NB then finds every chapter in its cache. That cache knows a chapter by its code cells alone,
so each state of everything else that a chapter depends on gets a folder of its own.

This is only a short cut. A notebook with settings of its own is left for MyST-NB to run, or not.
"""

import glob
import hashlib
import os
import shutil
import sys
import time
from collections.abc import Collection
from concurrent.futures import ThreadPoolExecutor, as_completed
from importlib.metadata import distributions
from pathlib import Path

from jupyter_cache import get_cache
from jupyter_cache.base import CacheBundleIn
from nbformat import NotebookNode
from sphinx.application import Sphinx
from sphinx.config import Config

import binomlib
import binomquiz

from .contents import pages
from .executing import execute, is_excluded, read
from .kernels import prepare_matplotlib

_HIDING = {"remove-stderr", "remove-output", "remove-cell"}  # the tags that keep it from the page


def digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def inputs(folder: Path, listed: Collection[Path]) -> list[tuple[str, str]]:
    """The name and digest of each file in a folder, but for the book's listed pages."""
    # Unlike Path's, this glob follows links and skips hidden files.
    names = glob.glob("**", root_dir=folder, recursive=True)  # noqa: PTH207
    return [
        (name, digest(path))
        for name in sorted(names)
        if (path := folder / name).is_file() and path.suffix != ".pyc" and path not in listed
    ]


def fingerprint(root: Path, listed: Collection[Path] = ()) -> str:
    """A digest of everything but the chapter itself that its outputs depend on."""
    folders = [Path(binomlib.__path__[0]), Path(binomquiz.__path__[0]), root / "chapters"]
    packages = {f"{each.name} {each.version}" for each in distributions()}
    state = sys.version, sorted(packages), [inputs(folder, listed) for folder in folders]
    return hashlib.sha256(repr(state).encode()).hexdigest()[:16]


def require_quiet(notebook: NotebookNode, name: str) -> None:
    """Stop at words on stderr. MyST-NB would fail on them unshown, and again from the cache."""
    for cell in notebook.cells:
        words = [out.text for out in cell.get("outputs", []) if out.get("name") == "stderr"]
        if words and not _HIDING.intersection(cell.metadata.get("tags", [])):
            fault = f"This cell:\n{cell.source}\n\nwrote to stderr:\n{''.join(words)}"
            raise SystemExit(f"{name} failed.\n{fault}")


def has_own_settings(path: Path, notebook: NotebookNode, config: Config) -> bool:
    return (
        config.nb_execution_allow_errors
        or config.nb_execution_in_temp
        or is_excluded(path, config.nb_execution_excludepatterns)
        or "execution" in notebook.metadata  # the older place for a notebook's settings
        or any("mystnb" in part.metadata for part in (notebook, *notebook.cells))
    )


def run(path: Path, config: Config) -> tuple[CacheBundleIn, float]:
    start = time.perf_counter()
    notebook = execute(path, timeout=config.nb_execution_timeout)
    if config.nb_output_stderr in ("error", "severe"):
        require_quiet(notebook, path.name)
    return CacheBundleIn(notebook, str(path)), time.perf_counter() - start


def fill_cache(app: Sphinx, config: Config) -> None:
    if config.nb_execution_mode != "cache":
        return
    listed = pages(Path(app.srcdir))
    folder = Path(app.outdir).parent / ".chapters" / fingerprint(Path(app.srcdir), listed)
    for outdated in set(filter(Path.is_dir, folder.parent.glob("*"))) - {folder}:
        shutil.rmtree(outdated)
    config.nb_execution_cache_path = str(folder)
    cache, waiting = get_cache(folder), []
    for path in (page for page in listed if page.suffix == ".ipynb"):
        if has_own_settings(path, notebook := read(path), config):
            continue
        try:
            cache.match_cache_notebook(notebook)
        except KeyError:
            waiting.append(path)
    waiting.sort(key=lambda path: path.name, reverse=True)  # the later chapters are the slower
    with ThreadPoolExecutor(min(os.cpu_count() or 1, 8)) as pool:
        jobs = [pool.submit(run, path, config) for path in waiting]
        try:
            for done, job in enumerate(as_completed(jobs), 1):
                bundle, seconds = job.result()
                cache.cache_notebook_bundle(bundle, check_validity=False, overwrite=True)
                name = Path(bundle.uri).stem
                print(f"[{done}/{len(jobs)}] Ran {name} in {seconds:.0f} s", flush=True)
        finally:
            pool.shutdown(cancel_futures=True)
    print("Writing the pages.", flush=True)


def setup(app: Sphinx) -> None:
    prepare_matplotlib()  # for MyST-NB's kernels too
    app.connect("config-inited", fill_cache)
