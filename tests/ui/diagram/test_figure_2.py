"""The main job, from an empty canvas to a saved file. test_processes.py runs it again on a real X server."""

import numpy as np
import pytest
from PySide6.QtGui import QColor, QImage
from PySide6.QtWidgets import QApplication

from ezstrobe_gui.ui.kit import theme
from ezstrobe_gui.ui.results.answer import AnswerPanel
from ezstrobe_gui.ui.results.history import HistogramsPanel, ProductionPanel
from ezstrobe_gui.ui.results.report import ReportPanel
from tests.ui.pointing import words_in


def draw_figure_2(student):
    student.press("Ctrl+N", "Ctrl+-", "Ctrl+-")
    student.double_click(-440 + 0j)
    student.type("\nSoilInStkPl\t1000\n")
    student.drag(student.arrow("SoilInStkPl"), -200 + 0j)
    student.type("Load\tUniform[1.3,1.8]\n")
    student.double_click(student.label("SoilInStkPl", "Load"))
    student.type(">=15\t15\n")
    for source, place, typed in (
        ("Load", -200 - 170j, "qWhlLdrIdle\t1\n"),
        ("Load", 30 + 0j, "nHaul\tPert[4,5.5,6]\n"),
        ("Haul", 240 + 0j, "nDump\t0.5\n"),
        ("Dump", 450 + 0j, "qDumpdSoil\n"),
        ("Dump", 240 + 170j, "nReturn\tPert[3,4,5]\n"),
        ("Return", -200 + 170j, "qTrkWtLd\t5\n"),
    ):
        student.drag(student.arrow(source), place)
        student.type(typed)
    student.drag(student.arrow("TrkWtLd"), "Load")
    student.drag(student.arrow("WhlLdrIdle"), "Load")
    student.double_click(student.label("Dump", "DumpdSoil"))
    student.type("15\n")


def shown_table(student, title):
    """The text of the cells, by the row's name and the column's heading."""
    report = student.panel(ReportPanel)
    report.tables.choose(title)
    cells = report.exhibits.views[0].model()
    headings = [column.heading for column in cells.table.columns]
    rows = ([cells.index(row, n).data() for n in range(len(headings))] for row in range(cells.rowCount()))
    return {row[0]: dict(zip(headings, row, strict=True)) for row in rows}


def assert_report_is_the_papers(student):
    student.run()
    assert "Load needs >=15 in SoilInStkPl, which holds 10" in words_in(student.panel(AnswerPanel).overview)
    queues, activities = shown_table(student, "Queues"), shown_table(student, "Activities")
    assert {name: (float(row["Cur"]), float(row["Tot"])) for name, row in queues.items()} == {
        "DumpdSoil": (990, 990),
        "SoilInStkPl": (10, 1000),
        "TrkWtLd": (5, 71),
        "WhlLdrIdle": (1, 67),
    }
    assert {name: row["Tot"] for name, row in activities.items()} == dict.fromkeys(
        ("Load", "Haul", "Dump", "Return"), "66"
    )
    assert student.tab.last_run.detail.time == pytest.approx(160.64, abs=7 * 1.43)


def coloured_pixels(widget):
    """Those of the first series' hue. On a real display they are read back from the screen."""
    top = widget.window()
    if QApplication.platformName() == "xcb":
        corner = widget.mapTo(top, widget.rect().topLeft())
        picture = top.screen().grabWindow(top.winId(), corner.x(), corner.y(), widget.width(), widget.height())
    else:
        picture = widget.grab()
    image = picture.toImage().convertToFormat(QImage.Format.Format_RGBA8888)
    pixels = np.frombuffer(image.constBits(), np.uint8).reshape(-1, 4).astype(int)
    return int((np.abs(pixels - QColor(theme.current().series[0]).getRgb()).max(axis=1) < 50).sum())


def test_draw_run_save_and_reopen(student, dialogs, tmp_path):
    draw_figure_2(student)
    assert student.gestures <= 20
    assert dialogs.asked == []
    assert_report_is_the_papers(student)
    assert student.tab.problems == []

    student.click("TrkWtLd")
    for kind, titles in (
        (HistogramsPanel, ["Content of TrkWtLd"]),
        (ProductionPanel, ["Delivered so far: TrkWtLd", "Content of TrkWtLd"]),
    ):
        charts = student.panel(kind).exhibits.charts
        assert [chart.shown.title for chart in charts] == titles
        student.qtbot.waitUntil(lambda charts=charts: min(map(coloured_pixels, charts)) > 150, timeout=20_000)

    drawn, path = student.model, tmp_path / "figure 2.ezs"
    dialogs.files += [path, path]
    student.press("Ctrl+S", "Ctrl+W")
    assert student.tab is None
    student.press("Ctrl+O")
    assert student.model == drawn
    assert "figure 2.ezs" in student.window.windowTitle()
    assert_report_is_the_papers(student)
