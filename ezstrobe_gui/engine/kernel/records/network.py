"""The rows of the diagram's nodes and links, and of the instances that run in it.

Row 0 of the queues, the activities and the links is blank, so that an index of 0 means none.
A node's `node` and a link's `number` are their positions in the diagram.
"""

from .fields import Bits, Index, record


@record
class QueueRow:
    """A Queue, or a gauge that mirrors one. A gauge is an integral, or a twin that no warm-up restarts."""

    # The content and its statistics, which every draw and release touches.
    content: float = 0.0
    """What it holds now."""
    total: float = 0.0
    """All that has entered since the statistics began, with what it held then."""
    since: float = 0.0
    """The time up to which the statistics have been brought."""
    origin: float = 0.0
    """The time at which the statistics began."""
    area: float = 0.0
    """The integral of the content over time."""
    average: float = 0.0
    """The running average of the content, weighted by time."""
    squares: float = 0.0
    """The integral of the squared distance from that average."""
    least: float = 0.0
    """The least content so far."""
    most: float = 0.0
    """The greatest content so far."""
    goal: float = 0.0
    """The `total` at which its target is met. It is infinite without a target, and once that is met."""
    first_blocked: Index = 0
    """The first draw link that waits for a release into it, or 0."""
    bins: Index = 0
    """How many bins its histogram has, or 0. There is one more below them, and one more above."""

    # What follows it.
    sole_place: Index = 0
    """Its place, if the units of exactly one resource are followed through it. Otherwise it is 0."""
    followed: Index = 0
    """The start of its run of `Machine.followed_places`."""
    followed_end: Index = 0
    """The end of that run."""
    waits: Index = 0
    """The sample of its waits, or 0 if they are not timed."""
    first_entry: Index = 0
    """The oldest entry that is waiting in it, or 0."""
    last_entry: Index = 0
    """The newest entry that is waiting in it."""
    drawn_slot: Index = 0
    """Its column in `Machine.drawn`, counted from 1. It is 0 if its Drawn is not read."""
    watchers: Index = 0
    """The start of its run of watchers, which are checked again at any change of its content."""
    watchers_end: Index = 0
    """The end of that run."""
    follower: Index = 0
    """Its first gauge, or 0. In a gauge, this is the next gauge of the same Queue."""

    # Exact sums, which only fractions need.
    slack: float = 0.0
    """How far the content may lie from the sum of the amounts as they were typed. It is 0 while all are whole."""
    high: float = 0.0
    """The rounded sum of the amounts, while there is slack."""
    low: float = 0.0
    """What rounding has lost of that sum."""
    total_low: float = 0.0
    """What rounding has lost of `total`."""

    # Its histogram.
    first_bin: Index = 0
    """Where its bins begin in `Machine.bins`."""
    bins_from: float = 0.0
    """The content at which the first bin begins."""
    bin_width: float = 0.0
    """The width of each bin."""

    # What is used once in a replication.
    node: Index = 0
    """Its position among the diagram's nodes."""
    initial: Index = 0
    """The formula of its initial content. It is 0 in a gauge."""
    extra: float = 0.0
    """What a trial adds to the initial content."""
    opening: float = 0.0
    """The content when the statistics began."""
    earlier: float = 0.0
    """The amount that was delivered to it before the statistics began."""
    target: Index = 0
    """The formula of its target, or 0."""
    reached_at: float = 0.0
    """When the target was met. It is NaN until then."""
    divisor: float = 0.0
    """An integral shows the content divided by this, without decimals. It is 0 in any other row."""
    keeps_history: bool = False
    """Whether it is a twin, which counts from time 0."""
    may_fill: bool = False
    """Whether anything could still enter it. This is worked out when the ending is judged."""


@record
class ActivityRow:
    """A Combi, a Normal, the repairs of one resource, or a twin that no warm-up restarts."""

    # What every start and end touches.
    draws: Index = 0
    """Its first draw link. They run up to `outputs`, and only a Combi has any."""
    outputs: Index = 0
    """The first link that leaves it."""
    outputs_end: Index = 0
    """The link after the last that leaves it."""
    duration: Index = 0
    """The formula of its duration."""
    watchers: Index = 0
    """The start of its run of watchers, which are checked again at each of its starts and ends."""
    watchers_end: Index = 0
    """The end of that run."""
    twin: Index = 0
    """The row that counts its starts from time 0, or 0."""
    word: Index = 0
    """The word of `Machine.unchecked` that has a Combi's bit."""
    bit: Bits = 0
    """A Combi's bit in that word."""
    is_gated: bool = False
    """Whether it is a Combi that a semaphore or a calendar may hold back."""
    has_job: bool = False
    """Whether its instances need a job, because they may stand still or must remember what was drawn."""
    followed: Index = 0
    """The start of its run of `Machine.followed_places`."""
    followed_end: Index = 0
    """The end of that run."""
    running: int = 0
    """How many of its instances are under way."""
    started: int = 0
    """How many of its instances have started since time 0."""
    finished: float = 0.0
    """The length of all the stretches of running that are over."""
    last_end: float = 0.0
    """When one of its instances last left the heap."""

    # The statistics of its starts, since the warm-up.
    count: float = 0.0
    """How many instances have started."""
    last_start: float = 0.0
    """The time of the last start."""
    average: float = 0.0
    """The running average of the durations."""
    squares: float = 0.0
    """The sum of the squared distances from that average."""
    shortest: float = 0.0
    """The shortest duration."""
    longest: float = 0.0
    """The longest duration."""
    gap_average: float = 0.0
    """The running average of the times between two starts."""
    gap_squares: float = 0.0
    """The sum of the squared distances from that average."""
    shortest_gap: float = 0.0
    """The shortest time between two starts."""
    longest_gap: float = 0.0
    """The longest time between two starts."""
    first_start: float = 0.0
    """The time of the first start."""
    negatives: int = 0
    """How many of its durations were negative, in all the replications that this machine has run."""

    # When a Combi may start.
    semaphore: Index = 0
    """The formula of its semaphore, or 0."""
    priority_formula: Index = 0
    """The formula of a priority that is evaluated once in a replication, or 0."""
    live_priority: Index = 0
    """The formula of a priority that is evaluated whenever Combis compete, or 0."""
    priority: float = 0.0
    """The value of `priority_formula` in this replication."""
    off: int = 0
    """How many of its calendars are off."""
    paused: int = 0
    """How many of those make its instances stand still."""

    # Resources and repairs.
    works: bool = False
    """Whether the units that it holds are working, and so wear out."""
    is_repair: bool = False
    """Whether its instances are the repairs of a resource. Its `node` is then that resource's home."""
    crew: Index = 0
    """The queue from which a repair takes its crew, or 0."""
    stood: float = 0.0
    """The length of all the stretches of standing still that are over."""
    area: float = 0.0
    """It is `finished` together with the present stretches, as of `State.settled_at`."""
    still_area: float = 0.0
    """It is `stood` together with the present stretches, as of `State.settled_at`."""
    area_before: float = 0.0
    """What `area` was when the statistics began."""
    still_before: float = 0.0
    """What `still_area` was when the statistics began."""

    # What is seldom used.
    node: Index = 0
    """Its position among the diagram's nodes."""
    started_at_mark: int = 0
    """What `started` was when the clock began to look frozen."""
    keeps_history: bool = False
    """Whether it is a twin, which counts from time 0."""
    takes_work: bool = False
    """Whether it is a Combi that takes a step of the work."""
    may_act: bool = False
    """Whether an instance of it could still end. This is worked out when the ending is judged."""
    permitted: bool = False
    """Whether its semaphore is true. This is worked out when the state is explained."""


@record
class ForkRow:
    """A Fork."""

    node: Index = 0
    """Its position among the diagram's nodes."""
    stream: Index = 0
    """The random stream that chooses its branch."""
    branches: Index = 0
    """The first link that leaves it."""
    branches_end: Index = 0
    """The link after the last that leaves it."""


@record
class LinkRow:
    """A link. A draw link also serves as a watcher of its Combi, with the same three fields."""

    target: Index = 0
    """The row that it leads to. For a draw link, it is the queue that is drawn from."""
    target_kind: Index = 0
    """The Target that says which array has that row."""
    amount: float = 0.0
    """Its amount, or the weight of a branch, if it has no `amount_formula`."""
    enough: float = 0.0
    """A simple draw link holds if the content is at least this."""
    bit: Bits = 0
    """The bit of a draw link's Combi."""
    word: Index = 0
    """The word of `Machine.unchecked` that has that bit."""
    next_blocked: Index = 0
    """The next link that waits for a release into the same queue, or 0."""
    is_simple: bool = False
    """Whether it moves a fixed whole amount, and its queue holds only whole numbers and has no watcher or gauge."""
    blocked: bool = False
    """Whether it is in its queue's list. One that is left there from the replication before costs only a check."""
    number: Index = 0
    """Its position among the diagram's links."""
    amount_formula: Index = 0
    """The formula of its amount or weight, or 0 if that is fixed."""
    threshold: Index = 0
    """The formula with which a draw link compares the content, or 0 if that is fixed."""
    low: float = 0.0
    """The threshold, less its rounding error."""
    high: float = 0.0
    """The threshold, plus its rounding error."""
    weight: float = 0.0
    """The weight of a branch, while its Fork is choosing."""
    mask: Index = 0
    """The ways in which the content may compare with the threshold: any of BELOW, EQUAL and ABOVE."""
    combi: Index = 0
    """The activity that a draw link feeds."""
    takes_work: bool = False
    """Whether it draws work, and not a resource."""
    is_gate: bool = False
    """Whether it only tests a count or a flag."""
    holds: bool = False
    """Whether its condition is true. This is worked out when the state is explained."""


@record
class WatcherRow:
    """A Combi that must be checked again when something changes."""

    combi: Index = 0
    """Its row among the activities."""
    word: Index = 0
    """The word of `Machine.unchecked` that has its bit."""
    bit: Bits = 0
    """Its bit in that word."""


@record
class InstanceRow:
    """An instance that is running, as the heap holds it."""

    end: float = 0.0
    """When it leaves the heap."""
    order: int = 0
    """How many instances of any activity started before it. This breaks ties."""
    start: float = 0.0
    """When it entered the heap."""
    number: int = 0
    """How many instances of its own activity started before it."""
    activity: Index = 0
    """Its row among the activities."""
    cargo: Index = 0
    """Its job. If its activity has no jobs, this is the first of the followed units that it holds, or 0."""


@record
class WayRow:
    """A step from an activity to a queue, to a Normal or to the end of the work. The Forks between are left out."""

    activity: Index = 0
    """The activity that it leaves."""
    target_kind: Index = 0
    """The Target that says where it leads."""
    target: Index = 0
    """The row of the queue or the Normal."""
