"""Move to Page, cut and paste, and the list of pages, as a student meets them."""

from dataclasses import replace

from ezstrobe_gui.model.elements import Fusion
from ezstrobe_gui.ui.diagram import editing, page_bar


def choose(student, *names):
    student.tab.document.select([student.model.node(name).key for name in names])
    said = []
    student.tab.said.connect(said.append)
    return said


def test_move_to_page_is_one_undo_step_and_says_what_it_did(student):
    student.open_example("precast-plant")
    before, said = student.model, choose(student, "Pour")
    editing.move_to_page(student.tab)
    assert student.tab.document.page == "Page 2" == student.model.node("InitialSet").page
    assert said == [
        "Moved to Page 2, with 5 new fusion queues. InitialSet went too, since only a Queue can join two pages."
    ]
    student.press("Ctrl+Z")
    assert student.model == before and student.tab.document.page == ""


def test_a_cut_pasted_on_another_page_keeps_its_links_and_a_second_paste_says_that_it_has_none(student):
    student.open_example()
    before, said = student.model, choose(student, "WhlLdrIdle")
    student.press("Ctrl+X")
    page_bar.add_page(student.tab.document)
    student.press("Ctrl+V")
    assert len(student.model.links) == len(before.links) and said[-1] == "Pasted, with every link."
    assert [(each.queue, each.page) for each in student.model.nodes_of(Fusion)] == [("WhlLdrIdle", "")]
    student.press("Ctrl+V")
    assert said[-1] == "Pasted without the links WhlLdrIdle → Load, Load → WhlLdrIdle."


def test_many_pages_have_a_list(student):
    student.open_example()
    bar, document = student.tab.findChild(page_bar.PageBar), student.tab.document
    assert bar.list.isHidden()
    document.edit("Add pages", replace(student.model, pages=("", *"ABCDEF")))
    bar.list.activated.emit(5)
    assert not bar.list.isHidden() and document.page == "E" and bar.tabs.currentIndex() == 5
