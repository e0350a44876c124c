"""Figures and explorers on the page."""
