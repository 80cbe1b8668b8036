"""A menu that opens at a point, and is gone once it closes."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QMenu, QWidget


def passing_menu(parent: QWidget) -> QMenu:
    menu = QMenu(parent)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return menu


def pop_up(parent: QWidget, position: QPoint, *groups: Mapping[str, Callable[[], object]]) -> None:
    """With a line between the groups."""
    menu = passing_menu(parent)
    for group in groups:
        menu.addSeparator()
        for text, act in group.items():
            menu.addAction(text, act)
    menu.popup(position)
