import numpy as np
import openpyxl
import pytest
from PySide6.QtWidgets import QApplication

from ezstrobe_gui.ui.diagram.panels.field_data import FieldDataPanel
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
