import re

import pytest

from tests.cli.calling import call, example

pytestmark = pytest.mark.usefixtures("qapp")


@pytest.mark.parametrize("name", ["earthmoving-shift", "highway", "seven-crews", "small-design"])
def test_each_kind_gives_a_pdf(tmp_path, name):
    assert call("report", example(name), tmp_path / "lab.pdf", "--replications", 30, "--seed", 1) == (0, "", "")
    assert len(re.findall(rb"/Type /Page\b", (tmp_path / "lab.pdf").read_bytes())) >= 3


def test_the_web_page_holds_everything_and_the_saved_study(tmp_path):
    options = ("--seed", 4321, "--author", "Zoë", "--time-limit", 5000)
    assert call("report", example("precast-plant"), tmp_path / "lab.html", *options)[0] == 0
    page = (tmp_path / "lab.html").read_text(encoding="utf-8")
    assert set(re.findall(r'(?:src|href)="([^,"]*)', page)) == {"data:image/svg+xml;base64"}
    for words in (
        "<p>Zoë</p>",
        ">4321</td>",
        "<h2>Scenarios</h2>",
        "Figure 2. ",
        "random numbers from seed 4321",
        "Best: crews",
    ):
        assert words in page


def test_another_kind_of_file_is_refused(tmp_path):
    status, _, errors = call("report", example("earthmoving"), tmp_path / "lab.docx")
    assert (status, list(tmp_path.iterdir())) == (2, [])
    assert ".pdf or .html" in errors
