"""The Edit and Arrange menus."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QApplication, QMenu

from ....kinds.plan.spreading import fixed_jobs
from ....model.elements import Activity, Element, Link
from ...diagram import clipboard, editing, page_bar
from ...diagram.tab import DiagramTab
from ...document.tab import AnyTab, Tab
from ...plans.tab import PlanTab
from .command import Key
from .registry import Registry

_ALIGNMENTS = {
    "&Left": (0, -1),
    "&Centres": (0, 0),
    "&Right": (0, 1),
    "&Top": (1, -1),
    "&Middles": (1, 0),
    "&Bottom": (1, 1),
}


def fill_edit_menu(commands: Registry, menu: QMenu) -> None:
    def undo(tab: AnyTab) -> None:
        tab.flushing.emit()
        tab.document.history.undo()

    def redo(tab: AnyTab) -> None:
        tab.document.history.redo()

    def can_redo(tab: AnyTab) -> bool:
        return tab.document.history.canRedo()

    def or_focused(method: str, act: Callable[[DiagramTab], None]) -> Callable[[AnyTab], None]:
        """A table or a chart that has the focus answers for itself."""

        def either(tab: AnyTab) -> None:
            if own := _own_method(method):
                own()
            elif isinstance(tab, DiagramTab):
                act(tab)

        return either

    on = partial(commands.on, DiagramTab)
    figures = editing.chosen_figures
    commands.on(Tab, "&Undo", undo, Key.Undo, picture="undo", when=lambda tab: tab.document.history.canUndo())
    commands.on(Tab, "&Redo", redo, "Ctrl+Y", "Ctrl+Shift+Z", picture="redo", when=can_redo)
    menu.addSeparator()
    commands.on(Tab, "Cu&t", or_focused("cut", clipboard.cut), Key.Cut, picture="content-cut")
    commands.on(Tab, "&Copy", or_focused("copy", clipboard.copy), Key.Copy, picture="content-copy")
    commands.on(Tab, "&Paste", or_focused("paste", clipboard.paste), Key.Paste, picture="content-paste")
    on("Dupl&icate", clipboard.duplicate, "Ctrl+D", when=figures)
    on("&Delete", editing.delete, "Del", "Backspace", picture="trash-can-outline", when=partial(_has, Element))
    commands.on(Tab, "Select &All", or_focused("selectAll", editing.select_all), Key.SelectAll)
    commands.on(
        PlanTab, "Let Durations &Vary…", lambda tab: tab.spread(), when=lambda tab: fixed_jobs(tab.document.model)
    )
    on("Copy as Pict&ure", editing.copy_as_picture, "Ctrl+Shift+C")
    menu.addSeparator()
    on("&Edit in Place", editing.edit_in_place, "F2", picture="pencil-outline", when=_is_on_the_page)
    on("&Link To…", editing.link_to, "Ctrl+L", picture="arrow-top-right", when=editing.chosen_nodes)
    on("Change Combi or &Normal", editing.change_kind, "Ctrl+K", when=partial(_has, Activity))
    on("&Find…", lambda tab: tab.find_bar.open(), Key.Find, picture="magnify")


def fill_arrange_menu(commands: Registry, menu: QMenu) -> None:
    on = partial(commands.on, DiagramTab)
    tip = "Tidy: lay out the selection or the page"
    on("&Tidy", editing.tidy, "Ctrl+T", picture="auto-fix", tip=tip, when=lambda tab: tab.canvas.mirror.figures)
    aligning = menu.addMenu("&Align")
    for text, (axis, side) in _ALIGNMENTS.items():
        align = partial(editing.align, axis=axis, side=side)
        on(text, align, menu=aligning, when=lambda tab: editing.chosen_figures(tab)[1:])
    for axis, text in enumerate(("Distribute A&cross", "Distribute &Down")):
        on(text, partial(editing.distribute, axis=axis), when=lambda tab: editing.chosen_figures(tab)[2:])
    on("&Straighten Link", editing.straighten, when=partial(_has, Link))
    menu.addSeparator()
    on("&Move to Page…", editing.move_to_page, when=editing.chosen_figures)
    on("Add &Page", lambda tab: page_bar.add_page(tab.document))
    on("&Rename Page…", lambda tab: page_bar.rename_page(tab.document, tab))
    on("De&lete Page", lambda tab: page_bar.delete_page(tab.document))


def _has(kind: type, tab: DiagramTab) -> bool:
    return any(isinstance(element, kind) for element in tab.document.chosen)


def _is_on_the_page(tab: DiagramTab) -> bool:
    """Whether something that is selected is."""
    return any(map(tab.canvas.mirror.drawing.box_of, tab.document.selection))


def _own_method(name: str) -> Callable[[], None] | None:
    """Of the widget that has the focus, or of the nearest one around it."""
    widget = QApplication.focusWidget()
    while widget and not isinstance(widget, Tab) and not hasattr(widget, name):
        widget = widget.parentWidget()
    return getattr(widget, name, None)
