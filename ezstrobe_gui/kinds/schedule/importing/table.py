"""Reads a table as an outline."""

from collections import Counter
from collections.abc import Sequence

from ....errors import FileError, ModelError
from ....files.tables import Sheet
from ...plan.columns import NO_HEADING, Row, heading_key
from ...plan.draft import IGNORED, Choices, Doubt, Use
from ...plan.precedence import items_of, unquoted
from ...plan.units import DAYS_IN_UNIT, ELAPSED_NOTE
from ..model import Schedule
from .headings import column_at, is_enough, layout_of
from .link_text import LinkReader, is_filled
from .outline import Link, Outline, Task
from .row_numbers import row_numbers
from .table_links import arrows_of, links_of_arrows, looks_like_links, read_links
from .table_rows import TaskRows
from .table_times import Times
from .vocabulary import ESTIMATES, FALSE, REPEATABLE

_TRIANGLES = "Three estimates were read as Triangular. For Pert, add a column called Distribution."
_ANSWERS = {"They are predecessors": Use("predecessors"), "They are successors": Use("successors"), "Not links": Use()}


class TableReader:
    def __init__(self, sheet: Sheet, choices: Choices, into: Schedule, unit: str, merging: bool) -> None:
        self._sheet = sheet
        self._choices = choices
        self._unit = unit
        self._into = into
        self.merging = merging
        """It gives that up if the table has nothing to merge by."""
        layout = layout_of(sheet, choices)
        roles = {use.role for use in layout.uses}
        can_merge = merging and "id" in roles and bool(roles & {"name", "predecessors", "successors"})
        if not (is_enough(layout) or can_merge) or not layout.rows:
            raise FileError(
                f"{sheet.source} needs a row of headings with activities under it: "
                "ID, Name, Duration (or Optimistic, Likely and Pessimistic) and Predecessors."
            )
        if len(roles & set(ESTIMATES)) > 0 and not ({"low", "high"} <= roles and roles & {"mode", "duration"}):
            raise FileError(f"{sheet.source} needs all three estimates, or none. Mark the missing column.")
        self._table = table = TaskRows(sheet, layout)
        first = table.rows[0][0].row if table.rows else 0
        levels = [0] * len(table.rows) if choices.is_flat else table.levels()
        self._levels = levels if merging else table.drop_labels(levels)
        if not table.rows:
            raise sheet.fault(layout.heading[0], "There are no activities under these headings. List one in each row.")
        self._times = Times(table, unit)
        self._arrows = arrows_of(table)
        self._ids = self._identifiers(first)

    def outline(self) -> Outline:
        table = self._table
        times = self._times
        tasks, owners = self._tasks()
        reader = self._link_reader([task.id for task in tasks], [task.name for task in tasks])
        links = read_links(table, reader, owners, times.bare)
        links += links_of_arrows(self._sheet.source, self._arrows) if self._arrows else []
        self._account_for_the_rest(reader, bool(links))
        per = DAYS_IN_UNIT[self._unit]
        units = times.units | {use.unit for use in table.uses if use.unit}
        links = [link if link.in_percent else link._replace(lag=link.lag / per) for link in links]
        has_links = bool(self._arrows or table.indices("predecessors", "successors"))
        notes = {
            "It has no column of predecessors, so every activity starts at once.": not (has_links or self.merging),
            _TRIANGLES: times.assumed_triangles,
            f"Times were converted to {self._unit}, at 8 hours a day and 5 days a week.": units - {self._unit},
            f'"{times.unknown_unit()}" names no known unit, so its times were taken as they are.': times.unknown_unit(),
            ELAPSED_NOTE: times.met_elapsed_time or reader.met_elapsed_time,
        }
        self._sheet.warnings += [note for note, holds in notes.items() if holds]
        unit = self._unit if units or self._choices.time_unit else None
        return Outline(self._sheet.source, tasks, links, self._sheet.warnings, time_unit=unit, has_links=has_links)

    def _identifiers(self, first_row: int) -> list[str]:
        """Without a column of ids, predecessors give either the numbers of rows or their names."""
        table = self._table
        names = self._table.texts("name")
        if self._arrows:
            labels = table.texts("id" if "id" in table.columns else "name")
            is_taken = Counter(labels)
            return [
                label if is_taken[label] == 1 and label.strip("-–—") else f"{tail}-{head}"
                for label, (tail, head) in zip(labels, self._arrows, strict=True)
            ]
        if "id" in table.columns:
            return [
                own or f"row {row[0].row}" * (not table.is_timed(row))
                for own, row in zip(table.texts("id"), table.rows, strict=True)
            ]
        if "wbs" in table.columns and len(set(codes := table.texts("wbs")) - {""}) == len(codes):
            return codes
        worded = {name for name, row in zip(names, table.rows, strict=True) if not table.cell(row, "name").readings}
        cells = (row[index].text for row in table.rows for index in table.indices("predecessors", "successors"))
        items = [unquoted(item) for text in cells if is_filled(text) for item in items_of(text)]
        by_number = len(worded) > 0 and not any(item[:1].isalpha() or item in worded for item in items)
        if self.merging and by_number and items:
            self._sheet.warnings.append("It has no IDs to merge by, so it replaced the activities.")
            self.merging = False
        if self.merging:
            known = {job.name.casefold(): job.id for job in reversed(self._into.activities) if job.name}
            return [known.get(name.casefold(), name) for name in names]
        return row_numbers(table, first_row, self._choices.counts_blank_rows, self._links_among) if by_number else names

    def _links_among(self, ids: list[str]) -> list[Link]:
        return read_links(self._table, self._link_reader(ids, []), range(len(ids)), self._times.bare)

    def _link_reader(self, ids: Sequence[str], names: Sequence[str]) -> LinkReader:
        known: list[tuple[str, int | str]] = [(text, number) for number, text in enumerate(ids)]
        known += [(job.id, job.id) for job in self._into.activities if self.merging]
        counts = Counter(name.casefold() for name in names)
        known += [(name, n) for n, name in enumerate(names) if counts[name.casefold()] == 1 and not name.isdecimal()]
        return LinkReader(known, self._times.bare, has_decimal_commas=self._times.has_decimal_commas)

    def _tasks(self) -> tuple[list[Task], list[int]]:
        """And the task of each row, since one may have a row for each of its links."""
        table = self._table
        tasks = list[Task]()
        owners = list[int]()
        seen = dict[str, tuple[int, Row]]()
        for number, (row, identifier, level) in enumerate(zip(table.rows, self._ids, self._levels, strict=True)):
            if identifier in seen:
                owner, first = seen[identifier]
                if not self._only_adds_a_link(row, first):
                    message = f"Row {first[0].row} has this id too. Give each activity its own."
                    raise self._sheet.fault(table.cell(row, "id"), message)
                owners.append(owner)
                continue
            seen |= {identifier: (len(tasks), row)} if identifier else {}
            owners.append(len(tasks))
            has_children = self._levels[number + 1 : number + 2] > [level]
            tasks.append(self._task(row, identifier, level, has_children))
        return tasks, owners

    def _only_adds_a_link(self, row: Row, first: Row) -> bool:
        table = self._table
        roles = ("name", "duration", *ESTIMATES)
        is_same = all(table.cell(row, role).text in ("", table.cell(first, role).text) for role in roles)
        return is_same and any(row[index].text for index in table.indices("predecessors", "successors"))

    def _task(self, row: Row, identifier: str, level: int, has_children: bool) -> Task:
        table = self._table
        source = self._sheet.source
        fields = {"id": ("id",), "duration": ("duration", "low"), "predecessors": ("predecessors",)}
        places = {
            field: f"{source}, {table.cell(row, role).place}"
            for field, roles in fields.items()
            for role in roles[::-1]
            if role in table.columns
        }
        task = Task(identifier, table.cell(row, "name").text, None, f"{source}, row {row[0].row}", level, places=places)
        if table.cell(row, "active").text.casefold() in FALSE:
            task.role = "inactive"
        elif has_children or (table.says(row, "summary") and not self._choices.is_flat):
            task.role = "summary"
        is_untimed = not table.cell(row, "duration").text.strip("-–—") and "low" not in table.columns
        is_a_dummy = bool(self._arrows) and is_untimed
        try:
            task.duration = "0" if is_a_dummy else self._times.duration(row)
        except FileError:
            if task.role == "work":
                raise
        if task.duration is None and table.says(row, "milestone"):
            task.duration = "0"
        return task

    def _account_for_the_rest(self, reader: LinkReader, has_links: bool) -> None:
        table = self._table
        sheet = self._sheet
        told = {column_at(table.heading, key) for key in self._choices.uses}
        single = {
            heading_key(c) for c, use in zip(table.heading, table.uses, strict=True) if use.role not in REPEATABLE
        }
        unused = [index for index, use in enumerate(table.uses) if use.role == IGNORED and index not in told]
        for index in unused:
            heading = table.heading[index]
            is_repeated = heading.text and any(
                heading.text == table.heading[i].text for i in table.indices(*table.columns)
            )
            if index in table.within and is_repeated and heading_key(heading) in single:
                raise sheet.fault(heading, f'Two columns are called "{heading.text}". Remove or rename one.')
            stray = next((row[index] for row in table.rows if row[index].text), None)
            if stray and not heading.text and index - 1 not in unused and _may_have_spilt(reader, stray.text):
                raise sheet.fault(stray, NO_HEADING)
            if not has_links and not self.merging and looks_like_links(table, reader, index):
                question = f'The schedule would have no links, but the column "{heading.text}" looks like links.'
                raise Doubt(sheet.source, heading, question, _ANSWERS)
        named = [
            f'"{table.heading[index].text}"' if table.heading[index].text else f"column {table.heading[index].column}"
            for index in table.within
            if (index in unused and (table.heading[index].text or any(row[index].text for row in table.rows)))
        ]
        if named:
            sheet.warnings.append(f"These columns were not used: {', '.join(named)}.")


def _may_have_spilt(reader: LinkReader, text: str) -> bool:
    """From the cell before it, through a comma that was not in quotes."""
    try:
        return bool(reader.read(text))
    except ModelError:
        return text[0].isdigit() and " " not in text
