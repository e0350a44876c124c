"""Setting up: the Makefile's retry, what Binder installs, and what an import loads."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


@pytest.fixture
def project(tmp_path):
    """A folder with our Makefile, and nothing to install."""
    if not shutil.which("make"):
        pytest.skip("make is not installed")
    (folder := tmp_path / "book").mkdir()
    shutil.copy(ROOT / "Makefile", folder)
    for name in "requirements.txt", "pyproject.toml":
        (folder / name).touch()
    (tmp_path / "system").mkdir()
    (tmp_path / "system/python3").symlink_to(os.path.realpath(sys.executable))
    return folder


def make(folder, *options):
    env = {"PATH": f"{folder.parent}/system:/usr/bin:/bin:{Path(shutil.which('make')).parent}"}
    command = ["make", ".venv/installed", *options]
    return subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True)


def test_a_retry_uses_the_python_that_was_asked_for(project):
    (project / ".venv/bin").mkdir(parents=True)
    for left_over in "python", "python3":  # what a failed set-up leaves
        (project / ".venv/bin" / left_over).symlink_to(shutil.which("false"))
    assert "Python 3.11 to 3.15 is needed" in make(project, "PYTHON=no-such-python").stdout
    assert make(project, "PYTHON=python3").returncode == 0
    assert (project / ".venv/bin/python").resolve() == Path(sys.executable).resolve()
    assert "up to date" in make(project).stdout


def test_a_moved_folder_is_set_up_afresh_with_the_same_python(project):
    assert make(project).returncode == 0
    moved, default = project.rename(project.with_name("my book")), project.parent / "system/python3"
    default.unlink()
    default.symlink_to(shutil.which("false"))
    assert make(moved).returncode == 0
    answer = subprocess.check_output([moved / ".venv/bin/pip", "--version"], text=True)
    assert str(moved) in answer and "up to date" in make(moved).stdout
    assert (moved / ".venv/bin/python").resolve() == Path(sys.executable).resolve()


def test_a_folder_from_another_computer_falls_back_on_python3(project):
    (project / ".venv").mkdir()
    (project / ".venv/installed").write_text("/their/bin/python3.12\n/their/book\n")
    assert make(project).returncode == 0
    assert (project / ".venv/bin/python").resolve() == Path(sys.executable).resolve()


def test_setting_up_leaves_alone_what_a_linked_venv_leads_to(project):
    (theirs := project.parent / "other/.venv").mkdir(parents=True)
    (theirs / "installed").write_text(f"{sys.executable}\n{theirs.parent}\n")
    (theirs / "package.py").touch()
    (project / ".venv").symlink_to(theirs)
    assert make(project).returncode == 0
    assert {path.name for path in theirs.iterdir()} == {"installed", "package.py"}
    assert (project / ".venv/bin/python").exists()


def test_binder_gets_the_same_pins_and_nothing_of_jupyter_or_the_tests():
    def pins(path):
        lines = (ROOT / path).read_text(encoding="utf-8").splitlines()
        return {line.split(" ;")[0] for line in lines if "==" in line}

    binder = pins("binder/requirements.txt")
    assert binder <= pins("requirements.txt")
    names = {pin.split("==")[0] for pin in binder}
    assert {"numpy", "scipy", "matplotlib", "pandas", "statsmodels", "sympy"} <= names
    assert not names & {"jupyterlab", "ipykernel", "ipywidgets", "playwright", "mypy", "sphinx"}


def test_an_import_and_an_interval_load_no_more_of_scipy_than_they_need():
    code = "import sys, binomlib; binomlib.interval([0, 3, 40], 79); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).split()
    assert "scipy.special" in loaded
    assert not {"scipy.stats", "scipy.optimize", "pandas"} & set(loaded)


@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
def test_a_script_keeps_its_line_ends_in_a_checkout_made_for_windows(tmp_path):
    for name in ".gitattributes", "binder/postBuild":
        shutil.copy(ROOT / name, tmp_path)
    for step in "init", "add .", "checkout-index --all --prefix=out/":
        command = ["git", "-c", "core.autocrlf=true", *step.split()]
        subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert b"\r" not in (tmp_path / "out/postBuild").read_bytes()
