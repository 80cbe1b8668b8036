"""Tries the installed program as a user would."""

import sys
import time
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from PySide6.QtCore import qInstallMessageHandler
from PySide6.QtGui import QColor, QImage
from PySide6.QtWidgets import QApplication

from ... import folders
from ...errors import EzstrobeError
from ...exhibits.spreadsheets import as_workbook
from ...files import examples
from ...files.tables import read_sheet
from ...kinds.diagram.run import DiagramRun
from ...kinds.ezs import load
from ...kinds.lab_report import Evidence, lab_report
from ...kinds.registry import KINDS, PLAN_KINDS, kind_of
from ...kinds.run import Run
from ...model.layout.layered import in_layers
from ...studies.fitting import fit_all
from ..document.tab import AnyTab
from ..kit import theme
from ..kit.icons import application_icon
from ..printing import save_lab_report
from ..results.history import ProductionPanel
from .editors import pictures_of
from .help_window import HelpWindow
from .window import Window

_PATIENCE_SECONDS = 900


def _require(holds: object, what: str) -> None:
    if not holds:
        raise EzstrobeError(f"The self-test failed: {what}. Install EZStrobe again.")


def steps(application: QApplication) -> Iterator[str]:
    """Gives each check as it passes. Raises EzstrobeError."""
    errors: list[BaseException] = []
    usual_handler = qInstallMessageHandler(_pass_on)
    window = Window()
    usual_hook = sys.excepthook
    sys.excepthook = lambda _kind, error, _traceback: errors.append(error)
    window.show()
    try:
        application.processEvents()
        _require(window.welcome.cards, "the examples are missing")
        _require(not application_icon().pixmap(32).isNull(), "the icons are missing")
        yield f"a window opens ({application.platformName()})"
        simplest = {load(path).kind: path for path in reversed(examples.paths())}
        for kind in (*PLAN_KINDS, "diagram"):
            tab = window.files.open(simplest[kind])
            noun = KINDS[kind].noun
            assert tab is not None
            run = _run(application, tab)
            why = tab.answers["run"].failure if tab.answers else "it took too long"
            _require(run, f"the {noun} did not run: {why}")
            yield f"a {noun} runs"
        assert isinstance(run, DiagramRun)
        _require(run.detail.queues["DumpdSoil"]["CurCount"] == 990, "the earthmoving example gave a wrong answer")
        panel = window.docks.bring_up(ProductionPanel)
        application.processEvents()
        _require(panel.exhibits.charts and _has_curve(panel.exhibits.charts[0].grab().toImage()), "a chart is blank")
        yield "a chart is painted"
        yield from _of_files(run)
        _require(HelpWindow(window).browser.toPlainText(), "the manual is missing")
        _require(not errors, f"{errors[:1]}")
        yield "the manual opens"
    finally:
        sys.excepthook = usual_hook
        for opened in window.workspace.tabs:  # Without a question, which nobody is there to answer.
            window.workspace.remove(opened)
        window.close()
        window.deleteLater()
        qInstallMessageHandler(usual_handler)  # type: ignore[arg-type]


def _pass_on(_kind: object, _context: object, message: str) -> None:
    """Without a display, Qt remarks on every window, which would look like a fault."""
    if not message.startswith("This plugin does not support"):
        print(message, file=sys.stderr)


def _run(application: QApplication, tab: AnyTab) -> Run | None:
    tab.document.model = replace(tab.document.model, run=replace(tab.document.model.run, replications=50))
    tab.run()
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while tab.task.busy and time.monotonic() < deadline:
        application.processEvents()
        time.sleep(0.01)
    return tab.last_run


def _has_curve(image: QImage) -> bool:
    image = image.convertToFormat(QImage.Format.Format_RGB32)
    pixels = np.frombuffer(image.constBits(), np.uint32)
    return bool(np.count_nonzero(pixels == QColor(theme.current().series[0]).rgb()) > 20)


def _of_files(run: Run) -> Iterator[str]:
    """These load the libraries that nothing else has needed so far."""
    folder = folders.user_data()
    save_lab_report(lab_report(Evidence(run)), folder / "report.pdf", pictures_of)
    _require((folder / "report.pdf").stat().st_size > 10_000, "the lab report is empty")
    (folder / "report.xlsx").write_bytes(as_workbook(kind_of(run.model).report(run)))
    _require(read_sheet(folder / "report.xlsx").rows, "a workbook could not be read back")
    yield "a PDF and a workbook are written"
    _require(fit_all(run.samples["SimTime"]), "no distribution was fitted")
    _require(len(set(in_layers(3, [(0, 1), (1, 2)]))) == 3, "a layout failed")
    yield "fitting and layout work"
