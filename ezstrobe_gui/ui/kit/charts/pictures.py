"""A plot as a picture or on paper."""

from functools import partial

from PySide6.QtCore import QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QColor, QImage, QPainter

from ....exhibits.plots import Plot
from ..print_devices import PAPER, png_bytes, svg_bytes
from .marks import fix_stroke
from .plot_view import PlotView

_PICTURE = QSize(800, 460)


def natural_size(plot: Plot) -> QSize:
    return QSize(_PICTURE.width(), max(_PICTURE.height(), min(20 * len(plot.y_ticks) + 90, 4000)))


def printed_size(plot: Plot) -> QSize:
    """Lower, so that a page holds three."""
    return QSize(_PICTURE.width(), min(22 * len(plot.y_ticks) + 100, 1000) if plot.downward else 280)


def paint_plot(painter: QPainter, plot: Plot, size: QSize) -> None:
    """Dark on white, whatever the theme."""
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
    image = QImage(size * 2, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(2)
    with QPainter(image) as painter:
        paint_plot(painter, plot, size)
    return image


def plot_file(plot: Plot, suffix: str) -> bytes:
    if suffix == ".svg":
        size = natural_size(plot)
        return svg_bytes(QSizeF(size), plot.title, partial(paint_plot, plot=plot, size=size))
    return png_bytes(plot_image(plot))
