"""Observations as people write them on site, against values worked out by hand."""

from datetime import time, timedelta

import openpyxl
import pytest

from ezstrobe_gui.errors import FileError
from ezstrobe_gui.files.tables import read_sheet, sheet_from_text
from ezstrobe_gui.files.tables.observations import likeliest_column, read_observations


def sample(sheet):
    columns = read_observations(sheet)
    return list(columns[likeliest_column(columns)])


@pytest.mark.parametrize("spell", [str, str.upper, str.lower, lambda text: text.replace("\n", "\r\n")])
@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("T\n4:30\n1:02:15\n0:07.5", [4.5, 62.25, 0.125]),
        ("T (hh:mm)\n4:30\n0:15", [270, 15]),
        ("T (mm:ss)\n4:30:00\n25:15:00", [4.5, 25.25]),
        ("T\n1 h 20 min\n4m30s\n90 s", [80, 4.5, 1.5]),
        ("T,Unit\n90,s\n2,min", [1.5, 2]),
        ("V\n12 m3\n11.5m³", [12, 11.5]),
        ("Cycle Start End\n1 8:02 AM 8:11 AM\n2 11:50 PM 12:10 AM", [9, 20]),
        ("Start;End\n28.02.2023 08:00;01.03.2023 08:12", [1452]),
        ("Truck,Arrival\n3,23:40\n1,23:55\n7,0:05", [15, 10]),
        ("Run 1 2 3 4\nTotal time 4.5 5 6 7\nRun 5 6 7\nTotal time 1 2 9", [4.5, 5, 6, 7, 1, 2, 9]),
        ("120 135 142 150\n111 122", [120, 135, 142, 150, 111, 122]),
        ("Run,T\n101,4\n102,9\n105,2\n106,7\n107,3", [4, 9, 2, 7, 3]),
    ],
)
def test_what_is_converted_is_right_and_told(text, values, spell):
    sheet = sheet_from_text(spell(text), "The table")
    assert sample(sheet) == pytest.approx(values)
    assert sheet.warnings


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("Cycle,T\n1,abc\n2,def\n3,4", "row 2, column 2"),
        ("Start,End\n8:00,8:05\n14:11,14:02", "row 3, column 2"),
        ("V\n12 t\n3 t\n11 m3", "row 4, column 1"),
    ],
)
def test_what_cannot_be_converted_is_refused_with_its_place(text, place):
    with pytest.raises(FileError, match=place):
        read_observations(sheet_from_text(text, "The table"))


def test_time_cells(tmp_path):
    book = openpyxl.Workbook()
    for value in ("Haul", time(0, 8, 30), timedelta(hours=26, seconds=15), 1.5):
        book.active.append([value])
    book.active["A4"].number_format = "h:mm:ss"
    book.save(tmp_path / "t.xlsx")
    assert sample(read_sheet(tmp_path / "t.xlsx")) == pytest.approx([8.5, 1560.25, 2160])


@pytest.mark.parametrize("top", ["Note,Load\n", "Study\nNote,Load\n", "Note,Load\n,(min)\n"])
@pytest.mark.parametrize("last_note", ["", "rain"])
def test_a_first_column_may_have_a_heading_and_no_values(top, last_note):
    sheet = sheet_from_text(f"{top},4.1\n,3.9\n,4.4\n,5\n,4.6\n{last_note},4.2", "The table")
    assert sample(sheet) == [4.1, 3.9, 4.4, 5, 4.6, 4.2]


def test_an_empty_first_column_does_not_join_the_others():
    columns = read_observations(sheet_from_text("Note,Load,Haul\n,4.1,7\n,3.9,9.5\n,4.4,8", "The table"))
    assert {name: list(values) for name, values in columns.items()} == {"Load": [4.1, 3.9, 4.4], "Haul": [7, 9.5, 8]}
