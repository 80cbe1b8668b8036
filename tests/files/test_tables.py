"""Untidy tables give the same observations as a clean one, or a message that names the place."""

import struct
import tracemalloc
import zipfile

import openpyxl
import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from ezstrobe_gui.errors import FileError
from ezstrobe_gui.files.disk import LARGEST
from ezstrobe_gui.files.tables import read_sheet, sheet_from_text
from ezstrobe_gui.files.tables.observations import read_observations

CLEAN = "Load,Haul\n12.5,4\n13.25,5.5\n9,1200.5\n"
COLUMNS = {"Load": [12.5, 13.25, 9], "Haul": [4, 5.5, 1200.5]}
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")


def observed(sheet):
    return {name: list(values) for name, values in read_observations(sheet).items()}, " ".join(sheet.warnings)


def read(text, decimal=None):
    return observed(sheet_from_text(text, "The table", decimal))


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", " ,\t"),
        CLEAN.replace("\n", "\n\n,\n"),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace("1200.5", '"1,200.5"'),
        CLEAN.replace("13.25", "１３.２５"),
        CLEAN.replace("Haul\n", "Haul\nmin,min\n"),
        CLEAN.replace("Haul\n", "Haul\n(s),-\n"),
        "Site 4; day 2\n\n" + CLEAN,
        "# Exported today\n" + CLEAN,
        f"```csv\n{CLEAN}```\n",
        EUROPEAN,
        EUROPEAN.replace(";", "\t"),
        EUROPEAN.replace("1200", "1.200"),
        EUROPEAN.replace("1200", "1\xa0200"),
        "sep=;\n" + EUROPEAN,
        "Site 4, day 2\n" + EUROPEAN,
    ],
)
def test_an_untidy_table_reads_like_the_clean_one(text):
    assert read(text) == (COLUMNS, "")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_encodings(tmp_path, encoding):
    (tmp_path / "t.csv").write_bytes("Durée\n1,5\n2\n".encode(encoding))
    assert observed(read_sheet(tmp_path / "t.csv"))[0] == {"Durée": [1.5, 2]}


@pytest.mark.parametrize(
    ("text", "columns", "warning"),
    [
        ("Load\nn/a\n2\n3", {"Load": [2, 3]}, "no value in row 2"),
        ("Load\nNaN\n2\n3", {"Load": [2, 3]}, "no value in row 2"),
        ("Load\nabout 12\n2\n3", {"about 12": [2, 3]}, "Row 2"),
        ("12.5x\n2\n3", {"12.5x": [2, 3]}, "Row 1"),
        ("A,B\n1,2\n,3\n4,5", {"A": [1, 4], "B": [2, 3, 5]}, "no value in row 3"),
        ("Who,Load\nAl,1\nBo,2\nTotal,3\nTimed by Al,", {"Load": [1, 2]}, "Row 4 was left out"),
        ("Load,Unit\n1,min\n2,min\n3,min", {"Load": [1, 2, 3]}, '"Unit" was left out'),
        ("Load\n1\n# 2 trucks broke\n3", {"Load": [1, 3]}, "Row 3 was left out"),
        ("Load\n12.345\n1,5", {"Load": [12345, 1.5]}, "row 2"),
        ("Load\n10 200\n3", {"Load": [10200, 3]}, "row 2"),
        ("A;B\n1.234;2", {"A": [1.234], "B": [2]}, "row 2"),
        ("Day,1\nMon,5\nTue,6", {"Column 2": [1, 5, 6]}, "row 1 was read as observations"),
        ('Who,Load\nAl,1\n",2\n",3\nBo,4', {"Load": [1, 3, 4]}, "quote in row 3"),
    ],
)
def test_what_is_left_out_or_assumed_is_told(text, columns, warning):
    found, warnings = read(text)
    assert found == columns
    assert warning in warnings


@pytest.mark.parametrize(
    ("text", "place"),
    [
        *((f"Load\n{bad}\n2\n3", "row 2, column 1") for bad in ("inf", "#DIV/0!", "about 12.5", "12..5", "1:30")),
        *((f"Load\n2\n{bad}\n3", "row 3, column 1") for bad in ("####", "10²", "1e999", "∞")),
        ("A,B\n1,2\n3,x\n5,6", "row 3, column 2"),
        ("A,B\n1,5,2\n3,4", "row 2, column 3"),
        ("A,A\n1,2", "row 1, column 2"),
        ("Load\n1,234\n2,345", "row 2, column 1"),
        ("1,5\n2,5", "row 1, column 1"),
        ('Load\n1\n"2\n3', "row 3"),
    ],
)
def test_what_is_wrong_or_ambiguous_is_refused_with_its_place(text, place):
    with pytest.raises(FileError, match=place):
        read(text)


def test_saying_the_decimal_mark_settles_it():
    assert read("Load\n1,234\n2,345", ",") == ({"Load": [1.234, 2.345]}, "")
    assert read("Load\n1,234\n2,345", ".") == ({"Load": [1234, 2345]}, "")


def test_a_workbook_is_read_from_its_first_sheet_with_numbers(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    times = book.create_sheet("Times")
    for row in (["Site 4"], [], [None, "Load", "Haul"], [None, 12.5, "4"], [None, "13,25", 5.5], [None, 9, 1200.5]):
        times.append(row)
    book.save(path := tmp_path / "t.xlsx")
    assert observed(read_sheet(path)) == (COLUMNS, 'Only its sheet "Times" was read, not "Sheet".')
    assert read_sheet(path, sheet_name="sheet").rows[0][0].text == "Notes"
    times["B5"] = "=1+1"
    book.save(path)
    with pytest.raises(FileError, match=r"row 5, column 2.*no value yet"):
        read_sheet(path)


PIECES = [
    *',,;;\t\n\n\n\r"#.- |[]e\0\1²٣',
    "1",
    "25",
    "1,234",
    "1e999",
    "Load",
    "min",
    "n/a",
    "Total",
    "sep=",
    "P[",
    "PK",
]


@seed(1)
@settings(max_examples=500, deadline=None, database=None)
@given(
    (st.lists(st.sampled_from(PIECES), max_size=30).map("".join) | st.text()).map(str.encode) | st.binary(),
    st.sampled_from([None, ".", ","]),
)
def test_any_bytes_give_columns_or_a_file_error(tmp_path_factory, data, decimal):
    path = tmp_path_factory.getbasetemp() / "anything.csv"
    path.write_bytes(data)
    try:
        columns, _ = observed(read_sheet(path, decimal))
    except FileError as error:
        assert str(path) in str(error)
    else:
        assert columns and all(values and all(v - v == 0 for v in values) for values in columns.values())


def test_a_workbook_part_that_understates_its_size_is_not_unpacked(tmp_path):
    path = tmp_path / "times.xlsx"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("[Content_Types].xml", bytes(2 * LARGEST))
        archive.writestr("xl/workbook.xml", "")
    path.write_bytes(path.read_bytes().replace(struct.pack("<I", 2 * LARGEST), struct.pack("<I", 100)))
    tracemalloc.start()
    try:
        with pytest.raises(FileError, match="damaged"):
            read_sheet(path)
        assert tracemalloc.get_traced_memory()[1] < 1.2 * LARGEST  # Reading a file reserves the limit.
    finally:
        tracemalloc.stop()
