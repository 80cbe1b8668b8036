"""Writes a lab report as a PDF, or as one self-contained page of HTML."""

from collections.abc import Callable
from pathlib import Path

from ...exhibits.blocks import LabReport
from ...files import disk
from .as_html import as_html
from .as_pdf import as_pdf
from .pages import Draw
from .typesetting import arranged

KINDS = {".pdf": "PDF document", ".html": "Web page"}


def report_file(report: LabReport, suffix: str, draw: Draw, on_page: Callable[[], None] = lambda: None) -> bytes:
    """Gives the content of a report's file. For a PDF, it calls `on_page` as each page begins."""
    blocks = arranged(report, draw)
    if suffix.lower() == ".pdf":
        return as_pdf(blocks, draw, on_page)
    return as_html(blocks, draw)


def save_lab_report(report: LabReport, path: Path, draw: Draw) -> None:
    disk.write_bytes(path, report_file(report, path.suffix, draw))
