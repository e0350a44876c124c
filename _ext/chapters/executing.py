"""Run one chapter in this Python, whatever kernel it was saved under."""

import os
from collections.abc import Sequence
from pathlib import Path, PurePosixPath
from typing import Any

import nbformat
from jupyter_client.kernelspec import NATIVE_KERNEL_NAME, KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellControlSignal, DeadKernelError
from nbformat import NotebookNode

_PLAIN_ERRORS = "--InteractiveShell.colors=nocolor", "--InteractiveShell.xmode=Plain"


def read(path: Path) -> NotebookNode:
    """The chapter. A SystemExit gives the reader its message alone, with no traceback of ours."""
    try:
        return nbformat.read(path, as_version=4)
    except (ValueError, nbformat.ValidationError) as error:
        raise SystemExit(f"{path.name} cannot be read.\n{error}") from None


def is_excluded(path: Path, patterns: Sequence[str]) -> bool:
    """Whether it matches one of the `exclude_patterns` under `execute`, as MyST-NB reads them."""
    return any(map(PurePosixPath(path.as_posix()).match, patterns))


def execute(path: Path, **options: Any) -> NotebookNode:
    """The chapter with new outputs. The options are those of nbclient."""
    notebook = read(path)
    kernel = AsyncKernelManager(
        kernel_name=NATIVE_KERNEL_NAME,
        kernel_spec_manager=KernelSpecManager(kernel_dirs=[]),  # none that a user has installed
        transport_encryption="auto",  # or else it warns that its connection is not encrypted
    )
    client = NotebookClient(notebook, kernel, record_timing=False, **options)
    client.extra_arguments = [*_PLAIN_ERRORS]
    client.shutdown_kernel = "immediate"  # a graceful exit takes a second, and has nothing to save
    # The chapters may share the cores, so the linear algebra should not.
    variables = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    try:
        client.execute(cwd=path.parent, env=variables, cleanup_kc=True)
    except (CellControlSignal, DeadKernelError) as error:
        raise SystemExit(f"{path.name} failed.\n{error}") from None
    return notebook
