"""A new set goes into the old set's files, and any failure leaves the old set whole."""

import os
import sys
import tempfile
from contextlib import suppress
from itertools import count
from pathlib import Path

import pytest

from binomquiz import _saving
from binomquiz.__main__ import FILES, main

resource = pytest.importorskip("resource", reason="these are the file rules of Linux and macOS")
NOBODY = 65534


def overwrite(folder, sheets):
    main(["--chapters", "4", "--sheets", str(sheets), "--overwrite", "--out", str(folder)])


def contents(folder):
    return {path.name: path.is_file() and path.read_bytes() for path in folder.iterdir()}


def test_each_file_keeps_its_links_and_its_permissions(tmp_path):
    overwrite(folder := tmp_path / "week1", 3)
    published, other_name = tmp_path / "published.html", tmp_path / "mine.html"
    (folder / "sheets.html").rename(published)
    (folder / "sheets.html").symlink_to(published)
    other_name.hardlink_to(folder / "key.html")  # which shares its owner and group too
    (folder / "key.html").chmod(0o640)
    overwrite(folder, 2)
    assert b"sheet 2" in published.read_bytes() and b"sheet 3" not in published.read_bytes()
    assert other_name.samefile(folder / "key.html") and b"Sheet 3" not in other_name.read_bytes()
    assert other_name.stat().st_mode & 0o777 == 0o640


@pytest.fixture
def as_a_user():
    """A folder, and no right to override a file's permissions."""
    user = os.geteuid()
    os.seteuid(user or NOBODY)
    with tempfile.TemporaryDirectory() as folder:
        yield Path(folder)
    os.seteuid(user)


@pytest.mark.parametrize("name", FILES)
def test_one_write_protected_file_is_named_and_protects_the_set(as_a_user, capsys, name):
    for each in FILES:
        (as_a_user / each).write_text("last week's")
    (as_a_user / name).chmod(0o444)
    with pytest.raises(SystemExit):
        overwrite(as_a_user, 2)
    assert contents(as_a_user) == dict.fromkeys(FILES, b"last week's")
    assert f"{name}: Permission denied" in capsys.readouterr().err


def test_a_folder_in_the_place_of_a_file_is_kept_with_the_old_set(tmp_path):
    (tmp_path / "moodle.txt/mine").mkdir(parents=True)
    (tmp_path / "key.html").write_text("last week's")
    with pytest.raises(SystemExit):
        overwrite(tmp_path, 2)
    assert contents(tmp_path) == {"moodle.txt": False, "key.html": b"last week's"}


def test_running_out_of_room_within_a_file_leaves_the_old_set(tmp_path):
    old, limits = {"a": "old" * 100, "b": "old"}, resource.getrlimit(resource.RLIMIT_FSIZE)
    _saving.save(tmp_path, old)
    resource.setrlimit(resource.RLIMIT_FSIZE, (1000, limits[1]))
    try:
        with pytest.raises(OSError, match="too large"):
            _saving.save(tmp_path, {"a": "new", "c": "new", "b": "new" * 1000})
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert contents(tmp_path) == {name: text.encode() for name, text in old.items()}


@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
def test_ctrl_c_at_any_line_leaves_one_whole_set(tmp_path):
    old, new = {"a": "a long one", "b": "short"}, {"a": "A", "b": "A LONGER ONE", "c": "NEW"}
    for last in range(100):
        _saving.save(folder := tmp_path / str(last), old)
        lines, tracer = count(), sys.gettrace()

        def interrupt(frame, event, _, lines=lines, last=last):
            if frame.f_code.co_filename == _saving.__file__:
                if event == "line" and next(lines) == last:
                    raise KeyboardInterrupt
                return interrupt

        sys.settrace(interrupt)
        with suppress(KeyboardInterrupt):
            _saving.save(folder, new)
        sys.settrace(tracer)
        left = {name: content and content.decode() for name, content in contents(folder).items()}
        assert left in (old, new)
    assert left == new
