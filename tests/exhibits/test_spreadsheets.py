"""A spreadsheet must show a user's text, and never run it."""

import csv
import io

import openpyxl
import pytest

from ezstrobe_gui.exhibits.spreadsheets import as_csv, as_workbook, delimited, table_file
from ezstrobe_gui.exhibits.tables import Column, Report, Table

TEXTS = ["=1+1", "+1+1", "-1+1", "@SUM(A1)", " =1+1"]


def report(text):
    return Report(text, [("Seed", 1)], [text], [text], [Table("Runs", [Column(text), Column("x")], [[text, -1.5]])])


@pytest.mark.parametrize("text", TEXTS)
def test_text_stays_text_in_csv(text):
    cells = [cell for row in csv.reader(io.StringIO(as_csv(report(text)))) for cell in row]
    assert (cells.count("'" + text), cells.count(text), cells[-1]) == (5, 0, "-1.5")


@pytest.mark.parametrize("text", TEXTS)
def test_text_stays_text_in_a_workbook(text):
    book = openpyxl.load_workbook(io.BytesIO(as_workbook(report(text))))
    assert [c.data_type for sheet in book for row in sheet.rows for c in row if c.value == text] == ["s"] * 5
    assert book["Runs"]["B2"].value == -1.5


def test_an_exported_table_keeps_its_digits_and_letters(tmp_path):
    (tmp_path / "t.csv").write_bytes(table_file(Table("Runs", [Column("Durée"), Column("x")], [[1 / 3, None]]), ".csv"))
    assert (tmp_path / "t.csv").read_bytes() == "Durée,x\n0.333333333333333,\n".encode("utf-8-sig")


def test_the_clipboard_takes_the_locales_decimal_mark():
    assert delimited([["Load.AveDur", 1.5]], "\t", ",") == "Load.AveDur\t1,5\n"
