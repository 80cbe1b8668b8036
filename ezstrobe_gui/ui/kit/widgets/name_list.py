"""Shows the list of names at the left of a panel."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from ..icons import icon
from .plain import tip_text

_LONGEST_WITHOUT_A_TIP = 18
_NAMES_MEASURED = 500
_NARROWEST = 100
_WIDEST = 200


class NameList(QListWidget):
    """A list from which one name or several are chosen."""

    chosen = Signal()
    """The user changed the choice. It is not sent for a change that `present` makes."""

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
        """Shows the names, and chooses the wanted ones among them. `icons` has the icon's name for each of them."""
        choice = self._choice_among(names, wanted)
        self.blockSignals(True)
        if list(names) != self.names:
            self._fill(names, has_icons=bool(icons))
        if icons:
            self._show_icons(icons)
        if set(choice) != set(self.choice):
            self._select(choice)
        self.blockSignals(False)
        self.setVisible(bool(names))

    def _choice_among(self, names: Sequence[str], wanted: Sequence[str | None]) -> list[str]:
        """Gives the wanted names that are there. Failing that it keeps the present choice, or takes the first name."""
        available = set(names)
        granted = [name for name in wanted if name and name in available]
        if granted:
            return granted
        kept = [name for name in self.choice if name in available]
        if kept:
            return kept
        return list(names[:1])

    def _fill(self, names: Sequence[str], has_icons: bool) -> None:
        self.clear()
        self.names = list(names)
        for name in names:
            item = QListWidgetItem(name, self)
            item.setToolTip(tip_text(name) if len(name) > _LONGEST_WITHOUT_A_TIP else "")
        widths = map(self.fontMetrics().horizontalAdvance, names[:_NAMES_MEASURED])
        margin = 58 if has_icons else 36
        needed = max(widths, default=0) + margin
        self.setFixedWidth(max(_NARROWEST, min(_WIDEST, needed)))

    def _show_icons(self, icons: Mapping[str, str]) -> None:
        pictures = {kind: icon(kind) for kind in set(icons.values())}
        for number, name in enumerate(self.names):
            self.item(number).setIcon(pictures[icons[name]])

    def _select(self, choice: Sequence[str]) -> None:
        self.clearSelection()
        self.setCurrentRow(self.names.index(choice[0]))
        for name in choice:
            self.item(self.names.index(name)).setSelected(True)

    def choose(self, name: str) -> None:
        """Selects a name as if the user had chosen it."""
        self.present(self.names, [name])
        self.chosen.emit()
