"""The axes of a table, from any library. Each is known by its attributes, and none is imported."""

from typing import Any, NamedTuple


class Axis(NamedTuple):
    """The rows or the columns of a table, or a dimension of an xarray array."""

    table: str  # the argument's name
    key: str  # "index", "columns" or the dimension
    name: Any
    labels: Any  # a pandas Index, a list, or a range if there are no labels
    library: str = ""  # "pandas" or "xarray", if it is one of those

    def keys(self) -> list[Any]:
        """The labels, in a form that can be compared."""
        return [_comparable(label) for label in self.labels]

    def names(self) -> set[Any]:
        """The axis's name, or those of its keys that have one."""
        return {*(self.name if isinstance(self.name, tuple) else [self.name])} - {None}

    def groups(self) -> set[Any]:
        """The labels, and the last key of each: `unstack` can turn "drug" into ("y", "drug")."""
        named = getattr(self.labels, "names", [None])[-1] is not None
        return {*self.keys(), *(key[-1] for key in self.keys() if named and isinstance(key, tuple))}

    @property
    def unlabelled(self) -> bool:
        return isinstance(self.labels, range)

    @property
    def has_blank(self) -> bool:
        """Whether a label, or a part of one, is missing."""
        return any(None in key if isinstance(key, tuple) else key is None for key in self.keys())

    @property
    def counted(self) -> bool:
        """Whether the labels are only 0, 1, 2, ..., as when none were given."""
        return self.unlabelled or (self.name is None and self.keys() == [*range(len(self.labels))])

    @property
    def by_default(self) -> bool:
        """Whether those numbers are also held as a range, which a group that is called 0 is not."""
        return self.counted and hasattr(self.labels, "step")

    def is_within(self, labels: Any) -> bool:
        """Whether pandas, asked for these labels, would keep each entry of this axis."""
        depths = {len(each.levels) for each in (self.labels, labels) if hasattr(each, "levels")}
        if len(depths) > 1:  # pandas cannot compare labels with different numbers of keys
            return False
        distinct = self.labels.is_unique and not getattr(self.labels, "is_overlapping", False)
        return distinct and set(self.labels.get_indexer(labels)) >= set(range(len(self.labels)))

    def lacks(self, labels: Any) -> list[Any]:
        """Those of the labels for which pandas would find no entry on this axis."""
        places = zip(labels, self.labels.get_indexer(labels), strict=True)
        return [_comparable(label) for label, place in places if place < 0]

    def same_labels(self, other: "Axis") -> bool:
        """Whether the two have one list of labels. pandas can often tell at a glance."""
        at_a_glance = hasattr(self.labels, "equals") and self.labels.equals(other.labels)
        return at_a_glance or self.keys() == other.keys()


def _comparable(label: Any) -> Any:
    """NaN differs from itself, so a missing label becomes None. A tuple of one is its entry."""
    if isinstance(label, tuple):
        return tuple(map(_comparable, label)) if len(label) != 1 else _comparable(label[0])
    return None if not isinstance(label, str) and str(label) in ("nan", "<NA>", "NaT") else label


def axes_of(value: Any, table: str) -> list[Axis]:
    """The axes of an argument; none for a list or a plain array."""
    kind = type(value)
    if hasattr(kind, "map_partitions"):  # dask, whose labels are unknown until it is computed
        return [axis._replace(library="") for axis in axes_of(value.compute(), table)]
    if hasattr(kind, "get_index"):  # xarray
        labels = {dim: range(size) for dim, size in value.sizes.items()} | dict(value.indexes)
        return [Axis(table, d, d, labels[d], "xarray") for d in value.dims]
    if hasattr(kind, "iloc"):  # pandas, and those that copy it
        keyed = zip(("index", "columns"), value.axes, strict=False)
        return [Axis(table, key, _comparable(tuple(i.names)), i, "pandas") for key, i in keyed]
    if not hasattr(kind, "to_pandas"):
        return []
    rows = Axis(table, "index", None, range(len(value)))  # polars and Arrow label no rows
    names = getattr(value, "column_names", None) or getattr(value, "columns", None)
    return [rows, Axis(table, "columns", None, names)] if names else [rows]
