"""A plan as the tables that a user edits: what each cell shows, and what typing in it does."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Generic

from ...errors import ModelError
from ...model.diagram import Diagram
from ...model.edits.naming import Names
from ...model.elements import Element, Parameter
from ...model.fields import with_value
from ...words import counted
from .model import P, Plan
from .precedence import items_of, quoted, unquoted

YES = {"yes", "y", "true", "x", "1", "✓", "✔"}
NO = {"", "no", "n", "false", "0", "-"}


@dataclass(frozen=True)
class Field:
    """A column of a table, or one of the plan's settings."""

    heading: str
    path: str
    meaning: str = ""
    width: int = 8
    """The width of the column, in characters."""
    is_switch: bool = False
    choices: Sequence[str] = ()

    def text(self, element: Element) -> str:
        value = getattr(element, self.path)
        if isinstance(value, tuple):
            return ", ".join(map(quoted, value))
        if self.is_switch:
            return "yes" if value else "no"
        return value

    def changes(self, element: Element, text: str) -> tuple[str, object]:
        """Gives the attribute that typing this text changes, and its new value. Raises ModelError."""
        default = getattr(type(element), self.path)
        if isinstance(default, tuple):
            return self.path, tuple(map(unquoted, items_of(text)))
        if not self.is_switch:
            return self.path, text or default
        if text.casefold() not in YES | NO:
            raise ModelError(f'{self.heading} is "{text}". Write yes or no.')
        return self.path, text.casefold() in YES


@dataclass(frozen=True)
class Sheet(Generic[P]):
    """One table of a plan."""

    title: str
    collection: str
    """The attribute of the plan that holds the rows."""
    fields: Sequence[Field]
    new: Callable[[P], Element]
    """Makes the element for a new row."""
    units: Mapping[str, Callable[[P], P]] = field(default_factory=dict)
    """For each column that is a unit of work, by its path, the edit that deletes that unit."""

    def rows(self, plan: P) -> tuple[Element, ...]:
        return getattr(plan, self.collection)

    def _with_rows(self, plan: P, rows: Sequence[Element]) -> P:
        return with_value(plan, self.collection, tuple(rows))

    def inserted(self, plan: P, row: int) -> P:
        rows = list(self.rows(plan))
        rows.insert(row, self.new(plan))
        return self._with_rows(plan, rows)

    def moved(self, plan: P, row: int, to: int) -> P:
        rows = list(self.rows(plan))
        rows.insert(max(to, 0), rows.pop(row))
        return self._with_rows(plan, rows)

    def typed(self, plan: P, row: int, column: int, text: str) -> P:
        """Types in a cell, first adding rows if the cell is below the last row. Raises ModelError."""
        while row >= len(self.rows(plan)):
            plan = self.inserted(plan, len(self.rows(plan)))
        element = self.rows(plan)[row]
        path, value = self.fields[column].changes(element, text.strip())
        return plan.edited(element.key, path, value)

    def pasted(self, plan: P, row: int, column: int, cells: Sequence[Sequence[str]]) -> P:
        """Pastes all the cells, or else raises ModelError.

        References do not follow pasted ids, since the pasted rows bring their own references.
        """
        # Empty rows at the end must not make the table longer.
        room = max(len(self.rows(plan)) - row, 1)
        while len(cells) > room and not any(cells[-1]):
            cells = cells[:-1]
        surplus = column + max(map(len, cells)) - len(self.fields)
        if surplus > 0:
            reach = counted(surplus, "column")
            raise ModelError(f"The pasted cells reach {reach} beyond the table. Start further left, or add columns.")
        if self.collection in plan.variables:
            return self._each_typed(plan, row, column, cells)
        rows = list(self.rows(plan))
        for down, texts in enumerate(cells, start=row):
            while down >= len(rows):
                rows.append(self.new(self._with_rows(plan, rows)))
            for each, text in zip(self.fields[column:], texts, strict=False):
                path, value = each.changes(rows[down], text.strip())
                rows[down] = with_value(rows[down], path, value)
        return self._with_rows(plan, rows)

    def _each_typed(self, plan: P, row: int, column: int, cells: Sequence[Sequence[str]]) -> P:
        """Types the cells one by one, so that each name of a Parameter or a pool is checked and followed."""
        for down, texts in enumerate(cells, start=row):
            for across, text in enumerate(texts, start=column):
                plan = self.typed(plan, down, across, text)
        return plan

    def filled_down(self, plan: P, rows: range, columns: range) -> P:
        """Copies the first of these rows into the rest or, if there is just one, the row above into it."""
        if len(rows) == 1:
            rows = range(rows.start - 1, rows.stop)
        else:
            rows = range(rows.start, min(rows.stop, len(self.rows(plan))))
        if rows.start < 0 or len(rows) < 2:
            return plan
        copied = self.rows(plan)[rows.start]
        texts = [self.fields[column].text(copied) for column in columns]
        return self.pasted(plan, rows.start + 1, columns.start, [texts] * (len(rows) - 1))


def free_id(plan: Plan) -> str:
    """Gives an id for a new row: the next letter if the last row's id is a letter, or else a free number."""
    ids = {job.id for job in plan.activities}
    last = plan.activities[-1].id if plan.activities else ""
    if len(last) == 1 and "A" <= last < "Z":
        next_letter = chr(ord(last) + 1)
        if next_letter not in ids:
            return next_letter
    number = len(ids) + 1
    while str(number) in ids:
        number += 1
    return str(number)


def _new_parameter(plan: Plan) -> Parameter:
    names = Names(Diagram(parameters=plan.parameters))
    return Parameter(name=names.claim("Parameter1"), value="1")


ID = Field("ID", "id", "Any short text, by which other rows refer to it", 4)
DURATION = Field("Duration", "duration", "A number or a formula, such as Triangular[2,3,6]", 22)
PARAMETER_SHEET = Sheet[Plan](
    "Parameters",
    "parameters",
    [
        Field("Name", "name", "For use in the plan's formulas, and in scenarios", 16),
        Field("Value", "value", "Evaluated once before each replication", 20),
        Field("Meaning", "description", "", 24),
    ],
    _new_parameter,
)
