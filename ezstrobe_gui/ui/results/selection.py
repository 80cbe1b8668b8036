"""Tells a panel of results which node of the drawing to follow."""

from ..document.panel import RunPanel


def last_selected_name(panel: RunPanel) -> str:
    """Gives the name of the last of the selected nodes, or an empty text if none is selected."""
    names = panel.selected_names()
    return names[-1] if names else ""
