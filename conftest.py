"""Settings that every test shares."""

from functools import cache

from hypothesis import settings

from binomlib.methods import resolve

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")

# Many tests ask for the same slow tables.
for tabled in resolve("crow"), resolve("blyth-still-casella"):
    tabled.build = cache(tabled.build)


def pytest_ignore_collect(collection_path, config):
    """Leave out whatever a reader has saved beside the chapters."""
    if config.rootpath / "chapters" in collection_path.parents:
        # Imported here, so that the library's own tests do not need PyYAML.
        from _ext.contents import notebooks

        if collection_path not in notebooks(config.rootpath):
            return True
    return None


def pytest_collection_modifyitems(items):
    """Start the slowest module first, so that parallel workers finish together."""
    items.sort(key=lambda item: item.path.name != "test_pages.py")
