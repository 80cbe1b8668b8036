"""Opens menus that are gone once they close."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QMenu, QWidget


def passing_menu(parent: QWidget) -> QMenu:
    """Makes a menu that destroys itself when it closes."""
    menu = QMenu(parent)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return menu


def pop_up(parent: QWidget, position: QPoint, *groups: Mapping[str, Callable[[], object]]) -> None:
    """Opens a menu at a point of the screen, with a line between its groups of captions and actions."""
    menu = passing_menu(parent)
    for group in groups:
        menu.addSeparator()
        for text, act in group.items():
            menu.addAction(text, act)
    menu.popup(position)
