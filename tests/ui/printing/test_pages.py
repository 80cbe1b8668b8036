"""Where the words of a PDF land."""

import re
from itertools import pairwise
from typing import NamedTuple

import pytest

from ezstrobe_gui.exhibits.blocks import Heading
from ezstrobe_gui.exhibits.tables import Column, Table
from ezstrobe_gui.ui.printing.as_pdf import as_pdf
from ezstrobe_gui.ui.printing.pages import HEIGHT, WIDTH, Pages, leading, width_of
from ezstrobe_gui.ui.shell.editors import pictures_of


class Written(NamedTuple):
    page: int
    y: float
    left: float
    right: float
    text: str


@pytest.fixture
def printed(qapp, monkeypatch):
    """Prints blocks, sees that no text leaves the page or touches its neighbour, and gives each page's texts."""
    written, write = [], Pages.write

    def record(pages, x, text, font, *colour):
        written.append(Written(pages.number, pages.y, x, x + width_of(text, font), text))
        assert x >= 0 and written[-1].right <= WIDTH + 1 and pages.y + leading(font) <= HEIGHT + 0.01, text
        write(pages, x, text, font, *colour)

    def run(*blocks):
        count = len(re.findall(rb"/Type /Page\b", as_pdf([Heading("Lab", 1), *blocks], pictures_of)))
        neighbours = pairwise(written)
        assert [(a, b) for a, b in neighbours if a[:2] == b[:2] and a.right > b.left] == []
        assert count == written[-1].page
        return [[each.text for each in written if each.page == page + 1] for page in range(count)]

    monkeypatch.setattr(Pages, "write", record)
    return run


@pytest.mark.parametrize("count", [59, 60, 61, 150])
def test_a_long_table_repeats_its_headings_and_loses_no_row(printed, count):
    names = [f"row{n}" for n in range(count)]
    pages = printed(Table("Runs", [Column("Name"), Column("Mean")], [[name, 1.5] for name in names]))
    assert len(pages) > 1
    assert all(page[:3] == ["Runs (continued)", "Name", "Mean"] for page in pages[1:])
    assert [text for page in pages for text in page if text.startswith("row")] == names
    assert names[-3] in pages[-1]


def test_a_wide_table_goes_on_below_with_its_first_column(printed):
    columns = [Column("Name"), *(Column(f"Unit{n}") for n in range(40))]
    (page,) = printed(Table("Units", columns, [["Crew", *range(1000, 1040)]]))
    assert [text for text in page if text.isdigit()] == [str(n) for n in range(1000, 1040)]
    assert page.count("Crew") == page.count("Units (continued)") + 1 > 1


def test_long_text_wraps_even_over_a_page(printed):
    pages = printed("y" * 900, Table("Notes", [Column("A"), Column("B")], [["x" * 9000, "z " * 400]]))
    text = "".join(text for page in pages for text in page)
    assert [text.count(letter) for letter in "xyz"] == [9000, 900, 400]


def test_a_heading_stays_with_its_table(printed):
    table = Table("Runs", [Column("Name")], [[f"row{n}"] for n in range(10)])
    assert printed(*["A line."] * 36, Heading("Summary"), table)[1][:4] == ["Summary", "Runs", "Name", "row0"]
