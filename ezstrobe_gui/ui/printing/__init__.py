"""Writes a lab report as a PDF, or as one self-contained page of HTML."""

from pathlib import Path

from ...exhibits.blocks import LabReport
from ...files import disk
from .as_html import as_html
from .as_pdf import as_pdf
from .pages import Draw
from .typesetting import arranged

KINDS = {".pdf": "PDF document", ".html": "Web page"}


def save_lab_report(report: LabReport, path: Path, draw: Draw) -> None:
    write = as_pdf if path.suffix.lower() == ".pdf" else as_html
    disk.write_bytes(path, write(arranged(report, draw), draw))
