"""The small inputs that several panels have."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QComboBox, QLineEdit, QSpinBox

from ....words import first_lines
from .plain import Scroller, column, holding, label, named, tip_text

LEVELS = (0.8, 0.9, 0.95, 0.99)
_MOST_WARNINGS = 1000


def counter(name: str, value: int, least: int, most: int, tip: str = "", *, unit: str = "") -> QSpinBox:
    """The unit is shown after the number, as its caption."""
    box = named(QSpinBox(minimum=least, maximum=most, value=value), name, tip or name)
    box.setSuffix(f" {unit}" if unit else "")
    box.setButtonSymbols(QSpinBox.ButtonSymbols.NoButtons)
    box.setKeyboardTracking(False)
    box.setFixedWidth(box.fontMetrics().horizontalAdvance("0" * min(len(str(most)), 6) + box.suffix()) + 20)
    return box


def count_in(box: QSpinBox) -> int:
    """Also one that is typed but not yet entered."""
    box.interpretText()
    return box.value()


class Warnings(Scroller):
    """However many there are, they take a few lines and scroll."""

    def __init__(self) -> None:
        self.text = label(role="notice", wraps=True)
        super().__init__(holding(column(self.text)))
        self.setAccessibleName("Warnings")
        self.text.setAlignment(Qt.AlignmentFlag.AlignTop)
        # A scroll area that is resized during its own resize keeps a viewport of the wrong size.
        self._due = QTimer(self, singleShot=True, interval=0)
        self._due.timeout.connect(self._fit)
        self.hide()

    def tell(self, warnings: Sequence[str]) -> None:
        self.text.setText("\n".join(first_lines(warnings, _MOST_WARNINGS, "warning")))
        self.setVisible(bool(warnings))
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._due.start()

    def _fit(self) -> None:
        needed = self.text.heightForWidth(self.viewport().width()) + 2 * self.frameWidth()
        self.setFixedHeight(max(0, min(needed, 3 * self.fontMetrics().lineSpacing() + 8)))


def entry(name: str, placeholder: str, width: int, entered: Callable[[], object], tip: str = "") -> QLineEdit:
    field = named(QLineEdit(placeholderText=placeholder), name, tip or name)
    field.setFixedWidth(width)
    field.editingFinished.connect(lambda: entered())
    return field


class Chooser(QComboBox):
    """Calls back only when the user chooses. `captions` may show each option in other words."""

    def __init__(
        self,
        name: str,
        chosen: Callable[[], object],
        options: Sequence[str] = (),
        width: int = 0,
        captions: Callable[[str], str] = str,
    ) -> None:
        super().__init__(maxVisibleItems=20)
        named(self, name, name)
        self._options: list[str] = []
        self._captions = captions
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
            self.addItems(list(map(self._captions, options)))
            for number, option in enumerate(options if self._captions is not str else ()):
                self.setItemData(number, tip_text(option), Qt.ItemDataRole.ToolTipRole)
            self.view().setMinimumWidth(min(420, self.view().sizeHintForColumn(0) + 24))
        places = {option.casefold(): number for number, option in reversed(list(enumerate(options)))}
        keys = ((text or "").casefold() for text in (wanted, choice))
        self.setCurrentIndex(next((places[key] for key in keys if key in places), 0))

    def currentText(self) -> str:
        return self._options[self.currentIndex()] if self._options else ""

    def choose(self, option: str) -> None:
        self.offer(self._options, option)
        self.activated.emit(self.currentIndex())
