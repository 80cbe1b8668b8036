"""A user's words are shown as they were typed, wherever markup would be understood."""

import base64
import html
import json
import re
from xml.etree import ElementTree

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QAbstractItemView, QLabel, QWidget

from ezstrobe_gui.exhibits.plots import Caption, Curve, Plot, Rule
from ezstrobe_gui.ui.kit.charts.pictures import plot_file
from tests.cli.calling import call, example

WORDS = "<b>=1+1&lt;"


def marked(name, folder):
    """An example with those words wherever any text is allowed."""
    data = json.loads(example(name).read_text(encoding="utf-8"))
    data |= dict.fromkeys(("title", "author", "description", "time_unit"), WORDS)
    for element in (*data.get("parameters", ()), *data.get("results", ())):
        element["description"] = WORDS
    for activity in data.get("activities", ()):
        activity["name"] = WORDS
    data["run"] = data.get("run", {}) | {"replications": 20, "seed": 1}
    (folder / "marked.ezs").write_text(json.dumps(data), encoding="utf-8")
    return folder / "marked.ezs"


def texts(svg):
    return [text.text or "" for text in ElementTree.fromstring(svg).findall(".//{*}text")]


@pytest.mark.parametrize("name", ["earthmoving", "small-design"])
def test_in_the_web_page_and_its_pictures(qapp, tmp_path, name):
    assert call("report", marked(name, tmp_path), tmp_path / "lab.html")[0] == 0
    page = (tmp_path / "lab.html").read_text(encoding="utf-8")
    assert "<b>" not in page
    assert page.count("=1+1") == page.count(html.escape(WORDS)) > 5
    drawn = [text for data in re.findall(r'base64,([^"]*)', page) for text in texts(base64.b64decode(data))]
    assert {WORDS in text for text in drawn if "=1+1" in text} == {True}


def test_in_every_part_of_a_chart(qapp, tmp_path):
    marks = [
        Curve([0, 1], [0, 1], WORDS),
        Curve([0, 1], [1, 0], "B"),
        Rule(0.5, WORDS + "{}"),
        Caption(0.2, 0.5, WORDS),
    ]
    (tmp_path / "a.svg").write_bytes(plot_file(Plot(WORDS, WORDS, WORDS, marks, x_ticks=[(0.5, WORDS)]), ".svg"))
    assert sum(WORDS in text for text in texts((tmp_path / "a.svg").read_bytes())) == 7


def tips(window):
    yield from (each.toolTip() for kind in (QWidget, QAction) for each in window.findChildren(kind))
    for model in filter(None, (view.model() for view in window.findChildren(QAbstractItemView))):
        for row in range(5):
            cells = (model.index(row, column) for column in range(12))
            yield from (cell.data(Qt.ItemDataRole.ToolTipRole) or "" for cell in cells)


@pytest.mark.parametrize("name", ["earthmoving", "highway", "seven-crews", "small-design"])
def test_in_labels_and_tooltips(student, tmp_path, name):
    window = student.window
    window.files.open(marked(name, tmp_path))
    student.settle()
    student.press("F5")
    student.wait(lambda: student.tab.answer("run"))
    labels, hints = [], []
    for kind in filter(window.docks.serves, window.docks.kinds):
        student.panel(kind)
        labels += [label.textFormat() for label in window.findChildren(QLabel) if "=1+1" in label.text()]
        hints += [tip for tip in tips(window) if "=1+1" in tip]
    assert labels or hints
    assert set(labels) <= {Qt.TextFormat.PlainText}
    assert [tip for tip in hints if not (tip.startswith("<qt>") and html.escape(WORDS) in tip)] == []
