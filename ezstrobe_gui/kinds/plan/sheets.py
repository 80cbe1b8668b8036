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
    """In characters."""
    is_switch: bool = False
    choices: Sequence[str] = ()

    def text(self, element: Element) -> str:
        value = getattr(element, self.path)
        if isinstance(value, tuple):
            return ", ".join(map(quoted, value))
        return ("yes" if value else "no") if self.is_switch else value

    def changes(self, element: Element, text: str) -> tuple[str, object]:
        """The attribute that this text changes, and its new value. Raises ModelError."""
        default = getattr(type(element), self.path)
        if isinstance(default, tuple):
            return self.path, tuple(map(unquoted, items_of(text)))
        if self.is_switch and text.casefold() not in YES | NO:
            raise ModelError(f'{self.heading} is "{text}". Write yes or no.')
        return self.path, text.casefold() in YES if self.is_switch else text or default


@dataclass(frozen=True)
class Sheet(Generic[P]):
    title: str
    collection: str
    fields: Sequence[Field]
    new: Callable[[P], Element]
    units: Mapping[str, Callable[[P], P]] = field(default_factory=dict)
    """By path, the columns that are units of work, each with the edit that deletes it."""

    def rows(self, plan: P) -> tuple[Element, ...]:
        return getattr(plan, self.collection)

    def inserted(self, plan: P, row: int) -> P:
        rows = self.rows(plan)
        return with_value(plan, self.collection, (*rows[:row], self.new(plan), *rows[row:]))

    def moved(self, plan: P, row: int, to: int) -> P:
        rows = list(self.rows(plan))
        rows.insert(max(to, 0), rows.pop(row))
        return with_value(plan, self.collection, tuple(rows))

    def typed(self, plan: P, row: int, column: int, text: str) -> P:
        """Typing below the last row adds one. Raises ModelError."""
        while row >= len(self.rows(plan)):
            plan = self.inserted(plan, len(self.rows(plan)))
        element = self.rows(plan)[row]
        return plan.edited(element.key, *self.fields[column].changes(element, text.strip()))

    def pasted(self, plan: P, row: int, column: int, cells: Sequence[Sequence[str]]) -> P:
        """All or nothing. References do not follow pasted ids, since the pasted rows bring their own."""
        while cells[1:] and row + len(cells) > len(self.rows(plan)) and not any(cells[-1]):
            cells = cells[:-1]
        if (surplus := column + max(map(len, cells)) - len(self.fields)) > 0:
            reach = counted(surplus, "column")
            raise ModelError(f"The pasted cells reach {reach} beyond the table. Start further left, or add columns.")
        if self.collection in plan.variables:
            for down, texts in enumerate(cells):
                for across, text in enumerate(texts):
                    plan = self.typed(plan, row + down, column + across, text)
            return plan
        rows = list(self.rows(plan))
        for down, texts in enumerate(cells, start=row):
            while down >= len(rows):
                rows.append(self.new(with_value(plan, self.collection, tuple(rows))))
            for each, text in zip(self.fields[column:], texts, strict=False):
                rows[down] = with_value(rows[down], *each.changes(rows[down], text.strip()))
        return with_value(plan, self.collection, tuple(rows))

    def filled_down(self, plan: P, rows: range, columns: range) -> P:
        """Copies the first of these rows into the rest or, if there is just one, the row above into it."""
        if len(rows) == 1:
            rows = range(rows.start - 1, rows.stop)
        else:
            rows = range(rows.start, min(rows.stop, len(self.rows(plan))))
        if rows.start < 0 or len(rows) < 2:
            return plan
        texts = [self.fields[column].text(self.rows(plan)[rows.start]) for column in columns]
        return self.pasted(plan, rows.start + 1, columns.start, [texts] * (len(rows) - 1))


def free_id(plan: Plan) -> str:
    ids = {job.id for job in plan.activities}
    last = plan.activities[-1].id if plan.activities else ""
    if len(last) == 1 and "A" <= last < "Z" and chr(ord(last) + 1) not in ids:
        return chr(ord(last) + 1)
    return next(str(number) for number in range(len(ids) + 1, 2 * len(ids) + 2) if str(number) not in ids)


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
    lambda plan: Parameter(name=Names(Diagram(parameters=plan.parameters)).claim("Parameter1"), value="1"),
)
