"""The File menu."""

from functools import partial
from typing import Any

from PySide6.QtWidgets import QMenu

from ...files import examples, ezs
from ...model.plans.kinds import Design, Repetitive, Schedule
from .. import settings
from ..diagram_tab import DiagramTab
from ..panels.scenarios import ScenariosPanel
from ..plans.tab import PlanTab
from ..tab import Tab
from ..widgets.plain import menu_text
from . import reporting
from .command import Key
from .registry import Registry


def fill_file_menu(commands: Registry, menu: QMenu) -> None:
    files = commands.window.files

    def lab_report(tab: Tab) -> None:
        scenarios = commands.window.docks.panel(ScenariosPanel)
        reporting.write_lab_report(tab, study_is_current=not scenarios.is_stale())

    new = menu.addMenu("&New")
    commands.add("&Diagram", files.new, Key.New, menu=new, picture="file-plus-outline", tip="New diagram")
    commands.by_label["New Diagram"] = commands.by_label.pop("Diagram")
    for text, kind in (("&Schedule", Schedule), ("&Repetitive Project", Repetitive), ("Design &Plan", Design)):
        commands.add(text, partial(files.new, kind), menu=new)
    commands.add("&Open…", files.browse, Key.Open, picture="folder-open-outline")
    recent, samples = menu.addMenu("Open &Recent"), menu.addMenu("Open E&xample")
    recent.aboutToShow.connect(lambda: _list_files(commands, recent, {p: str(p) for p in settings.recent_files()}))
    samples.aboutToShow.connect(
        lambda: _list_files(commands, samples, {p: ezs.load(p).title for p in examples.paths()})
    )
    menu.addSeparator()
    commands.on(Tab, "&Save", files.save, Key.Save, picture="content-save-outline")
    commands.on(Tab, "Save &As…", partial(files.save, elsewhere=True), "Ctrl+Shift+S")
    commands.on(
        Tab, "&Lab Report…", lab_report, "Ctrl+R", picture="file-document-outline", tip="Write one PDF to hand in"
    )
    commands.on(PlanTab, "&Import Activities…", lambda tab: tab.browse(), picture="import")
    commands.on(PlanTab, "Open as &Diagram", lambda tab: tab.open_as_diagram())
    commands.on(DiagramTab, "&Export Drawing…", files.export_drawing, "Ctrl+Shift+E", picture="export")
    commands.on(DiagramTab, "&Print Drawing…", files.print_drawing, Key.Print, picture="printer-outline")
    menu.addSeparator()
    commands.on(Tab, "&Close", files.close, "Ctrl+W")
    commands.add("&Quit", commands.window.close, "Ctrl+Q")


def _list_files(commands: Registry, menu: QMenu, titles: dict[Any, str]) -> None:
    menu.clear()
    for path, title in titles.items():
        menu.addAction(menu_text(title)).triggered.connect(lambda _=False, path=path: commands.window.files.open(path))
    if not titles:
        menu.addAction("None yet").setEnabled(False)
