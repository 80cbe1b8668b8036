"""A file names the sections that it leaves out by keys, and an older file by their English titles."""

import json
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.engine.control import Control
from ezstrobe_gui.kinds.ezs import dumps, loads
from ezstrobe_gui.kinds.lab_report import Evidence, completed, lab_report, section_titles
from ezstrobe_gui.kinds.registry import run_model
from ezstrobe_gui.kinds.run import RunOptions
from ezstrobe_gui.kinds.section_keys import keys_left_out, left_out_after_choosing
from ezstrobe_gui.model.base import ReportChoices

ROOT = Path(__file__).parents[2]
RELEASED = ROOT / "tests" / "promises"
KINDS = ["diagram", "schedule", "repetitive", "design"]


@cache
def evidence_of(kind):
    model = ez.load(RELEASED / "release-1" / "every-key" / f"{kind}.ezs")
    options = RunOptions(with_history=True)
    return completed(Evidence(run_model(model, Control(), options)), model, Control(), options)


def leaving_out(kind, names, version):
    content = json.loads(dumps(evidence_of(kind).run.model))
    return loads(json.dumps(content | {"version": version, "report": {"without": names}}))


def sections_printed(kind, model):
    return {chapter.key for chapter in lab_report(evidence_of(kind), model).chapters}


@pytest.mark.parametrize("kind", KINDS)
def test_a_key_leaves_out_its_section_alone_and_needs_version_3(kind):
    first, *others = section_titles(evidence_of(kind))
    model = leaving_out(kind, [first], version=3)
    assert sections_printed(kind, model) == set(others)
    saved = json.loads(dumps(model))
    assert (saved["version"], saved["report"]) == (3, {"without": [first]})


@pytest.mark.parametrize("version", [1, 2, 3])
@pytest.mark.parametrize("kind", KINDS)
def test_titles_are_read_in_every_version_and_saved_as_they_were(kind, version):
    titles = section_titles(evidence_of(kind))
    model = leaving_out(kind, list(titles.values()), version)
    assert model.remarks == ()
    assert keys_left_out(model.report) == list(titles)
    assert sections_printed(kind, model) == set()
    saved = json.loads(dumps(model))
    assert saved["report"] == {"without": list(titles.values())}
    assert saved["version"] == json.loads(dumps(replace(model, report=ReportChoices())))["version"]


def test_the_file_of_release_2_still_leaves_out_its_waits():
    model = ez.load(RELEASED / "release-2" / "every-key" / "diagram.ezs")
    evidence = Evidence(run_model(model, Control(), RunOptions(with_history=True)))
    assert "waits" in section_titles(evidence)
    assert "waits" not in [chapter.key for chapter in lab_report(evidence).chapters]


def test_a_choice_turns_titles_into_keys_and_keeps_what_it_does_not_know():
    choices = ReportChoices(without=("Waits", "of_a_later_release", "Cycles", "cycles"))
    assert left_out_after_choosing(choices, "cycles", is_wanted=True) == ("waits", "of_a_later_release")
    assert left_out_after_choosing(choices, "waits", is_wanted=False)[-1] == "waits"


@pytest.mark.parametrize("kind", KINDS)
def test_the_manual_gives_each_key_with_its_title(kind):
    manual = (ROOT / "docs" / "file-format.md").read_text(encoding="utf-8")
    titles = section_titles(evidence_of(kind))
    assert len(titles) == len(lab_report(evidence_of(kind)).chapters)
    assert [key for key, title in titles.items() if f"`{key}` ({title})" not in manual] == []
