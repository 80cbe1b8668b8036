"""The one row that holds the settings of a run and the state of its present replication."""

from .fields import Bits, Index, record


@record
class State:
    """All that the kernel knows besides its arrays. The fields that every event touches come first."""

    # The clock and the events.
    now: float = 0.0
    """The clock."""
    due: float = 0.0
    """Whatever ends up to this time ends at the present instant."""
    horizon: float = 0.0
    """Before this time, no limit, pause or warm-up is near."""
    time_limit: float = 0.0
    """The time at which the replication stops. It is infinite if there is none."""
    events: int = 0
    """How many events the replication has had."""
    last_event: int = 0
    """The count of events at which the loop returns. A stop or a fault sets it to 0."""
    starts: int = 0
    """How many instances the replication has started."""
    starts_before_now: int = 0
    """How many of those started before the present instant."""
    running: int = 0
    """How many instances are in the heap."""
    phase: Index = 0
    """The Phase that the replication is in."""
    timed_watchers: Index = 0
    """So many of the first watchers are Combis that must be checked again whenever the clock moves."""
    lowest_word: Index = 0
    """Apart from word 0, no word of `Machine.unchecked` before this one has a bit set."""
    highest_word: Index = 0
    """No word of `Machine.unchecked` after this one has a bit set."""
    fault: Index = 0
    """The FaultCode of the first thing that went wrong, or 0."""
    has_stops: bool = False
    """Whether the user has set any condition to stop at, other than the time limit."""

    # What the model needs of the kernel.
    is_plain: bool = False
    """Whether the model follows no units, and has no waits, hours, breakdowns, Drawn or live priorities."""
    is_careful: bool = False
    """Whether choosing the next start needs care, because of breakdowns, Drawn or live priorities."""
    has_contests: bool = False
    """Whether any Combi has a priority that is evaluated each time."""
    has_jobs: bool = False
    """Whether the instances of any activity need a job."""
    has_waits: bool = False
    """Whether any Queue times its waits."""
    classic: bool = False
    """Whether to behave as the original does, which lets the first event after the time limit happen."""
    most_starts: Index = 0
    """The most instances that one event can start."""
    drawn_width: Index = 0
    """How many Queues have their Drawn read. `Machine.drawn` has so many numbers for each job."""

    # The batch of replications.
    seed: Bits = 0
    """The seed of all the random streams."""
    replication: int = 0
    """The present replication, counted from 0."""
    first_replication: int = 0
    """The first replication of the batch."""
    last_replication: int = 0
    """The replication after the last of the batch."""
    presets: Index = 0
    """How many Parameters are correlated. `Machine.presets` has so many numbers for each replication."""

    # The warm-up.
    warm_up: float = 0.0
    """The time at which the statistics restart."""
    observed_from: float = 0.0
    """The time at which the statistics last restarted."""
    warming: bool = False
    """Whether that restart is still to come."""
    batching: bool = False
    """Whether the caller restarts the statistics again and again, to cut one run into batches."""
    settled_at: float = 0.0
    """The time up to which the areas of the activities have been brought."""

    # Stopping and pausing.
    stop: Index = 0
    """The Stop that ended the replication."""
    stop_activity: Index = 0
    """The activity whose starts end the replication, or 0."""
    stop_starts: float = 0.0
    """How many starts of that activity end it."""
    stop_queue: Index = 0
    """The queue whose content ends the replication, or 0."""
    stop_content: float = 0.0
    """The content of that queue that ends it."""
    stop_side: float = 0.0
    """It is 1 if that content must rise to get there, -1 if it must fall, and 0 while that is not known."""
    stop_when: Index = 0
    """The formula that ends the replication once it is true, or 0."""
    pause_time: float = 0.0
    """The kernel returns before the clock passes this time."""
    pause_when: Index = 0
    """The formula that makes the kernel return when it turns true, or 0."""
    pause_armed: bool = False
    """Whether that formula was false after the last event."""

    # The first fault.
    fault_formula: Index = 0
    """The formula in which it happened, or 0."""
    fault_node: Index = 0
    """The node of the Fork in which it happened."""
    fault_value: float = 0.0
    """The value that was wrong."""
    fault_function: Index = 0
    """The function that refused its arguments, by its position in `EVERY_FUNCTION`."""
    fault_at: int = 0
    """Where those arguments begin on the stack."""
    fault_count: int = 0
    """How many of those arguments there are."""

    # The trace and the log of moves.
    tracing: bool = False
    """Whether what happens is written into the trace."""
    traced: int = 0
    """How many rows of the trace are filled."""
    most_rows: Index = 0
    """The most rows that one event can write, apart from pauses and resumptions."""
    logged: int = 0
    """How many rows of the log of moves are filled."""
    logs_cycles_only: bool = False
    """Whether the log takes only the moves that complete a cycle."""

    # Followed units, and timed waits.
    in_hand: Index = 0
    """The first of the units that the present event is passing on, or 0."""
    last_in_hand: Index = 0
    """The last of those units, while a Combi is drawing them."""
    waiting: int = 0
    """How many entries are waiting in all the queues."""
    free_entry: Index = 0
    """The first entry that can be used again, or 0."""
    made_entries: Index = 0
    """How many entries have ever been used in this replication."""

    # Jobs and breakdowns.
    standing: int = 0
    """How many jobs stand still."""
    free_job: Index = 0
    """The first job that can be used again, or 0."""
    made_jobs: Index = 0
    """How many jobs have ever been used in this replication."""
    worn_jobs: Index = 0
    """How many standing jobs may hold a unit that is worn out and has not failed yet."""
    first_broken: Index = 0
    """The first of the broken units that wait for a repair, or 0."""
    last_broken: Index = 0
    """The last of those units."""

    # Working hours.
    next_edge: float = 0.0
    """The next time at which any calendar turns off or on."""
    near_edge: float = 0.0
    """An instance that ends at this time or later ends together with that edge, or after it."""
    has_site_hours: bool = False
    """Whether the whole site keeps to a calendar."""
    working_clock: bool = False
    """Whether cycles and waits leave out the site's hours off."""
    working_day: float = 0.0
    """The working time of the site's first full day. It is NaN if that is not known."""
    site_is_off: bool = False
    """Whether the site is closed now."""
    site_off_since: float = 0.0
    """When the site last closed."""
    site_off_time: float = 0.0
    """The length of all the site's hours off that are over."""
    worked_before: float = 0.0
    """The site's working time before the statistics last restarted."""

    # The overhead.
    overhead_formula: Index = 0
    """The formula of the overhead's cost, or 0."""
    overhead_per: float = 0.0
    """The time that this cost covers."""
    overhead: float = 0.0
    """The overhead for one unit of time, in this replication."""

    # How the replication ended.
    has_stock: bool = False
    """Whether the work comes from a stock that is used up."""
    has_target: bool = False
    """Whether any Queue has a target."""
    is_fixed: bool = False
    """Whether the amount of work is fixed, so that a time limit can cut it off."""
    ending: Index = 0
    """The Ending that was judged."""
    finish_time: float = 0.0
    """When the work was done. It is NaN unless the replication finished."""
    last_step_time: float = 0.0
    """When the latest piece of work was completed. It is NaN if none was begun."""
    spent_time: float = 0.0
    """When the work ran out. It is NaN if more could be done."""
