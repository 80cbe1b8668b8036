"""The layout of the kernel's memory.

Indices are unsigned so that Numba omits its test for negative ones. Row 0 of `formulas`,
`queues`, `activities`, `links`, `units`, `jobs`, `entries` and `samples` is a blank, so that an index of 0 means none.
"""

from typing import Any, NamedTuple

import numpy as np

Record = Any
Array = Any


def _record(*, floats: str = "", counts: str = "", bits: str = "", indices: str = "") -> np.dtype[Any]:
    kinds = ((floats, "f8"), (counts, "i8"), (bits, "u8"), (indices, "u4"))
    return np.dtype([(name, kind) for names, kind in kinds for name in names.split()], align=True)


STATE = _record(
    floats="""now due observed_from
              time_limit warm_up stop_starts stop_content stop_side pause_time fault_value overhead overhead_per
              next_edge near_edge settled_at
              site_off_since site_off_time worked_before working_day finish_time last_step_time spent_time""",
    counts="""replication first_replication last_replication events last_event starts starts_before_now
              running traced fault_at fault_count logged waiting standing""",
    bits="seed",
    indices="""phase stop classic warming has_stops tracing most_rows most_starts
               stop_activity stop_queue stop_when pause_when pause_armed timed_watchers presets
               lowest_word highest_word fault fault_formula fault_op
               batching overhead_formula has_waits free_entry made_entries in_hand last_in_hand
               loop is_careful has_contests has_jobs
               logs_cycles_only free_job made_jobs worn_jobs first_broken last_broken drawn_width
               site_is_off has_site_hours working_clock ending has_stock has_target is_fixed""",
)
"""`site_off_time` is the length of the site's past spans off, and `worked_before` the working time in the warm-up."""

QUEUE = _record(
    floats="""content slack total since origin area mean squares least most
              high low total_low divisor bins_from bin_width opening
              goal reached_at earlier extra""",
    indices="""node initial watchers watchers_end first_blocked follower first_bin bins keeps_history
               stops stops_end sole_place waits first_entry last_entry drawn_slot target may_fill""",
)
"""`high` + `low` is the exact sum of the amounts, and `slack` how far that may lie from what was typed.

A follower is a gauge that mirrors the queue: an integral, or a twin that no warm-up restarts. `opening` is the content
when the statistics began. If the units of just one resource are followed through it, `sole_place` is 1 + that place.

`goal` is the `total` at which its target is met. It is infinite without a target, and from `reached_at` on.
`earlier` is the amount that was delivered to it in the warm-up. A trial adds `extra` to its initial content.
"""

ACTIVITY = _record(
    floats="""count first_start last_start mean squares shortest longest
              gap_mean gap_squares shortest_gap longest_gap priority
              finished last_end area area_before stood still_area still_before""",
    counts="running started started_at_mark negatives",
    bits="bit",
    indices="""node duration semaphore priority_formula word draws outputs outputs_end
               watchers watchers_end twin keeps_history permitted stops stops_end
               is_gated has_job works off paused live_priority repairs crew takes_work may_act""",
)
"""`finished` and `stood` are the time of the past stretches in which its instances ran and stood still. The areas add
the present ones when they are settled. `off` counts its calendars that are off, and `paused` those with that rule.
A Combi `is_gated` by a semaphore or a calendar. The repairs of a resource have a row too, with one more than its own.
"""

FORK = _record(indices="node stream branches branches_end")

LINK = _record(
    floats="amount low high weight enough",
    bits="bit",
    indices="number target_kind target amount_formula threshold mask holds combi word blocked next_blocked is_simple"
    " takes_work is_gate",
)
"""A fixed amount or weight is in `amount`. For any other it is negative, and the formula is evaluated.

A draw link is also a WATCHER of its Combi. Once it has held that back it is `blocked`, in a list that begins at its
queue's `first_blocked`. One left over from the replication before costs only a needless check.

A link `is_simple` if it moves a fixed whole amount, and its queue holds only whole numbers and has no watcher or
follower. If it draws, its condition is that the content is at least `enough`.

A draw link `takes_work` if its queue holds work and not a resource. One that `is_gate` tests a count or a flag.
"""

WAY = _record(indices="activity target_kind target")
"""An activity leads to a queue, to a Normal, or to the END of the work. The Forks between them are left out."""

FORMULA = _record(floats="value", indices="op first count stream")
"""A NUMBER has its value; a distribution has its arguments in `numbers`; a CALL has its code."""

STEP = _record(floats="number", indices="op index count")
STREAM = _record(floats="spare", bits="key state ahead", indices="classic has_spare")
INSTANCE = _record(floats="end start", counts="order number")
"""`order` is the count of earlier starts, with the activity's index in its low bits.

The high bits of `number` are its job or, if its activity has none, the first of the followed units that it holds.
"""
JOB = _record(
    floats="left duration began since",
    counts="order number",
    indices="activity first_unit patient broken is_worn position next",
)
"""The rest of an instance that may stand still, or that carries what it drew. While it runs, its entry in the heap ends
when a unit wears out, with `left` to go after that. While it stands, `left` is all the time that it has left.
"""
CALENDAR = _record(
    floats="period next_edge",
    counts="cycle",
    indices="edges edges_end at is_off starts_off pauses is_the_sites members resources members_end",
)
"""Its `members` are rows of activities and, from `resources` on, of resources."""

WATCHER = _record(bits="bit", indices="combi word")
"""A Combi to check again, and where it lies in `unchecked`."""

PARAMETER = _record(floats="value", indices="formula preset")
MEASURE = _record(indices="op statistic index")
TRACE = _record(floats="time value amount", counts="event", indices="happening node link")
GAUGE = _record(floats="content since total width least most", counts="levels totals", indices="fractional")
"""What is kept of one node's trace. `levels` and `totals` count the points of its two curves."""

RESOURCE = _record(
    floats="""units price per off_area off_before off_since worked_when_off down_area down_before down_since
              failures failures_before""",
    counts="broken",
    indices="places places_end cost is_whole following first_unit off between repair",
)
"""The areas are of units × time, up to their `since`. `repair` is a row of the activities."""
PLACE = _record(floats="weight", indices="resource node is_queue index works first last held cycles")
"""A node on a resource's route. In a queue its followed units form a list from `first` to `last`, and an instance
has `held` of them. That is 0 if they are not followed. A home has the row of their `cycles`.
"""
UNIT = _record(
    floats="left_home worked_at_leaving life", indices="resource next place job next_broken is_broken failures"
)
"""`life` is the working time that it has until it is worn out."""
MOVE = _record(floats="time cycle", indices="unit place mode")
ENTRY = _record(floats="time worked amount", indices="next")
"""What entered a queue at one time, and is still waiting. `worked` is the site's working time until then."""
SAMPLE = _record(
    floats="weight first total squares least most limit over worked",
    indices="buckets lowest highest twin keeps_history",
)
"""Of waits or of cycle times, summed as differences from the `first`. One with a `twin` is followed by a row that no
warm-up restarts. `worked` is the weighted sum of the observations without the site's hours off.
"""
BUCKET = _record(floats="weight total")


class Machine(NamedTuple):
    state: Array
    queues: Array
    activities: Array
    forks: Array
    links: Array
    parameters: Array
    formulas: Array
    code: Array
    numbers: Array
    stack: Array
    streams: Array
    watchers: Array
    by_rank: Array
    """The Combis, highest priority first."""
    unchecked: Array
    """A bit for each rank, set while that Combi may be able to start.

    The first word is always read. Of the others, only those from `lowest_word` to `highest_word` can hold a bit.
    """
    heap: Array
    bins: Array
    trace: Array
    measures: Array
    resources: Array
    places: Array
    stops: Array
    """For each node in turn, its places on the routes of followed units."""
    units: Array
    moves: Array
    """The first moves of the units, as far as there is room."""
    jobs: Array
    standing: Array
    """The jobs that stand still."""
    drawn: Array
    """For each job, what its Combi took from each Queue whose Drawn is read. Row 0 is the instance in hand."""
    calendars: Array
    edges: Array
    members: Array
    contenders: Array
    entries: Array
    samples: Array
    buckets: Array
    ways: Array
    """The ways that work can take, as far as possible in the order in which it takes them."""
    presets: Array
    """For each replication of the batch in turn, the values of the correlated Parameters."""
    table: Array
    """For each replication of the batch in turn, its Stop and then its measures."""


LAYOUTS: dict[str, np.dtype[Any]] = dict.fromkeys(Machine._fields, np.dtype(np.float64)) | {
    "state": STATE,
    "queues": QUEUE,
    "activities": ACTIVITY,
    "forks": FORK,
    "links": LINK,
    "parameters": PARAMETER,
    "formulas": FORMULA,
    "code": STEP,
    "streams": STREAM,
    "watchers": WATCHER,
    "by_rank": np.dtype(np.uint32),
    "unchecked": np.dtype(np.uint64),
    "heap": INSTANCE,
    "trace": TRACE,
    "measures": MEASURE,
    "resources": RESOURCE,
    "places": PLACE,
    "stops": np.dtype(np.uint32),
    "units": UNIT,
    "moves": MOVE,
    "jobs": JOB,
    "standing": np.dtype(np.uint32),
    "calendars": CALENDAR,
    "members": np.dtype(np.uint32),
    "contenders": np.dtype(np.uint32),
    "entries": ENTRY,
    "samples": SAMPLE,
    "buckets": BUCKET,
    "ways": WAY,
}


def addresses(machine: Machine) -> Array:
    """Where each array lies, and its length. The machine must outlive this."""
    for name, array in machine._asdict().items():
        assert array.dtype == LAYOUTS[name] and array.ndim == 1 and array.flags.c_contiguous, name
    return np.array([(array.ctypes.data, len(array)) for array in machine], np.intp).ravel()
