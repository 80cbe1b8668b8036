"""The View menu."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtWidgets import QMenu

from .. import theme
from ..diagram_tab import DiagramTab
from ..panels.panel import Panel
from ..plans.tab import PlanTab
from ..tab import Tab
from ..widgets.zoom_buttons import STEP
from .command import Key
from .registry import Registry


def fill_view_menu(commands: Registry, menu: QMenu) -> None:
    on, docks = partial(commands.on, DiagramTab), commands.window.docks

    def focus_panel(kind: type[Panel], _: Tab) -> None:
        panel = docks.bring_up(kind)
        panel.setFocus()
        panel.focusNextChild()

    on("Zoom &In", lambda tab: tab.canvas.set_zoom(tab.canvas.zoom * STEP), Key.ZoomIn, "Ctrl+=")
    on("Zoom &Out", lambda tab: tab.canvas.set_zoom(tab.canvas.zoom / STEP), Key.ZoomOut)
    on("Show &Everything", lambda tab: tab.canvas.fit(), "Ctrl+0", picture="fit-to-screen-outline")
    commands.switch("&Grid", "grid", "grid", "Show the grid, and snap to it")
    commands.switch("Results on the &Diagram", "overlay", "layers-outline", "Show waits, use and flow on the diagram")
    themes = menu.addMenu("&Theme")
    for choice in theme.CHOICES:
        commands.add(
            f"&{choice.capitalize()}",
            partial(commands.window.dress, choice),
            menu=themes,
            checked=partial(_is_theme, choice),
        )
    menu.addSeparator()
    commands.on(Tab, "&Canvas", lambda tab: tab.setFocus(), "Alt+0")
    for kind in docks.docks:
        commands.on(kind.serves, f"{kind.title} Panel", partial(focus_panel, kind), *_keys_of(kind, docks.docks))
    commands.on(Tab, "&Reset Panels", lambda _: docks.reset())


def _keys_of(kind: type[Panel], kinds: Iterable[type[Panel]]) -> list[str]:
    """Alt and its number among the panels that a tab shows with it."""
    tab = PlanTab if kind.serves is PlanTab else DiagramTab
    number = [other for other in kinds if issubclass(tab, other.serves)].index(kind) + 1
    return [f"Alt+{number}"] if number < 10 else []


def _is_theme(choice: str) -> bool:
    return theme.chosen() == choice
