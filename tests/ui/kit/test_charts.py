"""Charts and tables leave the window as pictures and spreadsheets."""

from xml.etree import ElementTree

import openpyxl
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QImage, QPainter
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication

from ezstrobe_gui.exhibits.plots import Boxes, Curve, Plot, Rule
from ezstrobe_gui.exhibits.tables import Column, Table
from ezstrobe_gui.ui.kit.charts.chart import Chart
from ezstrobe_gui.ui.kit.charts.hovering import reading
from ezstrobe_gui.ui.kit.charts.pictures import plot_file
from ezstrobe_gui.ui.kit.print_devices import PAPER
from ezstrobe_gui.ui.kit.widgets.table_view import TableView

MARKS = [Boxes([0], [4], [0], [100], "Bars", tips=["A bar"]), Curve([5, 10], [0, 90], "Line", colour=1)]
PLOT = Plot("Output", "Time (hours)", "Share (%)", MARKS)


@pytest.fixture
def chart(qtbot):
    made = Chart()
    qtbot.addWidget(made)
    made.present(PLOT)
    return made


def shows_the_bar(image):
    """It fills the left of the plot, and not the top right."""
    bar, paper = (image.pixelColor(int(image.width() * x), int(image.height() * 0.3)) for x in (0.25, 0.6))
    return abs(bar.hue() - QColor(PAPER.series[0]).hue()) < 5 and paper.lightness() > 220


def test_a_chart_copies_as_a_picture(chart, qtbot):
    QApplication.clipboard().clear()
    qtbot.keyClick(chart, Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier)
    assert shows_the_bar(QApplication.clipboard().image())
    QApplication.clipboard().clear()


def test_a_chart_saves_as_png_and_as_svg_with_its_words(chart, dialogs, tmp_path):
    dialogs.files.extend([tmp_path / "a.png", tmp_path / "a.svg"])
    chart.export()
    chart.export()
    image = QImage(str(tmp_path / "a.png"))
    assert shows_the_bar(image)
    image.fill("black")
    with QPainter(image) as painter:
        QSvgRenderer(str(tmp_path / "a.svg")).render(painter)
    assert shows_the_bar(image)
    words = [text.text.strip() for text in ElementTree.parse(tmp_path / "a.svg").findall(".//{*}text")]
    assert all(name in " ".join(words) for name in ("Output", "Time (hours)", "Share (%)", "Bars", "Line"))
    assert (words.count("0"), words.count("100"), words.count("110")) == (2, 1, 0)


@pytest.mark.parametrize("unit", [1e-9, 1, 1e9])
def test_an_svg_shows_thin_lines_in_a_program_that_scales_every_stroke(qapp, tmp_path, unit):
    marks = [Curve([0, unit], [0, unit / 2]), Rule(unit / 2, colour=1)]
    (tmp_path / "a.svg").write_bytes(plot_file(Plot("", "x", "y", marks), ".svg"))
    image = QImage(800, 460, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        QSvgRenderer((tmp_path / "a.svg").read_bytes().replace(b"non-scaling-stroke", b"none")).render(painter)
    row = [image.pixelColor(x, y) for x in range(800) for y in range(300, 310)]
    for colour in PAPER.series[:2]:
        assert 0 < sum(abs(pixel.hue() - QColor(colour).hue()) < 4 and pixel.saturation() > 50 for pixel in row) < 120


def test_a_folder_that_is_not_there_is_reported(chart, dialogs, tmp_path):
    dialogs.files.append(tmp_path / "absent" / "a.png")
    dialogs.answers.append("OK")
    chart.export()
    assert "folder does not exist" in dialogs.asked[-1]


def test_hovering_reads_the_mark_under_the_mouse():
    said = [reading(PLOT, x, y, (0.01, 0.2)) for x, y in ((9.9, 89), (2, 50), (7, 90))]
    assert said == ["Line\nTime (hours): 10\nShare (%): 90", "A bar", ""]


def test_a_table_copies_and_exports_one_number_to_a_cell(qtbot, dialogs, tmp_path):
    view = TableView()
    qtbot.addWidget(view)
    view.present(Table("Runs", [Column("Name"), Column("Starts")], [["=1+1", 66]]))
    view.copy()
    assert QApplication.clipboard().text() == "Name\tStarts\n'=1+1\t66\n"
    dialogs.files.append(tmp_path / "a.xlsx")
    view.export()
    row = openpyxl.load_workbook(tmp_path / "a.xlsx")["Runs"][2]
    assert [(cell.value, cell.data_type) for cell in row] == [("=1+1", "s"), (66, "n")]
