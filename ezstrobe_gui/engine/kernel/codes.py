"""The codes and limits that the kernel and the rest of the engine share."""

from enum import IntEnum, auto


class Form(IntEnum):
    """How a formula is evaluated. Only the last needs the interpreter.

    The two commonest distributions have forms of their own, which save time. Any other needs none.
    """

    CONSTANT = 0
    EXPONENTIAL = auto()
    NORMAL = auto()
    DISTRIBUTION = auto()
    CODE = auto()


class Op(IntEnum):
    """What a step of a formula does. The interpreter tells the four groups apart by their order."""

    # These push a value.
    NUMBER = 0
    PARAMETER = auto()
    CLOCK = auto()
    OBSERVED = auto()
    STATISTIC = auto()

    # These enter and leave the code of a Result.
    CALL = auto()
    RETURN = auto()

    # These may skip some of the steps that follow.
    JUMP = auto()
    BRANCH = auto()
    SKIP_IF_TRUE = auto()
    SKIP_IF_FALSE = auto()
    CHOOSE = auto()

    # These replace their arguments with a value.
    AND = auto()
    OR = auto()
    COMPUTE = auto()
    SAMPLE = auto()


class Source(IntEnum):
    """Where a statistic is read from."""

    QUEUE = 0
    OUTPUT = auto()
    LINE = auto()
    ACTIVITY = auto()
    SAMPLE = auto()
    DRAWN = auto()
    RESOURCE = auto()
    RUN = auto()


class Stat(IntEnum):
    """A statistic, under its name in formulas. Each group has a Source of its own."""

    # Of a QUEUE. Those of an integral are other names for these.
    CurCount = 0
    TotCount = auto()
    AveWait = auto()
    AveCount = auto()
    SDCount = auto()
    MinCount = auto()
    MaxCount = auto()

    # Of an OUTPUT.
    Rate = auto()
    UnitCost = auto()
    WorkRate = auto()
    Delivered = auto()
    DeliveredInAll = auto()

    # Of a LINE.
    HeadWait = auto()

    # Of an ACTIVITY.
    CurInst = auto()
    TotInst = auto()
    FirstStart = auto()
    LastStart = auto()
    AveDur = auto()
    SDDur = auto()
    MinDur = auto()
    MaxDur = auto()
    AveInter = auto()
    SDInter = auto()
    MinInter = auto()
    MaxInter = auto()

    # Of a SAMPLE of waits or of cycle times.
    ServedWait = auto()
    WorkWait = auto()
    SDCycle = auto()
    MinCycle = auto()
    MaxWait = auto()
    OverLimit = auto()
    Wait50 = auto()
    Wait90 = auto()
    Wait95 = auto()

    # Of what was DRAWN.
    Drawn = auto()

    # Of a RESOURCE.
    Units = auto()
    Cost = auto()
    Failures = auto()
    Working = auto()
    Off = auto()
    Down = auto()
    Waiting = auto()
    Utilization = auto()

    # Of the RUN.
    SimCost = auto()
    WorkTime = auto()
    WorkDays = auto()
    Finished = auto()
    FinishTime = auto()
    LastStepTime = auto()
    SpentTime = auto()
    Ending = auto()

    # These are other names for statistics above.
    CurVal = CurCount
    Mean = AveCount
    SD = SDCount
    Min = MinCount
    Max = MaxCount
    AveCycle = ServedWait
    MaxCycle = MaxWait
    WorkCycle = WorkWait


class Target(IntEnum):
    """What a link or a way leads to."""

    QUEUE = 0
    ACTIVITY = auto()
    FORK = auto()
    END = auto()
    """This is no node. A way that leads here completes a piece of the work."""


class Phase(IntEnum):
    """What the kernel does next."""

    STARTING = 0
    """It starts the Combis that can start."""
    ENDING = auto()
    """It ends the instances of the present instant."""
    FRESH = auto()
    """It begins the next replication."""
    STOPPED = auto()
    """It reports the replication that has stopped."""
    EXPLAINING = auto()
    """It works out why each Combi cannot start."""


class Status(IntEnum):
    """Why the kernel returned."""

    DONE = 0
    BUDGET_SPENT = auto()
    NEEDS_ROOM = auto()
    TIME_REACHED = auto()
    BREAKPOINT = auto()
    FAULT = auto()


class Stop(IntEnum):
    """Why a replication ended. In lower case, these are the `stop_reason` of a report."""

    NO_ACTIVITY = 0
    TIME_LIMIT = auto()
    ACTIVITY_STARTS = auto()
    QUEUE_CONTENT = auto()
    CONDITION = auto()
    INTERRUPTED = auto()


class Ending(IntEnum):
    """How much of its work a replication did. In lower case, these are the keys of a report's `endings`."""

    FINISHED = 0
    STALLED = auto()
    CUT_OFF = auto()
    OPEN = auto()


class FaultCode(IntEnum):
    """What a run could not go past."""

    NONE = 0
    ARGUMENTS = auto()
    """A function does not accept its arguments."""
    TOO_LARGE = auto()
    """A value is infinite."""
    UNDEFINED = auto()
    """A formula reads a statistic that has no data yet."""
    NEGATIVE = auto()
    """An amount is negative."""
    NO_WEIGHT = auto()
    """The weights of a Fork's branches add up to 0."""
    FORK_LOOP = auto()
    """Something passes among Forks without end."""
    FROZEN_CLOCK = auto()
    """Instances start without end, and no time passes."""
    MULTIPLYING = auto()
    """Too many instances are running at once."""
    ENDLESS_LINE = auto()
    """Too many arrivals are waiting to be timed."""
    NO_SINGLE_UNITS = auto()
    """A resource that breaks down has no whole number of units, or too many."""


class Happening(IntEnum):
    """What a row of the trace tells of."""

    FILL = 0
    """A queue gets its initial content."""
    DRAW = auto()
    RELEASE = auto()
    START = auto()
    END = auto()
    FOLLOW = auto()
    """Something follows a link to a Normal or a Fork."""
    WARM_UP = auto()
    """The statistics restart."""
    PAUSE = auto()
    RESUME = auto()
    FAIL = auto()
    REPAIR = auto()
    """A repair starts."""
    REPAIRED = auto()
    HOURS = auto()
    """A calendar turns off or on."""


class Mode(IntEnum):
    """What a followed unit is doing in its place."""

    AS_USUAL = 0
    STANDING = auto()
    BROKEN = auto()
    REPAIRING = auto()


# The condition of a draw link is a mask of the ways in which the content may compare with the threshold.
BELOW = 1
EQUAL = 2
ABOVE = 4

SAME_INSTANT = 1e-12
"""Two times are the same instant if their relative difference is less than this."""
ROUNDING = 2.0**-50
"""The relative error of a number that was typed, or that came from a short formula, is well below this."""

MOST_INSTANCES = 1_000_000
MOST_STARTS_AT_ONCE = 10_000_000
MOST_WAITING = 5_000_000

WORD_BITS = 64
"""Each word of `Machine.unchecked` has a bit for so many Combis."""

FINE_BITS = 7
"""Each doubling of an observation spans 2 to this power buckets, so a bucket is under 0.8% wide."""
SMALLEST_POWER = -24
LARGEST_POWER = 40
BUCKETS = 1 + ((LARGEST_POWER - SMALLEST_POWER) << FINE_BITS)
"""Each sample has so many buckets. They reach from 2 to the smallest power up to 2 to the largest."""

BINS = 400
"""The histogram that a node's trace is folded into has so many bins."""

# A node's trace is also folded into these two curves.
CONTENT_CURVE = 0
TOTAL_CURVE = 1
