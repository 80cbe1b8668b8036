"""Holds what a study needs to know of its model, whatever the model's kind."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from ..formula.units import NO_SCALE, TimeScale
from ..model.study_grid import Setting


@dataclass(frozen=True, eq=False)
class Subject:
    """The facts about a model that give its measures and its Parameters a meaning."""

    scale: TimeScale = NO_SCALE
    times: frozenset[str] = frozenset()
    """These are the built-in measures of how long the whole job takes."""
    costs: frozenset[str] = frozenset()
    """These are the built-in measures of what the whole job costs."""
    derived_totals: frozenset[str] = frozenset()
    """These are the Results that are worked out from those times and costs alone."""
    resources: Mapping[str, str] = field(default_factory=dict)
    """For the home of each resource, this is what one unit is called. It is blank if the model does not say."""
    job_sizes: frozenset[str] = frozenset()
    """These are the Parameters that set how much work there is."""
    lacking: Mapping[str, str] = field(default_factory=dict)
    """For the folded name of each built-in measure that the model does not have, this says why."""
    is_legal: Callable[[Setting], bool] = lambda _: True
    """Tells whether the model has no error with these values."""

    @property
    def totals(self) -> frozenset[str]:
        """Gives the measures that come out too low in a run that leaves work undone."""
        return self.times | self.costs | self.derived_totals
