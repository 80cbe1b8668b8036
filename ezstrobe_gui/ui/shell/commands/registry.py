"""Makes the commands, and keeps them by their labels."""

from collections.abc import Callable
from typing import TypedDict, TypeVar, Unpack

from PySide6.QtWidgets import QMainWindow, QMenu

from ...diagram.tab import DiagramTab
from ...document.workspace import Workspace
from ...kit import settings
from .command import Command, Keys

T = TypeVar("T")


class Looks(TypedDict, total=False):
    picture: str
    tip: str
    checked: Callable[[], bool]


class Registry:
    def __init__(self, window: QMainWindow, workspace: Workspace) -> None:
        self.window = window
        self.workspace = workspace
        self.by_label: dict[str, Command] = {}
        """Without the marks for keys and dialogs."""
        self.menu = QMenu()
        """Where new commands go."""

    def begin(self, title: str) -> QMenu:
        self.menu = self.window.menuBar().addMenu(title)
        return self.menu

    def add(
        self,
        text: str,
        act: Callable[[], object],
        *keys: Keys,
        menu: QMenu | None = None,
        when: Callable[[], object] = lambda: True,
        **looks: Unpack[Looks],
    ) -> None:
        command = Command(self.window, text, act, *keys, when=when, **looks)
        self.by_label[text.replace("&", "").rstrip("…")] = command
        (menu or self.menu).addAction(command)

    def on(
        self,
        editor: type[T],
        text: str,
        act: Callable[[T], object],
        *keys: Keys,
        menu: QMenu | None = None,
        when: Callable[[T], object] = lambda _: True,
        **looks: Unpack[Looks],
    ) -> None:
        """A command for the current tab, which must be of this class."""

        def target() -> T | None:
            tab = self.workspace.tab
            return tab if isinstance(tab, editor) and when(tab) else None

        self.add(text, lambda: (tab := target()) and act(tab), *keys, menu=menu, when=target, **looks)

    def switch(self, text: str, name: str, picture: str, tip: str) -> None:
        """A setting of the editor that is on or off."""
        state = {"on": settings.is_on(name)}

        def flip() -> None:
            state["on"] = not state["on"]
            settings.switch(name, state["on"])
            for tab in self.workspace.tabs:
                tab.obey_settings()

        self.on(DiagramTab, text, lambda _: flip(), picture=picture, tip=tip, checked=lambda: state["on"])
