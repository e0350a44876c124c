"""The calculator's three forms."""
