"""Writes the lab report as HTML. Every picture is inside it, and every word is escaped."""

import base64
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from html import escape

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QPainter

from ...exhibits.blocks import Answer, Block, Heading, Picture
from ...exhibits.plots import Plot
from ...exhibits.tables import Table
from ...words import fit_for_xml
from ..kit.charts.pictures import paint_plot, printed_size
from ..kit.print_devices import svg_bytes
from .pages import Draw
from .typesetting import MOST_PICTURES, title_of

_NEW_PAGE = ' style="break-before: page"'
_TEXT_CLASS = ' class="text"'
_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2430; background: #fff; max-width: 60em; margin: 2em auto;
       padding: 0 1em; overflow-wrap: anywhere }
h2 { border-bottom: 1px solid #d9dee7; margin-top: 1.6em; color: #2458c6 }
h3 { color: #2458c6 }
.answer { background: #eef3fd; border-left: 3px solid #2458c6; padding: .1em 1em; font-size: 16px }
.answer p:first-child:not(:only-child) { font-weight: 600 }
figure { margin: 1em 0; break-inside: avoid }
figcaption { color: #5f6b7c; font-size: 13px }
img { max-width: 100%; display: block }
.table { overflow-x: auto }
table { border-collapse: collapse; margin: .8em 0; font-size: 13px; font-variant-numeric: tabular-nums }
caption { text-align: left; font-weight: 600; font-size: 15px }
th, td { padding: 2px 9px; text-align: right; overflow-wrap: normal }
th { border-bottom: 1px solid #5f6b7c }
tbody tr:nth-child(even) { background: #f4f6f9 }
.text { text-align: left }
@media print { table { font-size: 9px } th, td { padding: 1px 4px } .table { overflow: visible } }
"""


def as_html(blocks: Sequence[Block], draw: Draw) -> bytes:
    title = escape(title_of(blocks))
    head = f'<meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>{title}</title>'
    body = "\n".join(piece for block in blocks for piece in _pieces(block, draw))
    start = f'<!DOCTYPE html>\n<html lang="en"><head>{head}<style>{_STYLE}</style></head>'
    return fit_for_xml(f"{start}\n<body>\n{body}\n</body></html>\n").encode(errors="replace")


def _pieces(block: Block, draw: Draw) -> Iterator[str]:
    """Gives the lines of HTML for one block."""
    if isinstance(block, str):
        yield _paragraph(block)
    elif isinstance(block, Heading):
        style = _NEW_PAGE if block.turns_page else ""
        yield f"<h{block.level}{style}>{escape(block.text)}</h{block.level}>"
    elif isinstance(block, Answer):
        paragraphs = "".join(_paragraph(sentence) for sentence in block.sentences)
        yield f'<div class="answer">{paragraphs}</div>'
    elif isinstance(block, Table):
        yield from _table(block)
    else:
        images = _plot_image(block) if isinstance(block, Plot) else _model_images(block, draw)
        yield f"<figure>{images}<figcaption>{escape(block.title)}</figcaption></figure>"


def _paragraph(text: str) -> str:
    return f"<p>{escape(text)}</p>"


def _plot_image(plot: Plot) -> str:
    size = printed_size(plot)
    untitled = replace(plot, title="")  # The caption has the title.
    return _image(plot.title, QSizeF(size), partial(paint_plot, plot=untitled, size=size))


def _model_images(block: Picture, draw: Draw) -> str:
    most = 1 if block.is_overview else MOST_PICTURES
    images = []
    for picture in draw(block.model)[:most]:
        area = QRectF(0, 0, picture.size.width(), picture.size.height())
        images.append(_image(block.title, picture.size, partial(picture.paint_in, area=area)))
    return "".join(images)


def _image(title: str, size: QSizeF, paint: Callable[[QPainter], None]) -> str:
    """Gives a tag that holds, as SVG, whatever `paint` paints."""
    data = base64.b64encode(svg_bytes(size, title, paint)).decode()
    return f'<img alt="{escape(title)}" width="{round(size.width())}" src="data:image/svg+xml;base64,{data}">'


def _table(table: Table) -> Iterator[str]:
    """Gives the lines of HTML for a table and its note."""
    numbers = range(len(table.columns))
    attributes = [_TEXT_CLASS if table.is_text(number) else "" for number in numbers]
    caption = f"<caption>{escape(table.title)}</caption>"
    yield f'<div class="table"><table>{caption}<thead><tr>'
    for column, attribute in zip(table.columns, attributes, strict=True):
        yield f'<th{attribute} title="{escape(column.meaning)}">{escape(column.heading)}</th>'
    yield "</tr></thead><tbody>"
    for row in table.rows:
        cells = []
        for column, attribute, cell in zip(table.columns, attributes, row, strict=True):
            cells.append(f"<td{attribute}>{escape(column.show(cell))}</td>")
        yield f"<tr>{''.join(cells)}</tr>"
    note = _paragraph(table.note) if table.note else ""
    yield f"</tbody></table></div>{note}"
