"""Moving, selecting and linking with the mouse."""

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QDropEvent

from ezstrobe_gui.model.elements import Fork, Fusion, Queue
from ezstrobe_gui.ui.diagram.palette import dragged_form


@pytest.fixture(autouse=True)
def earthmoving(student):
    student.open_example()


def test_a_click_with_a_shaky_hand_selects_and_moves_nothing(student):
    student.drag(470 + 0j, 472 + 2j)
    assert student.selected == ["Haul"]
    assert not student.tab.document.modified


def test_a_move_lines_up_with_another_node_and_is_one_undo_step(student):
    student.drag("Haul", 522 - 166j)
    assert student.model.node("Haul").centre == (520, -170)
    student.press("Ctrl+Z")
    assert student.model.node("Haul").centre == (470, 0)
    assert not student.tab.document.modified


@pytest.mark.parametrize("start", [470 + 0j, 500 + 170j, 560 - 120j], ids=["move", "bend", "rubber band"])
def test_escape_cancels_a_gesture(student, start):
    before = student.model
    student.hold(start, 780 + 90j)
    student.press("Esc")
    student.let_go()
    mirror = student.tab.canvas.mirror
    assert student.model is before
    assert {key: item.part for key, item in mirror.figures.items()} == student.drawing.figures
    assert {key: item.part for key, item in mirror.lines.items()} == student.drawing.lines
    assert "Dump" not in student.selected


def test_rubber_band_shift_click_and_delete(student):
    student.drag(390 - 80j, 760 + 60j)
    assert student.selected == ["Haul", "Dump"]
    student.click("Haul", Qt.KeyboardModifier.ShiftModifier)
    student.press("Del")
    assert student.model.node("Haul") and not student.model.node("Dump")
    assert len(student.model.links) == 6


def test_arrows_appear_on_approach_but_leave_a_label_free(student):
    handles = student.tab.canvas.handles
    student.point_at(470 - 120j)
    assert handles.all() == []
    student.point_at(470 - 50j)
    assert {handle.element.name for handle in handles.all()} == {"Haul"}
    student.point_at(470 - 120j)
    student.point_at(student.label("SoilInStkPl", "Load") - 25)
    assert handles.all() == []


def test_an_illegal_link_is_refused_while_it_is_dragged(student):
    student.hold(student.arrow("TrkWtLd"), "Haul")
    reason = student.tab.canvas.gesture.reason
    assert (reason.rule, reason.remedy) == ("A Queue can only lead to a Combi.", "Change the Normal to a Combi.")
    student.let_go()
    assert not student.tab.document.modified


def test_a_link_dropped_on_nothing_offers_only_legal_kinds(student):
    student.drag(student.arrow("Haul"), 470 - 160j)
    assert student.offered() == ["Normal", "Queue", "Fork"]
    student.type("fLuck\n")
    assert isinstance(student.model.node("Luck"), Fork)
    assert student.link("Haul", "Luck")


def test_a_link_to_a_combi_gets_a_queue_between(student):
    student.drag(student.arrow("Return", -1), "Load")
    student.type("\nSpare\n")
    assert isinstance(student.model.node("Spare"), Queue)
    assert student.link("Return", "Spare") and student.link("Spare", "Load")


def test_bend_label_and_end_of_a_link_can_be_dragged(student):
    student.drag(560 + 170j, 500 + 100j)
    assert student.link("Return", "TrkWtLd").bends == ((500, 100),)
    student.double_click(500 + 100j)
    assert student.link("Return", "TrkWtLd").bends == ()
    student.drag(student.label("Return", "TrkWtLd"), 400 + 120j)
    assert abs(student.label("Return", "TrkWtLd") - (400 + 120j)) < 4
    student.drag(student.drawing.lines[student.link("Return", "TrkWtLd").key][-1], "DumpdSoil")
    assert student.link("Return", "DumpdSoil") and not student.link("Return", "TrkWtLd")


def test_a_link_goes_round_a_node_in_its_way(student):
    student.drag("Haul", 470 + 170j)
    line = student.drawing.lines[student.link("Return", "TrkWtLd").key]
    assert (
        max(abs(point.imag - 170) for point in line) > student.drawing.box_of(student.model.node("Haul").key).height / 2
    )


def test_a_tool_dropped_from_the_palette_adds_its_node(student):
    canvas, data = student.tab.canvas, dragged_form(student.window.tools.buttons["Queue"].tool)
    place = QPointF(canvas.position_of(600 - 150j))
    canvas.dropEvent(
        QDropEvent(place, Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
    )
    student.type("Fuel\t9\n")
    assert (student.model.node("Fuel").initial, student.model.node("Fuel").centre) == ("9", (600, -150))


def test_a_right_drag_pans(student):
    before = student.tab.canvas.in_sight.centre
    student.drag(500 - 100j, 600 - 100j, Qt.MouseButton.RightButton)
    assert abs(student.tab.canvas.in_sight.centre - (before - 100)) < 4


def test_a_fusion_queue_on_another_page_leads_back_to_its_queue(student):
    student.window.menus.commands["Add Page"].trigger()
    student.type("u")
    student.click(0j)
    student.type("\n")
    (fusion,) = student.model.nodes_of(Fusion)
    assert (fusion.queue, fusion.page) == ("DumpdSoil", "Page 2")
    student.double_click(0j)
    assert (student.selected, student.tab.document.page) == (["DumpdSoil"], "")


def test_a_double_click_just_beside_a_node_edits_it_rather_than_covering_it(student):
    student.open_example()
    box = student.drawing.figures[student.model.node("Return").key].box
    student.double_click(box.centre + complex(box.width / 2 + 12, box.height / 2 + 12))
    student.type("Back\n")
    assert student.model.node("Back") and not student.model.node("Return")
