"""The File menu."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMenu

from ....files import examples
from ....kinds import ezs
from ....kinds.registry import KINDS
from ...diagram.tab import DiagramTab
from ...document.tab import Tab
from ...kit import settings
from ...kit.widgets.plain import menu_text
from ...plans.tab import PlanTab
from ..docks import Docks
from . import reporting
from .command import Key
from .files import FileCommands
from .registry import Registry


def fill_file_menu(commands: Registry, menu: QMenu, files: FileCommands, docks: Docks) -> None:
    new = menu.addMenu("&New")
    commands.add("&Diagram", files.new, Key.New, menu=new, picture="file-plus-outline", tip="New diagram")
    commands.by_label["New Diagram"] = commands.by_label.pop("Diagram")
    for name, kind in list(KINDS.items())[1:]:
        commands.add(_with_free_key(kind.noun.title(), new), partial(files.new, name), menu=new)
    commands.add("&Open…", files.browse, Key.Open, picture="folder-open-outline")
    recent = menu.addMenu("Open &Recent")
    samples = menu.addMenu("Open E&xample")
    recent.aboutToShow.connect(lambda: _list_files(files, recent, {p: str(p) for p in settings.recent_files()}))
    samples.aboutToShow.connect(lambda: _list_files(files, samples, {p: ezs.load(p).title for p in examples.paths()}))
    menu.addSeparator()
    commands.on(Tab, "&Save", files.save, Key.Save, picture="content-save-outline")
    commands.on(Tab, "Save &As…", partial(files.save, elsewhere=True), "Ctrl+Shift+S")
    hand_in = partial(reporting.open_lab_report, docks=docks)
    tip = "Write one PDF to hand in"
    commands.on(Tab, "&Lab Report…", hand_in, "Ctrl+R", picture="file-document-outline", tip=tip)
    commands.on(PlanTab, "&Import Activities…", lambda tab: tab.browse(), picture="import")
    commands.on(PlanTab, "Export to &MS Project…", lambda tab: tab.export(), when=lambda tab: tab.kind.exports)
    commands.on(PlanTab, "Open as &Diagram", lambda tab: tab.open_as_diagram())
    commands.on(DiagramTab, "&Export Drawing…", files.export_drawing, "Ctrl+Shift+E", picture="export")
    commands.on(DiagramTab, "&Print Drawing…", files.print_drawing, Key.Print, picture="printer-outline")
    menu.addSeparator()
    commands.on(Tab, "&Close", files.close, "Ctrl+W")
    commands.add("&Quit", commands.window.close, "Ctrl+Q")


def _list_files(files: FileCommands, menu: QMenu, titles: dict[Path, str]) -> None:
    menu.clear()
    for path, title in titles.items():
        menu.addAction(menu_text(title)).triggered.connect(lambda _=False, path=path: files.open(path))
    if not titles:
        menu.addAction("None yet").setEnabled(False)


def _with_free_key(text: str, menu: QMenu) -> str:
    taken = "".join(action.text() for action in menu.actions())
    return next((text.replace(word, f"&{word}", 1) for word in text.split() if f"&{word[0]}" not in taken), text)
