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
    """These are the keyword arguments that say how a command looks."""

    picture: str
    tip: str
    checked: Callable[[], bool]


class Registry:
    """Adds commands to the menu that was last begun."""

    def __init__(self, window: QMainWindow, workspace: Workspace) -> None:
        self.window = window
        self.workspace = workspace
        self.by_label: dict[str, Command] = {}
        """The commands by their texts, without the & of a key or the … of a dialog."""
        self.menu = QMenu()
        """The menu to which new commands go."""

    def begin(self, title: str) -> QMenu:
        """Adds a menu to the bar, to hold the commands that follow."""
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
        """Adds a command that needs no open model, to the current menu or to the given one."""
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
        """Adds a command that acts on the current tab. It applies only while that is of the class `editor`."""

        def target() -> T | None:
            tab = self.workspace.tab
            return tab if isinstance(tab, editor) and when(tab) else None

        def act_on_target() -> None:
            if tab := target():
                act(tab)

        self.add(text, act_on_target, *keys, menu=menu, when=target, **looks)

    def switch(self, text: str, name: str, picture: str, tip: str) -> None:
        """Adds a command that turns the editor's setting of this name on and off."""
        is_on = settings.is_on(name)

        def flip(_: object) -> None:
            nonlocal is_on
            is_on = not is_on
            settings.switch(name, is_on)
            for tab in self.workspace.tabs:
                tab.obey_settings()

        self.on(DiagramTab, text, flip, picture=picture, tip=tip, checked=lambda: is_on)
