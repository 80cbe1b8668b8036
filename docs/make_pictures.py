"""Regenerates docs/pictures from the real window: `python docs/make_pictures.py [SCENE ...]`.

To add a picture, write a function marked `@scene`. It is given a fresh window, and returns what it grabbed.
Its name, with hyphens, names the file.
"""

import argparse
import os
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import numpy as np
from PySide6.QtCore import QRect
from PySide6.QtGui import QFont, QFontDatabase, QImage, QPixmap
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from ezstrobe_gui import folders
from ezstrobe_gui.files.tables import read_sheet
from ezstrobe_gui.kinds.plan.draft import Choices
from ezstrobe_gui.kinds.registry import PLAN_KINDS
from ezstrobe_gui.model import edits
from ezstrobe_gui.ui.diagram.panels.inspector import InspectorPanel
from ezstrobe_gui.ui.diagram.panels.values import ValuesPanel
from ezstrobe_gui.ui.diagram.tab import DiagramTab
from ezstrobe_gui.ui.document.panel import Panel
from ezstrobe_gui.ui.document.tab import Tab
from ezstrobe_gui.ui.document.tasks import Task
from ezstrobe_gui.ui.plans.import_preview import ImportPreview
from ezstrobe_gui.ui.printing.report_window import ReportWindow
from ezstrobe_gui.ui.results.problems import ProblemsPanel
from ezstrobe_gui.ui.results.report import ReportPanel
from ezstrobe_gui.ui.results.scenarios import ScenariosPanel
from ezstrobe_gui.ui.shell.app import headless_application
from ezstrobe_gui.ui.shell.window import Window

P = TypeVar("P", bound=Panel)
SIZE = 1366, 768
SEED = 7
CALM_SECONDS = 0.3
MARGIN_ROUND_NODES = 70
CANVAS_FRAME = 2
PALETTE_SIZE = 256


class Stage:
    """Holds a window with nothing open, and offers short ways of putting it into a state."""

    def __init__(self, theme: str) -> None:
        self.window = Window()
        self.window.dress(theme)
        self.window.showNormal()
        self.window.resize(*SIZE)
        self.window.activateWindow()
        self.settle()

    @property
    def tab(self) -> Tab:
        assert self.window.workspace.tab is not None
        return self.window.workspace.tab

    @property
    def diagram_tab(self) -> DiagramTab:
        assert isinstance(self.tab, DiagramTab)
        return self.tab

    def open(self, example: str) -> None:
        """Opens an example with a fixed seed, so that the figures in the text stay true."""
        self.window.files.open(folders.resources() / "examples" / f"{example}.ezs")
        self.set(self.tab.document.model.run.key, "seed", SEED)
        self.tab.document.history.clear()

    def key(self, name: str) -> int:
        """Gives the key of the element that has this name."""
        keys = {element.name: element.key for element in self.diagram_tab.document.model.named()}
        return keys[name]

    def set(self, key: int, path: str, value: object) -> None:
        """Changes one field of an element, as an edit in Properties would."""
        self.tab.document.edit("Edit", edits.set_field(self.tab.document.model, key, path, value))
        self.settle()

    def select(self, *names: str) -> None:
        self.tab.document.select(map(self.key, names))
        self.settle()

    def command(self, name: str) -> None:
        """Chooses the menu item that has this label."""
        self.window.menus.commands[name].trigger()
        self.settle()

    def panel(self, kind: type[P]) -> P:
        """Brings a panel to the front, and gives it."""
        panel = self.window.docks.bring_up(kind)
        self.settle()
        return panel

    def pause_at(self, moment: float) -> None:
        self.command("Animate")
        self.diagram_tab.animator.go_to_time(moment)
        self.settle()

    def settle(self) -> None:
        """Waits until the background work is over, and also the short timers that follow it."""
        calm_since = time.monotonic()
        while time.monotonic() - calm_since < CALM_SECONDS:
            QApplication.processEvents()
            time.sleep(0.005)
            if any(task.busy for task in self.window.findChildren(Task)):
                calm_since = time.monotonic()

    def grab(self, *parts: QWidget) -> QPixmap:
        """Takes a picture of the rectangle round these widgets. Without any, it takes the whole window."""
        area = QRect()
        for part in parts or (self.window,):
            area |= part.rect().translated(part.mapTo(self.window, part.rect().topLeft()))
        return self.window.grab(area)

    def grab_drawing(self) -> QPixmap:
        """Takes a picture of the band of the canvas in which the nodes lie."""
        canvas = self.diagram_tab.canvas
        figures = [canvas.mirror.drawing.figures[node.key] for node in self.diagram_tab.document.model.nodes]
        rows = [canvas.position_of(figure.box.centre).y() for figure in figures]
        top = max(min(rows) - MARGIN_ROUND_NODES, CANVAS_FRAME)
        width = canvas.width() - 2 * CANVAS_FRAME
        height = max(rows) - min(rows) + 2 * MARGIN_ROUND_NODES
        return canvas.grab(QRect(CANVAS_FRAME, top, width, height))

    def grab_with_drawing(self, kind: type[Panel]) -> QPixmap:
        """Takes a picture of a panel, with the whole drawing above it."""
        self.panel(kind)
        self.diagram_tab.canvas.fit()
        self.settle()
        return self.grab(self.diagram_tab.canvas, self.window.docks.below)

    def close(self) -> None:
        for tab in self.window.workspace.tabs:
            self.window.workspace.remove(tab)
        self.window.close()


Scene = Callable[[Stage], QPixmap]
SCENES: dict[str, Scene] = {}


def scene(function: Scene) -> Scene:
    """Registers a function as the maker of the picture that has its name."""
    SCENES[function.__name__.rstrip("_").replace("_", "-")] = function
    return function


@scene
def window(stage: Stage) -> QPixmap:
    stage.open("concrete-pour")
    stage.command("Run")
    stage.window.docks.toggle_below()
    stage.select("Trucks")
    return stage.grab()


@scene
def arrows(stage: Stage) -> QPixmap:
    stage.open("earthmoving")
    stage.command("Results on the Diagram")
    document = stage.diagram_tab.document
    canvas = stage.diagram_tab.canvas
    not_drawn_yet = [stage.key(name) for name in ("Dump", "DumpdSoil", "Return", "TrkWtLd", "WhlLdrIdle")]
    not_drawn_yet += [result.key for result in document.model.results]
    document.edit("Delete", edits.remove(document.model, not_drawn_yet))
    canvas.fit()
    stage.settle()
    haul = canvas.mirror.drawing.figures[stage.key("Haul")].box
    QTest.mouseMove(stage.window.windowHandle(), canvas.mapTo(stage.window, canvas.position_of(haul.centre)))
    return stage.grab_drawing()


@scene
def figure_2(stage: Stage) -> QPixmap:
    stage.open("earthmoving")
    stage.command("Results on the Diagram")
    stage.set(stage.key("TrkWtLd"), "initial", "5")
    return stage.grab_drawing()


@scene
def report(stage: Stage) -> QPixmap:
    stage.open("earthmoving")
    stage.command("Run")
    stage.select("TrkWtLd")
    return stage.grab_with_drawing(ReportPanel)


@scene
def animation(stage: Stage) -> QPixmap:
    stage.open("earthmoving")
    stage.pause_at(10)
    return stage.grab_with_drawing(InspectorPanel)


@scene
def more_trucks(stage: Stage) -> QPixmap:
    stage.open("earthmoving")
    stage.set(stage.key("nTrucks"), "value", "8")
    stage.command("Run")
    stage.window.docks.toggle_below()
    stage.select("nTrucks")
    return stage.grab(stage.diagram_tab.canvas, stage.panel(ValuesPanel))


@scene
def problems(stage: Stage) -> QPixmap:
    stage.open("earthmoving")
    stage.set(stage.tab.document.model.links[0].key, "amount", "1")
    stage.set(stage.key("Load"), "duration", "Uniform[1,3,1,8]")
    return stage.grab_with_drawing(ProblemsPanel)


@scene
def pour(stage: Stage) -> QPixmap:
    stage.open("concrete-pour")
    stage.command("Results on the Diagram")
    return stage.grab_drawing()


@scene
def pour_answer(stage: Stage) -> QPixmap:
    stage.open("concrete-pour")
    stage.command("Run")
    return stage.grab(stage.window.docks.below)


@scene
def pour_advice(stage: Stage) -> QPixmap:
    stage.open("concrete-pour")
    stage.command("What Should I Change?")
    return stage.grab(stage.window.docks.below)


@scene
def pour_scenarios(stage: Stage) -> QPixmap:
    stage.open("concrete-pour")
    stage.panel(ScenariosPanel).run_button.click()
    stage.settle()
    return stage.grab(stage.window.docks.below)


@scene
def hand_in(stage: Stage) -> QPixmap:
    stage.open("concrete-pour")
    stage.set(stage.key("nTrucks"), "value", "5")
    stage.set(stage.tab.document.model.key, "report.conclusion", "Hire five trucks.")
    stage.command("Lab Report")
    return stage.tab.findChildren(ReportWindow)[0].grab()


@scene
def import_(stage: Stage) -> QPixmap:
    sheet = read_sheet(Path(__file__).parent.parent / "tests" / "cases" / "imports" / "summary-links.csv")
    kind = PLAN_KINDS["schedule"]
    preview = ImportPreview(stage.window, "", kind.draft(sheet), kind.blank(), Choices(), False)
    preview.resize(920, 560)
    preview.show()
    stage.settle()
    return preview.grab()


def in_256_colours(picture: QPixmap) -> QImage:
    """Reduces a picture to 256 colours, which makes its file a third of the size.

    Each new colour of the palette is the one for which the most pixels are furthest from the colours chosen so far.
    """
    image = picture.toImage().convertToFormat(QImage.Format.Format_RGB32)
    colours, counts = np.unique(np.frombuffer(image.constBits(), np.uint32), return_counts=True)
    channels = colours.view(np.uint8).reshape(-1, 4).astype(int)
    further_than_any_colour = 1 << 20
    errors = np.full(len(colours), further_than_any_colour)
    palette: list[int] = []
    while len(palette) < PALETTE_SIZE and errors.any():
        worst = np.argmax(errors * counts)
        palette.append(int(colours[worst]))
        squared_distances = ((channels - channels[worst]) ** 2).sum(axis=1)
        errors = np.minimum(errors, squared_distances)
    return image.convertToFormat(QImage.Format.Format_Indexed8, palette)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenes", nargs="*", metavar="SCENE", help=f"of {', '.join(SCENES)} (default: all)")
    parser.add_argument("--theme", choices=("light", "dark"), default="light")
    parser.add_argument("--folder", type=Path, default=Path(__file__).parent / "pictures")
    options = parser.parse_args()
    if unknown := set(options.scenes) - set(SCENES):
        parser.error(f"There is no scene called {min(unknown)}.")
    options.folder.mkdir(parents=True, exist_ok=True)
    application = headless_application()
    if QFontDatabase.hasFamily("Inter"):
        font = QFont("Inter")
        font.setPointSizeF(9.5)
        application.setFont(font)
    for name in options.scenes or SCENES:
        with tempfile.TemporaryDirectory() as home:
            os.environ["EZSTROBE_HOME"] = home  # No scene sees the user's settings, nor those of another.
            stage = Stage(options.theme)
            picture = SCENES[name](stage)
            stage.close()
        path = options.folder / f"{name}.png"
        in_256_colours(picture).save(str(path), quality=0)
        print(path)


if __name__ == "__main__":
    main()
