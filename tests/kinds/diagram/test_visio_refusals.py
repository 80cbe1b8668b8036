"""A file that cannot be used gets a message, and never a traceback."""

import re
import struct
import tracemalloc
import zipfile

import pytest
from hypothesis import HealthCheck, given, seed, settings
from hypothesis import strategies as st

from ezstrobe_gui import FileError
from ezstrobe_gui.files import disk
from ezstrobe_gui.kinds import ezs
from ezstrobe_gui.kinds.registry import kind_of
from tests.kinds.diagram.drawings import cycle, link, opened, packed, parts, shape

PAGE = "visio/pages/page1.xml"
GOOD = parts(cycle())
REFUSED = {
    "a flow chart": (packed(parts([shape(1, "Cloud", text="Start")])), "not an EZStrobe model"),
    "another ZIP": (packed({"word/document.xml": "<a/>"}), "not an EZStrobe model"),
    "half a ZIP": (packed(GOOD)[:900], "damaged"),
    "an empty file": (b"", "damaged"),
    "half a page": (packed(GOOD | {PAGE: GOOD[PAGE][:200]}), "damaged in its part visio/pages/page1.xml"),
    "entities": (packed(GOOD | {PAGE: '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'}), "XML entities"),
    "another packing": (packed(GOOD, zipfile.ZIP_BZIP2), "never uses"),
    "the old format": (disk.OLD_OFFICE + bytes(500), "save it as .vsdm"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_a_refusal_names_the_file_and_the_reason(tmp_path, case):
    data, reason = REFUSED[case]
    with pytest.raises(FileError, match=rf"lab\.vsd.*{reason}"):
        opened(tmp_path, data, "lab.vsd" if case == "the old format" else "lab.vsdm")


def test_an_oversized_part_is_not_unpacked_whatever_size_it_states(tmp_path):
    honest = packed({PAGE: bytes(disk.LARGEST + 1)})
    understated = honest.replace(struct.pack("<I", disk.LARGEST + 1), struct.pack("<I", 100))
    tracemalloc.start()
    try:
        for data, reason in ((honest, "limit of 50 MB"), (understated, "damaged")):
            with pytest.raises(FileError, match=reason):
                opened(tmp_path, data)
        assert tracemalloc.get_traced_memory()[1] < 1.2 * disk.LARGEST  # Reading a file reserves the limit.
    finally:
        tracemalloc.stop()


RICH = parts(
    [
        *cycle(),
        shape(5, "Fork", Name="F"),
        shape(6, "Queue", Name="Soil", BinnedStats=1, nBins=3, KeepIntegralStats=1, IntegralStatsName="Loads"),
        shape(7, "CombiAct", Name="Dig", DurDist="Normal", DurPar1=1),
        shape(8, "Parameter", Name="n", Value=1),
        shape(9, None, text="A note"),
        link(10, 2, 5),
        link(11, 5, 6),
    ],
    [shape(1, "FusionQueue", Name="Crew"), shape(2, "NormalAct.24", Name="Haul"), link(3, 2, 1)],
    **{"TimeLimit": 9, "Seed": 1, "nRepls": 2, "FlaggedAct": "Work", "Limit": 3},
)
PLACES = [
    (name, *found.span(1))
    for name, text in RICH.items()
    for found in re.finditer(r'(?:V|ID|Master|Sheet|NameU|Target)="([^"]*)"', text)
]
ODD = ["", " ", "0", "1", "2", "5", "-1", "nan", "1e999", "²", "٣", "Crew", "Link", "a b", "&#10;", "../x", "9" * 5000]
fuzzing = settings(max_examples=200, deadline=None, database=None, suppress_health_check=list(HealthCheck))


def opens_or_is_refused(folder, data):
    try:
        model, _ = opened(folder, data)
    except FileError:
        return
    kind_of(model).check(model)
    ezs.save(model, folder / "saved.ezs")
    assert [node.name for node in ezs.load(folder / "saved.ezs").nodes] == [node.name for node in model.nodes]


@seed(8)
@fuzzing
@given(st.dictionaries(st.sampled_from(PLACES), st.sampled_from(ODD), min_size=1, max_size=12))
def test_any_changed_values_give_a_model_or_a_message(tmp_path, changes):
    contents = dict(RICH)
    for (name, start, end), text in sorted(changes.items(), reverse=True):
        contents[name] = contents[name][:start] + text + contents[name][end:]
    opens_or_is_refused(tmp_path, packed(contents))


@seed(8)
@fuzzing
@given(st.dictionaries(st.integers(0, len(packed(RICH)) - 1), st.integers(0, 255), min_size=1, max_size=4))
def test_any_changed_bytes_give_a_model_or_a_message(tmp_path, changes):
    opens_or_is_refused(tmp_path, bytes(changes.get(n, byte) for n, byte in enumerate(packed(RICH))))
