"""The View menu."""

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
_KEYS = {"Parameters": "Ctrl+1", "Plan": "Ctrl+1", "Properties": "Ctrl+2", "Answer": "Ctrl+3", "Results": "Ctrl+3"}
_KEYS |= {
    "Replications": "Ctrl+4",
    "Advice": "Ctrl+5",
    "Field data": "Ctrl+6",
    "Animation": "Ctrl+7",
    "Problems": "Ctrl+8",
}


def fill_view_menu(commands: Registry, menu: QMenu, docks: Docks, dress: Callable[[str], None]) -> None:
    def zooming(text: str, act: Callable[[Zoomable], object], *keys: Keys, picture: str = "") -> None:
        commands.on(
            Tab, text, lambda tab: (view := _zoomable(tab)) and act(view), *keys, when=_zoomable, picture=picture
        )

    def focus_panel(kind: type[AnyPanel]) -> None:
        panel = docks.bring_up(kind)
        panel.setFocus()
        panel.focusNextChild()

    def fill() -> None:
        is_in_side = docks.below.isHidden() or docks.side.isAncestorOf(docks.side.window().focusWidget() or docks.below)
        if docks.filling or not (is_in_side and docks.side.isHidden()):
            docks.toggle_filling(docks.side if is_in_side else docks.below)

    zooming("Zoom &In", lambda view: view.set_zoom(view.zoom * STEP), Key.ZoomIn, "Ctrl+=")
    zooming("Zoom &Out", lambda view: view.set_zoom(view.zoom / STEP), Key.ZoomOut)
    zooming("Show &Everything", lambda view: view.fit(), "Ctrl+0", picture="fit-to-screen-outline")
    commands.switch("&Grid", "grid", "grid", "Show the grid, and snap to it")
    commands.switch("Results on the &Diagram", "overlay", "layers-outline", "Show waits, use and flow on the diagram")
    themes = menu.addMenu("&Theme")
    for choice in theme.CHOICES:
        commands.add(f"&{choice.capitalize()}", partial(dress, choice), menu=themes, checked=partial(_is_theme, choice))
    menu.addSeparator()
    commands.on(Tab, "&Canvas", lambda tab: tab.setFocus(), "Ctrl+Shift+D")
    commands.on(Tab, "Open or Close the Re&sults", lambda _: docks.toggle_below(), "Ctrl+J")
    commands.on(Tab, "&Fill the Window with a Panel", lambda _: fill(), "F11")
    panels = menu.addMenu("&Panels")
    for kind in docks.kinds:
        keys = [_KEYS[kind.title]] if kind.title in _KEYS else []
        commands.add(
            f"{kind.title} Panel", partial(focus_panel, kind), *keys, menu=panels, when=partial(docks.serves, kind)
        )
    commands.on(Tab, "&Reset Panels", lambda _: docks.reset())


def _zoomable(tab: object) -> Zoomable | None:
    return tab.canvas if isinstance(tab, DiagramTab) else tab.matrix if isinstance(tab, MatrixTab) else None


def _is_theme(choice: str) -> bool:
    return theme.chosen() == choice
