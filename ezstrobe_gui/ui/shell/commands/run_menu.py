"""Fills the Run menu."""

from functools import partial

from PySide6.QtWidgets import QMenu

from ...diagram import editing
from ...diagram.panels.inspector import InspectorPanel
from ...diagram.panels.properties import PropertiesPanel
from ...diagram.tab import DiagramTab
from ...document.tab import AnyTab, Tab
from ...results.advice import AdvicePanel
from ...results.search import SearchPanel
from ..docks import Docks
from .registry import Registry

_PIXELS_ABOVE_THE_SEED = 30


def fill_run_menu(commands: Registry, menu: QMenu, docks: Docks) -> None:
    _add_running(commands, docks)
    menu.addSeparator()
    _add_animating(commands, docks)


def _add_running(commands: Registry, docks: Docks) -> None:
    on_any = partial(commands.on, Tab)
    on_any("&Run", lambda tab: tab.run(), "F5", picture="play")
    on_any("&Stop", lambda tab: tab.stop(), "Shift+F5", picture="stop", when=_can_stop)
    tip = "Seed, replications and when to stop"
    commands.on(DiagramTab, "Run Se&ttings", partial(_show_settings, docks), "Ctrl+,", picture="tune-variant", tip=tip)
    tip = "Try a unit more or fewer of each resource, and each activity shorter"
    on_any("&What Should I Change?", lambda _: _advise(docks), picture="lightbulb-on-outline", tip=tip)
    on_any("&Find the Best…", lambda _: docks.bring_up(SearchPanel))
    commands.switch("&Live Results", "live", "lightning-bolt-outline", "Run briefly after each edit")


def _add_animating(commands: Registry, docks: Docks) -> None:
    on_diagram = partial(commands.on, DiagramTab)
    on_animation = partial(on_diagram, when=_is_animating)
    tip = "Watch the model run, or pause"
    on_diagram("&Animate", partial(_animate, docks), "F6", picture="motion-play-outline", tip=tip)
    on_animation("&Previous Event", partial(_step, docks, events=-1), "F7", picture="step-backward")
    on_animation("&Next Event", partial(_step, docks, events=1), "F8", picture="step-forward")
    on_animation("Run to Breakpoint or &End", lambda tab: tab.animator.run_on(), "Shift+F8")
    on_animation("Save the Animation as a &Picture…", lambda tab: tab.save_film(), picture="movie-outline")
    on_diagram("&Breakpoint", _toggle_breakpoints, "F9", picture="record-circle-outline", when=editing.chosen_nodes)


def _can_stop(tab: AnyTab) -> bool:
    return tab.can_stop


def _is_animating(tab: DiagramTab) -> bool:
    return tab.animator.active


def _show_settings(docks: Docks, tab: DiagramTab) -> None:
    """Goes to the seed among the model's own properties, which show while nothing is selected."""
    tab.document.select([])
    panel = docks.bring_up(PropertiesPanel)
    if panel.form:
        seed = panel.form.fields["seed"]
        seed.setFocus()
        panel.scroller.verticalScrollBar().setValue(seed.y() - _PIXELS_ABOVE_THE_SEED)


def _advise(docks: Docks) -> None:
    docks.bring_up(AdvicePanel).run_button.click()


def _animate(docks: Docks, tab: DiagramTab) -> None:
    """Starts the animation or, if it has begun, pauses or resumes it."""
    if tab.animator.active:
        tab.animator.toggle()
    else:
        tab.animate()
        docks.shut(docks.below)  # It is the drawing that moves.
        docks.below.turn_to(InspectorPanel)


def _step(docks: Docks, tab: DiagramTab, events: int) -> None:
    tab.animator.step(events)
    docks.bring_up(InspectorPanel)


def _toggle_breakpoints(tab: DiagramTab) -> None:
    """Sets or clears a breakpoint on the selected nodes. A fusion queue stands for its Queue."""
    model = tab.document.model
    nodes = [model.real(node.name) or node for node in editing.chosen_nodes(tab)]
    keys = [node.key for node in nodes]
    tab.animator.toggle_breakpoint(*keys)
