"""The numbers by which the kernel and its caller talk."""

from enum import IntEnum, auto


class Op(IntEnum):
    """A step of a formula. Functions go by their names in the table, in capitals."""

    NUMBER = 0
    PARAMETER = auto()
    CLOCK = auto()
    OBSERVED = auto()
    STATISTIC = auto()
    CALL = auto()
    RETURN = auto()
    JUMP = auto()
    BRANCH = auto()
    SKIP_IF_TRUE = auto()
    SKIP_IF_FALSE = auto()
    CHOOSE = auto()

    AND = auto()
    OR = auto()
    ADD = auto()
    SUBTRACT = auto()
    MULTIPLY = auto()
    DIVIDE = auto()
    POWER = auto()
    LESS = auto()
    AT_MOST = auto()
    GREATER = auto()
    AT_LEAST = auto()
    EQUAL = auto()
    UNEQUAL = auto()
    NEGATE = auto()
    NOT = auto()
    ABS = auto()
    INT = auto()
    FLOOR = auto()
    CEIL = auto()
    ROUND = auto()
    MOD = auto()
    MIN = auto()
    MAX = auto()
    SQRT = auto()
    EXP = auto()
    LN = auto()
    LOG = auto()
    SIN = auto()
    COS = auto()
    TAN = auto()
    ASIN = auto()
    ACOS = auto()
    ATAN = auto()

    # Every step from here on is a distribution.
    RND = auto()
    UNIFORM = auto()
    NORMAL = auto()
    TRUNCNORMAL = auto()
    TRIANGULAR = auto()
    EXPONENTIAL = auto()
    ERLANG = auto()
    GAMMA = auto()
    LOGNORMAL = auto()
    WEIBULL = auto()
    BETA = auto()
    SCALEDBETA = auto()
    PERT = auto()
    PERTPG = auto()
    UNIFORMINT = auto()
    POISSON = auto()
    DISCRETE = auto()
    EMPIRICAL = auto()


class Stat(IntEnum):
    """Statistics go by their names in formulas. Those of an integral are those of its gauge."""

    CurCount = 0
    TotCount = auto()
    AveWait = auto()
    AveCount = auto()
    SDCount = auto()
    MinCount = auto()
    MaxCount = auto()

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

    Rate = auto()
    UnitCost = auto()
    WorkRate = auto()
    Delivered = auto()
    DeliveredInAll = auto()
    HeadWait = auto()

    ServedWait = auto()
    WorkWait = auto()
    SDCycle = auto()
    MinCycle = auto()
    MaxWait = auto()
    OverLimit = auto()
    Wait50 = auto()
    Wait90 = auto()
    Wait95 = auto()

    Drawn = auto()
    SimCost = auto()
    WorkTime = auto()
    WorkDays = auto()
    Finished = auto()
    FinishTime = auto()
    LastStepTime = auto()
    SpentTime = auto()
    Ending = auto()

    Units = auto()
    Cost = auto()
    Failures = auto()
    Working = auto()
    Off = auto()
    Down = auto()
    Waiting = auto()
    Utilization = auto()

    CurVal = CurCount
    Mean = AveCount
    SD = SDCount
    Min = MinCount
    Max = MaxCount
    AveCycle = ServedWait
    MaxCycle = MaxWait
    WorkCycle = WorkWait


class Target(IntEnum):
    QUEUE = 0
    ACTIVITY = auto()
    FORK = auto()
    END = auto()
    """It is no node. A step of the work that leads here completes a piece of that work."""


class Loop(IntEnum):
    """What a version of the event loop attends to. Each is compiled apart, so it does not even test for the rest."""

    PLAIN = 0
    WITH_UNITS = auto()
    WITH_ALL = auto()
    """Also waits, hours, breakdowns, live priorities, the trace and the log of moves."""


class Phase(IntEnum):
    STARTING = 0
    ENDING = auto()
    FRESH = auto()
    STOPPED = auto()
    EXPLAINING = auto()


class Status(IntEnum):
    """Why the kernel returned."""

    DONE = 0
    BUDGET_SPENT = auto()
    NEEDS_ROOM = auto()
    TIME_REACHED = auto()
    BREAKPOINT = auto()
    FAULT = auto()


class Stop(IntEnum):
    """Why a replication ended. In lower case these are the `stop_reason` of a report."""

    NO_ACTIVITY = 0
    TIME_LIMIT = auto()
    ACTIVITY_STARTS = auto()
    QUEUE_CONTENT = auto()
    CONDITION = auto()
    INTERRUPTED = auto()


class Ending(IntEnum):
    """How much of its work a replication did. In lower case these are the keys of a report's `endings`."""

    FINISHED = 0
    STALLED = auto()
    CUT_OFF = auto()
    OPEN = auto()


class Fault(IntEnum):
    NONE = 0
    ARGUMENTS = auto()
    TOO_LARGE = auto()
    UNDEFINED = auto()
    NEGATIVE = auto()
    NO_WEIGHT = auto()
    FORK_LOOP = auto()
    FROZEN_CLOCK = auto()
    MULTIPLYING = auto()
    ENDLESS_LINE = auto()
    NO_SINGLE_UNITS = auto()


class Happening(IntEnum):
    """A row of the trace."""

    FILL = 0
    DRAW = auto()
    RELEASE = auto()
    START = auto()
    END = auto()
    FOLLOW = auto()
    WARM_UP = auto()
    PAUSE = auto()
    RESUME = auto()
    FAIL = auto()
    REPAIR = auto()
    REPAIRED = auto()
    HOURS = auto()


class Mode(IntEnum):
    """How a followed unit is in its place."""

    AS_USUAL = 0
    STANDING = auto()
    BROKEN = auto()
    REPAIRING = auto()


# A condition is a mask of the ways in which the content may compare with the threshold.
BELOW, EQUAL, ABOVE = 1, 2, 4

SAME_INSTANT = 1e-12
ROUNDING = 2.0**-50
"""Generously, the relative error of a number that was typed or came from a short formula."""

MOST_INSTANCES = 1_000_000
MOST_STARTS_AT_ONCE = 10_000_000
MOST_WAITING = 5_000_000
NODE_BITS = 16
NUMBER_BITS = 40
NO_LINK = 2**32 - 1
"""In the trace, for the crew that a repair takes and returns."""
NO_WORD = 2**32 - 1
"""Past every word of `Machine.unchecked`."""

FINE_BITS = 7
"""Observations fall into 2 to this power buckets for each doubling, so a bucket is under 0.8% wide."""
SMALLEST_POWER, LARGEST_POWER = -24, 40
BUCKETS = 1 + ((LARGEST_POWER - SMALLEST_POWER) << FINE_BITS)
BINS = 400
"""Of the fine histogram that a trace is folded into."""
