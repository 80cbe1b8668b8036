"""The network of a design plan: one row of nodes for each activity, tied to the others by semaphores."""

from collections.abc import Iterator

from ...formula.parser import LONGEST
from ...model import edits
from ...model.diagram import Diagram
from ...model.elements import Combi, Element, Fusion, Link, Note, Parameter, Queue, Result
from ..plan.checks import scope_of
from ..plan.generate import Naming, Place, blank_diagram, grouped
from .matrix import Matrix
from .model import Design

_PARTS = "Time ToDo Estimate Estimated Analysis Analysed Wrong Due Rework Confirm"
_ONCE = ("sampled-once",)


class Generator:
    def __init__(self, plan: Design) -> None:
        self._plan, self._matrix, self._scope = plan, Matrix(plan), scope_of(plan)
        self._naming = Naming(plan, [f"_{part}" for part in _PARTS.split()])
        self._duration, self._rework = map(self._naming.claim, ("Duration", "Rework"))
        self.stems = [self._naming.stem(job.id[:20]) for job in plan.activities]
        self.pools = {pool.name.casefold(): self._naming.claim(pool.name[:24]) for pool in plan.pools}
        """The Queue of each pool, by its name in lower case."""
        widest = 9.5 * max(map(len, self.stems)) + 120
        self._across, self._down = 10 * round(max(widest, 210) / 10) + 90, 10 * round(max(widest, 150) / 10) + 50
        self._top = 0.0
        self.diagram = self._diagram()

    def estimates(self, row: int) -> bool:
        return self._plan.activities[row].estimable and row in self._matrix.awaited

    def _at(self, column: float, line: float = 0) -> Place:
        return {"x": column * self._across, "y": self._top + line * self._down}

    def _diagram(self) -> Diagram:
        plan, made = self._plan, list(self._pools())
        for row in range(len(plan.activities)):
            # Rows stand in the plan's order, and so the engine serves an earlier one first.
            self._top += self._down * (2 if plan.activities[row].needs else 1)
            made += self._activity(row)
            self._top += self._down * (1 if self._matrix.marks[row] else 0) + 40
        reworks = (f"{x}_Rework" for row, x in enumerate(self.stems) if self._matrix.marks[row])
        total = "+".join(f"({name}.TotInst?{name}.AveDur:0)" for name in reworks) or "0"
        made.append(Result(name=self._duration, formula="SimTime", description="Of the design"))
        if len(total) <= LONGEST:
            made.append(Result(name=self._rework, formula=total, description="All time reworked"))
        return edits.add(blank_diagram(plan), *made)

    def _pools(self) -> Iterator[Element]:
        for column, pool in enumerate(self._plan.pools):
            yield Queue(name=self.pools[pool.name.casefold()], initial=pool.value, **self._at(column))

    def _activity(self, row: int) -> Iterator[Element]:
        job, x = self._plan.activities[row], self.stems[row]
        time = grouped(job.duration)
        if self._scope.bind(job.duration).constant is None:
            yield Parameter(name=(time := f"{x}_Time"), value=job.duration, description=f"The duration of {job.label}")
        yield Note(text=job.label, **self._at(-1))
        yield Queue(name=f"{x}_ToDo", initial="1", **self._at(0))
        released = (
            f"{self.stems[s]}_{'Estimated' if self.estimates(s) else 'Analysed'}" for s in self._matrix.sources(row)
        )
        ready, before = [f"{queue}.TotCount>0" for queue in released], f"{x}_ToDo"
        if self.estimates(row):
            estimate = f"{grouped(job.estimate_fraction)}*{time}*Normal[1,{job.estimate_cv}]"
            yield from self._work(row, "Estimate", estimate, before, ready, 1, 0)
            yield from (
                Queue(name=f"{x}_Estimated", **self._at(2)),
                Link(source=f"{x}_Estimate", target=f"{x}_Estimated"),
            )
            ready, before = [], f"{x}_Estimated"
        yield from self._work(row, "Analysis", time, before, ready, 3, 0)
        yield from (Queue(name=f"{x}_Analysed", **self._at(4)), Link(source=f"{x}_Analysis", target=f"{x}_Analysed"))
        if self._matrix.marks[row]:
            yield from self._confirmation(row, time)
        else:
            yield from (
                Combi(name=f"{x}_Confirm", priority="1", **self._at(5.3)),
                Link(source=f"{x}_Analysed", target=f"{x}_Confirm"),
            )

    def _work(
        self, row: int, part: str, duration: str, queue: str, conditions: list[str], column: int, line: int
    ) -> Iterator[Element]:
        """A Combi that takes the activity's specialists and returns them."""
        name, needs = f"{self.stems[row]}_{part}", self._plan.activities[row].needs
        semaphore = " & ".join(conditions)
        yield Combi(name=name, duration=duration, semaphore=semaphore, dismissed=_ONCE, **self._at(column, line))
        yield Link(source=queue, target=name)
        for number, (pool, count) in enumerate(needs):
            if line:  # On either side of a rework, whose Queue is above it.
                place = self._at(column + (-1) ** number * (1 + number // 2), 1)
            else:
                place = self._at(column + min(0.8, 2 / len(needs)) * (number - (len(needs) - 1) / 2), -1)
            specialists = self.pools[pool.casefold()]
            fusion = self._naming.claim(f"{name}_{specialists[:12]}")
            yield Fusion(name=fusion, queue=specialists, **place)
            yield Link(source=fusion, target=name, condition=f">={count}", amount=count)
            yield Link(source=name, target=fusion, amount=count)

    def _confirmation(self, row: int, time: str) -> Iterator[Element]:
        """Waits for its sources, and only then asks whether they were confirmed in time.

        Asking at the start of the analysis would miss one that is confirmed later in the same instant.
        """
        job, x, stems = self._plan.activities[row], self.stems[row], self.stems
        sources, feedback = self._matrix.sources(row), self._matrix.feedback(row)
        awaited = [f"{stems[source]}_Confirm.TotInst>0" for source in sources]
        awaited += [f"{stems[source]}_Analysed.TotCount>0" for source in feedback]
        last = f"Max[{','.join(f'{stems[source]}_Confirm.FirstStart' for source in sources)}]"
        too_early = [] if feedback else [f"{last}>{x}_Analysis.FirstStart"]
        chance = f"Rnd[]<{grouped(job.rework_probability)}"
        yield Parameter(name=f"{x}_Wrong", value=chance, description=f"Whether {job.label} is given a wrong value")
        due = " & ".join([f"{x}_Wrong", f"{x}_Rework.TotInst==0", *too_early])
        yield Result(name=f"{x}_Due", formula=due, description=f"Whether {job.label} has yet to be reworked")
        rework = f"{grouped(job.rework_fraction)}*{time}"
        yield from self._work(row, "Rework", rework, f"{x}_Analysed", [*awaited, f"{x}_Due"], 4, 1)
        yield Link(source=f"{x}_Rework", target=f"{x}_Analysed")
        # All the confirmations of an instant come first, so that an earlier row's rework is served in its turn.
        semaphore = " & ".join([*awaited, f"{x}_Due==0"])
        yield Combi(name=f"{x}_Confirm", priority="1", semaphore=semaphore, **self._at(5.3))
        yield Link(source=f"{x}_Analysed", target=f"{x}_Confirm")
