"""Generates the network of a design plan, with no layout.

Each activity has a few nodes, whose names begin with its stem. Semaphores tie it to the other activities.
"""

from collections.abc import Iterator

from ...formula.parser import LONGEST
from ...model import edits
from ...model.diagram import Diagram
from ...model.elements import Combi, Element, Link, Parameter, Queue, Result
from ..plan.checks import scope_of
from ..plan.generate import Naming, blank_diagram, grouped, with_units_converted
from .matrix import Matrix
from .model import Design

_PARTS = ("Time", "ToDo", "Estimate", "Estimated", "Analysis", "Analysed", "Wrong", "Due", "Rework", "Confirm")
_DISMISSED_WARNINGS = ("sampled-once",)
_LONGEST_ID_IN_A_NAME = 20
_LONGEST_POOL_NAME = 24


class Generator:
    """Builds a plan's `diagram`, and keeps the names that it gave to the parts."""

    def __init__(self, plan: Design) -> None:
        self._plan = plan
        self.matrix = Matrix(plan)
        self._scope = scope_of(plan)
        self._naming = Naming(plan, [f"_{part}" for part in _PARTS])
        self._name_of_duration = self._naming.claim("Duration")
        self._name_of_rework = self._naming.claim("Rework")
        self.stems = [self._naming.stem(job.id[:_LONGEST_ID_IN_A_NAME]) for job in plan.activities]
        self.pools: dict[str, str] = {}
        """The Queue of each pool, by the pool's name in lower case."""
        for pool in plan.pools:
            self.pools[pool.name.casefold()] = self._naming.claim(pool.name[:_LONGEST_POOL_NAME])
        self.diagram = self._diagram()

    def estimates(self, row: int) -> bool:
        """Tells whether the activity makes an estimate. It makes none that no other activity would use."""
        return self._plan.activities[row].estimable and row in self.matrix.awaited

    def first_work(self, row: int) -> str:
        """Names the Combi that awaits the values of the row's sources, and releases the row's own."""
        part = "Estimate" if self.estimates(row) else "Analysis"
        return f"{self.stems[row]}_{part}"

    def _diagram(self) -> Diagram:
        plan = self._plan
        made: list[Element] = []
        for pool in plan.pools:
            made.append(Queue(name=self.pools[pool.name.casefold()], initial=pool.value))
        # Rows stand in the plan's order, and so the engine serves an earlier one first.
        for row in self.matrix.rows:
            made += self._activity(row)
            made += self._ties(row)
        made += self._results()
        return with_units_converted(edits.add(blank_diagram(plan), *made), plan)

    def _results(self) -> Iterator[Element]:
        """Yields the duration and, unless its formula would be too long, the total rework."""
        yield Result(name=self._name_of_duration, formula="SimTime", description="Of the design")
        reworks = [f"{self.stems[row]}_Rework" for row in self.matrix.rows if self.matrix.marks[row]]
        terms = [f"({name}.TotInst?{name}.AveDur:0)" for name in reworks]
        total = "+".join(terms) if terms else "0"
        if len(total) <= LONGEST:
            yield Result(name=self._name_of_rework, formula=total, description="All time reworked")

    def _conditions_to_begin(self, row: int) -> list[str]:
        """Gives the conditions that the row's sources have released their values."""
        conditions = []
        for source in self.matrix.sources(row):
            part = "Estimated" if self.estimates(source) else "Analysed"
            conditions.append(f"{self.stems[source]}_{part}.TotCount>0")
        return conditions

    def _conditions_to_confirm(self, row: int) -> list[str]:
        """Gives the conditions that the row's sources are confirmed, and that its feedback has come."""
        confirmed = [f"{self.stems[source]}_Confirm.TotInst>0" for source in self.matrix.sources(row)]
        fed_back = [f"{self.stems[source]}_Analysed.TotCount>0" for source in self.matrix.feedback(row)]
        return confirmed + fed_back

    def _ties(self, row: int) -> Iterator[Element]:
        """Yields nothing. A subclass may yield elements that take the place of the conditions."""
        yield from ()

    def _activity(self, row: int) -> Iterator[Element]:
        """Yields the elements of one activity: any estimate, then the analysis, any rework, and the confirmation."""
        job = self._plan.activities[row]
        stem = self.stems[row]
        time = grouped(job.duration)
        if self._scope.bind(job.duration).constant is None:
            # A Parameter is sampled once, so every phase takes its share of the same duration.
            time = f"{stem}_Time"
            yield Parameter(name=time, value=job.duration, description=f"The duration of {job.label}")
        yield Queue(name=f"{stem}_ToDo", initial="1")
        conditions = self._conditions_to_begin(row)
        if self.estimates(row):
            time_to_estimate = f"{grouped(job.estimate_fraction)}*{time}*Normal[1,{job.estimate_cv}]"
            yield from self._work(row, "Estimate", time_to_estimate, f"{stem}_ToDo", conditions)
            yield Queue(name=f"{stem}_Estimated")
            yield Link(source=f"{stem}_Estimate", target=f"{stem}_Estimated")
            yield from self._work(row, "Analysis", time, f"{stem}_Estimated", [])
        else:
            yield from self._work(row, "Analysis", time, f"{stem}_ToDo", conditions)
        yield Queue(name=f"{stem}_Analysed")
        yield Link(source=f"{stem}_Analysis", target=f"{stem}_Analysed")
        if self.matrix.marks[row]:
            yield from self._rework(row, time)
            yield from self._confirmation(row, [*self._conditions_to_confirm(row), f"{stem}_Due==0"])
        else:
            yield from self._confirmation(row, [])

    def _work(self, row: int, part: str, duration: str, queue: str, conditions: list[str]) -> Iterator[Element]:
        """Yields a Combi that draws on the Queue, and that takes the activity's specialists and returns them."""
        name = f"{self.stems[row]}_{part}"
        yield Combi(name=name, duration=duration, semaphore=" & ".join(conditions), dismissed=_DISMISSED_WARNINGS)
        yield Link(source=queue, target=name)
        for pool, count in self._plan.activities[row].needs:
            specialists = self.pools[pool.casefold()]
            yield Link(source=specialists, target=name, condition=f">={count}", amount=count)
            yield Link(source=name, target=specialists, amount=count)

    def _rework(self, row: int, time: str) -> Iterator[Element]:
        """Yields the rework, which waits for the sources and only then asks whether they were confirmed in time.

        Asking at the start of the analysis would miss a source that is confirmed later in the same instant.
        """
        job = self._plan.activities[row]
        stem = self.stems[row]
        chance = f"Rnd[]<{grouped(job.rework_probability)}"
        yield Parameter(name=f"{stem}_Wrong", value=chance, description=f"Whether {job.label} is given a wrong value")
        due = self._whether_rework_is_due(row)
        yield Result(name=f"{stem}_Due", formula=due, description=f"Whether {job.label} has yet to be reworked")
        time_to_rework = f"{grouped(job.rework_fraction)}*{time}"
        conditions = [*self._conditions_to_confirm(row), f"{stem}_Due"]
        yield from self._work(row, "Rework", time_to_rework, f"{stem}_Analysed", conditions)
        yield Link(source=f"{stem}_Rework", target=f"{stem}_Analysed")

    def _whether_rework_is_due(self, row: int) -> str:
        """Gives the formula that the row began on an unconfirmed value that is wrong, and is not yet reworked."""
        stem = self.stems[row]
        conditions = [f"{stem}_Wrong", f"{stem}_Rework.TotInst==0"]
        if not self.matrix.feedback(row):  # A row with feedback always begins on an unconfirmed value.
            confirmations = ",".join(f"{self.stems[source]}_Confirm.FirstStart" for source in self.matrix.sources(row))
            conditions.append(f"Max[{confirmations}]>{stem}_Analysis.FirstStart")
        return " & ".join(conditions)

    def _confirmation(self, row: int, conditions: list[str]) -> Iterator[Element]:
        stem = self.stems[row]
        # All the confirmations of an instant come first, so that an earlier row's rework is served in its turn.
        yield Combi(name=f"{stem}_Confirm", priority="1", semaphore=" & ".join(conditions))
        yield Link(source=f"{stem}_Analysed", target=f"{stem}_Confirm")
