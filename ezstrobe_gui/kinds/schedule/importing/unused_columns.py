"""Looks over the columns of a schedule's table that have no role, so that nothing is lost without a word."""

from ....errors import ModelError
from ...plan.columns import NO_HEADING, first_filled, heading_key
from ...plan.draft import IGNORED, Choices, Doubt, Use
from .headings import column_at
from .link_text import LinkReader
from .table_links import looks_like_links
from .table_rows import TaskRows
from .vocabulary import REPEATABLE

_ANSWERS = {"They are predecessors": Use("predecessors"), "They are successors": Use("successors"), "Not links": Use()}


def account_for_unused_columns(table: TaskRows, choices: Choices, reader: LinkReader, lacks_links: bool) -> None:
    """Warns of the unused columns, other than those that the user chose to ignore.

    Raises FileError for one that seems to be a mistake. If the schedule `lacks_links`, raises Doubt for one that
    looks like links.
    """
    sheet = table.sheet
    chosen = {column_at(table.heading, key) for key in choices.uses}
    unused = [index for index, use in enumerate(table.uses) if use.role == IGNORED and index not in chosen]
    for index in unused:
        heading = table.heading[index]
        if _repeats_a_heading(table, index):
            raise sheet.fault(heading, f'Two columns are called "{heading.text}". Remove or rename one.')
        if not heading.text and index - 1 not in unused:
            stray = first_filled(table.rows, index)
            if stray and _may_have_spilt(reader, stray.text):
                raise sheet.fault(stray, NO_HEADING)
        if lacks_links and looks_like_links(table, reader, index):
            question = f'The schedule would have no links, but the column "{heading.text}" looks like links.'
            raise Doubt(sheet.source, heading, question, _ANSWERS)
    _warn(table, [index for index in unused if index in table.within])


def _repeats_a_heading(table: TaskRows, index: int) -> bool:
    """Tells whether a column of the table has the same heading as one whose role only one column may have."""
    heading = table.heading[index]
    if index not in table.within or not heading.text:
        return False
    texts_in_use = {table.heading[used].text for used in table.used}
    single = [used for used in table.used if table.uses[used].role not in REPEATABLE]
    keys_of_single = {heading_key(table.heading[used]) for used in single}
    return heading.text in texts_in_use and heading_key(heading) in keys_of_single


def _may_have_spilt(reader: LinkReader, text: str) -> bool:
    """Tells whether a cell may have spilt from the cell before it, through a comma that was not in quotes."""
    try:
        return bool(reader.read(text))
    except ModelError:
        return text[0].isdigit() and " " not in text


def _warn(table: TaskRows, unused: list[int]) -> None:
    names = []
    for index in unused:
        heading = table.heading[index]
        if heading.text:
            names.append(f'"{heading.text}"')
        elif first_filled(table.rows, index):
            names.append(f"column {heading.column}")
    if names:
        table.sheet.warnings.append(f"These columns were not used: {', '.join(names)}.")
