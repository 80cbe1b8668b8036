"""Asks every question that blocks the window. Tests replace these functions."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QDialog, QFileDialog, QInputDialog, QMessageBox, QWidget

from ...errors import FileError, ModelError
from ...exhibits.spreadsheets import file_name
from ...files import disk
from . import settings
from .waiting import waited_for

CANCEL = "Cancel"
_TITLE = "EZStrobe"


def ask(parent: QWidget | None, question: str, detail: str, answers: Sequence[str]) -> str:
    """Asks a question and gives the chosen answer. The first is the default, and closing the box gives the last."""
    box = QMessageBox(QMessageBox.Icon.Warning, _TITLE, "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(f"{question}\n\n{detail}".strip())
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.ActionRole) for answer in answers]
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(buttons[-1])
    box.exec()
    clicked = box.clickedButton()
    box.deleteLater()
    for answer, button in zip(answers, buttons, strict=True):
        if button is clicked:
            return answer
    return answers[-1]


def tell(parent: QWidget | None, message: str) -> None:
    ask(parent, message, "", ["OK"])


def hold(dialog: QDialog) -> bool:
    """Shows a dialog until it is closed, and tells whether it was accepted."""
    return bool(dialog.exec())


def ask_text(parent: QWidget, prompt: str, text: str) -> str | None:
    """Asks for a line of text, which begins as `text`. Gives None if the user cancels."""
    answer, accepted = QInputDialog.getText(parent, _TITLE, prompt, text=text)
    return answer.strip() if accepted else None


def choose(parent: QWidget, prompt: str, options: Sequence[str]) -> str | None:
    """Asks the user to pick one of the options. Gives None if the user cancels."""
    answer, accepted = QInputDialog.getItem(parent, _TITLE, prompt, options, editable=False)
    return answer if accepted else None


def files_to_open(parent: QWidget, title: str, filters: str) -> list[Path]:
    names, _ = QFileDialog.getOpenFileNames(parent, title, str(settings.working_folder()), filters)
    return [Path(name) for name in names]


def file_to_save(parent: QWidget, title: str, suggested: str | Path, kinds: dict[str, str]) -> Path | None:
    """Asks where to save a file, and gives None if the user cancels.

    `kinds` describes each suffix. A name that has none of them gets the suffix of the chosen kind.
    """
    suffix_of_filter = {f"{description} (*{suffix})": suffix for suffix, description in kinds.items()}
    start = settings.working_folder() / suggested
    name, chosen_filter = QFileDialog.getSaveFileName(parent, title, str(start), ";;".join(suffix_of_filter))
    if not name:
        return None
    if Path(name).suffix.lower() in kinds:
        return Path(name)
    suffixes = list(kinds)
    path = Path(name + suffix_of_filter.get(chosen_filter, suffixes[0]))
    # The dialog has asked about replacing only the name as it was typed, without this suffix.
    if disk.exists(path):
        answer = ask(parent, f"{path.name} exists already. Replace it?", "", ["Replace", CANCEL])
        if answer == CANCEL:
            return None
    return path


def export(
    parent: QWidget, title: str, name: str, kinds: dict[str, str], make: Callable[[str], bytes], *, paints: bool = False
) -> Path | None:
    """Asks for a file, and writes what `make` gives for its suffix. Gives None if that was cancelled or failed.

    `make` runs in the background, unless it `paints` widgets.
    """
    path = file_to_save(parent, title, file_name(name), kinds)
    if path is None:
        return None
    work = partial(make, path.suffix.lower())
    try:
        content = work() if paints else waited_for(parent, "Exporting…", work)
        if content is None:
            return None
        disk.write_bytes(path, content)
    except (FileError, ModelError) as error:
        tell(parent, str(error))
        return None
    return path


def choose_printer(parent: QWidget, printer: QPrinter) -> bool:
    return bool(QPrintDialog(printer, parent).exec())


def open_outside(path: Path) -> None:
    """Opens a file in the program that the system has for it."""
    QDesktopServices.openUrl(QUrl.fromLocalFile(path))
