"""The part of `Kind` that is the same for every plan, and the methods that each kind of plan must add."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Literal, TypeVar, cast

from ...datatypes import Json, Samples
from ...engine.control import Control
from ...engine.ledger import count_endings
from ...errors import ModelError
from ...exhibits.blocks import Chapter
from ...exhibits.headlines import Headline
from ...exhibits.sections import Exhibit, Section
from ...exhibits.tables import Column, Report, Table, with_margin
from ...files import tables
from ...formula.scaling import scaled
from ...model.base import ReportChoices
from ...model.checks import require_no_errors
from ...model.diagram import Diagram
from ...model.edits import update
from ...model.elements import Parameter
from ...model.fields import text_at, with_value
from ...model.overrides import new_seed, with_overrides, with_values
from ...studies.advice import Trial
from ...studies.precision import pursue
from ...studies.reports.samples import summaries_json, summary_table
from ...studies.summary import measure_name, require_level
from ...words import counted, shorten
from ..kind import Editor, Kind
from ..outcomes import PlanOutcome
from ..run import RunOptions
from .draft import Draft
from .model import Job, P, Plan
from .report import promised
from .run import PlanRun
from .sheets import PARAMETER_SHEET, Field, Sheet

R = TypeVar("R", bound=PlanRun)

_MOST_REPLICATIONS = 1_000_000
_HEADLINE_PERCENTILES = (50, 80, 95)
_MOST_ROWS_IN_A_SHORT_CHAPTER = 30
_MOST_EXHIBITS_IN_A_SHORT_CHAPTER = 4


class PlanKind(Kind[P, R]):
    editor: Editor = "network"
    fields: Sequence[Field] = ()
    """The settings that only this kind of plan has."""
    native_suffixes: Sequence[str] = ()
    """The suffixes of other programs' files that it can import."""
    turn_to_guess: int
    """A table is taken for the first kind that recognises it, so a kind with looser headings comes later."""

    @abstractmethod
    def own_sheets(self, plan: P, /) -> list[Sheet[P]]: ...

    @abstractmethod
    def recognises(self, sheet: tables.Sheet, /) -> bool: ...

    @abstractmethod
    def draft(self, sheet: tables.Sheet, /) -> Draft[P]: ...

    def native_draft(self, path: Path, /) -> Draft[P] | None:
        """Gives a draft if the file is another program's plan of this kind. Raises FileError."""
        return None

    @abstractmethod
    def generate(self, plan: P, control: Control, run: R | None, /) -> Diagram: ...

    @abstractmethod
    def sample(self, plan: P, control: Control, jobs: int | None, level: float, /) -> R:
        """Runs the replications of a plan that has a seed and no errors."""

    @abstractmethod
    def own_sections(self, run: R, /) -> list[Section]: ...

    def run_in_full(self, plan: P, control: Control, jobs: int | None, level: float, /) -> R:
        """Runs the replications, and any further runs that the report needs."""
        return self.sample(plan, control, jobs, level)

    def is_whole_table(self, sheet: tables.Sheet, plan: P, /) -> bool:
        """Tells whether a sheet has the headings of this kind of plan, rather than being just some cells."""
        return self.recognises(sheet)

    def blank(self) -> P:
        return self.model(time_unit="days")

    def size(self, plan: P) -> str:
        return counted(len(plan.activities), "activity")

    def sheets(self, plan: P) -> list[Sheet[P]]:
        return [*self.own_sheets(plan), cast("Sheet[P]", PARAMETER_SHEET)]

    def edited(self, plan: P, key: int, path: str, value: object) -> P:
        """Changes one field. A path with a dot, such as work.2 or needs.civil, names a column and no attribute."""
        activities = self.own_sheets(plan)[0]
        column = next((field for field in activities.fields if field.path == path), None)
        if "." in path and column:
            element = plan.element(key)
            if element:
                path, value = column.changes(element, str(value))
        return plan.edited(key, path, value)

    def behaviour(self, plan: P) -> object:
        untitled = replace(plan, title="", author="", description="")
        return replace(untitled, study=None, report=ReportChoices(), dismissed=())

    def measures(self, plan: P) -> list[str]:
        return ["Duration"]

    def diagram(self, plan: P, control: Control, run: R | None = None) -> Diagram:
        require_no_errors(self.check(plan))
        return self.generate(plan, control, run)

    def shorter(self, job: Job) -> Job:
        """Gives the activity with a duration that is a tenth shorter."""
        return with_value(job, "duration", scaled(text_at(job, "duration"), 0.9))

    def trials(self, plan: P) -> Iterator[Trial]:
        pools = plan.changeable()[len(plan.parameters) :]
        for pool in pools:
            yield from _other_sizes(plan, pool)
        for job in plan.activities:
            shorter = self.shorter(job)
            if shorter != job:
                yield Trial(job.id, "faster", partial(update, plan, shorter), f"{shorten(job.label, 40)} 10% shorter")

    def run(self, plan: P, control: Control, options: RunOptions) -> R:
        require_level(options.level)
        if options.trace:
            raise ModelError("Only a diagram has an event table. Export the plan's diagram as .ezs, and trace that.")
        if options.batches:
            raise ModelError("A plan comes to an end, so it cannot be run in batches. Use replications.")
        problems = self.check(plan)
        warnings = require_no_errors(problems)
        plan = with_overrides(plan, seed=plan.run.seed or new_seed())

        def grow(count: int) -> Samples:
            nonlocal plan
            plan = with_overrides(plan, replications=count)
            return self.sample(plan, control, options.jobs, options.level).samples

        if until := options.until:
            measure_name(self.measures(plan), until.measure)
            warnings += pursue(until, grow, plan.run.replications, options.level, control, _MOST_REPLICATIONS)
        simulate = self.sample if options.samples_only else self.run_in_full
        run = simulate(plan, control, options.jobs, options.level)
        return replace(run, warnings=[*warnings, *run.warnings], problems=problems)

    def sections(self, run: R) -> list[Section]:
        summary = Section("summary", "Summary", lambda: [summary_table(run.summary, run.level, "Summary")])
        return [*self.own_sections(run), summary]

    def headlines(self, run: R) -> list[Headline]:
        duration = run.summary["Duration"]
        unit = run.model.time_unit
        found = [Headline("Duration", f"{with_margin(duration.mean, duration.half_width)} {unit}".strip(), "Its mean")]
        if duration.sd:
            for share in _HEADLINE_PERCENTILES:
                found.append(Headline(f"{share}% sure by", f"{promised(run, share)} {unit}".strip(), f"P{share}"))
        return found

    def answer(self, run: R) -> list[str]:
        first = self.sections(run)[0]
        return [each for each in first.exhibits() if isinstance(each, str)]

    def report(self, run: R) -> Report:
        exhibits: list[Exhibit] = []
        for section in self.sections(run):
            if section.in_text:
                exhibits += section.exhibits()
        answer = self.answer(run)
        other_sentences = [each for each in exhibits if isinstance(each, str) and each not in answer]
        return Report(
            run.model.title or "Untitled plan",
            [("Seed", run.seed), ("Replications", run.replications)],
            list(dict.fromkeys(other_sentences)),
            run.warnings,
            [each for each in exhibits if isinstance(each, Table)],
            answer,
        )

    def outcome(self, run: R) -> PlanOutcome:
        return PlanOutcome(
            seed=run.seed,
            replications=run.replications,
            level=run.level,
            warnings=run.warnings,
            summary=run.summary,
            samples=run.samples,
            details=run.details(),
            answer=self.answer(run),
            endings=count_endings(run.endings),
        )

    def json(self, run: R) -> Json:
        return {
            "seed": run.seed,
            "replications": run.replications,
            "level": run.level,
            "warnings": run.warnings,
            "answer": self.answer(run),
            "endings": count_endings(run.endings),
            "summary": summaries_json(run.summary),
            **run.details(),
        }

    def inputs(self, plan: P) -> Iterator[Table]:
        for sheet in self.sheets(plan):
            rows = [[field.text(element) for field in sheet.fields] for element in sheet.rows(plan)]
            yield Table(sheet.title, [Column(field.heading) for field in sheet.fields], rows)

    def ending(self, run: R) -> list[str]:
        return ["Every replication ran until all the work was done."]

    def chapters(self, run: R) -> Iterator[Chapter]:
        answer = self.answer(run)
        for section in self.sections(run):
            exhibits = [each for each in section.in_full() if not (isinstance(each, str) and each in answer)]
            yield Chapter(section.key, section.title, exhibits, _is_long(exhibits) or section.key == "summary")


def _is_long(exhibits: Sequence[Exhibit]) -> bool:
    if len(exhibits) > _MOST_EXHIBITS_IN_A_SHORT_CHAPTER:
        return True
    tables = [each for each in exhibits if isinstance(each, Table)]
    return any(len(table.rows) > _MOST_ROWS_IN_A_SHORT_CHAPTER for table in tables)


def _other_sizes(plan: Plan, pool: Parameter) -> Iterator[Trial]:
    """Yields the trial of one more in a pool and, unless its size is 1, the trial of one fewer."""
    size = int(pool.value) if pool.value.strip().isdecimal() else None

    def trial(change: Literal["+1", "-1"], words: str) -> Trial:
        value = f"({pool.value}){change}" if size is None else size + int(change)
        return Trial(pool.name, change, partial(with_values, plan, {pool.name: value}), words)

    yield trial("+1", f"One more in {pool.name}")
    if size != 1:
        yield trial("-1", f"One fewer in {pool.name}")


AnyPlanKind = PlanKind[Plan, PlanRun]
