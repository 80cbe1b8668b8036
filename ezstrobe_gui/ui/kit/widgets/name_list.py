"""The list at the left of a panel, from which one thing or several are chosen."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from ..icons import icon
from .plain import tip_text


class NameList(QListWidget):
    chosen = Signal()
    """By the user, and not by `present`."""

    def __init__(self, name: str, *, several: bool = False) -> None:
        super().__init__()
        self.setObjectName("sections")
        self.setAccessibleName(name)
        self.setIconSize(QSize(16, 16))
        self.setUniformItemSizes(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        if several:
            self.setSelectionMode(QListWidget.SelectionMode.ExtendedSelection)
        self.names: list[str] = []
        self.itemSelectionChanged.connect(self.chosen)

    @property
    def choice(self) -> list[str]:
        return [item.text() for item in self.selectedItems()]

    def present(
        self, names: Sequence[str], wanted: Sequence[str | None] = (), icons: Mapping[str, str] | None = None
    ) -> None:
        """Chooses the wanted names that it has. Failing that it keeps its choice, or takes the first."""
        present = set(names)
        choice = [name for name in wanted if name and name in present]
        choice = choice or [name for name in self.choice if name in present] or list(names[:1])
        self.blockSignals(True)
        if list(names) != self.names:
            self.clear()
            self.names = list(names)
            for name in names:
                item = QListWidgetItem(name, self)
                item.setToolTip(tip_text(name) if len(name) > 18 else "")
            widest = max((self.fontMetrics().horizontalAdvance(name) for name in names[:500]), default=0)
            self.setFixedWidth(max(100, min(200, widest + (58 if icons else 36))))
        pictures = {kind: icon(kind) for kind in set((icons or {}).values())}
        for number, name in enumerate(names if icons else ()):
            self.item(number).setIcon(pictures[(icons or {})[name]])
        if set(choice) != set(self.choice):
            self.clearSelection()
            self.setCurrentRow(self.names.index(choice[0]))
            for name in choice:
                self.item(self.names.index(name)).setSelected(True)
        self.blockSignals(False)
        self.setVisible(bool(names))

    def choose(self, name: str) -> None:
        self.present(self.names, [name])
        self.chosen.emit()
