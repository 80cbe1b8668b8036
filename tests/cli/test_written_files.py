"""The files that the commands write are well formed and named, whatever text the model holds."""

import base64
import codecs
import io
import json
import re
from xml.etree import ElementTree

import openpyxl
import pypdf
import pytest

from ezstrobe_gui.exhibits.spreadsheets import table_file
from ezstrobe_gui.exhibits.tables import Column, Table
from tests.cli.calling import call, example

FORBIDDEN = ["\v", "\x01", "\x1b", "\uffff"]


def copy_of(name, path, **changes):
    content = json.loads(example(name).read_bytes()) | changes
    path.write_text(json.dumps(content))
    return path


def with_note(path, text):
    return copy_of("earthmoving", path, title=text, notes=[{"text": text, "x": 0, "y": 0}])


@pytest.mark.parametrize("character", FORBIDDEN)
def test_a_drawing_is_well_formed_whatever_a_note_holds(qapp, tmp_path, character):
    assert call("export", with_note(tmp_path / "a.ezs", f"Soft{character}break"), tmp_path / "a.svg")[0] == 0
    texts = [each.text for each in ElementTree.parse(tmp_path / "a.svg").findall(".//{*}text")]
    assert "Soft break" in " ".join(texts)


def test_the_pictures_of_a_web_page_are_well_formed(qapp, tmp_path):
    model = with_note(tmp_path / "a.ezs", "Soft\vbreak")
    assert call("report", model, tmp_path / "a.html", "--replications", 2)[0] == 0
    pictures = re.findall(r'base64,([^"]+)', (tmp_path / "a.html").read_text(encoding="utf-8"))
    assert {ElementTree.fromstring(base64.b64decode(each)).tag[-3:] for each in pictures} == {"svg"}


@pytest.mark.parametrize("character", [*FORBIDDEN, "\ud800"])
def test_a_workbook_opens_whatever_its_table_is_called(character):
    text = f"Soft{character}break"
    sheet = openpyxl.load_workbook(io.BytesIO(table_file(Table(text, [Column(text)], [[text]]), ".xlsx"))).active
    assert (sheet.title, sheet["A1"].value, sheet["A2"].value) == ("Soft break",) * 3


@pytest.mark.parametrize(("name", "has_mark"), [("Déblai", True), ("Digging", False)])
def test_a_trace_has_a_byte_order_mark_if_its_rows_need_one(tmp_path, name, has_mark):
    text = re.sub(r"\bHaul\b", name, example("earthmoving").read_text(encoding="utf-8"))
    (tmp_path / "a.ezs").write_text(text, encoding="utf-8")
    assert call("run", tmp_path / "a.ezs", "--replications", 1, "--trace", tmp_path / "a.csv")[0] == 0
    written = (tmp_path / "a.csv").read_bytes()
    assert name.encode() in written
    assert written.startswith(codecs.BOM_UTF8) == has_mark
    assert written.isascii() != has_mark


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("earthmoving", ["run", "--replications", 2]),
        ("highway", ["run", "--replications", 2]),
        ("earthmoving", ["sweep", "--vary", "nTrucks=2,3", "--replications", 2]),
        ("earthmoving", ["advise", "--minimize", "SimTime", "--replications", 2]),
        ("earthmoving", ["optimize", "--minimize", "SimTime", "--vary", "nTrucks=2,3", "--runs", 200]),
        ("earthmoving", ["warm-up", "--replications", 2, "--time-limit", 300]),
    ],
)
def test_a_report_of_a_file_with_no_title_has_the_files_name(tmp_path, name, arguments):
    _, output, errors = call(arguments[0], copy_of(name, tmp_path / "Lab 3.ezs", title=""), *arguments[1:])
    assert output.startswith("Lab 3\n"), errors


def test_exports_and_the_lab_report_have_the_files_name(qapp, tmp_path):
    model = copy_of("earthmoving", tmp_path / "Lab 3.ezs", title=" ")
    call("export", model, tmp_path / "a.svg")
    assert ElementTree.parse(tmp_path / "a.svg").findtext("{*}title") == "Lab 3"
    call("report", model, tmp_path / "a.pdf", "--replications", 2)
    assert pypdf.PdfReader(tmp_path / "a.pdf").metadata.title == "Lab 3"
    call("export", copy_of("highway", tmp_path / "Lab 4.ezs", title=""), tmp_path / "a.xml")
    assert ElementTree.parse(tmp_path / "a.xml").findtext("{*}Title") == "Lab 4"


def test_an_exported_model_is_not_given_a_title(tmp_path):
    call("export", copy_of("earthmoving", tmp_path / "Lab 3.ezs", title=""), tmp_path / "b.ezs")
    assert not json.loads((tmp_path / "b.ezs").read_bytes()).get("title")
