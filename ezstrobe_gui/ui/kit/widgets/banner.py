"""Tells the user of something without getting in the way."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from PySide6.QtWidgets import QFrame, QPushButton

from ....errors import EzstrobeError
from ....words import first_lines
from .. import dialogs
from .plain import IconButton, button, discard, label, row

_MOST_SHOWN = 3
_MOST_LISTED = 40


class Banner(QFrame):
    """A strip with a message, a button for each choice, and a button that dismisses it."""

    def __init__(self) -> None:
        super().__init__()
        self.message = label(wraps=True)
        self.buttons: dict[str, QPushButton] = {}
        self._key = ""
        dismiss = IconButton("close", "Dismiss", self.hide)
        self._row = row(self.message, dismiss, margin=4, growing=self.message)
        self.message.setIndent(6)
        self.setLayout(self._row)
        self.setProperty("role", "notice")
        self.hide()

    def announce(self, message: str, choices: Mapping[str, Callable[[], None]] | None = None, *, key: str = "") -> None:
        """Shows a message in place of the last one. `choices` has the caption and the action of each button.

        A message that has a `key` can be withdrawn by it.
        """
        self._key = key
        for old in self.buttons.values():
            discard(old, self)
        self.buttons = {}
        for caption, act in (choices or {}).items():
            self.buttons[caption] = button(caption, partial(self._choose, act))
        for place, choice in enumerate(self.buttons.values(), start=1):
            self._row.insertWidget(place, choice)
        self.message.setText(message)
        self.show()

    def announce_error(self, error: EzstrobeError) -> None:
        self.announce(str(error))

    def announce_with_notes(
        self, message: str, notes: Sequence[str], choices: Mapping[str, Callable[[], None]] | None = None
    ) -> None:
        """Shows a message and the first few notes. If there are more, a button lists them."""
        all_choices = dict(choices or {})
        if len(notes) > _MOST_SHOWN:
            all_choices["List all"] = partial(self._list_notes, notes)
        first_notes = first_lines(notes, _MOST_SHOWN, "note")
        self.announce(" ".join([message, *first_notes]), all_choices)

    def _list_notes(self, notes: Sequence[str]) -> None:
        lines = first_lines(notes, _MOST_LISTED, "note")
        dialogs.tell(self, "\n".join(lines))

    def withdraw(self, key: str) -> None:
        """Hides the message if it was announced with this key."""
        if key == self._key:
            self.hide()

    def _choose(self, act: Callable[[], None]) -> None:
        self.hide()
        act()
