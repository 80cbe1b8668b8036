"""What a study needs to know of its model, whatever the model's kind."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from ..formula.units import NO_SCALE, TimeScale
from ..model.study_grid import Setting


@dataclass(frozen=True, eq=False)
class Subject:
    scale: TimeScale = NO_SCALE
    times: frozenset[str] = frozenset()
    """The built-in measures of how long the whole job takes."""
    costs: frozenset[str] = frozenset()
    """The built-in measures of what the whole job costs."""
    derived_totals: frozenset[str] = frozenset()
    """The Results that are worked out from those alone."""
    resources: Mapping[str, str] = field(default_factory=dict)
    """By the home of each resource, what one of its units is called. That is blank if the model does not say."""
    job_sizes: frozenset[str] = frozenset()
    """The Parameters that set how much work there is."""
    lacking: Mapping[str, str] = field(default_factory=dict)
    """By its folded name, why the model does not have a built-in measure."""
    is_legal: Callable[[Setting], bool] = lambda _: True
    """Tells whether the model has no error with these values."""

    @property
    def totals(self) -> frozenset[str]:
        """Gives the measures that come out too low in a run that leaves work undone."""
        return self.times | self.costs | self.derived_totals
