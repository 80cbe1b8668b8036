"""The Run menu."""

from functools import partial

from PySide6.QtWidgets import QMenu

from ...diagram import editing
from ...diagram.panels.inspector import InspectorPanel
from ...diagram.panels.properties import PropertiesPanel
from ...diagram.tab import DiagramTab
from ...document.tab import Tab
from ...results.advice import AdvicePanel
from ...results.search import SearchPanel
from ..docks import Docks
from .registry import Registry


def fill_run_menu(commands: Registry, menu: QMenu, docks: Docks) -> None:
    on = partial(commands.on, DiagramTab)

    def animate(tab: DiagramTab) -> None:
        if tab.animator.active:
            tab.animator.toggle()
        else:
            tab.animate()
            docks.shut(docks.below)  # It is the drawing that moves.
            docks.below.turn_to(InspectorPanel)

    def step(tab: DiagramTab, events: int) -> None:
        tab.animator.step(events)
        docks.bring_up(InspectorPanel)

    def toggle_breakpoints(tab: DiagramTab) -> None:
        nodes = (tab.document.model.real(node.name) or node for node in editing.chosen_nodes(tab))
        tab.animator.toggle_breakpoint(*(node.key for node in nodes))

    def show_settings(tab: DiagramTab) -> None:
        tab.document.select([])
        if form := docks.bring_up(PropertiesPanel).form:
            form.fields["seed"].setFocus()
            docks.panel(PropertiesPanel).scroller.verticalScrollBar().setValue(form.fields["seed"].y() - 30)

    def advise(_: object) -> None:
        docks.bring_up(AdvicePanel).run_button.click()

    def animating(tab: DiagramTab) -> bool:
        return tab.animator.active

    commands.on(Tab, "&Run", lambda tab: tab.run(), "F5", picture="play")
    commands.on(Tab, "&Stop", lambda tab: tab.stop(), "Shift+F5", picture="stop", when=lambda tab: tab.can_stop)
    on("Run Se&ttings", show_settings, "Ctrl+,", picture="tune-variant", tip="Seed, replications and when to stop")
    tip = "Try a unit more or fewer of each resource, and each activity shorter"
    commands.on(Tab, "&What Should I Change?", advise, picture="lightbulb-on-outline", tip=tip)
    commands.on(Tab, "&Find the Best…", lambda _: docks.bring_up(SearchPanel))
    commands.switch("&Live Results", "live", "lightning-bolt-outline", "Run briefly after each edit")
    menu.addSeparator()
    on("&Animate", animate, "F6", picture="motion-play-outline", tip="Watch the model run, or pause")
    on("&Previous Event", partial(step, events=-1), "F7", picture="step-backward", when=animating)
    on("&Next Event", partial(step, events=1), "F8", picture="step-forward", when=animating)
    on("Run to Breakpoint or &End", lambda tab: tab.animator.run_on(), "Shift+F8", when=animating)
    on("Save the Animation as a &Picture…", lambda tab: tab.save_film(), picture="movie-outline", when=animating)
    on("&Breakpoint", toggle_breakpoints, "F9", picture="record-circle-outline", when=editing.chosen_nodes)
