"""Fills the View menu."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QMenu

from ...diagram.tab import DiagramTab
from ...document.panel import AnyPanel
from ...document.tab import Tab
from ...kit import theme
from ...kit.widgets.zoom_buttons import STEP, Zoomable
from ...plans.matrix_tab import MatrixTab
from ..docks import Docks
from .command import Key, Keys
from .registry import Registry

# Not Alt and a digit, by which European keyboards type brackets.
_KEYS_OF_PANELS = {
    "Parameters": "Ctrl+1",
    "Plan": "Ctrl+1",
    "Properties": "Ctrl+2",
    "Answer": "Ctrl+3",
    "Results": "Ctrl+3",
    "Replications": "Ctrl+4",
    "Advice": "Ctrl+5",
    "Field data": "Ctrl+6",
    "Animation": "Ctrl+7",
    "Problems": "Ctrl+8",
}


def fill_view_menu(commands: Registry, menu: QMenu, docks: Docks, dress: Callable[[str], None]) -> None:
    on_any = partial(commands.on, Tab)
    _add_zoom(commands, "Zoom &In", _zoom_in, Key.ZoomIn, "Ctrl+=")
    _add_zoom(commands, "Zoom &Out", _zoom_out, Key.ZoomOut)
    _add_zoom(commands, "Show &Everything", lambda view: view.fit(), "Ctrl+0", picture="fit-to-screen-outline")
    commands.switch("&Grid", "grid", "grid", "Show the grid, and snap to it")
    commands.switch("Results on the &Diagram", "overlay", "layers-outline", "Show waits, use and flow on the diagram")
    themes = menu.addMenu("&Theme")
    for choice in theme.CHOICES:
        commands.add(f"&{choice.capitalize()}", partial(dress, choice), menu=themes, checked=partial(_is_theme, choice))
    menu.addSeparator()
    on_any("&Canvas", lambda tab: tab.setFocus(), "Ctrl+Shift+D")
    on_any("Open or Close the Re&sults", lambda _: docks.toggle_below(), "Ctrl+J")
    on_any("&Fill the Window with a Panel", lambda _: _toggle_filling(docks), "F11")
    _fill_panels_menu(commands, menu.addMenu("&Panels"), docks)
    on_any("&Reset Panels", lambda _: docks.reset())


def _add_zoom(commands: Registry, text: str, act: Callable[[Zoomable], object], *keys: Keys, picture: str = "") -> None:
    """Adds a command that acts on the current tab's view, if that can be zoomed."""

    def act_on_view(tab: object) -> None:
        if view := _zoomable_view(tab):
            act(view)

    commands.on(Tab, text, act_on_view, *keys, when=_zoomable_view, picture=picture)


def _zoomable_view(tab: object) -> Zoomable | None:
    if isinstance(tab, DiagramTab):
        return tab.canvas
    if isinstance(tab, MatrixTab):
        return tab.matrix
    return None


def _zoom_in(view: Zoomable) -> None:
    view.set_zoom(view.zoom * STEP)


def _zoom_out(view: Zoomable) -> None:
    view.set_zoom(view.zoom / STEP)


def _fill_panels_menu(commands: Registry, menu: QMenu, docks: Docks) -> None:
    for kind in docks.kinds:
        keys = [_KEYS_OF_PANELS[kind.title]] if kind.title in _KEYS_OF_PANELS else []
        focus = partial(_focus_panel, docks, kind)
        commands.add(f"{kind.title} Panel", focus, *keys, menu=menu, when=partial(docks.serves, kind))


def _focus_panel(docks: Docks, kind: type[AnyPanel]) -> None:
    panel = docks.bring_up(kind)
    panel.setFocus()
    panel.focusNextChild()


def _toggle_filling(docks: Docks) -> None:
    """Fills the window with the results, or with the side if that has the focus or is the only dock that is open."""
    focused = docks.side.window().focusWidget()
    side_has_focus = focused is not None and docks.side.isAncestorOf(focused)
    dock = docks.side if side_has_focus or docks.below.isHidden() else docks.below
    if docks.filling or not dock.isHidden():
        docks.toggle_filling(dock)


def _is_theme(choice: str) -> bool:
    return theme.chosen() == choice
