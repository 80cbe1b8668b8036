import threading

import numpy as np
import openpyxl
import pytest
from PySide6.QtWidgets import QApplication, QLabel

from ezstrobe_gui.exhibits.plots import Plot
from ezstrobe_gui.kinds.lab_report import Evidence, lab_report
from ezstrobe_gui.ui.diagram.panels import field_data
from ezstrobe_gui.ui.diagram.panels.field_data import FieldDataPanel
from ezstrobe_gui.ui.kit.widgets.plain import IconButton
from tests.studies.test_flaws import case
from tests.ui.pointing import table_row

GAPS = np.random.default_rng(1).exponential(12, 200).round(4)
PASTED = "No\tGap\tHaul\r\n" + "".join(f"{n}\t{gap}\t{gap + 9}\r\n" for n, gap in enumerate(GAPS, start=1))


@pytest.fixture
def panel(student):
    student.open_example()
    return student.panel(FieldDataPanel)


def test_pasted_times_are_fitted_and_used(student, panel):
    QApplication.clipboard().setText(PASTED)
    student.click(panel.paste_button)
    student.wait(lambda: panel.fits)
    assert [chart.shown.title for chart in panel.exhibits.charts] == ["Histogram", "Q-Q plot"]
    assert not panel.use_button.isEnabled()
    student.click("Haul")
    student.click(panel.use_button)
    assert student.model.node("Haul").duration == f"Exponential[{GAPS.mean():.4g}]"
    view = panel.exhibits.views[0]
    student.click(table_row(student, view, 2))
    student.click(panel.use_button)
    assert student.model.node("Haul").duration == view.table.rows[2][0]


def test_the_paste_keys_work_in_the_panel(student, panel):
    QApplication.clipboard().setText(PASTED)
    panel.paste_button.setFocus()
    student.press("Ctrl+V")
    assert panel.count.text() == "200 observations"


def test_an_ambiguous_file_is_asked_about_and_a_bad_one_leaves_the_data(student, panel, dialogs, tmp_path):
    (tmp_path / "t.csv").write_text("Load\n1,250\n1,500\nn/a\n1,750\n2,125\n1,375\n")
    dialogs.files.append(tmp_path / "t.csv")
    dialogs.answers.append("Commas are decimal")
    student.click(panel.open_button)
    assert dialogs.asked[-1].endswith(", or say which mark is decimal.")
    assert "no value in row 4" in panel.warnings.text.text()
    student.wait(lambda: panel.warnings.text.height() <= panel.warnings.height())
    QApplication.clipboard().setText("Load\n1\ntwo\n3")
    student.click(panel.paste_button)
    assert "row 3, column 1" in panel.notice.text()
    assert list(panel.columns["Load"]) == [1.25, 1.5, 1.75, 2.125, 1.375]


def test_the_sheet_of_a_workbook_is_chosen(student, panel, dialogs, tmp_path):
    book = openpyxl.Workbook()
    for name, first in (("Monday", 1), ("Tuesday", 11), ("Hidden", 21)):
        sheet = book.create_sheet(name)
        for value in ("Load", *range(first, first + 6)):
            sheet.append([value])
    sheet.sheet_state = "hidden"
    book.save(tmp_path / "times.xlsx")
    for choice in ("Tuesday", None):
        dialogs.files.append(tmp_path / "times.xlsx")
        dialogs.texts.append(choice)
        student.click(panel.open_button)
        assert dialogs.asked[-1].endswith(": Monday, Tuesday")
        assert list(panel.columns["Load"]) == [11, 12, 13, 14, 15, 16]


def paste_two_flaws(student, panel):
    """Haul drifts, and its third value is mistyped. Gap is a plain sample."""
    hauls = case("drift")
    hauls[2] = 100.2
    rows = "".join(f"{haul}\t{gap}\n" for haul, gap in zip(hauls, GAPS, strict=False))
    QApplication.clipboard().setText("Haul\tGap\n" + rows)
    student.click(panel.paste_button)
    student.wait(lambda: panel.fits)


def warnings_shown(panel):
    return [words.text() for words in panel.flaws.widget().findChildren(QLabel) if words.isVisible()]


def dismiss_the_first(student, panel):
    student.click(panel.flaws.widget().findChildren(IconButton)[0])


def test_warnings_stand_beside_the_values_in_order_until_they_are_dismissed(student, panel):
    paste_two_flaws(student, panel)
    outlier, trend = warnings_shown(panel)
    assert "observation 3 is 100.2" in outlier and "rising trend" in trend
    chart = panel.exhibits.charts[0].shown
    assert chart.title == "Values in order"
    assert [mark.name for mark in chart.marks] == ["Observed", "Outlier", "Trend"]
    dismiss_the_first(student, panel)
    assert warnings_shown(panel) == [trend]
    panel.column.choose("Gap")
    student.wait(lambda: panel.fits)
    assert warnings_shown(panel) == []
    panel.column.choose("Haul")
    student.settle()
    assert warnings_shown(panel) == [trend]
    dismiss_the_first(student, panel)
    assert panel.flaws.isHidden()
    assert [chart.shown.title for chart in panel.exhibits.charts] == ["Histogram", "Q-Q plot"]
    paste_two_flaws(student, panel)
    assert warnings_shown(panel) == [outlier, trend]


def test_the_lab_report_has_the_chart_and_the_warnings_that_were_not_dismissed(student, panel):
    paste_two_flaws(student, panel)
    _, trend = warnings_shown(panel)
    dismiss_the_first(student, panel)
    report = lab_report(Evidence(student.run(), fitted=list(student.tab.fitted.values())))
    blocks = next(chapter.blocks for chapter in report.chapters if chapter.title == "Fitted inputs")
    assert [block for block in blocks if str(block).startswith("Warning")] == [f"Warning: {trend}"]
    assert [block.title for block in blocks if isinstance(block, Plot)] == ["Values of Haul in order", "Fit of Haul"]


def test_the_data_are_checked_off_the_windows_thread(student, panel, monkeypatch):
    threads = []

    def note_the_thread(values):
        threads.append(threading.current_thread())
        return []

    monkeypatch.setattr(field_data, "find_flaws", note_the_thread)
    paste_two_flaws(student, panel)
    assert len(threads) == 1 and threads[0] is not threading.main_thread()
