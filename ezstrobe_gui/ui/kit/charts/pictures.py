"""Paints a plot as a picture or on paper."""

from functools import partial

from PySide6.QtCore import QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QColor, QImage, QPainter

from ....exhibits.plots import Plot
from ..print_devices import PAPER, png_bytes, svg_bytes
from .marks import fix_stroke
from .plot_view import PlotView

# All sizes are in pixels.
_WIDTH = 800
_PICTURE_HEIGHT = 460
_TALLEST_PICTURE = 4000
_PRINTED_HEIGHT = 280
_TALLEST_PRINTED = 1000

_SHARPNESS = 2
"""An image has this many dots across each pixel of the plot."""


def natural_size(plot: Plot) -> QSize:
    """Gives the size of a plot as a picture, which is taller if it has many rows."""
    height_for_rows = 20 * len(plot.y_ticks) + 90
    height = max(_PICTURE_HEIGHT, min(height_for_rows, _TALLEST_PICTURE))
    return QSize(_WIDTH, height)


def printed_size(plot: Plot) -> QSize:
    """Gives the size of a plot in a report. Unless it is a list of rows, it is low enough for a page to hold three."""
    if not plot.downward:
        return QSize(_WIDTH, _PRINTED_HEIGHT)
    height_for_rows = 22 * len(plot.y_ticks) + 100
    return QSize(_WIDTH, min(height_for_rows, _TALLEST_PRINTED))


def paint_plot(painter: QPainter, plot: Plot, size: QSize) -> None:
    """Paints a plot dark on white, whatever the theme."""
    chart = PlotView(PAPER)
    chart.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    chart.resize(size)
    chart.show()
    chart.present(plot)
    for _ in range(2):  # An axis learns how much room its numbers need by painting them.
        chart.grab()
        chart.plotItem.layout.activate()
    for item in chart.scene().items():
        fix_stroke(item)
        if hasattr(item, "setExportMode"):
            item.setExportMode(True, {"antialias": True, "painter": painter})
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    area = QRectF(0, 0, size.width(), size.height())
    painter.fillRect(area, QColor(PAPER.surface))
    chart.scene().render(painter, area, area)
    chart.hide()
    chart.deleteLater()


def plot_image(plot: Plot) -> QImage:
    size = natural_size(plot)
    image = QImage(size * _SHARPNESS, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(_SHARPNESS)
    with QPainter(image) as painter:
        paint_plot(painter, plot, size)
    return image


def plot_file(plot: Plot, suffix: str) -> bytes:
    """Gives a plot as an SVG file if the suffix is .svg, and otherwise as a PNG file."""
    if suffix == ".svg":
        size = natural_size(plot)
        return svg_bytes(QSizeF(size), plot.title, partial(paint_plot, plot=plot, size=size))
    return png_bytes(plot_image(plot))
