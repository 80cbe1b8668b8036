"""The zoom control under a view."""

from typing import Protocol

from PySide6.QtCore import SignalInstance
from PySide6.QtWidgets import QToolButton, QWidget

from .plain import IconButton, named, row

STEP = 1.25


class Zoomable(Protocol):
    @property
    def zoom(self) -> float: ...
    def set_zoom(self, zoom: float) -> None: ...
    def fit(self) -> None: ...


class ZoomButtons(QWidget):
    def __init__(self, view: Zoomable, zoomed: SignalInstance) -> None:
        super().__init__()
        figure = named(QToolButton(), "Actual size", "Back to 100%")
        figure.setText(f"{view.zoom:.0%}")
        figure.setMinimumWidth(52)
        figure.clicked.connect(lambda: view.set_zoom(1))
        zoomed.connect(lambda: figure.setText(f"{view.zoom:.0%}"))
        smaller = IconButton("minus", "Zoom out (Ctrl+-)", lambda: view.set_zoom(view.zoom / STEP))
        larger = IconButton("plus", "Zoom in (Ctrl++)", lambda: view.set_zoom(view.zoom * STEP))
        whole = IconButton("fit-to-screen-outline", "Show everything (Ctrl+0)", view.fit)
        self.setLayout(row(smaller, figure, larger, whole, spacing=0))
