"""Keeps track of the views of a panel. Whatever holds the panel lists them."""

from collections.abc import Sequence

from PySide6.QtCore import QObject, Signal


class Pages(QObject):
    """The names of a panel's views, and which of them is shown."""

    chosen = Signal()
    """The user chose a view. It is not sent for a change that `present` makes."""
    changed = Signal()
    """The names or the current view changed, for any reason."""

    def __init__(self, parent: QObject, names: Sequence[str]) -> None:
        super().__init__(parent)
        self.names = list(names)
        self.current = names[0]

    def present(self, names: Sequence[str], wanted: str | None = None) -> None:
        """Takes these names, and turns to the wanted one. Failing that it keeps its choice, or takes the first."""
        if wanted and wanted in names:
            current = wanted
        elif self.current in names:
            current = self.current
        else:
            current = names[0]
        if list(names) != self.names or current != self.current:
            self.names = list(names)
            self.current = current
            self.changed.emit()

    def choose(self, name: str) -> None:
        """Turns to a view at the user's wish."""
        self.present(self.names, name)
        self.chosen.emit()
