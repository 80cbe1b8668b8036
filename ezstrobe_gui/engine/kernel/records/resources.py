"""The rows of resources, of their single units, and of the waits and cycles that are timed.

Row 0 of the places, the units, the entries and the samples is blank, so that an index of 0 means none.
"""

from .fields import Index, record


@record
class ResourceRow:
    """A resource. Its areas are in units × time."""

    places: Index = 0
    """The first of its places."""
    places_end: Index = 0
    """The place after its last."""
    units: float = 0.0
    """How many units it has in this replication."""
    is_whole: bool = False
    """Whether its single units are asked for, and can be told apart."""
    following: bool = False
    """Whether they are followed in this replication. That needs a whole number of them, and not too many."""
    first_unit: Index = 0
    """The row of its first unit."""

    cost: Index = 0
    """The formula of the cost of one unit, or 0."""
    per: float = 0.0
    """The time that this cost covers."""
    price: float = 0.0
    """The cost of one unit for one unit of time, in this replication."""

    off: int = 0
    """How many of its calendars are off."""
    off_since: float = 0.0
    """When one of its calendars last turned."""
    off_area: float = 0.0
    """The area of its hours off up to that time."""
    off_before: float = 0.0
    """The area of its hours off before the statistics began."""
    worked_when_off: float = 0.0
    """The area that it had worked at that time, by which overtime is found."""

    between: Index = 0
    """The formula of the working time between two breakdowns, or 0."""
    repair: Index = 0
    """The row of its repairs among the activities."""
    broken: int = 0
    """How many of its units are broken now."""
    down_since: float = 0.0
    """The time up to which `down_area` has been brought."""
    down_area: float = 0.0
    """The area of its broken units, within its hours."""
    down_before: float = 0.0
    """What that area was when the statistics began."""
    failures: float = 0.0
    """How many breakdowns have begun."""
    failures_before: float = 0.0
    """How many of those began before the statistics did."""


@record
class PlaceRow:
    """A queue or an activity on the route of one resource."""

    resource: Index = 0
    """The resource whose route it is on."""
    first: Index = 0
    """The first of the followed units in a queue, or 0."""
    last: Index = 0
    """The last of those units."""
    held: Index = 0
    """How many followed units one content or one instance has. It is 0 if the units are not followed."""
    cycles: Index = 0
    """The sample of the cycle times, if this is the resource's home. Otherwise it is 0."""
    index: Index = 0
    """Its row among the queues or the activities."""
    node: Index = 0
    """Its position among the diagram's nodes."""
    is_queue: bool = False
    """Whether it is a queue."""
    works: bool = False
    """Whether it is an activity in which the resource is working."""
    weight: float = 0.0
    """How many units one content or one instance has."""


@record
class UnitRow:
    """One unit that is followed."""

    resource: Index = 0
    """The resource that it belongs to."""
    next: Index = 0
    """The unit after it in the same queue, instance or hand, or 0."""
    left_home: float = 0.0
    """When it last left its home. It is NaN before the first time."""
    worked_at_leaving: float = 0.0
    """The site's working time at that moment."""
    life: float = 0.0
    """The working time that it has left until it is worn out."""
    place: Index = 0
    """Where it is. This is kept only while moves are logged."""
    failures: Index = 0
    """How often it has broken down."""
    job: Index = 0
    """The job in which it broke down."""
    next_broken: Index = 0
    """The unit after it among those that wait for a repair, or 0."""
    is_broken: bool = False
    """Whether it waits for a repair, or is in one."""


@record
class MoveRow:
    """A line in the log of what the followed units did."""

    time: float = 0.0
    """When the unit moved, or changed its mode."""
    cycle: float = 0.0
    """The length of the cycle that it completed by this move. It is NaN for any other move."""
    unit: Index = 0
    """The unit."""
    place: Index = 0
    """The place that it was in afterwards."""
    mode: Index = 0
    """The Mode that it was in afterwards."""


@record
class EntryRow:
    """What entered a queue at one time, and is still waiting."""

    time: float = 0.0
    """When it entered."""
    worked: float = 0.0
    """The site's working time at that moment."""
    amount: float = 0.0
    """How much of it is left."""
    next: Index = 0
    """The entry after it in the same queue, or among the free ones, or 0."""


@record
class SampleRow:
    """The observed waits in one queue, or the cycle times of one resource."""

    weight: float = 0.0
    """The total weight of the observations."""
    first: float = 0.0
    """The first observation. The others are summed as differences from it, so that few digits cancel."""
    total: float = 0.0
    """The weighted sum of those differences."""
    squares: float = 0.0
    """The weighted sum of their squares."""
    least: float = 0.0
    """The least observation."""
    most: float = 0.0
    """The greatest observation."""
    twin: Index = 0
    """The row that takes the same observations from time 0, or 0."""
    keeps_history: bool = False
    """Whether it is a twin."""
    worked: float = 0.0
    """The weighted sum of the observations without the site's hours off."""
    limit: float = 0.0
    """The longest acceptable wait. It is infinite if there is none."""
    over: float = 0.0
    """The weight of the observations above that limit."""
    buckets: Index = 0
    """Its first bucket, which is for observations of next to nothing."""
    lowest: Index = 0
    """The lowest of its other buckets that is in use, counted from the first."""
    highest: Index = 0
    """The highest of its buckets that is in use, counted from the first."""


@record
class BucketRow:
    """The observations of one sample that have nearly the same size."""

    weight: float = 0.0
    """Their total weight."""
    total: float = 0.0
    """Their weighted sum."""
