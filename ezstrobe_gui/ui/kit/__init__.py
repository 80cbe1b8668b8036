"""Holds the widgets, charts, theme, icons and dialogs. Nothing here knows a model."""
