"""Defines what a diagram is made of. A formula is kept as the text that was typed."""

import itertools
from dataclasses import dataclass, field
from typing import ClassVar

Point = tuple[float, float]

DEFAULT_TIME_LIMIT = 100_000
LARGEST_SEED = 2_147_483_646
MOST_NODES = 50_000
MOST_BINS = 10_000
MOST_UNITS = 100_000
"""The most units that a run can follow one by one."""
ALWAYS = "always"
"""The hours of an activity that keeps to no calendar."""

_keys = itertools.count(1)


def new_key() -> int:
    return next(_keys)


@dataclass(frozen=True, kw_only=True)
class Part:
    """Anything that a file holds as one JSON object."""

    unknown: tuple[tuple[str, str], ...] = ()
    """Keys of the file that mean nothing here, with their values as JSON, so that saving keeps them."""


@dataclass(frozen=True, kw_only=True)
class Element(Part):
    """A part that has an identity, so that an edit or a problem can refer to it."""

    key: int = field(default_factory=new_key, compare=False, repr=False)
    """Identifies the element through every edit. It is not saved."""
    dismissed: tuple[str, ...] = ()
    """Codes of the warnings that the user has put aside."""

    noun: ClassVar[str] = ""


@dataclass(frozen=True, kw_only=True)
class Named(Element):
    """An element that others refer to by its name."""

    name: str = ""
    stream: str = ""
    """The name of its stream of random numbers. If this is blank, its own name is used."""

    @property
    def stream_name(self) -> str:
        return self.stream or self.name


@dataclass(frozen=True, kw_only=True)
class Parameter(Named):
    """A named input, which is evaluated once before each replication."""

    value: str = ""
    description: str = ""

    noun = "Parameter"


@dataclass(frozen=True, kw_only=True)
class Result(Named):
    """A named formula, which is evaluated at each use and reported at the end of a run."""

    formula: str = ""
    description: str = ""

    noun = "Result"


@dataclass(frozen=True, kw_only=True)
class Correlation(Element):
    """Makes the random Parameters that are named `a` and `b` vary together, as strongly as `rho` says."""

    a: str = ""
    b: str = ""
    rho: float = 0.0

    noun = "Correlation"


@dataclass(frozen=True, kw_only=True)
class Histogram(Part):
    """Asks for a histogram with so many bins between `low` and `high`."""

    bins: str = ""
    low: str = ""
    high: str = ""


@dataclass(frozen=True, kw_only=True)
class Integral(Part):
    """Asks for statistics on the whole units in a Queue, which are its content divided by `divisor`."""

    name: str = ""
    divisor: str = "1"
    histogram: Histogram | None = None


@dataclass(frozen=True, kw_only=True)
class Price(Part):
    """A cost for a length of time."""

    cost: str = "0"
    per: str = "1"
    """The time that the cost covers."""


@dataclass(frozen=True, kw_only=True)
class Breakdowns(Part):
    """Says how the units of a resource break down and are repaired."""

    between: str = ""
    """The working time until a unit is worn out."""
    repair: str = ""
    needs: str = ""
    """The Queue that lends a unit for each repair."""


@dataclass(frozen=True, kw_only=True)
class Resource(Price):
    """Makes a Queue the home of a resource. The cost is that of one unit."""

    hours: str = ""
    breakdowns: Breakdowns | None = None


@dataclass(frozen=True, kw_only=True)
class Calendar(Element):
    """Working hours, which are given as the spans of time off."""

    name: str = ""
    off: tuple[tuple[float, float], ...] = ()
    """Each span includes its start and not its end."""
    period: float | None = None
    """The time after which the spans repeat. If this is None, they happen once."""
    rule: str = "finish"
    """What work under way does when the time off begins: "finish" or "pause"."""

    noun = "Calendar"


@dataclass(frozen=True, kw_only=True)
class Waits(Part):
    """Asks for statistics on the waits in a Queue."""

    limit: str = ""
    """The longest acceptable wait."""


@dataclass(frozen=True, kw_only=True)
class Output(Part):
    """Marks a Queue as one that collects the finished work."""

    unit: str = ""
    target: str = ""
    """The amount that completes the job. It judges a run, and does not stop it."""


@dataclass(frozen=True, kw_only=True)
class Node(Named):
    """A shape in the drawing, which links can join. Its coordinates are None until it is placed."""

    x: float | None = None
    y: float | None = None
    page: str = ""

    kind: ClassVar[str]

    @property
    def placed(self) -> bool:
        return self.x is not None and self.y is not None

    @property
    def centre(self) -> Point:
        return self.x or 0.0, self.y or 0.0


@dataclass(frozen=True, kw_only=True)
class Queue(Node):
    """A place in which resources or material wait."""

    initial: str = "0"
    label: str = ""
    """What one unit is called in sentences, such as "truck"."""
    histogram: Histogram | None = None
    integral: Integral | None = None
    resource: Resource | None = None
    waits: Waits | None = None
    output: Output | None = None

    kind = "queue"
    noun = "Queue"

    @property
    def target(self) -> str:
        return self.output.target.strip() if self.output else ""

    @property
    def breakdowns(self) -> Breakdowns | None:
        return self.resource.breakdowns if self.resource else None


@dataclass(frozen=True, kw_only=True)
class Fusion(Node):
    """A stand-in for a Queue that is drawn somewhere else."""

    queue: str = ""

    kind = "fusion"
    noun = "Fusion queue"


@dataclass(frozen=True, kw_only=True)
class Activity(Node):
    """A task that takes time. It is either a Combi or a Normal."""

    duration: str = "0"
    work: bool = True
    """False if units only wait in it."""
    hours: str = ""
    """The name of a calendar of its own, or ALWAYS."""


@dataclass(frozen=True, kw_only=True)
class Combi(Activity):
    """An activity that starts when the Queues before it meet the conditions of its draw links."""

    priority: str = "0"
    semaphore: str = ""
    """A further condition, which must hold for it to start."""

    kind = "combi"
    noun = "Combi"


@dataclass(frozen=True, kw_only=True)
class Normal(Activity):
    """An activity that starts as soon as one before it ends."""

    kind = "normal"
    noun = "Normal"


@dataclass(frozen=True, kw_only=True)
class Fork(Node):
    """A node that chooses one of its branches at random, in proportion to their weights."""

    kind = "fork"
    noun = "Fork"


_NODE_CLASSES = (Queue, Combi, Normal, Fork, Fusion)
NODE_TYPES: dict[str, type[Node]] = {cls.kind: cls for cls in _NODE_CLASSES}


@dataclass(frozen=True, kw_only=True)
class Link(Element):
    """An arrow between two nodes, which it holds by name. Its `LinkKind` says which of its formulas count."""

    source: str = ""
    target: str = ""
    condition: str = ">0"
    amount: str = "1"
    weight: str = "1"
    bends: tuple[Point, ...] = ()
    label: Point | None = None
    """Where the user put the label, measured from the middle of the link."""

    noun = "Link"


@dataclass(frozen=True, kw_only=True)
class Note(Element):
    """A text in the drawing, which has no effect on a run."""

    text: str = ""
    x: float = 0.0
    y: float = 0.0
    page: str = ""

    noun = "Note"

    @property
    def centre(self) -> Point:
        return self.x, self.y


@dataclass(frozen=True, kw_only=True)
class ActivityStop(Part):
    """Stops a run once the named activity has started so many times."""

    name: str = ""
    starts: str = ""


@dataclass(frozen=True, kw_only=True)
class QueueStop(Part):
    """Stops a run once the named Queue reaches this content."""

    name: str = ""
    content: str = ""


@dataclass(frozen=True, kw_only=True)
class RunSettings(Element):
    """Says when a run stops, how often it is repeated, and which hours the site keeps."""

    time_limit: str | None = ""
    """Blank is the default limit, which the report warns of reaching. None is no limit."""
    stop_activity: ActivityStop | None = None
    stop_queue: QueueStop | None = None
    stop_when: str = ""
    seed: int | None = None
    replications: int = 1
    warm_up: str = "0"
    classic: bool = False
    hours: str = ""
    """The name of the site's calendar."""
    working_clock: bool = False
    """If it is true, cycles and timed waits leave out the site's hours off."""
    starts_at: str = ""
    """The time of day on a Monday that time 0 stands for, such as 07:00. It changes no result."""

    noun = "Run settings"
