"""The small inputs that several panels have."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QLineEdit, QSpinBox

from ..widgets.plain import named

LEVELS = (0.8, 0.9, 0.95, 0.99)


def counter(name: str, value: int, least: int, most: int, tip: str = "") -> QSpinBox:
    box = named(QSpinBox(minimum=least, maximum=most, value=value), name, tip or name)
    box.setButtonSymbols(QSpinBox.ButtonSymbols.NoButtons)
    box.setKeyboardTracking(False)
    box.setFixedWidth(box.fontMetrics().horizontalAdvance("0" * min(len(str(most)), 7)) + 20)
    return box


def entry(name: str, placeholder: str, width: int, entered: Callable[[], object], tip: str = "") -> QLineEdit:
    field = named(QLineEdit(placeholderText=placeholder), name, tip or name)
    field.setFixedWidth(width)
    field.editingFinished.connect(lambda: entered())
    return field


class Chooser(QComboBox):
    """Calls back only when the user chooses."""

    def __init__(self, name: str, chosen: Callable[[], object], options: Sequence[str] = (), width: int = 0) -> None:
        super().__init__(maxVisibleItems=20)
        named(self, name, name)
        self._options: list[str] = []
        self.offer(options)
        if width:
            self.setFixedWidth(width)
        self.activated.connect(lambda: chosen())

    def offer(self, options: Sequence[str], wanted: str | None = None) -> None:
        """Keeps its choice if it can."""
        choice = self.currentText()
        if list(options) != self._options:
            self._options = list(options)
            self.clear()
            self.addItems(self._options)
            self.view().setMinimumWidth(min(420, self.view().sizeHintForColumn(0) + 24))
        found = (self.findText(text, Qt.MatchFlag.MatchFixedString) for text in (wanted, choice) if text)
        self.setCurrentIndex(next((index for index in found if index >= 0), 0))

    def choose(self, option: str) -> None:
        self.offer(self._options, option)
        self.activated.emit(self.currentIndex())
