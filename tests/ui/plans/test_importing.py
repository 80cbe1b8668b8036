"""From the user's own file to the chance of finishing on time."""

import json
from pathlib import Path

from tests.cli.calling import example
from tests.kinds.importing import column, length

FOLDER = Path(__file__).parents[2] / "cases" / "imports"


def test_the_preview_shows_what_follows_from_each_choice(student, dialogs):
    def visit(preview):
        role, unit = preview.columns.choosers[2]
        assert (role.currentText(), unit.currentText()) == ("duration", "hours")
        assert preview.outcome.text() == "5 activities and 4 links. The critical path takes 36 hours."
        preview.unit.choose("days")
        assert "4.5 days" in preview.outcome.text()
        role.choose("ignore")
        assert not preview.import_button.isEnabled() and "Duration" in preview.fault.text()
        role.choose("duration")
        unit.choose("weeks")
        assert "180 days" in preview.outcome.text()

    dialogs.visits.append(visit)
    student.window.files.open(FOLDER / "hours-in-heading.csv")
    assert (length(student.model), student.model.time_unit, student.tab.document.path) == (180, "days", None)


def test_a_column_that_looks_like_links_is_a_question(student, dialogs, tmp_path):
    def visit(preview):
        assert not preview.import_button.isEnabled() and '"Logic" looks like links' in preview.fault.text()
        preview.fault.buttons[0].click()

    (tmp_path / "a.csv").write_text("ID,Duration,Logic\nA,1,\nB,2,A\n", encoding="utf-8")
    assert student.window.files.open(tmp_path / "a.csv") is None
    dialogs.visits.append(visit)
    student.window.files.open(tmp_path / "a.csv")
    assert length(student.model) == 3


def test_fixed_durations_are_spread_in_the_preview_or_after_it(student, dialogs):
    dialogs.visits.append(lambda preview: preview.spreads.click())
    student.window.files.open(FOLDER / "primavera.xer")
    assert column(student.model, "duration")[:2] == ["0", "Triangular[4.5,5,6.5]"]
    student.window.files.open(FOLDER / "primavera.xer")
    dialogs.texts.append("-20% to +50%")
    student.tab.banner.buttons["Let durations vary…"].click()
    assert column(student.model, "duration")[:2] == ["0", "Triangular[4,5,7.5]"]
    student.tab.document.history.undo()
    assert column(student.model, "duration")[:2] == ["0", "5"]


def test_an_mpp_says_how_to_save_it_and_a_schedule_is_exported(student, dialogs, tmp_path):
    dialogs.answers.append("OK")
    student.window.files.open(FOLDER / "binary-project.mpp")
    assert "Save As with the type XML" in dialogs.asked[0]
    student.open_example("highway")
    dialogs.files.append(tmp_path / "a.xml")
    student.window.menus.commands["Export to MS Project"].trigger()
    assert (tmp_path / "a.xml").read_text(encoding="utf-8").count("<Task>") == 26


def test_a_schedule_with_no_title_is_exported_under_its_files_name(student, dialogs, tmp_path):
    (tmp_path / "Lab 4.ezs").write_text(json.dumps(json.loads(example("highway").read_bytes()) | {"title": ""}))
    student.window.files.open(tmp_path / "Lab 4.ezs")
    dialogs.files.append(tmp_path / "a.xml")
    student.window.menus.commands["Export to MS Project"].trigger()
    assert "<Title>Lab 4</Title>" in (tmp_path / "a.xml").read_text(encoding="utf-8")
    assert student.model.title == ""


def test_the_preview_counts_all_the_errors_that_it_leaves_out(student, dialogs, tmp_path):
    told = []
    rows = [f"A{number},Uniform[1]" for number in range(30)]
    (tmp_path / "a.csv").write_text("\n".join(["ID,Duration", *rows]), encoding="utf-8")
    dialogs.visits.append(lambda preview: told.append(preview.fault.text()))
    student.window.files.open(tmp_path / "a.csv")
    assert told[0].count("Uniform takes") == 3 and "… and 27 more errors." in told[0]
