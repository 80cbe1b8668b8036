"""Presents each study as tables, plots and words."""
