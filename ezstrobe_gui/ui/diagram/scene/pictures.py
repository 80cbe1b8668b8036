"""Makes pictures of a diagram, and prints it."""

import math
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QMarginsF, QPointF, QRectF, QSize, QSizeF
from PySide6.QtGui import QColor, QImage, QPagedPaintDevice, QPageLayout, QPainter

from ....files import disk
from ....model.diagram import Diagram
from ....model.layout import place_missing
from ...kit.drawing.geometry import Box, to_qt
from ...kit.drawing.strokes import paint_arrow, paint_label
from ...kit.picture import ModelPicture
from ...kit.print_devices import PAPER, PdfSheets, png_bytes, svg_bytes
from ...kit.theme import Theme
from .drawing import Drawing
from .shapes import paint_shape, size_of

KINDS = {".png": "PNG picture", ".svg": "SVG drawing", ".pdf": "PDF document"}
_MARGIN = 24
_MOST_IN_A_COLUMN = 8
_PIXELS_PER_UNIT = 2
_MOST_PIXELS_ON_A_SIDE = 8000
_PDF_MARGINS = QMarginsF(12, 12, 12, 12)
_FEWEST_UNITS_PER_INCH = 80
"""This keeps a small drawing from being magnified to fill the paper."""


def drawings(diagram: Diagram) -> list[Drawing]:
    """Gives a drawing of each page that holds something. If none does, it gives the first page."""
    placed = place_missing(diagram, size_of)
    pages = [Drawing(placed, page) for page in placed.page_names]
    used_pages = [page for page in pages if page.figures]
    if not used_pages:
        return pages[:1]
    return used_pages


def picture_file(diagram: Diagram, suffix: str) -> bytes:
    """Gives the content of a picture file. A PDF has a sheet for each page, and the other kinds have all on one."""
    encoders = {".png": as_png, ".svg": as_svg, ".pdf": as_pdf}
    encode = encoders[suffix.lower()]
    return encode(drawings(diagram))


def save_picture(diagram: Diagram, path: Path) -> None:
    disk.write_bytes(path, picture_file(diagram, path.suffix))


def picture_of(pages: Sequence[Drawing]) -> ModelPicture:
    """Gives one picture of all the pages. They stand one below another, or in rows if they are many."""
    boxes = [page.bounds.grown(_MARGIN) for page in pages]
    size, shifts = _laid_in_rows(boxes)

    def paint(painter: QPainter, theme: Theme) -> None:
        for page, shift in zip(pages, shifts, strict=True):
            painter.save()
            painter.translate(to_qt(shift))
            paint_drawing(painter, page, theme)
            painter.restore()

    return ModelPicture(size, paint)


def _laid_in_rows(boxes: Sequence[Box]) -> tuple[QSizeF, list[complex]]:
    """Gives the size of a sheet that holds all the boxes, and how far each must be shifted to its place there."""
    columns = 1 if len(boxes) <= _MOST_IN_A_COLUMN else math.isqrt(len(boxes) // 2)
    column_width = max(box.width for box in boxes)
    top = 0.0
    shifts = []
    for first in range(0, len(boxes), columns):
        row = boxes[first : first + columns]
        row_height = max(box.height for box in row)
        for column, box in enumerate(row):
            place = complex(column_width * (column + 0.5), top + row_height / 2)
            shifts.append(place - box.centre)
        top += row_height
    return QSizeF(columns * column_width, top), shifts


def paint_drawing(painter: QPainter, drawing: Drawing, theme: Theme, *, without: str = "") -> None:
    """Paints a whole page. `without` names a field to leave blank in every figure."""
    for line in drawing.lines.values():
        paint_arrow(painter, line, theme.link)
    for figure in drawing.figures.values():
        painter.save()
        painter.translate(to_qt(figure.box.centre))
        paint_shape(painter, figure.shape, theme, without=without)
        painter.restore()
    for label in drawing.labels.values():
        paint_label(painter, label, theme.ink, theme.canvas)


def as_image(pages: Sequence[Drawing]) -> QImage:
    picture = picture_of(pages)
    longest_side = max(picture.size.width(), picture.size.height())
    scale = min(_PIXELS_PER_UNIT, _MOST_PIXELS_ON_A_SIDE / longest_side)
    size = (picture.size * scale).toSize()
    image = QImage(size.expandedTo(QSize(1, 1)), QImage.Format.Format_RGB32)
    image.fill(QColor(PAPER.canvas))
    with QPainter(image) as painter:
        picture.paint_in(painter, QRectF(image.rect()))
    return image


def as_png(pages: Sequence[Drawing]) -> bytes:
    return png_bytes(as_image(pages))


def as_svg(pages: Sequence[Drawing]) -> bytes:
    picture = picture_of(pages)
    area = QRectF(QPointF(), picture.size)

    def paint(painter: QPainter) -> None:
        painter.fillRect(area, QColor(PAPER.canvas))
        picture.paint_in(painter, area)

    return svg_bytes(picture.size, pages[0].diagram.title, paint)


def as_pdf(pages: Sequence[Drawing]) -> bytes:
    writer = PdfSheets(pages[0].diagram.title, _PDF_MARGINS)
    writer.setPageOrientation(orientation(pages))
    print_pages(writer, pages)
    return writer.content()


def orientation(pages: Sequence[Drawing]) -> QPageLayout.Orientation:
    """Gives the orientation of paper that suits the first page."""
    bounds = pages[0].bounds
    if bounds.width >= bounds.height:
        return QPageLayout.Orientation.Landscape
    return QPageLayout.Orientation.Portrait


def print_pages(device: QPagedPaintDevice, pages: Sequence[Drawing]) -> None:
    """Prints each page on a sheet of its own."""
    with QPainter(device) as painter:
        for number, page in enumerate(pages):
            if number > 0:
                device.newPage()
            sheet = QRectF(0, 0, device.width(), device.height())
            largest_scale = device.logicalDpiX() / _FEWEST_UNITS_PER_INCH
            picture_of([page]).paint_in(painter, sheet, largest=largest_scale)
