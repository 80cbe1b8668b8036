"""Holds the action that knows its icon and when it applies."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence

from ...kit.icons import icon

Key = QKeySequence.StandardKey
Keys = str | Key
"""A shortcut is either spelled out, as in "Ctrl+R", or a standard one that depends on the system."""


class Command(QAction):
    """This is an entry of a menu, which calls `act`.

    It is enabled while `when` gives something true. With `checked` it has a tick, which shows what that gives.
    """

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
        self.setShortcuts(_shortcuts(keys))
        tip = tip or self.toolTip()
        shortcut = self.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        self.setToolTip(f"{tip} ({shortcut})" if shortcut else tip)
        self.setIconVisibleInMenu(checked is None)
        self.triggered.connect(lambda: act())
        self.dress()

    def dress(self) -> None:
        """Gives the command its icon, in the colours of the theme."""
        if self._picture:
            self.setIcon(icon(self._picture))

    def reflect(self) -> None:
        """Enables and ticks the command as things stand now."""
        self.setEnabled(bool(self._when()))
        if self._checked:
            self.setChecked(self._checked())


def _shortcuts(keys: Sequence[Keys]) -> list[QKeySequence]:
    """Gives each shortcut once. A standard key may stand for several."""
    by_text = {}
    for key in keys:
        bindings = [QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key)
        for binding in bindings:
            by_text[binding.toString()] = binding
    return list(by_text.values())
