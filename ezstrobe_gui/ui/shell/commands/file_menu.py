"""Fills the File menu."""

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
from . import drawings, reporting
from .command import Key
from .files import FileCommands
from .registry import Registry


def fill_file_menu(commands: Registry, menu: QMenu, files: FileCommands, docks: Docks) -> None:
    on_any = partial(commands.on, Tab)
    on_plan = partial(commands.on, PlanTab)
    on_diagram = partial(commands.on, DiagramTab)
    _fill_new_menu(commands, menu.addMenu("&New"), files)
    commands.add("&Open…", files.browse, Key.Open, picture="folder-open-outline")
    recent_menu = menu.addMenu("Open &Recent")
    recent_menu.aboutToShow.connect(lambda: _list_files(files, recent_menu, _titles_of_recent_files()))
    example_menu = menu.addMenu("Open E&xample")
    example_menu.aboutToShow.connect(lambda: _list_files(files, example_menu, _titles_of_examples()))
    menu.addSeparator()
    on_any("&Save", files.save, Key.Save, picture="content-save-outline")
    on_any("Save &As…", partial(files.save, elsewhere=True), "Ctrl+Shift+S")
    hand_in = partial(reporting.open_lab_report, docks=docks)
    on_any("&Lab Report…", hand_in, "Ctrl+R", picture="file-document-outline", tip="Write one PDF to hand in")
    on_plan("&Import Activities…", lambda tab: tab.browse(), picture="import")
    on_plan("Export to &MS Project…", lambda tab: tab.export(), when=lambda tab: tab.kind.exports)
    on_plan("Open as &Diagram", lambda tab: tab.open_as_diagram())
    on_diagram("&Export Drawing…", drawings.export_drawing, "Ctrl+Shift+E", picture="export")
    on_diagram("&Print Drawing…", drawings.print_drawing, Key.Print, picture="printer-outline")
    menu.addSeparator()
    on_any("&Close", files.close, "Ctrl+W")
    commands.add("&Quit", commands.window.close, "Ctrl+Q")


def _fill_new_menu(commands: Registry, menu: QMenu, files: FileCommands) -> None:
    commands.add("&Diagram", files.new, Key.New, menu=menu, picture="file-plus-outline", tip="New diagram")
    commands.by_label["New Diagram"] = commands.by_label.pop("Diagram")
    for name, kind in KINDS.items():
        if name != "diagram":
            text = _with_free_key(kind.noun.title(), menu)
            commands.add(text, partial(files.new, name), menu=menu)


def _with_free_key(text: str, menu: QMenu) -> str:
    """Marks as the entry's key the first initial of its words that no other entry of the menu has taken."""
    other_texts = "".join(action.text() for action in menu.actions())
    for word in text.split():
        if f"&{word[0]}" not in other_texts:
            return text.replace(word, f"&{word}", 1)
    return text


def _titles_of_recent_files() -> dict[Path, str]:
    return {path: str(path) for path in settings.recent_files()}


def _titles_of_examples() -> dict[Path, str]:
    return {path: ezs.load(path).title for path in examples.paths()}


def _list_files(files: FileCommands, menu: QMenu, titles: dict[Path, str]) -> None:
    """Refills a menu with an entry that opens each of these files."""
    menu.clear()
    for path, title in titles.items():
        entry = menu.addAction(menu_text(title))
        entry.triggered.connect(lambda _checked=False, path=path: files.open(path))
    if not titles:
        menu.addAction("None yet").setEnabled(False)
