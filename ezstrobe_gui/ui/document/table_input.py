"""Reads a table from a file or the clipboard, asking about its sheet and its decimal mark if they are unclear."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from PySide6.QtWidgets import QApplication, QWidget

from ...files.tables import Sheet, read_sheet, sheet_from_text, sheet_names
from ...files.tables.sheet import AmbiguousNumbers
from ..kit import dialogs

T = TypeVar("T")

_MARKS = {"Commas are decimal": ",", "Points are decimal": "."}


def read_table(parent: QWidget, path: Path | None, interpret: Callable[[Sheet], T]) -> tuple[T, list[str]] | None:
    """Reads a file, or the clipboard if there is no path, and gives what `interpret` makes of it, and the warnings.

    It gives None if the user cancels, and raises FileError if the table cannot be read.
    """
    names = sheet_names(path) if path else []
    name = None
    if len(names) > 1:
        name = dialogs.choose(parent, "The workbook has several sheets. Read this one:", names)
        if name is None:
            return None

    def attempt(decimal: str | None) -> tuple[T, list[str]]:
        if path:
            sheet = read_sheet(path, decimal, name)
        else:
            sheet = sheet_from_text(QApplication.clipboard().text(), "The clipboard", decimal)
        return interpret(sheet), sheet.warnings

    try:
        return attempt(None)
    except AmbiguousNumbers as doubt:
        answer = dialogs.ask(parent, doubt.question, "", [*_MARKS, dialogs.CANCEL])
        return attempt(_MARKS[answer]) if answer in _MARKS else None
