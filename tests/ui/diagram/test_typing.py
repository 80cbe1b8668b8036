"""Editing in place and in Properties, and working by keyboard alone."""

import pytest

from ezstrobe_gui.ui.diagram.panels.properties import PropertiesPanel
from ezstrobe_gui.ui.diagram.panels.values import ValuesPanel


@pytest.fixture(autouse=True)
def earthmoving(student):
    student.open_example()


def test_tab_completes_a_word_and_then_moves_on(student):
    student.click("Load")
    student.press("F2")
    student.type("\tTria\t1,")
    assert "‹mode›" in student.tab.canvas.editor.hint.text()
    student.type("2,nTr\t]\t3\n")
    load = student.model.node("Load")
    assert (load.duration, load.priority) == ("Triangular[1,2,nTrucks]", "3")


def test_an_error_is_underlined_and_escape_keeps_the_old_text(student):
    student.click("Dump")
    student.type("\n\t2*Lod.AveDur")
    editor = student.tab.canvas.editor
    assert editor.line.error_span == (2, 12)
    assert "Did you mean Load?" in editor.hint.text()
    student.press("Esc")
    assert not student.tab.document.modified
    assert student.panel(PropertiesPanel).form.fields["duration"].text() == "0.5"


def test_a_taken_name_is_refused_and_a_free_one_reaches_the_formulas(student):
    student.click("DumpdSoil")
    student.type("\nhaul\n")
    assert "already used" in student.tab.canvas.editor.hint.text()
    student.type("age\n")
    assert student.model.results[0].formula == "60*haulage.CurCount/SimTime"


def test_a_draw_label_may_be_typed_whole(student):
    student.double_click(student.label("SoilInStkPl", "Load"))
    student.type(">=Max[7,2] , 3")
    assert student.tab.canvas.editor.line.error == ""
    student.type("\n")
    link = student.link("SoilInStkPl", "Load")
    assert (link.condition, link.amount) == (">=Max[7,2]", "3")


def test_properties_plots_the_distribution_being_typed_in_place(student):
    student.click("Dump")
    student.type("\n\tUniform[2,8]")
    preview = student.panel(PropertiesPanel).form.fields["preview"]
    student.wait(preview.isVisible)
    assert preview.caption.text() == "Mean 5, SD 1.73"


def test_text_left_in_properties_goes_to_the_node_it_was_typed_for(student):
    student.click("Dump")
    student.click(student.panel(PropertiesPanel).form.fields["duration"])
    student.press("Ctrl+A")
    student.type("0.75")
    student.click("Haul")
    assert [student.model.node(name).duration for name in ("Dump", "Haul")] == ["0.75", "Pert[4,5.5,6]"]


def test_a_box_that_adds_fields_keeps_the_focus_and_the_selection(student):
    student.click("WhlLdrIdle")
    properties = student.panel(PropertiesPanel)
    properties.form.fields["integral?"].setFocus()
    student.type(" ")
    assert student.selected == ["WhlLdrIdle"]
    student.type("\tLoaders\n")
    assert student.model.node("WhlLdrIdle").integral.name == "Loaders"


def test_the_start_order_can_be_changed_in_properties(student):
    student.click("Haul")
    student.press("Ctrl+K")
    student.click(student.panel(PropertiesPanel).form.fields["earlier"])
    assert [node.name for node in student.model.nodes if node.kind == "combi"] == ["Haul", "Load"]


def test_a_new_result_is_named_and_gets_its_live_value(student):
    values = student.panel(ValuesPanel)
    values.add_result()
    student.type("Fleet\tnTr\t*15\n")
    student.wait(lambda: not student.tab.live.busy)
    assert [values.results.item(2, column).text().split()[0] for column in range(3)] == ["Fleet", "nTrucks*15", "75"]
    assert student.model.results[2].stream == ""


def test_a_model_can_be_drawn_without_the_mouse(student):
    student.press("Ctrl+N")
    student.type("q\nCrew\t2\n")
    student.press("Ctrl+L")
    student.type("\nWork\t4\n")
    student.press("Ctrl+L", "Up", "Return", "Ctrl+,")
    assert [(link.source, link.target) for link in student.model.links] == [("Crew", "Work"), ("Work", "Crew")]
    assert student.run().detail.activities["Work"]["AveDur"] == 4
    assert student.gestures == 0


def test_keys_select_several_and_nudge_them_in_one_step(student):
    student.press("Tab", "Ctrl+Right", "Ctrl+Down")
    assert student.selected == ["SoilInStkPl", "Load", "TrkWtLd"]
    student.press("Right", "Right", "Shift+Down")
    assert student.model.node("Load").centre == (260, 1)
    assert student.tab.document.history.count() == 1


def test_find_turns_to_the_page_of_a_note(student):
    student.window.menus.commands["Add Page"].trigger()
    student.type("t\n<b>Check</b> the fuel\n")
    student.press("Ctrl+F")
    student.type("retur")
    assert (student.selected, student.tab.document.page) == (["Return"], "")
    student.press("Ctrl+A")
    student.type("fuel")
    assert [note.text for note in student.tab.document.chosen] == ["<b>Check</b> the fuel"]
    assert student.drawing.page == "Page 2"


def test_a_copy_goes_into_another_file_with_the_parameter_it_uses(student):
    student.drag(150 + 230j, 330 - 20j)
    student.press("Ctrl+C", "Ctrl+N", "Ctrl+V", "Ctrl+D")
    assert [node.name for node in student.model.nodes] == ["TrkWtLd", "Load", "TrkWtLd2", "Load2"]
    assert [parameter.name for parameter in student.model.parameters] == ["nTrucks"]
    assert student.link("TrkWtLd2", "Load2")
