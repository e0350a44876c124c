"""The index, and the search that goes by it."""
