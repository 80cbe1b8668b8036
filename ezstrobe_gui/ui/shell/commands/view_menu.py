"""The View menu."""

from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtWidgets import QMenu

from ....model.base import Model
from ....model.diagram import Diagram
from ...diagram.scene.viewport import Viewport
from ...diagram.tab import DiagramTab
from ...diagram.zoom_buttons import STEP
from ...document.panel import AnyPanel
from ...document.tab import Tab
from ...kit import theme
from ...plans.matrix_tab import MatrixTab
from ...plans.matrix_view import MatrixView
from ..docks import Docks
from .command import Key, Keys
from .registry import Registry


def fill_view_menu(commands: Registry, menu: QMenu, docks: Docks, dress: Callable[[str], None]) -> None:
    def zooming(text: str, act: Callable[[Viewport | MatrixView], object], *keys: Keys, picture: str = "") -> None:
        commands.on(
            Tab, text, lambda tab: (view := _zoomable(tab)) and act(view), *keys, when=_zoomable, picture=picture
        )

    def focus_panel(kind: type[AnyPanel]) -> None:
        panel = docks.bring_up(kind)
        panel.setFocus()
        panel.focusNextChild()

    zooming("Zoom &In", lambda view: view.set_zoom(view.zoom * STEP), Key.ZoomIn, "Ctrl+=")
    zooming("Zoom &Out", lambda view: view.set_zoom(view.zoom / STEP), Key.ZoomOut)
    zooming("Show &Everything", lambda view: view.fit(), "Ctrl+0", picture="fit-to-screen-outline")
    commands.switch("&Grid", "grid", "grid", "Show the grid, and snap to it")
    commands.switch("Results on the &Diagram", "overlay", "layers-outline", "Show waits, use and flow on the diagram")
    themes = menu.addMenu("&Theme")
    for choice in theme.CHOICES:
        commands.add(
            f"&{choice.capitalize()}",
            partial(dress, choice),
            menu=themes,
            checked=partial(_is_theme, choice),
        )
    menu.addSeparator()
    commands.on(Tab, "&Canvas", lambda tab: tab.setFocus(), "Alt+0")
    for kind in docks.docks:
        keys = _keys_of(kind, docks.docks)
        commands.add(f"{kind.title} Panel", partial(focus_panel, kind), *keys, when=partial(docks.serves, kind))
    commands.on(Tab, "&Reset Panels", lambda _: docks.reset())


def _zoomable(tab: object) -> Viewport | MatrixView | None:
    return tab.canvas if isinstance(tab, DiagramTab) else tab.matrix if isinstance(tab, MatrixTab) else None


def _keys_of(kind: type[AnyPanel], kinds: Iterable[type[AnyPanel]]) -> list[str]:
    """Alt and its number among the panels that a tab shows with it."""
    model = Diagram if kind.serves is Model else kind.serves
    number = [other for other in kinds if issubclass(model, other.serves)].index(kind) + 1
    return [f"Alt+{number}"] if number < 10 else []


def _is_theme(choice: str) -> bool:
    return theme.chosen() == choice
