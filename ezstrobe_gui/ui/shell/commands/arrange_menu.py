"""Fills the Arrange menu."""

from functools import partial

from PySide6.QtWidgets import QMenu

from ....model.elements import Link
from ...diagram import editing, page_bar
from ...diagram.tab import DiagramTab
from .registry import Registry

_ACROSS = 0
_DOWN = 1
_ALIGNMENTS = {
    "&Left": (_ACROSS, -1),
    "&Centres": (_ACROSS, 0),
    "&Right": (_ACROSS, 1),
    "&Top": (_DOWN, -1),
    "&Middles": (_DOWN, 0),
    "&Bottom": (_DOWN, 1),
}
"""Each has an axis, and the side of the figures to line up: -1 for the first edge, 0 for the middle, 1 for the last."""


def fill_arrange_menu(commands: Registry, menu: QMenu) -> None:
    on_diagram = partial(commands.on, DiagramTab)
    tip = "Tidy: lay out the selection or the page"
    on_diagram("&Tidy", editing.tidy, "Ctrl+T", picture="auto-fix", tip=tip, when=_has_figures)
    align_menu = menu.addMenu("&Align")
    for text, (axis, side) in _ALIGNMENTS.items():
        on_diagram(text, partial(editing.align, axis=axis, side=side), menu=align_menu, when=_can_align)
    on_diagram("Distribute A&cross", partial(editing.distribute, axis=_ACROSS), when=_can_distribute)
    on_diagram("Distribute &Down", partial(editing.distribute, axis=_DOWN), when=_can_distribute)
    on_diagram("&Straighten Link", editing.straighten, when=_has_link_selected)
    menu.addSeparator()
    on_diagram("&Move to Page…", editing.move_to_page, when=editing.chosen_figures)
    on_diagram("Add &Page", lambda tab: page_bar.add_page(tab.document))
    on_diagram("&Rename Page…", lambda tab: page_bar.rename_page(tab.document, tab))
    on_diagram("De&lete Page", lambda tab: page_bar.delete_page(tab.document))


def _has_figures(tab: DiagramTab) -> bool:
    return bool(tab.canvas.mirror.figures)


def _can_align(tab: DiagramTab) -> bool:
    return len(editing.chosen_figures(tab)) >= 2


def _can_distribute(tab: DiagramTab) -> bool:
    return len(editing.chosen_figures(tab)) >= 3


def _has_link_selected(tab: DiagramTab) -> bool:
    return any(isinstance(element, Link) for element in tab.document.chosen)
