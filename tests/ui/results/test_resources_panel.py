"""Resources in the window: their fields, their route and their panel."""

import pytest

from ezstrobe_gui.ui.diagram.panels.properties import PropertiesPanel
from ezstrobe_gui.ui.document.document import Document
from ezstrobe_gui.ui.results import resources
from ezstrobe_gui.ui.results.resources import ResourcesPanel
from tests.builders import waiting_line


def shown(student, panel, section):
    panel.sections.choose(section)
    student.wait(lambda: not panel.looking.busy)
    return panel.exhibits


def test_choosing_a_resource_lights_its_route(student):
    student.open_example()
    student.run()
    panel = student.panel(ResourcesPanel)
    assert panel.exhibits.words.startswith("The bottleneck is the number of trucks")
    panel.exhibits.views[0].picked.emit(0)
    lit = [student.model.element(key) for key in student.tab.glow.lit]
    assert {each.name for each in lit if hasattr(each, "name")} == {"TrkWtLd", "Load", "Haul", "Dump", "Return"}
    assert len(lit) == 10
    student.click("Haul")
    assert not student.tab.glow.lit


def test_cycles_and_waits_need_no_setting_up(student):
    student.window.files.show(Document(waiting_line(1, 0.8, run={"time_limit": 200})))
    student.run()
    panel = student.panel(ResourcesPanel)
    assert [row[1] for row in shown(student, panel, resources.EACH).views[0].table.rows] == [1, 2, 3, 4, 5]
    assert shown(student, panel, resources.BALANCE).charts[0].shown.y_ticks == [(0, "Servers")]
    panel.limit.setText("2")
    words = shown(student, panel, resources.WAITS).words
    assert words.startswith("The wait in Line") and "% wait more than 2 units of time." in words
    assert not student.tab.document.modified
    student.click(panel.keep_button)
    assert student.model.node("Line").waits.limit == "2"


def test_a_cost_is_typed_per_hour(student):
    student.open_example("breakdowns")
    student.click("TrkWtLd")
    properties = student.panel(PropertiesPanel)
    properties.form.fields["resource?"].click()
    student.settle()
    student.click(properties.form.fields["resource.cost"])
    student.press("Ctrl+A")
    student.type("90\n")
    assert properties.form.fields["resource.per"].currentText() == "hour"
    detail = student.run().detail
    assert detail.total_cost == pytest.approx(5 * 90 * detail.time / 60)
