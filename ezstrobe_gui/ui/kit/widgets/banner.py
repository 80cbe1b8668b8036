"""A strip that tells of something without getting in the way."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from PySide6.QtWidgets import QFrame, QPushButton

from ....words import first_lines
from .. import dialogs
from .plain import IconButton, button, discard, label, row

_MOST_SHOWN = 3
_MOST_LISTED = 40


class Banner(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.message = label(wraps=True)
        self.buttons: dict[str, QPushButton] = {}
        self._row = row(self.message, IconButton("close", "Dismiss", self.hide), margin=4, growing=self.message)
        self.message.setIndent(6)
        self.setLayout(self._row)
        self.setProperty("role", "notice")
        self.hide()

    def announce(self, message: str, choices: Mapping[str, Callable[[], None]] | None = None) -> None:
        for old in self.buttons.values():
            discard(old, self)
        self.buttons = {text: button(text, partial(self._choose, act)) for text, act in (choices or {}).items()}
        for place, choice in enumerate(self.buttons.values(), start=1):
            self._row.insertWidget(place, choice)
        self.message.setText(message)
        self.show()

    def announce_with_notes(
        self, message: str, notes: Sequence[str], choices: Mapping[str, Callable[[], None]] | None = None
    ) -> None:
        """The first few, and a button for the rest."""
        listing = {"List all": lambda: dialogs.tell(self, "\n".join(first_lines(notes, _MOST_LISTED, "note")))}
        text = " ".join([message, *first_lines(notes, _MOST_SHOWN, "note")])
        self.announce(text, {**(choices or {}), **(listing if notes[_MOST_SHOWN:] else {})})

    def withdraw(self, opening: str) -> None:
        """Hides the message if it begins in this way."""
        if self.message.text().startswith(opening):
            self.hide()

    def _choose(self, act: Callable[[], None]) -> None:
        self.hide()
        act()
