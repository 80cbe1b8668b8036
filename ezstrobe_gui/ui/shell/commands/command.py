"""An action that knows its icon and when it applies."""

from collections.abc import Callable

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence

from ...kit.icons import icon

Key = QKeySequence.StandardKey
Keys = str | Key


class Command(QAction):
    def __init__(
        self,
        parent: QObject,
        text: str,
        act: Callable[[], object],
        *keys: Keys,
        picture: str = "",
        when: Callable[[], object] = lambda: True,
        checked: Callable[[], bool] | None = None,
        tip: str = "",
    ) -> None:
        super().__init__(text, parent, checkable=checked is not None)
        self._picture = picture
        self._when = when
        self._checked = checked
        shortcuts = (QKeySequence.keyBindings(key) if not isinstance(key, str) else [QKeySequence(key)] for key in keys)
        self.setShortcuts(list({key.toString(): key for found in shortcuts for key in found}.values()))
        shortcut = self.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        self.setToolTip((tip or self.toolTip()) + (f" ({shortcut})" if shortcut else ""))
        self.setIconVisibleInMenu(checked is None)
        self.triggered.connect(lambda: act())
        self.dress()

    def dress(self) -> None:
        if self._picture:
            self.setIcon(icon(self._picture))

    def reflect(self) -> None:
        self.setEnabled(bool(self._when()))
        if self._checked:
            self.setChecked(self._checked())
