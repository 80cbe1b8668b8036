"""The zoom control under the canvas."""

from PySide6.QtWidgets import QToolButton, QWidget

from ..kit.widgets.plain import IconButton, named, row
from .scene.viewport import Viewport

STEP = 1.25


class ZoomButtons(QWidget):
    def __init__(self, view: Viewport) -> None:
        super().__init__()
        figure = named(QToolButton(), "Actual size", "Back to 100%")
        figure.setText("100%")
        figure.setMinimumWidth(52)
        figure.clicked.connect(lambda: view.set_zoom(1))
        view.zoomed.connect(lambda: figure.setText(f"{view.zoom:.0%}"))
        smaller = IconButton("minus", "Zoom out (Ctrl+-)", lambda: view.set_zoom(view.zoom / STEP))
        larger = IconButton("plus", "Zoom in (Ctrl++)", lambda: view.set_zoom(view.zoom * STEP))
        whole = IconButton("fit-to-screen-outline", "Show everything (Ctrl+0)", view.fit)
        self.setLayout(row(smaller, figure, larger, whole, spacing=0))
