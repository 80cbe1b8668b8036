"""The network of a design plan: a few nodes for each activity, tied to the others by semaphores. It has no layout."""

from collections.abc import Iterator

from ...formula.parser import LONGEST
from ...model import edits
from ...model.diagram import Diagram
from ...model.elements import Combi, Element, Link, Parameter, Queue, Result
from ..plan.checks import scope_of
from ..plan.generate import Naming, blank_diagram, grouped, with_units_converted
from .matrix import Matrix
from .model import Design

_PARTS = "Time ToDo Estimate Estimated Analysis Analysed Wrong Due Rework Confirm"
_ONCE = ("sampled-once",)


class Generator:
    def __init__(self, plan: Design) -> None:
        self._plan = plan
        self.matrix = Matrix(plan)
        self._scope = scope_of(plan)
        self._naming = Naming(plan, [f"_{part}" for part in _PARTS.split()])
        self._duration, self._rework = map(self._naming.claim, ("Duration", "Rework"))
        self.stems = [self._naming.stem(job.id[:20]) for job in plan.activities]
        self.pools = {pool.name.casefold(): self._naming.claim(pool.name[:24]) for pool in plan.pools}
        """The Queue of each pool, by its name in lower case."""
        self.diagram = self._diagram()

    def estimates(self, row: int) -> bool:
        return self._plan.activities[row].estimable and row in self.matrix.awaited

    def first_work(self, row: int) -> str:
        """The Combi that awaits its sources' values, and releases its own."""
        return f"{self.stems[row]}_{'Estimate' if self.estimates(row) else 'Analysis'}"

    def _diagram(self) -> Diagram:
        plan = self._plan
        made: list[Element] = [Queue(name=self.pools[pool.name.casefold()], initial=pool.value) for pool in plan.pools]
        for row in range(len(plan.activities)):
            # Rows stand in the plan's order, and so the engine serves an earlier one first.
            made += [*self._activity(row), *self._ties(row)]
        reworks = (f"{x}_Rework" for row, x in enumerate(self.stems) if self.matrix.marks[row])
        total = "+".join(f"({name}.TotInst?{name}.AveDur:0)" for name in reworks) or "0"
        made.append(Result(name=self._duration, formula="SimTime", description="Of the design"))
        if len(total) <= LONGEST:
            made.append(Result(name=self._rework, formula=total, description="All time reworked"))
        return with_units_converted(edits.add(blank_diagram(plan), *made), plan)

    def _released(self, row: int) -> list[str]:
        """The conditions that its sources have released their values."""
        sources = self.matrix.sources(row)
        return [f"{self.stems[s]}_{'Estimated' if self.estimates(s) else 'Analysed'}.TotCount>0" for s in sources]

    def _settled(self, row: int) -> list[str]:
        """The conditions that its sources are confirmed, and that its feedback has come."""
        confirmed = [f"{self.stems[source]}_Confirm.TotInst>0" for source in self.matrix.sources(row)]
        return confirmed + [f"{self.stems[source]}_Analysed.TotCount>0" for source in self.matrix.feedback(row)]

    def _ties(self, row: int) -> Iterator[Element]:
        """Whatever takes the place of those conditions."""
        yield from ()

    def _activity(self, row: int) -> Iterator[Element]:
        job = self._plan.activities[row]
        x = self.stems[row]
        time = grouped(job.duration)
        if self._scope.bind(job.duration).constant is None:
            yield Parameter(name=(time := f"{x}_Time"), value=job.duration, description=f"The duration of {job.label}")
        yield Queue(name=f"{x}_ToDo", initial="1")
        ready = self._released(row)
        before = f"{x}_ToDo"
        if self.estimates(row):
            estimate = f"{grouped(job.estimate_fraction)}*{time}*Normal[1,{job.estimate_cv}]"
            yield from self._work(row, "Estimate", estimate, before, ready)
            yield from (Queue(name=f"{x}_Estimated"), Link(source=f"{x}_Estimate", target=f"{x}_Estimated"))
            ready = []
            before = f"{x}_Estimated"
        yield from self._work(row, "Analysis", time, before, ready)
        yield from (Queue(name=f"{x}_Analysed"), Link(source=f"{x}_Analysis", target=f"{x}_Analysed"))
        if self.matrix.marks[row]:
            yield from self._confirmation(row, time)
        else:
            yield from (Combi(name=f"{x}_Confirm", priority="1"), Link(source=f"{x}_Analysed", target=f"{x}_Confirm"))

    def _work(self, row: int, part: str, duration: str, queue: str, conditions: list[str]) -> Iterator[Element]:
        """A Combi that takes the activity's specialists and returns them."""
        name = f"{self.stems[row]}_{part}"
        yield Combi(name=name, duration=duration, semaphore=" & ".join(conditions), dismissed=_ONCE)
        yield Link(source=queue, target=name)
        for pool, count in self._plan.activities[row].needs:
            specialists = self.pools[pool.casefold()]
            yield Link(source=specialists, target=name, condition=f">={count}", amount=count)
            yield Link(source=name, target=specialists, amount=count)

    def _confirmation(self, row: int, time: str) -> Iterator[Element]:
        """Waits for its sources, and only then asks whether they were confirmed in time.

        Asking at the start of the analysis would miss one that is confirmed later in the same instant.
        """
        job = self._plan.activities[row]
        x = self.stems[row]
        stems = self.stems
        sources = self.matrix.sources(row)
        feedback = self.matrix.feedback(row)
        awaited = self._settled(row)
        last = f"Max[{','.join(f'{stems[source]}_Confirm.FirstStart' for source in sources)}]"
        too_early = [] if feedback else [f"{last}>{x}_Analysis.FirstStart"]
        chance = f"Rnd[]<{grouped(job.rework_probability)}"
        yield Parameter(name=f"{x}_Wrong", value=chance, description=f"Whether {job.label} is given a wrong value")
        due = " & ".join([f"{x}_Wrong", f"{x}_Rework.TotInst==0", *too_early])
        yield Result(name=f"{x}_Due", formula=due, description=f"Whether {job.label} has yet to be reworked")
        rework = f"{grouped(job.rework_fraction)}*{time}"
        yield from self._work(row, "Rework", rework, f"{x}_Analysed", [*awaited, f"{x}_Due"])
        yield Link(source=f"{x}_Rework", target=f"{x}_Analysed")
        # All the confirmations of an instant come first, so that an earlier row's rework is served in its turn.
        semaphore = " & ".join([*awaited, f"{x}_Due==0"])
        yield Combi(name=f"{x}_Confirm", priority="1", semaphore=semaphore)
        yield Link(source=f"{x}_Analysed", target=f"{x}_Confirm")
