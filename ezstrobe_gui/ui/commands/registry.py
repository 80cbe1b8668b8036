"""Makes the commands, and keeps them by their labels."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from PySide6.QtWidgets import QMenu

from .. import settings
from ..diagram_tab import DiagramTab
from ..tab import Tab
from .command import Command, Keys

if TYPE_CHECKING:
    from ..window import Window


class Registry:
    def __init__(self, window: "Window") -> None:
        self.window = window
        self.by_label: dict[str, Command] = {}
        """Without the marks for keys and dialogs."""
        self.menu = QMenu()
        """Where new commands go."""

    def add(self, text: str, act: Callable[[], Any], *keys: Keys, menu: QMenu | None = None, **options: Any) -> Command:
        command = Command(self.window, text, act, *keys, **options)
        self.by_label[text.replace("&", "").rstrip("…")] = command
        (menu or self.menu).addAction(command)
        return command

    def on(
        self,
        kind: type[Tab],
        text: str,
        act: Callable[[Any], Any],
        *keys: Keys,
        when: Callable[[Any], Any] = lambda _: True,
        **options: Any,
    ) -> Command:
        """A command for the current tab, which must be of this kind."""
        workspace = self.window.workspace

        def applies() -> bool:
            return isinstance(workspace.tab, kind) and bool(when(workspace.tab))

        return self.add(text, lambda: applies() and act(workspace.tab), *keys, when=applies, **options)

    def switch(self, text: str, name: str, picture: str, tip: str) -> None:
        """A setting of the editor that is on or off."""
        state = {"on": settings.is_on(name)}

        def flip() -> None:
            state["on"] = not state["on"]
            settings.switch(name, state["on"])
            for tab in self.window.workspace.tabs:
                tab.obey_settings()

        self.on(DiagramTab, text, lambda _: flip(), picture=picture, tip=tip, checked=lambda: state["on"])
