"""A plan as the tables that a user edits: what each cell shows, and what typing in it does."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ...errors import ModelError
from ...formula.names import fold
from ...words import counted
from ..diagram import Diagram
from ..elements import Correlation, Element, Parameter
from ..naming import Names
from . import editing
from .kinds import Design, DesignJob, Plan, Pool, RepeatedJob, Repetitive, Schedule, ScheduledJob
from .precedence import items_of, quoted, unquoted

YES = {"yes", "y", "true", "x", "1", "✓", "✔"}
NO = {"", "no", "n", "false", "0", "-"}


@dataclass(frozen=True)
class Field:
    heading: str
    path: str
    meaning: str = ""
    width: int = 8
    """In characters."""
    is_switch: bool = False

    def text(self, element: Any) -> str:
        name, _, part = self.path.partition(".")
        value = getattr(element, name)
        if name == "work":
            return value[int(part)] if int(part) < len(value) else ""
        if name == "needs":
            return next((count for pool, count in value if pool.casefold() == part), "")
        if name == "depends_on":
            return ", ".join(map(quoted, value))
        return ("yes" if value else "no") if self.is_switch else f"{value:g}" if name == "rho" else value

    def value(self, element: Any, text: str) -> tuple[str, Any]:
        """The attribute that this text changes, and its new value. Raises ModelError."""
        name, _, part = self.path.partition(".")
        if name == "work":
            work = [*element.work, *[""] * (int(part) + 1 - len(element.work))]
            return name, (*work[: int(part)], text, *work[int(part) + 1 :])
        if name == "needs":
            others = tuple(need for need in element.needs if need[0].casefold() != part)
            return name, others if text in ("", "0") else (*others, (self.heading, text))
        if name == "depends_on":
            return name, tuple(map(unquoted, items_of(text)))
        if self.is_switch:
            if text.casefold() not in YES | NO:
                raise ModelError(f'{self.heading} is "{text}". Write yes or no.')
            return name, text.casefold() in YES
        if name == "rho":
            try:
                if abs(float(text or 0)) <= 1:
                    return name, float(text or 0)
            except ValueError:
                pass
            raise ModelError(f'rho is "{text}". Write a number from -1 to 1, with a decimal point.')
        return name, text or getattr(type(element), name)


@dataclass(frozen=True)
class Sheet:
    title: str
    collection: str
    fields: Sequence[Field]
    new: Callable[[Any], Element]

    def rows(self, plan: Plan) -> tuple[Any, ...]:
        return getattr(plan, self.collection)

    def inserted(self, plan: Any, row: int) -> Any:
        rows = self.rows(plan)
        return replace(plan, **{self.collection: (*rows[:row], self.new(plan), *rows[row:])})

    def moved(self, plan: Any, row: int, to: int) -> Any:
        rows = list(self.rows(plan))
        rows.insert(max(to, 0), rows.pop(row))
        return replace(plan, **{self.collection: tuple(rows)})

    def typed(self, plan: Any, row: int, column: int, text: str) -> Any:
        """Typing below the last row adds one. Raises ModelError."""
        while row >= len(self.rows(plan)):
            plan = self.inserted(plan, len(self.rows(plan)))
        element = self.rows(plan)[row]
        return editing.set_field(plan, element.key, *self.fields[column].value(element, text.strip()))

    def pasted(self, plan: Any, row: int, column: int, cells: Sequence[Sequence[str]]) -> Any:
        """All or nothing. References do not follow pasted ids, since the pasted rows bring their own."""
        while cells[1:] and row + len(cells) > len(self.rows(plan)) and not any(cells[-1]):
            cells = cells[:-1]
        if (surplus := column + max(map(len, cells)) - len(self.fields)) > 0:
            reach = counted(surplus, "column")
            raise ModelError(f"The pasted cells reach {reach} beyond the table. Start further left, or add columns.")
        if self.collection in ("parameters", "pools"):
            for down, texts in enumerate(cells):
                for across, text in enumerate(texts):
                    plan = self.typed(plan, row + down, column + across, text)
            return plan
        rows = list(self.rows(plan))
        for down, texts in enumerate(cells, start=row):
            while down >= len(rows):
                rows.append(self.new(replace(plan, **{self.collection: tuple(rows)})))
            for field, text in zip(self.fields[column:], texts, strict=False):
                rows[down] = replace(rows[down], **dict([field.value(rows[down], text.strip())]))
        return replace(plan, **{self.collection: tuple(rows)})


def _free_id(plan: Plan) -> str:
    ids = {job.id for job in plan.activities}
    last = plan.activities[-1].id if plan.activities else ""
    if len(last) == 1 and "A" <= last < "Z" and chr(ord(last) + 1) not in ids:
        return chr(ord(last) + 1)
    return next(str(number) for number in range(len(ids) + 1, 2 * len(ids) + 2) if str(number) not in ids)


def _new_pool(plan: Design) -> Pool:
    taken = {fold(pool.name) for pool in plan.pools}
    return Pool(name=next(f"Pool{n}" for n in range(1, len(taken) + 2) if f"pool{n}" not in taken), value="1")


_WHO = (Field("ID", "id", "Any short text, by which other rows refer to it", 4), Field("Name", "name", "", 22))
_DURATION = Field("Duration", "duration", "A number or a formula, such as Triangular[2,3,6]", 22)
_PARAMETERS = Sheet(
    "Parameters",
    "parameters",
    [
        Field("Name", "name", "For use in the plan's formulas, and in scenarios", 16),
        Field("Value", "value", "Evaluated once before each replication", 20),
        Field("Meaning", "description", "", 24),
    ],
    lambda plan: Parameter(name=Names(Diagram(parameters=plan.parameters)).claim("Parameter1"), value="1"),
)


def sheets_of(plan: Plan) -> list[Sheet]:
    if isinstance(plan, Schedule):
        links = Field("Predecessors", "predecessors", "Ids, with a link type and a lag if need be: 3, 4SS+2, 7FF-1", 12)
        pair = [Field("Activity", "a", "Its id", 10), Field("With", "b", "The other's id", 10)]
        rho = Field("rho", "rho", "From -1 to 1. Above 0, the two tend to run long together.")
        return [
            Sheet("Activities", "activities", [*_WHO, _DURATION, links], lambda plan: ScheduledJob(id=_free_id(plan))),
            Sheet("Correlations", "correlations", [*pair, rho], lambda _: Correlation(rho=0.5)),
            _PARAMETERS,
        ]
    if isinstance(plan, Repetitive):
        fields = [
            _WHO[0],
            replace(_WHO[1], width=7),
            Field("After", "predecessors", "Ids of the activities that must be finished in the same unit", 7),
            Field("Rate", "rate", "Work per unit of time, sampled for each unit, such as Normal[10,1]", 15),
            Field("Idle cost", "idle_cost", "Of this crew standing idle for one unit of time"),
            *(Field(unit, f"work.{n}", f"The work in {unit}", max(5, len(unit))) for n, unit in enumerate(plan.units)),
        ]

        def new(plan: Repetitive) -> RepeatedJob:
            return RepeatedJob(id=_free_id(plan) if plan.activities else "A", work=("",) * len(plan.units))

        return [Sheet("Activities", "activities", fields, new), _PARAMETERS]
    assert isinstance(plan, Design)
    fields = [
        _WHO[0],
        replace(_WHO[1], width=16),
        replace(_DURATION, width=15),
        Field("Estimable", "estimable", "Whether it can release an early estimate", 9, is_switch=True),
        *(
            Field(p.name, f"needs.{p.name.casefold()}", f"How many of {p.name} it needs", len(p.name))
            for p in plan.pools
        ),
        Field("Estimate share", "estimate_fraction", "An estimate takes this share of the duration", 13),
        Field("Estimate CV", "estimate_cv", "The coefficient of variation of that time", 11),
        Field("Rework share", "rework_fraction", "Rework takes this share of the duration", 12),
        Field("Rework chance", "rework_probability", "Of rework, if it began on unconfirmed values", 13),
        Field("Depends on", "depends_on", "The marks in its row of the matrix", 16),
    ]
    pools = [Field("Pool", "name", "A kind of specialist", 18), Field("Size", "value", "How many there are", 10)]
    return [
        Sheet("Activities", "activities", fields, lambda plan: DesignJob(id=_free_id(plan))),
        Sheet("Pools", "pools", pools, _new_pool),
        _PARAMETERS,
    ]
