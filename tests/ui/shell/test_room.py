"""The drawing has the window and keeps still, and every figure is from one run."""

import pytest
from PySide6.QtCore import QByteArray, QPoint

from ezstrobe_gui.files import examples
from ezstrobe_gui.model.overrides import with_values
from ezstrobe_gui.ui.diagram.panels.inspector import InspectorPanel
from ezstrobe_gui.ui.diagram.panels.properties import PropertiesPanel
from ezstrobe_gui.ui.diagram.panels.values import ValuesPanel
from ezstrobe_gui.ui.document.document import Document
from ezstrobe_gui.ui.kit import settings
from ezstrobe_gui.ui.results.answer import AnswerPanel
from ezstrobe_gui.ui.results.history import ProductionPanel
from ezstrobe_gui.ui.results.replications import ReplicationsPanel
from ezstrobe_gui.ui.results.scenarios import ScenariosPanel
from ezstrobe_gui.ui.shell.window import Window
from tests.builders import cycle
from tests.cases.test_examples import DIAGRAMS
from tests.ui.pointing import fill, open_section, words_in


def groups(dock):
    return [dock.tabs.tabText(number) for number in range(dock.tabs.count())]


@pytest.mark.parametrize("path", DIAGRAMS, ids=lambda path: path.stem)
def test_an_example_opens_large_and_readable(student, path):
    student.window.files.new()
    student.open_example(path.stem)
    canvas = student.tab.canvas
    assert canvas.viewport().width() * canvas.viewport().height() >= 0.55 * 1366 * 768
    assert canvas.zoom >= 0.7
    overflows = not all(map(canvas.in_sight.contains, student.drawing.bounds.corners))
    student.wait(lambda: student.tab.minimap.isVisible() == overflows)


def test_no_panel_or_bar_moves_the_drawing(student):
    student.open_example()
    canvas, docks = student.tab.canvas, student.window.docks

    def view():
        return canvas.zoom, canvas.viewport().mapTo(student.window, canvas.position_of(0j))

    before = view()
    for change in (
        student.run,
        lambda: student.panel(ScenariosPanel),
        lambda: docks.toggle_filling(docks.below),
        lambda: docks.toggle_filling(docks.below),
        lambda: student.tab.banner.announce("Something happened."),
        lambda: docks.shut(docks.side),
        docks.toggle_below,
        docks.reset,
    ):
        change()
        student.settle()
        assert view() == before or docks.filling


def test_a_double_click_gives_a_panel_the_window(student):
    student.open_example()
    student.run()
    below = student.window.docks.below
    student.double_click(below.titleBarWidget())
    assert below.width() > 1300 and below.height() > 600
    student.double_click(below.titleBarWidget())
    assert student.tab.canvas.isVisible() and below.height() < 400


def test_the_minimap_goes_where_it_is_clicked(student):
    student.open_example()
    student.tab.canvas.set_zoom(3)
    minimap = student.tab.minimap
    student.wait(minimap.isVisible)
    student.click(minimap.mapTo(student.window, QPoint(minimap.width() - 12, minimap.height() // 2)))
    assert student.tab.canvas.in_sight.contains(complex(*student.model.node("DumpdSoil").centre))


def test_an_old_or_damaged_layout_does_no_harm(student):
    for key, value in (("docks/state", QByteArray(b"old")), ("panels/width", 9000), ("panels/height", "tall")):
        settings.store().setValue(key, value)
    later = Window()
    later.showNormal()
    later.resize(1366, 768)
    tab = later.files.open(examples.paths()[0])
    student.settle()
    assert tab.canvas.width() > 800 and later.docks.below.isHidden()
    later.close()
    later.deleteLater()


def test_each_kind_of_tab_has_its_own_groups(student):
    docks = student.window.docks
    student.window.files.new("schedule")
    assert (groups(docks.side), groups(docks.below)) == (["Plan"], ["Results", "What to change", "Problems"])
    student.window.files.new()
    assert groups(docks.side) == ["Parameters", "Properties"] and len(groups(docks.below)) == 6


def test_the_side_shows_the_selection_and_then_the_parameters_again(student):
    student.open_example()
    student.click("Haul")
    assert student.window.docks.side.current is PropertiesPanel
    student.tab.document.select([])
    assert student.window.docks.side.current is ValuesPanel


def test_the_answer_is_back_when_the_animation_ends(student):
    student.open_example()
    student.press("F6")
    student.wait(lambda: student.tab.animator.playback)
    student.press("F8")
    assert student.window.docks.below.current is InspectorPanel
    student.press("Shift+F5")
    assert student.window.docks.below.current is AnswerPanel


def test_a_page_draws_nothing_until_it_is_chosen(student):
    student.open_example()
    student.run()
    production = student.window.docks.panel(ProductionPanel)
    assert not production.exhibits.charts
    open_section(student, production, "Production")
    student.wait(lambda: production.exhibits.charts)
    assert production.exhibits.charts[0].shown.title == "Delivered so far: DumpdSoil"


def test_every_figure_is_the_mean_of_the_same_runs(student):
    student.open_example()
    student.window.menus.runs.choose("200")
    for _ in range(2):
        run = student.run()
    mean, pooled = run.samples["HourlyProduction"].mean(), 60 * 990 / run.samples["SimTime"].mean()
    (tile,) = (each.value for each in student.window.status.figures.shown if each.label == "m³ per hour")
    assert float(tile.partition(" ±")[0]) == pytest.approx(pooled, abs=0.05)
    assert words_in(student.panel(AnswerPanel).overview).count(tile) == 1
    values = student.panel(ValuesPanel)
    assert float(values.results.item(0, 2).text().partition(" ±")[0]) == pytest.approx(mean, abs=0.05)
    assert str(run.seed) in values.source.text()
    busy = run.samples["WhlLdrIdle.Utilization"].mean()
    assert f"{busy:.1%}" in student.tab.overlay.remarks[student.model.node("WhlLdrIdle").key].tip


def test_after_an_edit_they_all_follow_the_live_run(student):
    student.open_example()
    student.run()
    student.tab.document.edit("Edit", with_values(student.model, {"nTrucks": 8}))
    student.wait(lambda: student.tab.live.run and student.tab.live.run.detail.parameters["nTrucks"] == 8)
    student.wait(lambda: not student.tab.live.busy)
    assert "The bottleneck is the loader" in words_in(student.panel(AnswerPanel).overview)
    assert any(each.value.startswith("Loader") for each in student.window.status.figures.shown)


def test_nothing_carries_over_to_the_next_document(student):
    student.open_example("earthmoving-shift")
    student.run()
    panel = student.panel(ReplicationsPanel)
    open_section(student, panel, "How many runs?")
    fill(student, panel.error, "0.01\n")
    student.tab.said.emit("That link is not allowed.")
    assert student.window.status.remark.isVisible()
    student.window.files.show(Document(cycle()))
    assert not student.window.status.remark.isVisible() and not student.window.status.figures.shown
    assert student.panel(ReplicationsPanel).error.text() == "1%"


def test_no_column_of_the_scenarios_is_clipped(student):
    student.open_example("precast-plant")
    panel = student.panel(ScenariosPanel)
    panel.run_button.click()
    student.wait(lambda: panel.judged)
    assert panel.exhibits.views[0].horizontalScrollBar().maximum() == 0
