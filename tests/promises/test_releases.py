"""A program written for a release goes on working, and its files open whole. Never edit what a release recorded."""

import json
from operator import attrgetter
from pathlib import Path

import pytest

import ezstrobe_gui as ez
from tests.promises import record

RELEASES = [Path(__file__).parent / name for name in ("release-1", "release-2")]
SECOND = RELEASES[1]
EXAMPLES = [path for release in RELEASES for path in (release / "files").glob("*.ezs")]
EXAMPLES.sort(key=attrgetter("name"))  # Side by side, two files that are the same are likely to share a process.
SENTENCES = {"warnings", "waiting", "stop_message", "error", "words"}
"""They are for people, so their words may improve."""
TRUE_BOTTLENECKS = {"narrow-road": "WhlLdrIdle", "single-server": None}
"""Release 2 named the busiest resource. `tests/cases/test_answers.py` shows by experiment that these are right."""

each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
each_example = pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: f"{path.parents[1].name}/{path.stem}")


def recorded(path):
    return json.loads(path.read_bytes())


def breaks(old, new, place=()):
    """What a program would miss. A new key is no loss."""
    if place and place[-1] in SENTENCES:
        same = type(new) is type(old)
    elif isinstance(old, dict) and isinstance(new, dict):
        return [b for key in old for b in breaks(old[key], new.get(key, ...), (*place, key))]
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return [b for n in range(len(old)) for b in breaks(old[n], new[n], (*place, n))]
    elif isinstance(old, float):
        same = isinstance(new, float) and new == pytest.approx(old, rel=1e-9, abs=1e-9)
    else:
        same = new == old and type(new) is type(old)
    return [] if same else [f"{place}: {old!r} became {new!r}"]


def test_the_comparison_notices_each_kind_of_loss():
    old = {"a": 1.0, "b": [1, 2], "c": None, "warnings": ["x"]}
    assert not breaks(old, old | {"d": 0, "warnings": []})
    assert len(breaks(old, {"a": 1.000001, "b": [1], "warnings": None})) == 4


def test_every_example_is_on_record():
    assert [len(list((release / "answers").glob("*.json"))) for release in RELEASES] == [14, 16]
    assert len(EXAMPLES) == 14 + 16


@pytest.fixture(scope="module")
def answers_of():
    """Gives a function that runs an example, but only once if two releases have the very same file."""
    known = {}

    def answers(path):
        file = (path.name, path.read_bytes())
        if file not in known:
            known[file] = record.answers(path)
        return known[file]

    return answers


@each_example
def test_an_example_gives_what_it_gave(path, answers_of):
    old = recorded(path.parents[1] / "answers" / f"{path.stem}.json")
    for part in ("simulate", "run"):
        if "bottleneck" in old[part] and path.stem in TRUE_BOTTLENECKS:
            old[part]["bottleneck"] = TRUE_BOTTLENECKS[path.stem]
    assert not breaks(old, answers_of(path))


@each_example
def test_a_file_is_saved_again_whole(path, tmp_path):
    model = ez.load(path)
    ez.save(model, tmp_path / "again.ezs")
    assert model.remarks == ()
    assert recorded(tmp_path / "again.ezs") == recorded(path)


@each_release
def test_the_other_commands_give_what_they_gave(release):
    old, new = recorded(release / "other-commands.json"), record.answers_of_other_commands(release)
    fits = {fit["formula"]: fit for fit in new["fit"]["fits"]}
    new["fit"]["fits"] = [fits.get(fit["formula"]) for fit in old["fit"]["fits"]]
    assert not breaks(old, new)


def test_the_studies_give_what_they_gave():
    old = recorded(SECOND / "studies.json")
    old["batches"]["bottleneck"] = TRUE_BOTTLENECKS["single-server"]
    assert not breaks(old, record.answers_of_studies(SECOND))


def test_a_model_whose_sentences_were_corrected_keeps_every_statistic():
    assert not breaks(recorded(SECOND / "statistics.json"), record.statistics_of_cases())


@each_release
def test_every_name_argument_and_flag_is_still_there(release):
    old, new = recorded(release / "interface.json"), record.interface()
    for name, bases in old["errors"].items():
        assert set(bases) <= set(new["errors"][name])
    for command, flags in old["flags"].items():
        assert set(flags) <= set(new["flags"][command])
    for name, before in old["arguments"].items():
        now = new["arguments"][name]
        by_place = [each for each in before if each["kind"] != "KEYWORD_ONLY"]
        assert now[: len(by_place)] == by_place
        assert all(each in now for each in before)
        assert all(each in before or "_empty" not in each["default"] for each in now)
