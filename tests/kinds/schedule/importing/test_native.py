"""Variations on the invented files of other programs, and the export."""

from datetime import date
from pathlib import Path
from xml.etree import ElementTree

import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.errors import FileError
from ezstrobe_gui.files.decoding import decode
from ezstrobe_gui.kinds.plan.draft import Choices
from ezstrobe_gui.kinds.schedule.importing.drafts import NativeDraft
from ezstrobe_gui.kinds.schedule.importing.native import read_bytes
from ezstrobe_gui.kinds.schedule.model import Schedule
from ezstrobe_gui.kinds.schedule.ms_project_xml import as_ms_project
from tests.cli.calling import call, example
from tests.kinds.importing import column, imported, length

FOLDER = Path(__file__).parents[3] / "cases" / "imports"


def read(text, encoding="utf-8"):
    plan, notes = NativeDraft(read_bytes(text.encode(encoding), "file")).read(Schedule(), Choices())
    return plan, " ".join(notes)


def changed(name, old="", new=""):
    text = decode((FOLDER / name).read_bytes())[0]
    assert old in text
    return text.replace(old, new)


def project(*tasks, settings=""):
    body = "".join(f"<Task><UID>{n}</UID><ID>{n}</ID>{task}</Task>" for n, task in enumerate(tasks, 1))
    return f"<Project xmlns='http://schemas.microsoft.com/project'>{settings}<Tasks>{body}</Tasks></Project>"


def after(uid, kind=1, lag=0, shown=7):
    fields = f"<PredecessorUID>{uid}</PredecessorUID><Type>{kind}</Type><LinkLag>{lag}</LinkLag>"
    return f"<PredecessorLink>{fields}<LagFormat>{shown}</LagFormat></PredecessorLink>"


TWO_DAYS = "<Duration>PT16H0M0S</Duration>"


@pytest.mark.parametrize(
    ("link", "days"),
    [
        (after(1, 0, 4800), 3),
        (after(1, 1, -4800), 3),
        (after(1, 2, 14400), 3),
        (after(1, 3, 2400), 2.5),
        (after(1, 1, 28800, 8), 6),
        (after(1, 1, 50, 19), 5),
        (after(1, 1, 50, 51), 5),
    ],
)
def test_the_links_of_ms_project(link, days):
    assert length(read(project(TWO_DAYS, TWO_DAYS + link))[0]) == days


def test_its_own_day_and_elapsed_time():
    elapsed = "<Duration>PT72H0M0S</Duration><DurationFormat>40</DurationFormat>"
    plan, notes = read(
        project("<Duration>PT25H0M0S</Duration>", elapsed, settings="<MinutesPerDay>600</MinutesPerDay>")
    )
    assert column(plan, "duration") == ["2.5", "3"] and "Elapsed" in notes


def test_what_is_not_modelled_is_in_one_note():
    resources = "<Resources><Resource><UID>0</UID></Resource><Resource><Name>Crane</Name></Resource></Resources>"
    _, notes = read(project(TWO_DAYS + "<ConstraintType>4</ConstraintType>" + after(9), settings=resources))
    assert "Not modelled: 1 date constraint, 1 resource." in notes and "1 link to tasks that are not" in notes


def test_a_declared_encoding_is_believed():
    text = "<?xml version='1.0' encoding='Shift_JIS'?>" + project("<Name>掘削</Name>" + TWO_DAYS)
    assert column(read(text, "shift_jis")[0], "name") == column(read(text)[0], "name") == ["掘削"]


def test_primavera_with_two_projects_and_two_calendars():
    text = """ERMHDR 20
%T PROJECT
%F proj_id proj_short_name export_flag
%R 1 East Y
%R 2 West Y
%R 3 Baseline N
%T CALENDAR
%F day_hr_cnt clndr_id
%R 8 1
%R 12,5 2
%T TASK
%F task_code task_id target_drtn_hr_cnt proj_id clndr_id
%R A 11 16 1 1
%R A 12 50 2 2
%R A 13 800 3 1
%T TASKPRED
%F task_id pred_task_id pred_type lag_hr_cnt
%R 12 11 PR_SS 8
%R 12 11 PR_FF 32
%E"""
    plan, _ = read(text.replace(" ", "\t"))
    assert (column(plan, "id"), column(plan, "duration"), length(plan)) == (["East A", "West A"], ["2", "4"], 2 + 4)


def test_an_mpx_with_its_own_marks_and_hours():
    text = "MPX;P;4.0\n10;€;1;2;.;,\n11;2;0;1;10,00;60,00\n61;98;1;40;74\n70;7;Dig;1w;\n70;9;Pour;2,5d;7FS+5h"
    assert length(read(text)[0]) == 6 + 0.5 + 2.5


NESTED = "<project><tasks>" + "<task id='1' duration='1'>" * 5000 + "</task>" * 5000 + "</tasks></project>"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("<!DOCTYPE p [<!ENTITY a 'x'>]>" + project("<Name>&a;</Name>"), "entities"),
        (project(TWO_DAYS)[:-20], "damaged"),
        (project("<Duration>soon</Duration>"), "task 1: Its Duration"),
        (project(TWO_DAYS + after(2), TWO_DAYS + after(1)), "task 1.*loop"),
        (project(TWO_DAYS + after(1, 7)), "task 1.*Type"),
        (project(), "no activities"),
        (project(*[""] * 20_001), "limit is 20,000"),
        ("<APIBusinessObjects/>", "Primavera's XML"),
        (NESTED, "levels deep"),
        (changed("primavera.xer", "%E", ""), "stops before"),
        (changed("primavera.xer", "PR_SS", "PR_XX"), "line 25"),
        (changed("exchange.mpx", "3SS+2d", "33SS"), "line 14.*33SS"),
        (changed("exchange.mpx", "3SS+2d", "a lagoon"), 'line 14: No activity has the id "a lagoon"'),
        ("MPX,P,4.0\n61,1,40\n70,Dig,5 shifts", 'line 3: "5 shifts" is not a duration'),
        ("MPX,P,4.0\n61,1,40\n70,Dig,soon", 'line 3: "soon" is not a duration'),
        (changed("psplib.sm", "   4        1  ", "   4        3  "), "line 22.*3 modes"),
    ],
    ids=lambda value: value[:30],
)
def test_a_fault_names_its_place(text, message):
    with pytest.raises(FileError, match=message):
        read(text)


def test_an_export_has_the_dates_of_the_standard_calendar_and_comes_back():
    text = 'ID,Name,Duration,Predecessors\nA,<Dig> & \x01,"Pert[1,5,12]",\nB,,0.5,AFS+1\nC,,0,B\nD,,2,"ASS+1,BSF-0.5"'
    plan, _ = imported(text)
    data = as_ms_project(plan, date(2027, 2, 26))
    tasks = ElementTree.fromstring(data).findall("{*}Tasks/{*}Task")
    assert [(task.findtext("{*}Start")[5:16], task.findtext("{*}Finish")[5:16]) for task in tasks[:3]] == [
        ("03-01T08:00", "03-05T17:00"),
        ("03-09T08:00", "03-09T12:00"),
        ("03-09T12:00", "03-09T12:00"),
    ]
    back, _ = read(data.decode())
    assert column(back, "name") == ["<Dig> &", "B", "C", "D"] and column(back, "duration") == ["5", "0.5", "0", "2"]
    assert column(back, "predecessors") == ["", "1FS+1", "2", "1SS+1, 2SF-0.5"]


def test_the_command_line_exports_only_a_schedule(tmp_path):
    assert call("export", example("highway"), tmp_path / "a.xml")[0] == 0
    assert call("import", tmp_path / "a.xml", tmp_path / "a.ezs")[0] == 0
    assert len(ez.load(tmp_path / "a.ezs").activities) == 26
    status, _, errors = call("export", example("earthmoving"), tmp_path / "b.xml")
    assert status == 1 and "Only a schedule" in errors
