"""Makes the small inputs that several panels have."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QComboBox, QLineEdit, QSpinBox

from ....words import first_lines
from .plain import Scroller, column, holding, label, named, tip_text

LEVELS = (0.8, 0.9, 0.95, 0.99)
"""The confidence levels that a user may choose from."""

_MOST_WARNINGS = 1000
_LINES_OF_WARNINGS = 3
_MOST_DIGITS_IN_SIGHT = 6
_WIDEST_LIST = 420


def counter(name: str, value: int, least: int, most: int, tip: str = "", *, unit: str = "") -> QSpinBox:
    """Makes a field for a whole number. The unit is shown after the number, as its caption."""
    box = named(QSpinBox(minimum=least, maximum=most, value=value), name, tip or name)
    box.setSuffix(f" {unit}" if unit else "")
    box.setButtonSymbols(QSpinBox.ButtonSymbols.NoButtons)
    box.setKeyboardTracking(False)
    digits = min(len(str(most)), _MOST_DIGITS_IN_SIGHT)
    longest_text = "0" * digits + box.suffix()
    box.setFixedWidth(box.fontMetrics().horizontalAdvance(longest_text) + 20)
    return box


def count_in(box: QSpinBox) -> int:
    """Gives the number in a counter, even if it is typed but not yet entered."""
    box.interpretText()
    return box.value()


class Warnings(Scroller):
    """A list of warnings that takes only a few lines, and scrolls if there are more."""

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
        tallest = _LINES_OF_WARNINGS * self.fontMetrics().lineSpacing() + 8
        self.setFixedHeight(max(0, min(needed, tallest)))


def entry(name: str, placeholder: str, width: int, entered: Callable[[], object], tip: str = "") -> QLineEdit:
    """Makes a field for a line of text, which calls `entered` when the user has finished typing."""
    field = named(QLineEdit(placeholderText=placeholder), name, tip or name)
    field.setFixedWidth(width)
    field.editingFinished.connect(lambda: entered())
    return field


class Chooser(QComboBox):
    """A drop-down list that calls back only when the user chooses. `captions` may show each option in other words."""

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
        """Shows these options, and selects the wanted one. Failing that it keeps its choice, or takes the first."""
        choice = self.currentText()
        if list(options) != self._options:
            self._fill(options)
        index = self._index_of(wanted or "")
        if index is None:
            index = self._index_of(choice)
        self.setCurrentIndex(0 if index is None else index)

    def _fill(self, options: Sequence[str]) -> None:
        self._options = list(options)
        self.clear()
        self.addItems([self._captions(option) for option in options])
        if self._captions is not str:
            for index, option in enumerate(options):
                self.setItemData(index, tip_text(option), Qt.ItemDataRole.ToolTipRole)
        needed_width = self.view().sizeHintForColumn(0) + 24
        self.view().setMinimumWidth(min(_WIDEST_LIST, needed_width))

    def _index_of(self, text: str) -> int | None:
        """Finds the first option that matches a text, whatever its case."""
        folded = text.casefold()
        for index, option in enumerate(self._options):
            if option.casefold() == folded:
                return index
        return None

    def currentText(self) -> str:
        """Gives the chosen option itself, and not its caption."""
        return self._options[self.currentIndex()] if self._options else ""

    def choose(self, option: str) -> None:
        """Selects an option as if the user had chosen it."""
        self.offer(self._options, option)
        self.activated.emit(self.currentIndex())
