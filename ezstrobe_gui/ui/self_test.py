"""Tries the installed program as a user would."""

import sys
import time
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from PySide6.QtCore import qInstallMessageHandler
from PySide6.QtGui import QColor, QImage
from PySide6.QtWidgets import QApplication

from .. import folders
from ..analysis.fitting import fit_all
from ..errors import EzstrobeError
from ..files import examples
from ..files.tables import read_sheet
from ..model.layout.layered import in_layers
from ..reports.lab import lab_report
from ..reports.of_any import report_of
from ..reports.spreadsheets import as_workbook
from . import theme
from .help_window import HelpWindow
from .icons import application_icon
from .lab_report import save_lab_report
from .panels.history import ProductionPanel
from .tab import Tab
from .window import Window

_KINDS = {
    "schedule": "highway",
    "repetitive project": "seven-crews",
    "design plan": "small-design",
    "diagram": "earthmoving",
}
_PATIENCE_SECONDS = 900


def _require(holds: object, what: str) -> None:
    if not holds:
        raise EzstrobeError(f"The self-test failed: {what}. Install EZStrobe again.")


def steps(application: QApplication) -> Iterator[str]:
    """Gives each check as it passes. Raises EzstrobeError."""
    errors: list[BaseException] = []
    usual_handler = qInstallMessageHandler(_pass_on)
    window = Window()
    usual_hook, sys.excepthook = sys.excepthook, lambda _kind, error, _traceback: errors.append(error)
    window.show()
    try:
        application.processEvents()
        _require(window.welcome.cards, "the examples are missing")
        _require(not application_icon().pixmap(32).isNull(), "the icons are missing")
        yield f"a window opens ({application.platformName()})"
        paths = {path.stem: path for path in examples.paths()}
        for kind, example in _KINDS.items():
            tab = window.files.open(paths[example])
            assert tab is not None
            run = _run(application, tab)
            _require(
                run, f"the {kind} did not run: {tab.answers['run'].failure if tab.answers else 'it took too long'}"
            )
            yield f"a {kind} runs"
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


def _run(application: QApplication, tab: Tab) -> Any:
    tab.document.model = replace(tab.document.model, run=replace(tab.document.model.run, replications=50))
    tab.run()
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while tab.task.busy and time.monotonic() < deadline:
        application.processEvents()
        time.sleep(0.01)
    return tab.answer("run")


def _has_curve(image: QImage) -> bool:
    image = image.convertToFormat(QImage.Format.Format_RGB32)
    pixels = np.frombuffer(image.constBits(), np.uint32)
    return bool(np.count_nonzero(pixels == QColor(theme.current().series[0]).rgb()) > 20)


def _of_files(run: Any) -> Iterator[str]:
    """These load the libraries that nothing else has needed so far."""
    folder = folders.user_data()
    save_lab_report(lab_report(run), folder / "report.pdf")
    _require((folder / "report.pdf").stat().st_size > 10_000, "the lab report is empty")
    (folder / "report.xlsx").write_bytes(as_workbook(report_of(run)))
    _require(read_sheet(folder / "report.xlsx").rows, "a workbook could not be read back")
    yield "a PDF and a workbook are written"
    _require(fit_all(run.samples["SimTime"]), "no distribution was fitted")
    _require(len(set(in_layers(3, [(0, 1), (1, 2)]))) == 3, "a layout failed")
    yield "fitting and layout work"
