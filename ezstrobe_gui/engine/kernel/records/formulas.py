"""The rows of formulas, and of what they read. Row 0 of the formulas is blank, so that an index of 0 means none."""

from .fields import Bits, Index, record


@record
class FormulaRow:
    """One formula of the model."""

    value: float = 0.0
    """The value of a constant, or a distribution's first argument."""
    form: Index = 0
    """The Form that says how it is evaluated."""
    stream: Index = 0
    """The random stream that it draws from."""
    function: Index = 0
    """A distribution's position in `EVERY_FUNCTION`."""
    first: Index = 0
    """A distribution's first argument in `Machine.numbers`, or the first step of its code."""
    count: Index = 0
    """How many arguments a distribution has."""


@record
class StepRow:
    """One instruction for the stack machine."""

    number: float = 0.0
    """The value that a NUMBER pushes."""
    op: Index = 0
    """The Op that says what it does."""
    index: Index = 0
    """The parameter or the reading that it pushes, the step that it calls, or the function that it applies."""
    count: Index = 0
    """How many arguments it takes, how many steps it skips, or how many choices it has."""


@record
class ReadingRow:
    """A statistic that a formula or a report reads."""

    source: Index = 0
    """The Source that says which array it is read from."""
    statistic: Index = 0
    """The Stat that is read."""
    row: Index = 0
    """The row in that array."""
    from_start: bool = False
    """Whether a statistic of a resource or of the run counts from time 0. For the others, `row` is then a twin."""


@record
class ParameterRow:
    """A Parameter that is not a constant."""

    value: float = 0.0
    """Its value in this replication."""
    formula: Index = 0
    """The formula of that value."""
    preset: Index = 0
    """Its column in `Machine.presets`, counted from 1. It is 0 unless the Parameter is correlated."""


@record
class MeasureRow:
    """A figure that each replication reports."""

    formula: Index = 0
    """The formula that gives it, or 0."""
    reading: Index = 0
    """The reading that gives it, if there is no formula."""


@record
class StreamRow:
    """A stream of random numbers."""

    state: Bits = 0
    """The state of its generator."""
    ahead: Bits = 0
    """The bits that it will give next."""
    key: Bits = 0
    """A hash of its owner's name, which makes it differ from the other streams."""
    spare: float = 0.0
    """The second of two normal numbers that the classic stream has made."""
    has_spare: bool = False
    """Whether that number is still unused."""
    classic: bool = False
    """Whether it is the original's generator."""
