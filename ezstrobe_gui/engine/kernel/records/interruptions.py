"""The rows of calendars, and of the instances that may stand still. Row 0 of the jobs is blank."""

from .fields import Index, record


@record
class JobRow:
    """What an instance must remember if it may stand still, or if its formulas read what was drawn."""

    left: float = 0.0
    """While it stands, this is all the time that it has left. While it runs, it is the time left after it next
    leaves the heap, which is above 0 only if one of its units will wear out first."""
    duration: float = 0.0
    """The duration that was sampled for it."""
    began: float = 0.0
    """When it started."""
    since: float = 0.0
    """When it last came to a stand."""
    order: int = 0
    """How many instances of any activity started before it."""
    number: int = 0
    """How many instances of its own activity started before it. For a repair it is the unit, counted from 0."""
    activity: Index = 0
    """Its row among the activities."""
    first_unit: Index = 0
    """The first of the followed units that it holds, or 0."""
    patient: Index = 0
    """The unit that a repair is mending."""
    broken: Index = 0
    """How many of its units are broken."""
    position: Index = 0
    """Its position in `Machine.standing`, while it stands."""
    next: Index = 0
    """The next free job, while this one is free."""
    is_worn: bool = False
    """Whether one of its units may be worn out, and has not failed yet."""


@record
class CalendarRow:
    """A calendar that is in use."""

    period: float = 0.0
    """The time after which it repeats, or 0 if it does not."""
    edges: Index = 0
    """The start of its run of `Machine.edges`, which are the times in a period at which it turns off or on."""
    edges_end: Index = 0
    """The end of that run."""
    starts_off: bool = False
    """Whether it is off at time 0."""
    pauses: bool = False
    """Whether work stands still in its hours off. Otherwise work that has begun is finished."""
    is_the_sites: bool = False
    """Whether the whole site keeps to it."""
    activities: Index = 0
    """The start of the run of `Machine.members` that lists the activities which keep to it."""
    resources: Index = 0
    """The end of that run, and the start of the one that lists the resources."""
    resources_end: Index = 0
    """The end of the run of resources."""

    is_off: bool = False
    """Whether it is off now."""
    cycle: int = 0
    """How many periods lie before its next edge."""
    at: Index = 0
    """The position of its next edge in `Machine.edges`."""
    next_edge: float = 0.0
    """The time of that edge. It is infinite if there is none."""
