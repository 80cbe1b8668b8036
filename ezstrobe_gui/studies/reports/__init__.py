"""Each study as tables, plots and words."""
