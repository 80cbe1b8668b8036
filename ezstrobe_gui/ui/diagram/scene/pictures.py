"""The drawing as a picture or on paper."""

import math
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QMarginsF, QPointF, QRectF, QSize, QSizeF
from PySide6.QtGui import QColor, QImage, QPagedPaintDevice, QPageLayout, QPainter

from ....files import disk
from ....model.diagram import Diagram
from ....model.layout import place_missing
from ...kit.drawing.geometry import to_qt
from ...kit.drawing.strokes import paint_arrow, paint_label
from ...kit.picture import ModelPicture
from ...kit.print_devices import PAPER, PdfSheets, png_bytes, svg_bytes
from ...kit.theme import Theme
from .drawing import Drawing
from .shapes import paint_shape, size_of

KINDS = {".png": "PNG picture", ".svg": "SVG drawing", ".pdf": "PDF document"}
_MARGIN = 24
_LONGEST_SIDE = 8000
_MOST_IN_A_COLUMN = 8


def drawings(diagram: Diagram) -> list[Drawing]:
    """One for each page that holds something, and at least one."""
    placed = place_missing(diagram, size_of)
    pages = [Drawing(placed, page) for page in placed.page_names]
    return [page for page in pages if page.figures] or pages[:1]


def picture_file(diagram: Diagram, suffix: str) -> bytes:
    """A PDF has a sheet for each page. In the other kinds the pages stand one below another, in rows if many."""
    encode = {".png": as_png, ".svg": as_svg, ".pdf": as_pdf}[suffix.lower()]
    return encode(drawings(diagram))


def save_picture(diagram: Diagram, path: Path) -> None:
    disk.write_bytes(path, picture_file(diagram, path.suffix))


def picture_of(pages: Sequence[Drawing]) -> ModelPicture:
    """All on one sheet."""
    boxes = [page.bounds.grown(_MARGIN) for page in pages]
    across = 1 if len(boxes) <= _MOST_IN_A_COLUMN else math.isqrt(len(boxes) // 2)
    wide = max(box.width for box in boxes)
    top = 0.0
    shifts = []
    for row in (boxes[first : first + across] for first in range(0, len(boxes), across)):
        high = max(box.height for box in row)
        shifts += [complex(wide * (column + 0.5), top + high / 2) - box.centre for column, box in enumerate(row)]
        top += high

    def paint(painter: QPainter, theme: Theme) -> None:
        for page, shift in zip(pages, shifts, strict=True):
            painter.save()
            painter.translate(to_qt(shift))
            paint_drawing(painter, page, theme)
            painter.restore()

    return ModelPicture(QSizeF(across * wide, top), paint)


def paint_drawing(painter: QPainter, drawing: Drawing, theme: Theme, *, without: str = "") -> None:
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
    size = (picture.size * min(2, _LONGEST_SIDE / max(picture.size.width(), picture.size.height()))).toSize()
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
    writer = PdfSheets(pages[0].diagram.title, QMarginsF(12, 12, 12, 12))
    writer.setPageOrientation(orientation(pages))
    print_pages(writer, pages)
    return writer.content()


def orientation(pages: Sequence[Drawing]) -> QPageLayout.Orientation:
    wide = pages[0].bounds.width >= pages[0].bounds.height
    return QPageLayout.Orientation.Landscape if wide else QPageLayout.Orientation.Portrait


def print_pages(device: QPagedPaintDevice, pages: Sequence[Drawing]) -> None:
    with QPainter(device) as painter:
        for number, page in enumerate(pages):
            if number:
                device.newPage()
            sheet = QRectF(0, 0, device.width(), device.height())
            picture_of([page]).paint_in(painter, sheet, largest=device.logicalDpiX() / 80)
