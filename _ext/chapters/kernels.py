"""What the chapters' kernels inherit from the process that builds or checks them."""

import atexit
import os
import shutil
import subprocess
import sys
import tempfile


def prepare_matplotlib() -> None:
    """Keep matplotlib from writing to stderr as a chapter imports it, which would fail the chapter.

    It does so over a fault in a personal matplotlibrc or style, and while it builds its cache of
    fonts. So it gets an empty folder for this run alone, and builds the cache there now.
    """
    folder = tempfile.mkdtemp(prefix="matplotlib-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    os.environ.update(MPLCONFIGDIR=folder, MATPLOTLIBRC=os.devnull)
    subprocess.run([sys.executable, "-c", "import matplotlib.font_manager"], check=True)
