"""Tries the installed program as a user would."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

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
_REPLICATIONS = 50
_SOIL_DUMPED = 990
"""The earthmoving example always ends with so much in its Queue DumpdSoil."""
_FEWEST_PIXELS_OF_A_CURVE = 20
_FEWEST_BYTES_OF_A_REPORT = 10_000


def _require(holds: object, what: str) -> None:
    if not holds:
        raise EzstrobeError(f"The self-test failed: {what}. Install EZStrobe again.")


def steps(application: QApplication) -> Iterator[str]:
    """Makes the checks one by one, and names each as it passes. Raises EzstrobeError at the first that fails."""
    errors: list[BaseException] = []
    with _window_on_trial(errors) as window:
        application.processEvents()
        _require(window.welcome.cards, "the examples are missing")
        _require(not application_icon().pixmap(32).isNull(), "the icons are missing")
        yield f"a window opens ({application.platformName()})"

        simplest_of_kind: dict[str, Path] = {}
        for path in examples.paths():
            simplest_of_kind.setdefault(load(path).kind, path)
        for kind in (*PLAN_KINDS, "diagram"):  # The diagram is last, since the checks below use its run.
            noun = KINDS[kind].noun
            tab = window.files.open(simplest_of_kind[kind])
            assert tab is not None
            run = _run(application, tab)
            why = tab.answers["run"].failure if tab.answers else "it took too long"
            _require(run, f"the {noun} did not run: {why}")
            yield f"a {noun} runs"
        assert isinstance(run, DiagramRun)
        dumped = run.detail.queues["DumpdSoil"]["CurCount"]
        _require(dumped == _SOIL_DUMPED, "the earthmoving example gave a wrong answer")

        _check_chart(application, window)
        yield "a chart is painted"

        # These two steps load the libraries that nothing else has needed so far.
        _check_written_files(run)
        yield "a PDF and a workbook are written"
        _check_fitting_and_layout(run)
        yield "fitting and layout work"

        _require(HelpWindow(window).browser.toPlainText(), "the manual is missing")
        _require(not errors, f"{errors[:1]}")
        yield "the manual opens"


@contextmanager
def _window_on_trial(errors: list[BaseException]) -> Iterator[Window]:
    """Shows a window for the length of the block, and collects in `errors` the exceptions that nothing catches."""
    usual_handler = qInstallMessageHandler(_pass_on)
    window = Window()
    usual_hook = sys.excepthook
    sys.excepthook = lambda _kind, error, _traceback: errors.append(error)
    window.show()
    try:
        yield window
    finally:
        sys.excepthook = usual_hook
        for opened in window.workspace.tabs:  # Without a question, which nobody is there to answer.
            window.workspace.remove(opened)
        window.close()
        window.deleteLater()
        qInstallMessageHandler(usual_handler)  # type: ignore[arg-type]


def _pass_on(_kind: object, _context: object, message: str) -> None:
    """Prints Qt's messages, but not its remark on each window that has no display, which would look like a fault."""
    if not message.startswith("This plugin does not support"):
        print(message, file=sys.stderr)


def _run(application: QApplication, tab: AnyTab) -> Run | None:
    """Runs a tab's model many times, and waits for the result."""
    model = tab.document.model
    run_settings = replace(model.run, replications=_REPLICATIONS)
    tab.document.model = replace(model, run=run_settings)
    tab.run()
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while tab.task.busy and time.monotonic() < deadline:
        application.processEvents()
        time.sleep(0.01)
    return tab.last_run


def _check_chart(application: QApplication, window: Window) -> None:
    panel = window.docks.bring_up(ProductionPanel)
    application.processEvents()
    charts = panel.exhibits.charts
    _require(charts and _has_curve(charts[0].grab().toImage()), "a chart is blank")


def _has_curve(image: QImage) -> bool:
    image = image.convertToFormat(QImage.Format.Format_RGB32)
    pixels = np.frombuffer(image.constBits(), np.uint32)
    curve_colour = QColor(theme.current().series[0]).rgb()
    return bool(np.count_nonzero(pixels == curve_colour) > _FEWEST_PIXELS_OF_A_CURVE)


def _check_written_files(run: Run) -> None:
    pdf = folders.user_data() / "report.pdf"
    save_lab_report(lab_report(Evidence(run)), pdf, pictures_of)
    _require(pdf.stat().st_size > _FEWEST_BYTES_OF_A_REPORT, "the lab report is empty")
    workbook = folders.user_data() / "report.xlsx"
    report = kind_of(run.model).report(run)
    workbook.write_bytes(as_workbook(report))
    _require(read_sheet(workbook).rows, "a workbook could not be read back")


def _check_fitting_and_layout(run: Run) -> None:
    _require(fit_all(run.samples["SimTime"]), "no distribution was fitted")
    chain_of_three = [(0, 1), (1, 2)]
    places = in_layers(3, chain_of_three)
    _require(len(set(places)) == 3, "a layout failed")
