"""Reads a table from a file or the clipboard, asking which mark is decimal if that is unclear."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from PySide6.QtWidgets import QApplication, QWidget

from ..files.tables import Sheet, read_sheet, sheet_from_text
from ..files.tables.sheet import AmbiguousNumbers
from . import dialogs

T = TypeVar("T")

_MARKS = {"Commas are decimal": ",", "Points are decimal": "."}


def read_table(parent: QWidget, path: Path | None, interpret: Callable[[Sheet], T]) -> tuple[T, list[str]] | None:
    """With no path, from the clipboard. None if the user cancels. Raises FileError."""

    def attempt(decimal: str | None) -> tuple[T, list[str]]:
        sheet = (
            read_sheet(path, decimal)
            if path
            else sheet_from_text(QApplication.clipboard().text(), "The clipboard", decimal)
        )
        return interpret(sheet), sheet.warnings

    try:
        return attempt(None)
    except AmbiguousNumbers as doubt:
        answer = dialogs.ask(parent, str(doubt).replace(" (--decimal)", ""), "", [*_MARKS, dialogs.CANCEL])
        return attempt(_MARKS[answer]) if answer in _MARKS else None
