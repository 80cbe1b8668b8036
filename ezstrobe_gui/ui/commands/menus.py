"""The menus and the toolbar."""

import math
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QPoint, QSize, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QApplication, QMenu, QToolButton

from ...files import examples, ezs
from ...model.elements import Activity, Link
from ...model.plans.kinds import Design, Repetitive, Schedule
from ...version import __version__
from .. import dialogs, settings, theme
from ..diagram_tab import DiagramTab
from ..icons import icon
from ..panels.inspector import InspectorPanel
from ..panels.panel import Panel
from ..panels.properties import PropertiesPanel
from ..panels.scenarios import ScenariosPanel
from ..plans.tab import PlanTab
from ..tab import Tab
from ..topics import EVERYTHING, Topic
from ..widgets import page_bar
from ..widgets.plain import menu_text
from ..widgets.zoom_buttons import STEP
from . import editing, reporting
from .command import Command, Keys

if TYPE_CHECKING:
    from ..window import Window

Key = QKeySequence.StandardKey
_ALIGNMENTS = {
    "&Left": (0, -1),
    "&Centres": (0, 0),
    "&Right": (0, 1),
    "&Top": (1, -1),
    "&Middles": (1, 0),
    "&Bottom": (1, 1),
}
_ABOUT = (
    f"EZStrobe {__version__}\n\nAn open, independent implementation of the simulation system "
    "that Julio C. Martinez described. It is not the original, and shares no code with it."
)


class Menus:
    def __init__(self, window: "Window") -> None:
        self._window, self._workspace = window, window.workspace
        self.commands: dict[str, Command] = {}
        """By their labels, without the marks for keys and dialogs."""
        for title, fill in (
            ("&File", self._file),
            ("&Edit", self._edit),
            ("&Arrange", self._arrange),
            ("&View", self._view),
            ("&Run", self._run),
            ("&Help", self._help),
        ):
            self._menu = window.menuBar().addMenu(title)
            fill(self._menu)
        self._toolbar()
        self._workspace.changed.connect(self.reflect)
        self.reflect()

    def reflect(self, topics: Topic = EVERYTHING) -> None:
        for command in self.commands.values():
            command.reflect()
        if tab := self._workspace.tab:
            self.commands["Undo"].setText(f"&Undo {tab.document.history.undoText()}".strip())
            self.commands["Redo"].setText(f"&Redo {tab.document.history.redoText()}".strip())

    def dress(self) -> None:
        for command in self.commands.values():
            command.dress()
        self._run_button.setIcon(icon("play", theme.current().on_accent))

    def open_context_menu(self, position: QPoint) -> None:
        menu = QMenu(self._window)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for group in (
            ("Edit in Place", "Link To", "Change Combi or Normal", "Straighten Link", "Breakpoint"),
            ("Cut", "Copy", "Paste", "Duplicate", "Delete"),
            ("Select All", "Tidy", "Show Everything", "Copy as Picture"),
        ):
            menu.addActions([self.commands[name] for name in group if self.commands[name].isEnabled()])
            menu.addSeparator()
        menu.popup(position)

    def _add(
        self, text: str, act: Callable[[], Any], *keys: Keys, menu: QMenu | None = None, **options: Any
    ) -> Command:
        command = Command(self._window, text, act, *keys, **options)
        self.commands[text.replace("&", "").rstrip("…")] = command
        (menu or self._menu).addAction(command)
        return command

    def _on(
        self,
        kind: type[Tab],
        text: str,
        act: Callable[[Any], Any],
        *keys: Keys,
        when: Callable[[Any], Any] = lambda _: True,
        **options: Any,
    ) -> Command:
        """A command for the current tab, which must be of this kind."""
        workspace = self._workspace

        def applies() -> bool:
            return isinstance(workspace.tab, kind) and bool(when(workspace.tab))

        return self._add(text, lambda: applies() and act(workspace.tab), *keys, when=applies, **options)

    def _file(self, menu: QMenu) -> None:
        files = self._window.files

        def lab_report(tab: Tab) -> None:
            reporting.write_lab_report(tab, study_is_current=not self._window.docks.panel(ScenariosPanel).is_stale())

        new = menu.addMenu("&New")
        self._add("&Diagram", files.new, Key.New, menu=new, picture="file-plus-outline", tip="New diagram")
        self.commands["New Diagram"] = self.commands.pop("Diagram")
        for text, kind in (("&Schedule", Schedule), ("&Repetitive Project", Repetitive), ("Design &Plan", Design)):
            self._add(text, partial(files.new, kind), menu=new)
        self._add("&Open…", files.browse, Key.Open, picture="folder-open-outline")
        recent, samples = menu.addMenu("Open &Recent"), menu.addMenu("Open E&xample")
        recent.aboutToShow.connect(lambda: self._list_files(recent, {p: str(p) for p in settings.recent_files()}))
        samples.aboutToShow.connect(lambda: self._list_files(samples, {p: ezs.load(p).title for p in examples.paths()}))
        menu.addSeparator()
        self._on(Tab, "&Save", files.save, Key.Save, picture="content-save-outline")
        self._on(Tab, "Save &As…", partial(files.save, elsewhere=True), "Ctrl+Shift+S")
        self._on(
            Tab, "&Lab Report…", lab_report, "Ctrl+R", picture="file-document-outline", tip="Write one PDF to hand in"
        )
        self._on(PlanTab, "&Import Activities…", lambda tab: tab.browse(), picture="import")
        self._on(PlanTab, "Open as &Diagram", lambda tab: tab.open_as_diagram())
        self._on(DiagramTab, "&Export Drawing…", files.export_drawing, "Ctrl+Shift+E", picture="export")
        self._on(DiagramTab, "&Print Drawing…", files.print_drawing, Key.Print, picture="printer-outline")
        menu.addSeparator()
        self._on(Tab, "&Close", files.close, "Ctrl+W")
        self._add("&Quit", self._window.close, "Ctrl+Q")

    def _list_files(self, menu: QMenu, titles: dict[Any, str]) -> None:
        menu.clear()
        for path, title in titles.items():
            menu.addAction(menu_text(title)).triggered.connect(lambda _=False, path=path: self._window.files.open(path))
        if not titles:
            menu.addAction("None yet").setEnabled(False)

    def _edit(self, menu: QMenu) -> None:
        def undo(tab: Tab) -> None:
            tab.flushing.emit()
            tab.document.history.undo()

        def or_focused(method: str, act: Callable[[DiagramTab], None]) -> Callable[[Tab], None]:
            """A table or a chart that has the focus answers for itself."""

            def either(tab: Tab) -> None:
                if own := _own_method(method):
                    own()
                elif isinstance(tab, DiagramTab):
                    act(tab)

            return either

        on, figures = partial(self._on, DiagramTab), editing.chosen_figures
        self._on(Tab, "&Undo", undo, Key.Undo, picture="undo", when=lambda tab: tab.document.history.canUndo())
        self._on(
            Tab,
            "&Redo",
            lambda tab: tab.document.history.redo(),
            "Ctrl+Y",
            "Ctrl+Shift+Z",
            picture="redo",
            when=lambda tab: tab.document.history.canRedo(),
        )
        menu.addSeparator()
        self._on(Tab, "Cu&t", or_focused("cut", editing.cut), Key.Cut, picture="content-cut")
        self._on(Tab, "&Copy", or_focused("copy", editing.copy), Key.Copy, picture="content-copy")
        self._on(Tab, "&Paste", or_focused("paste", editing.paste), Key.Paste, picture="content-paste")
        on("Dupl&icate", editing.duplicate, "Ctrl+D", when=figures)
        on(
            "&Delete",
            editing.delete,
            "Del",
            "Backspace",
            picture="trash-can-outline",
            when=lambda tab: tab.document.selection,
        )
        self._on(Tab, "Select &All", or_focused("selectAll", editing.select_all), Key.SelectAll)
        on("Copy as Pict&ure", editing.copy_as_picture, "Ctrl+Shift+C")
        menu.addSeparator()
        on(
            "&Edit in Place",
            editing.edit_in_place,
            "F2",
            picture="pencil-outline",
            when=lambda tab: any(map(tab.canvas.mirror.drawing.box_of, tab.document.selection)),
        )
        on("&Link To…", editing.link_to, "Ctrl+L", picture="arrow-top-right", when=editing.chosen_nodes)
        on("Change Combi or &Normal", editing.change_kind, "Ctrl+K", when=partial(_has, Activity))
        on("&Find…", lambda tab: tab.find_bar.open(), Key.Find, picture="magnify")

    def _arrange(self, menu: QMenu) -> None:
        on = partial(self._on, DiagramTab)
        on(
            "&Tidy",
            editing.tidy,
            "Ctrl+T",
            picture="auto-fix",
            tip="Tidy: lay out the selection or the page",
            when=lambda tab: tab.canvas.mirror.figures,
        )
        aligning = menu.addMenu("&Align")
        for text, (axis, side) in _ALIGNMENTS.items():
            on(
                text,
                partial(editing.align, axis=axis, side=side),
                menu=aligning,
                when=lambda tab: editing.chosen_figures(tab)[1:],
            )
        for axis, text in enumerate(("Distribute A&cross", "Distribute &Down")):
            on(text, partial(editing.distribute, axis=axis), when=lambda tab: editing.chosen_figures(tab)[2:])
        on("&Straighten Link", editing.straighten, when=partial(_has, Link))
        menu.addSeparator()
        on("Add &Page", lambda tab: page_bar.add_page(tab.document))
        on("&Rename Page…", lambda tab: page_bar.rename_page(tab.document, tab))
        on("De&lete Page", lambda tab: page_bar.delete_page(tab.document))

    def _view(self, menu: QMenu) -> None:
        on, docks = partial(self._on, DiagramTab), self._window.docks

        def focus_panel(kind: type[Panel], _: Tab) -> None:
            panel = docks.bring_up(kind)
            panel.setFocus()
            panel.focusNextChild()

        on("Zoom &In", lambda tab: tab.canvas.set_zoom(tab.canvas.zoom * STEP), Key.ZoomIn, "Ctrl+=")
        on("Zoom &Out", lambda tab: tab.canvas.set_zoom(tab.canvas.zoom / STEP), Key.ZoomOut)
        on("Show &Everything", lambda tab: tab.canvas.fit(), "Ctrl+0", picture="fit-to-screen-outline")
        self._switch("&Grid", "grid", "grid", "Show the grid, and snap to it")
        self._switch("Results on the &Diagram", "overlay", "layers-outline", "Show waits, use and flow on the diagram")
        themes = menu.addMenu("&Theme")
        for choice in theme.CHOICES:
            self._add(
                f"&{choice.capitalize()}",
                partial(self._window.dress, choice),
                menu=themes,
                checked=partial(_is_theme, choice),
            )
        menu.addSeparator()
        self._on(Tab, "&Canvas", lambda tab: tab.setFocus(), "Alt+0")
        for number, kind in enumerate(docks.docks, start=1):
            keys = [f"Alt+{number}"] if number < 10 else []
            self._on(kind.serves, f"{kind.title} Panel", partial(focus_panel, kind), *keys)
        self._on(Tab, "&Reset Panels", lambda _: docks.reset())

    def _switch(self, text: str, name: str, picture: str, tip: str) -> None:
        state = {"on": settings.is_on(name)}

        def flip() -> None:
            state["on"] = not state["on"]
            settings.switch(name, state["on"])
            for tab in self._workspace.tabs:
                tab.obey_settings()

        self._on(DiagramTab, text, lambda _: flip(), picture=picture, tip=tip, checked=lambda: state["on"])

    def _run(self, menu: QMenu) -> None:
        on, docks = partial(self._on, DiagramTab), self._window.docks

        def stop(tab: Tab) -> None:
            if tab.task.busy:
                tab.task.stop()
            elif isinstance(tab, DiagramTab):
                tab.animator.stop()

        def animate(tab: DiagramTab) -> None:
            if tab.animator.active:
                tab.animator.toggle()
            else:
                tab.animate()
                docks.bring_up(InspectorPanel)

        def toggle_breakpoints(tab: DiagramTab) -> None:
            for node in editing.chosen_nodes(tab):
                tab.animator.toggle_breakpoint((tab.document.model.real(node.name) or node).key)

        def show_settings(tab: DiagramTab) -> None:
            tab.document.select([])
            if form := docks.bring_up(PropertiesPanel).form:
                form.fields["seed"].setFocus()
                docks.panel(PropertiesPanel).scroller.verticalScrollBar().setValue(form.fields["seed"].y() - 30)

        def animating(tab: Tab) -> bool:
            return isinstance(tab, DiagramTab) and tab.animator.active

        self._on(Tab, "&Run", lambda tab: tab.run(), "F5", picture="play")
        self._on(Tab, "&Stop", stop, "Shift+F5", picture="stop", when=lambda tab: tab.task.busy or animating(tab))
        on("Run Se&ttings", show_settings, "Ctrl+,", picture="tune-variant", tip="Seed, replications and when to stop")
        self._switch("&Live Results", "live", "lightning-bolt-outline", "Run briefly after each edit")
        menu.addSeparator()
        on("&Animate", animate, "F6", picture="motion-play-outline", tip="Watch the model run, or pause")
        on("&Previous Event", lambda tab: tab.animator.step(-1), "F7", picture="step-backward", when=animating)
        on("&Next Event", lambda tab: tab.animator.step(1), "F8", picture="step-forward", when=animating)
        on(
            "Run to Breakpoint or &End",
            lambda tab: tab.animator.go_to_event(math.inf, breakable=True),
            "Shift+F8",
            when=animating,
        )
        on("&Breakpoint", toggle_breakpoints, "F9", picture="record-circle-outline", when=editing.chosen_nodes)

    def _help(self, menu: QMenu) -> None:
        self._add("&Manual", self._window.show_manual, "F1", picture="help-circle-outline")
        self._add("&About", lambda: dialogs.tell(self._window, _ABOUT))

    def _toolbar(self) -> None:
        bar = self._window.addToolBar("Toolbar")
        bar.setObjectName("toolbar")
        bar.setMovable(False)
        bar.setIconSize(QSize(20, 20))
        self._run_button = QToolButton()
        self._run_button.setText("Run")
        self._run_button.setToolTip("Run (F5)")
        self._run_button.setAccessibleName("Run")
        self._run_button.setProperty("role", "primary")
        self._run_button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self._run_button.clicked.connect(self.commands["Run"].trigger)
        self.commands["Run"].enabledChanged.connect(self._run_button.setEnabled)
        for names, captions in (
            (("New Diagram", "Open", "Save"), ()),
            (("Undo", "Redo"), ()),
            (("Stop", "Animate", "Run Settings"), ("Stop", "Animate", "Settings")),
            (("Tidy", "Results on the Diagram", "Live Results"), ("Tidy", "Overlay", "Live")),
            (("Lab Report", "Manual"), ("Lab report", "Help")),
        ):
            if "Stop" in names:
                bar.addWidget(self._run_button)
            bar.addActions([self.commands[name] for name in names])
            for name, caption in zip(names, captions, strict=False):
                self.commands[name].setIconText(caption)
                if isinstance(button := bar.widgetForAction(self.commands[name]), QToolButton):
                    button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            if "Manual" not in names:
                bar.addSeparator()
        self.dress()


def _has(kind: type, tab: DiagramTab) -> bool:
    return any(isinstance(element, kind) for element in tab.document.chosen)


def _own_method(name: str) -> Callable[[], None] | None:
    """Of the widget that has the focus, or of the nearest one around it."""
    widget = QApplication.focusWidget()
    while widget and not isinstance(widget, Tab) and not hasattr(widget, name):
        widget = widget.parentWidget()
    return getattr(widget, name, None)


def _is_theme(choice: str) -> bool:
    return theme.chosen() == choice
