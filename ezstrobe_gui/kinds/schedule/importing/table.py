"""Reads a table as an outline."""

from collections import Counter
from collections.abc import Sequence

from ....errors import FileError
from ....files.tables import Sheet
from ...plan.checks import repeated_id_message
from ...plan.columns import Row
from ...plan.draft import Choices, Layout
from ...plan.precedence import items_of, unquoted
from ...plan.units import DAYS_IN_UNIT, ELAPSED_NOTE
from ..model import Schedule
from .headings import is_enough, layout_of
from .link_text import LinkReader, is_blank_or_dash, is_filled
from .outline import Link, Outline, Role, Task
from .row_numbers import row_numbers
from .table_links import Arrow, arrows_of, links_of_arrows, read_links
from .table_rows import TaskRows, has_children
from .table_times import Times
from .unused_columns import account_for_unused_columns
from .vocabulary import DURATIONS, ESTIMATES, FALSE

_ROLES_OF_FIELDS = {"id": ("id",), "duration": ("duration", "low"), "predecessors": ("predecessors",)}
"""For each field of an activity, the roles of the columns that an error in it may point to, best first."""


class TableReader:
    """Reads one table, with the user's choices. Raises FileError, both when it is made and when it reads."""

    def __init__(self, sheet: Sheet, choices: Choices, into: Schedule, unit: str, merging: bool) -> None:
        self._sheet = sheet
        self._choices = choices
        self._unit = unit
        self._into = into
        self.merging = merging
        """Whether the table is merged into the plan. This becomes False if it has nothing to merge by."""
        layout = layout_of(sheet, choices)
        _require_enough_columns(sheet.source, layout, merging)
        table = TaskRows(sheet, layout)
        first_row = table.rows[0][0].row if table.rows else 0
        levels = [0] * len(table.rows) if choices.is_flat else table.levels()
        if not merging:
            levels = table.drop_labels(levels)
        if not table.rows:
            raise sheet.fault(layout.heading[0], "There are no activities under these headings. List one in each row.")
        self._table = table
        self._levels = levels
        self._times = Times(table, unit)
        self._arrows = arrows_of(table)
        self._ids = self._identifiers(first_row)

    def outline(self) -> Outline:
        table = self._table
        sheet = self._sheet
        tasks, task_of_row = self._tasks()
        reader = self._link_reader([task.id for task in tasks], [task.name for task in tasks])
        links = read_links(table, reader, task_of_row, self._times.bare_days)
        links += links_of_arrows(sheet.source, self._arrows)
        account_for_unused_columns(table, self._choices, reader, lacks_links=not links and not self.merging)
        has_links = bool(self._arrows or table.link_columns)
        named_units = self._times.units | {use.unit for use in table.uses if use.unit}
        self._note_assumptions(has_links, named_units)
        if self._times.met_elapsed_time or reader.met_elapsed_time:
            sheet.warnings.append(ELAPSED_NOTE)
        links = [self._in_wanted_unit(link) for link in links]
        unit = self._unit if named_units or self._choices.time_unit else None
        return Outline(sheet.source, tasks, links, sheet.warnings, time_unit=unit, has_links=has_links)

    def _in_wanted_unit(self, link: Link) -> Link:
        if link.in_percent:
            return link
        return link._replace(lag=link.lag / DAYS_IN_UNIT[self._unit])

    def _note_assumptions(self, has_links: bool, named_units: set[str]) -> None:
        notes = self._sheet.warnings
        if not has_links and not self.merging:
            notes.append("It has no column of predecessors, so every activity starts at once.")
        if self._times.assumed_triangles:
            notes.append("Three estimates were read as Triangular. For Pert, add a column called Distribution.")
        if any(unit != self._unit for unit in named_units):
            notes.append(f"Times were converted to {self._unit}, at 8 hours a day and 5 days a week.")
        if heading := self._times.heading_with_unknown_unit():
            notes.append(f'"{heading}" names no known unit, so its times were taken as they are.')

    def _identifiers(self, first_row: int) -> list[str]:
        """Gives each row an id. `first_row` is the row of the sheet that would have the number 1."""
        table = self._table
        if self._arrows:
            return _ids_of_arrows(table, self._arrows)
        if "id" in table.columns:
            return [_id_of_row(table, row) for row in table.rows]
        codes = table.texts("wbs")
        if all(codes) and len(set(codes)) == len(codes):
            return codes
        return self._numbers_or_names(first_row)

    def _numbers_or_names(self, first_row: int) -> list[str]:
        """Gives ids to a table that has none. Its links give either the numbers of rows or their names."""
        table = self._table
        names = table.texts("name")
        items = _items_in_links(table)
        by_number = _could_be_row_numbers(items, table)
        if self.merging and by_number and items:
            self._sheet.warnings.append("It has no IDs to merge by, so it replaced the activities.")
            self.merging = False
        if self.merging:
            return _ids_in_plan(names, self._into)
        if by_number:
            return row_numbers(table, first_row, self._choices.counts_blank_rows, self._links_among)
        return names

    def _links_among(self, ids: list[str]) -> list[Link]:
        """Gives the links that the table would have if its rows had these ids."""
        reader = self._link_reader(ids, [])
        return read_links(self._table, reader, range(len(ids)), self._times.bare_days)

    def _link_reader(self, ids: Sequence[str], names: Sequence[str]) -> LinkReader:
        """Makes a reader that knows the table's ids, then the plan's if merging, and then the names that are unique."""
        known: list[tuple[str, int | str]] = [(text, number) for number, text in enumerate(ids)]
        if self.merging:
            known += [(job.id, job.id) for job in self._into.activities]
        counts = Counter(name.casefold() for name in names)
        for number, name in enumerate(names):
            if counts[name.casefold()] == 1 and not name.isdecimal():
                known.append((name, number))
        return LinkReader(known, self._times.bare_days, has_decimal_commas=self._times.has_decimal_commas)

    def _tasks(self) -> tuple[list[Task], list[int]]:
        """Gives the tasks, and the number of each row's task. A task may have a row for each of its links."""
        rows = self._table.rows
        tasks: list[Task] = []
        task_of_row: list[int] = []
        first_with_id: dict[str, int] = {}
        for number, identifier in enumerate(self._ids):
            if identifier in first_with_id:
                first = first_with_id[identifier]
                self._require_only_a_link(rows[number], rows[first])
                task_of_row.append(task_of_row[first])
                continue
            if identifier:
                first_with_id[identifier] = number
            task_of_row.append(len(tasks))
            tasks.append(self._task(number))
        return tasks, task_of_row

    def _require_only_a_link(self, row: Row, first: Row) -> None:
        """Raises FileError unless a row that repeats an id adds a link, and agrees with the first row in all else."""
        table = self._table
        given = [role for role in ("name", *DURATIONS) if table.text(row, role)]
        agrees = all(table.text(row, role) == table.text(first, role) for role in given)
        has_link = any(row[index].text for index in table.link_columns)
        if not (agrees and has_link):
            raise self._sheet.fault(table.cell(row, "id"), repeated_id_message(first[0].row))

    def _task(self, number: int) -> Task:
        """Makes the task of the row with this number."""
        row = self._table.rows[number]
        role = self._role(row, has_children(self._levels, number))
        return Task(
            id=self._ids[number],
            name=self._table.text(row, "name"),
            duration=self._duration(row, role),
            place=f"{self._sheet.source}, row {row[0].row}",
            level=self._levels[number],
            role=role,
            places=self._places(row),
        )

    def _role(self, row: Row, has_subtasks: bool) -> Role:
        table = self._table
        if table.text(row, "active").casefold() in FALSE:
            return "inactive"
        is_marked_as_summary = table.says(row, "summary") and not self._choices.is_flat
        return "summary" if has_subtasks or is_marked_as_summary else "work"

    def _duration(self, row: Row, role: Role) -> str | None:
        table = self._table
        if self._arrows and "low" not in table.columns and is_blank_or_dash(table.text(row, "duration")):
            return "0"  # It is a dummy arrow.
        try:
            duration = self._times.duration(row)
        except FileError:
            if role == "work":
                raise
            duration = None  # The task will be left out, so its duration hardly matters.
        if duration is None and table.says(row, "milestone"):
            return "0"
        return duration

    def _places(self, row: Row) -> dict[str, str]:
        """Gives the place of the cell that holds each field, for the fields that the table has."""
        table = self._table
        places = {}
        for field, roles in _ROLES_OF_FIELDS.items():
            present = [role for role in roles if role in table.columns]
            if present:
                places[field] = f"{self._sheet.source}, {table.cell(row, present[0]).place}"
        return places


def _require_enough_columns(source: str, layout: Layout, merging: bool) -> None:
    roles = layout.roles
    can_merge = merging and "id" in roles and bool(roles & {"name", "predecessors", "successors"})
    if not layout.rows or not (is_enough(layout) or can_merge):
        raise FileError(
            f"{source} needs a row of headings with activities under it: "
            "ID, Name, Duration (or Optimistic, Likely and Pessimistic) and Predecessors."
        )
    has_any_estimate = any(role in roles for role in ESTIMATES)
    has_middle = "mode" in roles or "duration" in roles
    has_all_estimates = "low" in roles and has_middle and "high" in roles
    if has_any_estimate and not has_all_estimates:
        raise FileError(f"{source} needs all three estimates, or none. Mark the missing column.")


def _ids_of_arrows(table: TaskRows, arrows: Sequence[Arrow]) -> list[str]:
    """Gives each arrow its own label as its id or, if that is blank or shared, its nodes as in 1-2."""
    labels = table.labels()
    counts = Counter(labels)
    ids = []
    for label, arrow in zip(labels, arrows, strict=True):
        is_its_own = counts[label] == 1 and not is_blank_or_dash(label)
        ids.append(label if is_its_own else f"{arrow.tail}-{arrow.head}")
    return ids


def _id_of_row(table: TaskRows, row: Row) -> str:
    """Gives the id in a row. A row with neither id nor duration, such as a summary, is called by its place."""
    identifier = table.text(row, "id")
    if not identifier and not table.is_timed(row):
        return f"row {row[0].row}"
    return identifier


def _items_in_links(table: TaskRows) -> list[str]:
    items = []
    for row in table.rows:
        for index in table.link_columns:
            if is_filled(row[index].text):
                items += [unquoted(item) for item in items_of(row[index].text)]
    return items


def _could_be_row_numbers(items: Sequence[str], table: TaskRows) -> bool:
    """Tells whether no link gives a name. If the names are all numbers, the links are taken to mean those."""
    cells = [table.cell(row, "name") for row in table.rows]
    worded_names = {cell.text for cell in cells if not cell.readings}
    if not worded_names:
        return False
    return not any(item[:1].isalpha() or item in worded_names for item in items)


def _ids_in_plan(names: Sequence[str], plan: Schedule) -> list[str]:
    """Gives the id of the plan's first activity with each name or, if it has none, the name itself."""
    id_of_name: dict[str, str] = {}
    for job in plan.activities:
        if job.name:
            id_of_name.setdefault(job.name.casefold(), job.id)
    return [id_of_name.get(name.casefold(), name) for name in names]
