"""The views of a panel. Whatever holds the panel lists them."""

from collections.abc import Sequence

from PySide6.QtCore import QObject, Signal


class Pages(QObject):
    chosen = Signal()
    """By the user, and not by `present`."""
    changed = Signal()

    def __init__(self, parent: QObject, names: Sequence[str]) -> None:
        super().__init__(parent)
        self.names = list(names)
        self.current = names[0]

    def present(self, names: Sequence[str], wanted: str | None = None) -> None:
        """It keeps its choice if it can."""
        current = next(name for name in (wanted, self.current, names[0]) if name and name in names)
        if (list(names), current) != (self.names, self.current):
            self.names = list(names)
            self.current = current
            self.changed.emit()

    def choose(self, name: str) -> None:
        self.present(self.names, name)
        self.chosen.emit()
