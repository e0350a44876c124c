"""What the chapters' kernels inherit from the process that builds or checks them."""

import os
from importlib import import_module


def prepare_matplotlib() -> None:
    """Keep matplotlib from writing to stderr as a chapter imports it, which would fail the chapter.

    It does so over a fault in a personal matplotlibrc, while it builds its cache of fonts, and if
    it has no folder for that cache. Loading it here builds the cache, and names a folder for it.
    """
    os.environ["MATPLOTLIBRC"] = os.devnull
    import_module("matplotlib.font_manager")
