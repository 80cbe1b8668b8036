"""Exported, printed and copied drawings."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication


@pytest.fixture
def command(student):
    student.window.dress("dark")
    student.open_example()

    def give(name):
        student.window.menus.commands[name].trigger()
        student.settle()

    return give


def test_text_stays_text_in_an_svg(student, command, dialogs, tmp_path):
    student.type("t\n<b>Fill</b> & haul\n")
    dialogs.files.append(tmp_path / "drawing.svg")
    command("Export Drawing")
    texts = {each.text for each in ElementTree.parse(tmp_path / "drawing.svg").iter("{http://www.w3.org/2000/svg}text")}
    assert {"SoilInStkPl", "Uniform[1.3,1.8]", ">=15 , 15", "<b>Fill</b> & haul"} <= texts


def test_pictures_are_dark_on_white_in_the_dark_theme(command, dialogs, tmp_path):
    dialogs.files.append(tmp_path / "drawing.png")
    command("Export Drawing")
    command("Copy as Picture")
    for image in (QImage(str(tmp_path / "drawing.png")), QApplication.clipboard().image()):
        grey = image.convertToFormat(QImage.Format.Format_Grayscale8)  # Its bits live only as long as it does.
        shades = sorted(bytes(grey.constBits())[::7])
        assert shades[len(shades) // 2] == 255 and shades[len(shades) // 500] < 100


@pytest.mark.parametrize("name", ["Export Drawing", "Print Drawing"])
def test_a_pdf_has_a_sheet_for_each_page(student, command, dialogs, tmp_path, name):
    command("Add Page")
    student.type("q\n\n")
    dialogs.files.append(tmp_path / "drawing.pdf")
    command(name)
    assert len(re.findall(rb"/Type /Page\b", (tmp_path / "drawing.pdf").read_bytes())) == 2


def test_tidy_works_in_the_background_and_never_undoes_an_edit_made_meanwhile(student):
    student.open_example("narrow-road")
    student.window.menus.commands["Tidy"].trigger()
    assert student.tab.chore.busy and student.tab.can_stop
    edited = replace(student.model, title="Mine")
    student.tab.document.edit("Edit title", edited)
    student.settle()
    assert student.model is edited
