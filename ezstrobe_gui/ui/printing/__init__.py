"""Writes a lab report as a PDF, or as one self-contained page of HTML."""

from collections.abc import Sequence
from pathlib import Path

from ...exhibits.blocks import Block
from ...files import disk
from .as_html import as_html
from .as_pdf import as_pdf
from .pages import Draw

KINDS = {".pdf": "PDF document", ".html": "Web page"}


def save_lab_report(blocks: Sequence[Block], path: Path, draw: Draw) -> None:
    disk.write_bytes(path, as_pdf(blocks, draw) if path.suffix.lower() == ".pdf" else as_html(blocks, draw))
