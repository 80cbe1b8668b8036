"""In the examples, nothing lies on anything else, by Qt's own geometry."""

from itertools import combinations
from pathlib import Path

import pytest
from PySide6.QtGui import QPainterPath

import ezstrobe_gui as ez
from ezstrobe_gui.files import examples
from ezstrobe_gui.model.diagram import Diagram, describe
from ezstrobe_gui.ui.diagram.scene.pictures import drawings

WITHOUT_COORDINATES = [Path(__file__).parents[2] / "cases" / name for name in ("precast.ezs", "scrapers.ezs")]
DIAGRAMS = [path for path in examples.paths() if isinstance(ez.load(path), Diagram)]


def area(box):
    path = QPainterPath()
    path.addEllipse(box.rect) if box.round else path.addRect(box.rect)
    return path


def collisions(model):
    found = []
    for drawing in drawings(model):
        parts = [(key, area(part.box)) for key, part in (*drawing.figures.items(), *drawing.labels.items())]
        assert len(parts) > len(drawing.figures)
        found += [(a, b) for (a, one), (b, other) in combinations(parts, 2) if one.intersects(other)]
    return [[describe(model.element(key)) for key in pair] for pair in found]


@pytest.mark.parametrize("path", DIAGRAMS + WITHOUT_COORDINATES, ids=lambda path: path.stem)
def test_as_opened(qapp, path):
    assert collisions(ez.load(path)) == []


def test_tidy_is_one_undo_step_and_leaves_the_rest_where_it_is(student):
    student.open_example()
    before = student.model
    student.drag(390 - 80j, 980 + 220j)
    student.press("Ctrl+T")
    moved = {node.name for node in student.model.nodes if node != before.node(node.name)}
    assert moved and moved <= {"Haul", "Dump", "DumpdSoil", "Return"}
    assert collisions(student.model) == []
    student.press("Ctrl+Z")
    assert student.model == before
