"""Puts the rows of a diagram together into a machine."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from ...model.elements import Queue
from ...model.fields import Site
from ..kernel.codes import BUCKETS, WORD_BITS, Form
from ..kernel.records.fields import Bits, Index, array_of, copied, zeros
from ..kernel.records.formulas import FormulaRow, MeasureRow, ParameterRow, ReadingRow, StepRow, StreamRow
from ..kernel.records.interruptions import CalendarRow, JobRow
from ..kernel.records.machine import Machine
from ..kernel.records.network import ActivityRow, ForkRow, InstanceRow, LinkRow, QueueRow, WatcherRow, WayRow
from ..kernel.records.resources import BucketRow, EntryRow, MoveRow, PlaceRow, ResourceRow, SampleRow, UnitRow
from ..kernel.records.state import State
from ..kernel.records.traces import TraceRow
from .activities import activity_rows, fork_rows, ranked_combis
from .blueprint import Blueprint
from .calendars import calendar_rows
from .links import link_rows
from .measures import LedgerKey
from .numbering import Numbering
from .parts import Parts, parts_of
from .queues import bin_count, queue_rows
from .resources import most_units, resource_rows, sample_rows
from .settings import parameter_rows, state_row
from .ways import way_rows

# A machine begins with so much room. It is given more when it asks.
_FIRST_INSTANCES = 512
_FIRST_ENTRIES = 256

_STOP_COLUMNS = 1
"""Each row of the table begins with the replication's Stop."""


@dataclass(frozen=True, eq=False)
class Built:
    """A machine before its first replication, and what is needed to read it. A run works on a copy."""

    blueprint: Blueprint
    numbering: Numbering
    blank: Machine
    sites: Sequence[Site | None]
    """Where each formula stands in the model."""
    measure_columns: Mapping[str, int]
    """The column of each measure in the table, by its name."""
    ledger_columns: Mapping[LedgerKey, int]

    @property
    def columns(self) -> int:
        return _STOP_COLUMNS + len(self.blank.measures)

    def with_parameters(self, values: Mapping[str, float]) -> "Built":
        """Gives a copy in which these Parameters have these values, as far as they are not constants."""
        formulas = copied(self.blank.formulas)
        rows = self.numbering.parameters
        for parameter in self.blueprint.diagram.parameters:
            if parameter.name in values and parameter.key in rows:
                formula = formulas[self.blank.parameters[rows[parameter.key]].formula]
                formula.form = Form.CONSTANT
                formula.value = values[parameter.name]
        return replace(self, blank=self.blank._replace(formulas=formulas))

    def with_more(self, amounts: Mapping[Queue, float]) -> "Built":
        """Gives a copy in which these Queues start with so much more."""
        queues = copied(self.blank.queues)
        for queue, amount in amounts.items():
            queues[self.numbering.queues[queue.key]].extra = amount
        # A unit is followed once for each resource whose route passes through its Queue.
        more_units = math.ceil(sum(amounts.values())) * len(self.blueprint.followed)
        units = zeros(UnitRow, len(self.blank.units) + more_units)
        return replace(self, blank=self.blank._replace(queues=queues, units=units))

    def with_span(self, warm_up: float, time_limit: float) -> "Built":
        """Gives a copy with another warm-up and another time limit."""
        state = copied(self.blank.state)
        state[0].warm_up = warm_up
        state[0].time_limit = time_limit
        return replace(self, blank=self.blank._replace(state=state))

    def is_shaped_like(self, other: "Built") -> bool:
        """Tells whether the two report the same measures, and agree on what the resources and the work are."""
        return self._shape() == other._shape()

    def _shape(self) -> object:
        routes = [(route.weights, route.is_whole) for route in self.blueprint.routes]
        ways = [(way.activity, way.target_kind, way.target) for way in self.blank.ways]
        return list(self.measure_columns), routes, ways, self.blank.links["takes_work"].tolist()


def build(blueprint: Blueprint) -> Built:
    """Lays a diagram out as a machine."""
    parts = parts_of(blueprint)
    formulas = parts.formulas
    measure_columns = {name: column for column, name in enumerate(formulas.measures, start=_STOP_COLUMNS)}
    after_the_measures = _STOP_COLUMNS + len(measure_columns)
    ledger_columns = {key: column for column, key in enumerate(formulas.ledger, start=after_the_measures)}
    return Built(blueprint, parts.numbering, _machine(parts), formulas.sites, measure_columns, ledger_columns)


def _machine(parts: Parts) -> Machine:
    blueprint, numbering, formulas, watchers, places = parts
    activities = activity_rows(parts)
    state = state_row(parts, activities)
    combis = ranked_combis(parts)
    samples = sample_rows(parts)
    calendars = calendar_rows(parts)
    job_count = _FIRST_INSTANCES if state.has_jobs else 0
    # Each timed Queue may begin with an entry for its initial content.
    entry_count = len(blueprint.timed) + _FIRST_ENTRIES if state.has_waits else 0
    return Machine(
        state=array_of(State, [state]),
        queues=array_of(QueueRow, queue_rows(parts)),
        activities=array_of(ActivityRow, activities),
        forks=array_of(ForkRow, fork_rows(parts)),
        links=array_of(LinkRow, link_rows(parts)),
        bins=zeros(float, bin_count(parts)),
        ways=array_of(WayRow, way_rows(blueprint, numbering)),
        heap=zeros(InstanceRow, _FIRST_INSTANCES),
        by_rank=array_of(Index, combis),
        unchecked=zeros(Bits, len(combis) // WORD_BITS + 1),
        watchers=array_of(WatcherRow, watchers.rows),
        contenders=zeros(Index, len(combis) if state.has_contests else 0),
        formulas=array_of(FormulaRow, formulas.rows),
        code=array_of(StepRow, formulas.code),
        numbers=array_of(float, formulas.numbers),
        stack=zeros(float, len(formulas.code) + 2),
        readings=array_of(ReadingRow, formulas.readings),
        parameters=array_of(ParameterRow, parameter_rows(parts)),
        streams=array_of(StreamRow, formulas.streams),
        resources=array_of(ResourceRow, resource_rows(parts)),
        places=array_of(PlaceRow, places.rows),
        followed_places=array_of(Index, places.followed),
        units=zeros(UnitRow, 1 + most_units(blueprint)),
        moves=zeros(MoveRow, 0),
        entries=zeros(EntryRow, entry_count),
        samples=array_of(SampleRow, samples),
        buckets=zeros(BucketRow, (len(samples) - 1) * BUCKETS),
        jobs=zeros(JobRow, job_count),
        standing=zeros(Index, job_count),
        drawn=zeros(float, job_count * state.drawn_width),
        calendars=array_of(CalendarRow, calendars.rows),
        edges=array_of(float, calendars.edges),
        members=array_of(Index, calendars.members),
        trace=zeros(TraceRow, 0),
        measures=array_of(MeasureRow, [*formulas.measures.values(), *formulas.ledger.values()]),
        presets=zeros(float, 0),
        table=zeros(float, 0),
    )
