"""Shows the zoom control under a view."""

from typing import Protocol

from PySide6.QtCore import SignalInstance
from PySide6.QtWidgets import QToolButton, QWidget

from .plain import IconButton, named, row

STEP = 1.25
"""The factor by which one step zooms in or out."""


class Zoomable(Protocol):
    """What the buttons need of a view."""

    @property
    def zoom(self) -> float: ...
    def set_zoom(self, zoom: float) -> None: ...
    def fit(self) -> None: ...


class ZoomButtons(QWidget):
    """The buttons that zoom a view out, back to 100%, in, and to fit."""

    def __init__(self, view: Zoomable, zoomed: SignalInstance) -> None:
        super().__init__()
        percentage = named(QToolButton(), "Actual size", "Back to 100%")
        percentage.setText(f"{view.zoom:.0%}")
        percentage.setMinimumWidth(52)
        percentage.clicked.connect(lambda: view.set_zoom(1))
        zoomed.connect(lambda: percentage.setText(f"{view.zoom:.0%}"))
        smaller = IconButton("minus", "Zoom out (Ctrl+-)", lambda: view.set_zoom(view.zoom / STEP))
        larger = IconButton("plus", "Zoom in (Ctrl++)", lambda: view.set_zoom(view.zoom * STEP))
        whole = IconButton("fit-to-screen-outline", "Show everything (Ctrl+0)", view.fit)
        self.setLayout(row(smaller, percentage, larger, whole, spacing=0))
