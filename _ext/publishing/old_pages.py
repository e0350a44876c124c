"""Delete the pages and downloads of an earlier build that the book no longer has."""

from pathlib import Path

from sphinx.application import Sphinx


def drop_old_pages(app: Sphinx) -> None:
    """Sphinx leaves an earlier build's page, and its source, though the book now leaves it out."""
    if "index" not in app.env.found_docs:  # it leads to the front page, and is written if missing
        Path(app.outdir, "index.html").unlink(missing_ok=True)
    sources = Path(app.outdir, "_sources")
    for source in [path for path in sources.rglob("*") if path.is_file()]:
        page = source.relative_to(sources).with_suffix("").as_posix()
        if page not in app.env.found_docs:
            source.unlink()
            Path(app.outdir, f"{page}.html").unlink(missing_ok=True)


def drop_old_downloads(app: Sphinx) -> None:
    """Sphinx also leaves each file that a page once linked to, such as a withdrawn key."""
    folder = Path(app.outdir, "_downloads")
    offered = {folder / name for _, name in app.env.dlfiles.values()}
    for path in set(filter(Path.is_file, folder.rglob("*"))) - offered:
        path.unlink()


def finish(app: Sphinx, error: Exception | None) -> None:
    if app.builder.format == "html" and not error:
        drop_old_pages(app)
        drop_old_downloads(app)


def setup(app: Sphinx) -> None:
    app.connect("build-finished", finish, priority=400)  # before index.html is written
