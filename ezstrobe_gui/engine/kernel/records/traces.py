"""The rows of the trace, and of what is kept of it for the charts."""

from .fields import Index, record


@record
class TraceRow:
    """One thing that happened. An event may write several."""

    time: float = 0.0
    """The clock."""
    event: int = 0
    """How many events came before the one that wrote it."""
    value: float = 0.0
    """A queue's new content, the time that an instance has left, or 1 for a calendar that has turned off."""
    amount: float = 0.0
    """The amount that moved along a link."""
    number: int = 0
    """The number of the instance, counted from 0. For a breakdown or a repair, it is that of the unit."""
    happening: Index = 0
    """The Happening that says what it was."""
    subject: Index = 0
    """The position of the node in the diagram. For HOURS, it is the row of the calendar."""
    link: Index = 0
    """The position of the link in the diagram, if something moved along one."""
    is_of_repair: bool = False
    """Whether it concerns a breakdown, a repair or the crew of one. It then has no link."""


@record
class CurveRow:
    """What is kept of one node's trace, besides the points of its curves and the bins of its histogram."""

    content: float = 0.0
    """A queue's latest content."""
    since: float = 0.0
    """The time from which that content has stood, or the end of the warm-up if that is later."""
    total: float = 0.0
    """All that was delivered to a queue, or how many instances of an activity have ended."""
    content_points: int = 0
    """How many points the curve of the content has."""
    total_points: int = 0
    """How many points the curve of the total has."""
    width: float = 0.0
    """The width of the bins. It is 0 while they are empty."""
    least: float = 0.0
    """The least value in the bins."""
    most: float = 0.0
    """The greatest value in the bins."""
    fractional: bool = False
    """Whether any value in the bins has decimals."""
