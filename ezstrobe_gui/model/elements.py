"""What a diagram is made of. A formula is kept as the text that was typed."""

import itertools
from dataclasses import dataclass, field
from typing import ClassVar

Point = tuple[float, float]

DEFAULT_TIME_LIMIT = 100_000
LARGEST_SEED = 2_147_483_646
MOST_NODES = 50_000
MOST_BINS = 10_000
MOST_UNITS = 100_000
"""That are followed one by one."""
ALWAYS = "always"

_keys = itertools.count(1)


def new_key() -> int:
    return next(_keys)


@dataclass(frozen=True, kw_only=True)
class Part:
    unknown: tuple[tuple[str, str], ...] = ()
    """Keys of the file that mean nothing here, with their values as JSON, so that saving keeps them."""


@dataclass(frozen=True, kw_only=True)
class Element(Part):
    key: int = field(default_factory=new_key, compare=False, repr=False)
    """Identifies the element through every edit. It is not saved."""
    dismissed: tuple[str, ...] = ()
    """Codes of the warnings that the user has put aside."""

    noun: ClassVar[str] = ""


@dataclass(frozen=True, kw_only=True)
class Named(Element):
    name: str = ""
    stream: str = ""

    @property
    def stream_name(self) -> str:
        return self.stream or self.name


@dataclass(frozen=True, kw_only=True)
class Parameter(Named):
    value: str = ""
    description: str = ""

    noun = "Parameter"


@dataclass(frozen=True, kw_only=True)
class Result(Named):
    formula: str = ""
    description: str = ""

    noun = "Result"


@dataclass(frozen=True, kw_only=True)
class Correlation(Element):
    a: str = ""
    b: str = ""
    rho: float = 0.0

    noun = "Correlation"


@dataclass(frozen=True, kw_only=True)
class Histogram(Part):
    bins: str = ""
    low: str = ""
    high: str = ""


@dataclass(frozen=True, kw_only=True)
class Integral(Part):
    name: str = ""
    divisor: str = "1"
    histogram: Histogram | None = None


@dataclass(frozen=True, kw_only=True)
class Price(Part):
    cost: str = "0"
    per: str = "1"
    """The time that the cost covers."""


@dataclass(frozen=True, kw_only=True)
class Breakdowns(Part):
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
    name: str = ""
    off: tuple[tuple[float, float], ...] = ()
    """Each span includes its start and not its end."""
    period: float | None = None
    rule: str = "finish"

    noun = "Calendar"


@dataclass(frozen=True, kw_only=True)
class Waits(Part):
    limit: str = ""


@dataclass(frozen=True, kw_only=True)
class Output(Part):
    unit: str = ""
    target: str = ""
    """The amount that completes the job. It judges a run, and does not stop it."""


@dataclass(frozen=True, kw_only=True)
class Node(Named):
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
    queue: str = ""

    kind = "fusion"
    noun = "Fusion queue"


@dataclass(frozen=True, kw_only=True)
class Activity(Node):
    duration: str = "0"
    work: bool = True
    """False if units only wait in it."""
    hours: str = ""
    """A calendar of its own, or ALWAYS."""


@dataclass(frozen=True, kw_only=True)
class Combi(Activity):
    priority: str = "0"
    semaphore: str = ""

    kind = "combi"
    noun = "Combi"


@dataclass(frozen=True, kw_only=True)
class Normal(Activity):
    kind = "normal"
    noun = "Normal"


@dataclass(frozen=True, kw_only=True)
class Fork(Node):
    kind = "fork"
    noun = "Fork"


NODE_TYPES: dict[str, type[Node]] = {cls.kind: cls for cls in (Queue, Combi, Normal, Fork, Fusion)}


@dataclass(frozen=True, kw_only=True)
class Link(Element):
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
    name: str = ""
    starts: str = ""


@dataclass(frozen=True, kw_only=True)
class QueueStop(Part):
    name: str = ""
    content: str = ""


@dataclass(frozen=True, kw_only=True)
class RunSettings(Element):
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
    """The site's calendar."""
    working_clock: bool = False
    """If it is true, cycles and timed waits leave out the site's hours off."""
    starts_at: str = ""
    """The time of day on a Monday that time 0 stands for, such as 07:00. It changes no result."""

    noun = "Run settings"
