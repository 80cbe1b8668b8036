"""Fills the Edit menu."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QApplication, QMenu

from ....kinds.plan.model import Plan
from ....kinds.plan.spreading import fixed_jobs
from ....model.elements import Activity, Element
from ...diagram import clipboard, editing
from ...diagram.tab import DiagramTab
from ...document.tab import AnyTab, Tab
from ...plans.tab import PlanTab
from .command import Key
from .registry import Registry


def fill_edit_menu(commands: Registry, menu: QMenu) -> None:
    on_any = partial(commands.on, Tab)
    on_diagram = partial(commands.on, DiagramTab)
    on_any("&Undo", _undo, Key.Undo, picture="undo", when=_can_undo)
    on_any("&Redo", _redo, "Ctrl+Y", "Ctrl+Shift+Z", picture="redo", when=_can_redo)
    menu.addSeparator()
    on_any("Cu&t", _focused_or_canvas("cut", clipboard.cut), Key.Cut, picture="content-cut")
    on_any("&Copy", _focused_or_canvas("copy", clipboard.copy), Key.Copy, picture="content-copy")
    on_any("&Paste", _focused_or_canvas("paste", clipboard.paste), Key.Paste, picture="content-paste")
    on_diagram("Dupl&icate", clipboard.duplicate, "Ctrl+D", when=editing.chosen_figures)
    on_diagram("&Delete", editing.delete, "Del", "Backspace", picture="trash-can-outline", when=_has_element_selected)
    on_any("Select &All", _focused_or_canvas("selectAll", editing.select_all), Key.SelectAll)
    commands.on(PlanTab, "Let Durations &Vary…", lambda tab: tab.spread(), when=_has_fixed_durations)
    on_diagram("Copy as Pict&ure", editing.copy_as_picture, "Ctrl+Shift+C")
    menu.addSeparator()
    on_diagram("&Edit in Place", editing.edit_in_place, "F2", picture="pencil-outline", when=_has_selection_on_page)
    on_diagram("&Link To…", editing.link_to, "Ctrl+L", picture="arrow-top-right", when=editing.chosen_nodes)
    on_diagram("Change Combi or &Normal", editing.change_kind, "Ctrl+K", when=_has_activity_selected)
    on_diagram("&Find…", lambda tab: tab.find_bar.open(), Key.Find, picture="magnify")


def _undo(tab: AnyTab) -> None:
    tab.flushing.emit()
    tab.document.history.undo()


def _redo(tab: AnyTab) -> None:
    tab.document.history.redo()


def _can_undo(tab: AnyTab) -> bool:
    return tab.document.history.canUndo()


def _can_redo(tab: AnyTab) -> bool:
    return tab.document.history.canRedo()


def _has_fixed_durations(tab: PlanTab[Plan]) -> bool:
    return bool(fixed_jobs(tab.document.model))


def _has_element_selected(tab: DiagramTab) -> bool:
    return any(isinstance(element, Element) for element in tab.document.chosen)


def _has_activity_selected(tab: DiagramTab) -> bool:
    return any(isinstance(element, Activity) for element in tab.document.chosen)


def _has_selection_on_page(tab: DiagramTab) -> bool:
    """Tells whether anything that is selected is drawn on the page in view."""
    return any(map(tab.canvas.mirror.drawing.box_of, tab.document.selection))


def _focused_or_canvas(method_name: str, act_on_canvas: Callable[[DiagramTab], None]) -> Callable[[AnyTab], None]:
    """Gives an act that a table or a chart does for itself while it has the focus, and that is else the canvas's."""

    def act(tab: AnyTab) -> None:
        if method := _method_of_focused(method_name):
            method()
        elif isinstance(tab, DiagramTab):
            act_on_canvas(tab)

    return act


def _method_of_focused(name: str) -> Callable[[], None] | None:
    """Finds a method of the widget that has the focus, or of the nearest one around it within the tab."""
    widget = QApplication.focusWidget()
    while widget and not isinstance(widget, Tab) and not hasattr(widget, name):
        widget = widget.parentWidget()
    return getattr(widget, name, None)
