import csv
import statistics

import numpy as np
import pytest

from ezstrobe_gui.model.overrides import with_values
from ezstrobe_gui.studies.reports.samples import replications_table
from ezstrobe_gui.ui.document.changes import Change
from ezstrobe_gui.ui.kit.widgets.table_view import TableView
from ezstrobe_gui.ui.results.replications import EACH, ENOUGH, SPREAD, WORDS, ReplicationsPanel
from ezstrobe_gui.ui.results.report import ReportPanel
from tests.ui.pointing import click_for, drag_rule, fill, open_section, table_row


@pytest.fixture
def panel(student):
    student.open_example("earthmoving-shift")
    panel = student.panel(ReplicationsPanel)
    fill(student, panel.count, "20")
    click_for(student, panel.run_button, "run")
    return panel


def test_the_intervals_are_those_of_the_exported_runs(student, panel, dialogs, tmp_path):
    panel.level.choose("90%")
    student.wait(lambda: panel.exhibits.views and panel.exhibits.views[0].isVisible())
    shown = next(row for row in panel.exhibits.views[0].table.rows if row[0] == "CycleTime")
    open_section(student, panel, EACH)
    dialogs.files.append(tmp_path / "runs.csv")
    student.click(panel.export_button)
    times = sorted(float(row["CycleTime"]) for row in csv.DictReader((tmp_path / "runs.csv").read_text().splitlines()))
    sd, t = statistics.stdev(times), 1.729133
    assert shown[1:-1] == pytest.approx(
        [20, statistics.mean(times), sd, t * sd / 20**0.5, t * sd * 1.05**0.5, times[1], times[18]]
    )
    open_section(student, panel, WORDS)
    assert "90% sure that the long-run mean of CycleTime" in panel.exhibits.words


def test_a_replication_opens_in_the_report_and_is_animated(student, panel):
    wanted = student.tab.last_run.samples["CycleTime"][4]
    open_section(student, panel, EACH)
    student.click(table_row(student, panel.exhibits.views[0], 4))
    assert click_for(student, panel.open_button, "run").detail.results["CycleTime"] == wanted
    assert not student.window.docks.panel(ReportPanel).visibleRegion().isEmpty()
    student.press("F6")
    animator = student.tab.animator
    student.wait(lambda: animator.playback)
    animator.go_to_time(1000)
    student.wait(lambda: animator.playback.finished)
    assert animator.playback.detail().results["CycleTime"] == wanted


def test_the_chance_follows_the_typed_and_the_dragged_limit(student, panel):
    times = sorted(student.tab.last_run.samples["CycleTime"])
    open_section(student, panel, SPREAD)
    fill(student, panel.limit, f"{times[9]}\n")
    assert "in 50.0% of the runs" in panel.exhibits.words
    drag_rule(student, panel.exhibits.charts[1], times[0])
    assert float(panel.limit.text()) == pytest.approx(times[0], abs=0.02)


def test_run_until(student, panel):
    open_section(student, panel, ENOUGH)
    fill(student, panel.error, "0.05")
    times = click_for(student, panel.until_button, "run").samples["CycleTime"]
    assert 1.96 * statistics.stdev(times) / len(times) ** 0.5 < 0.05
    assert f"{len(times)} replications give" in panel.exhibits.words


def test_stop_keeps_what_is_finished_and_says_so(student, panel):
    fill(student, panel.count, "1000000")
    student.click(panel.run_button)
    student.wait(lambda: student.tab.task.progress.done > 20)
    student.press("Shift+F5")
    student.wait(lambda: "stopped after" in panel.warnings.text.text() and panel.exhibits.views)
    assert 20 < panel.exhibits.views[0].table.rows[0][1] < 1_000_000


def test_another_file_shows_its_own_first_result(student, panel):
    student.open_example("asphalt-plant")
    student.run()
    assert panel.measure.currentText() == "DailyTonnes"


def test_a_very_large_study_is_summarised_in_the_background(student, panel, monkeypatch):
    monkeypatch.setattr("ezstrobe_gui.ui.results.replications._MOST_FIGURES_AT_ONCE", 10)
    panel.level.choose("90%")
    assert panel.exhibits.words == "Summarising 20 runs…"
    student.wait(lambda: "Summarising" not in panel.exhibits.words)
    shown = next(row for row in panel.exhibits.views[0].table.rows if row[0] == "CycleTime")
    times = student.tab.last_run.samples["CycleTime"].tolist()
    assert shown[4] == pytest.approx(1.729133 * statistics.stdev(times) / 20**0.5)


def test_a_single_run_is_not_called_out_of_date_where_it_is_not_shown(student):
    student.open_example()
    student.run()
    student.tab.document.edit("Trucks", with_values(student.model, {"nTrucks": 8}))
    assert student.tab.is_stale("run")
    assert student.panel(ReplicationsPanel).notice.isHidden()


def test_a_table_of_very_many_measures_reads_only_a_few_cells_of_each(qtbot):
    class Counted(np.ndarray):
        reads = 0

        def __getitem__(self, index):
            Counted.reads += 1
            return super().__getitem__(index)

    qtbot.addWidget(view := TableView())
    view.present(replications_table({f"M{number}": np.ones(200).view(Counted) for number in range(400)}))
    assert view.model().index(199, 400).data() == "1" and Counted.reads < 20 * 400


def test_new_figures_do_not_wipe_a_count_that_is_being_typed(student, panel):
    fill(student, panel.count, "77")
    student.tab.changed.emit(Change.RESULTS)
    student.settle()
    assert panel.count.text().startswith("77")
