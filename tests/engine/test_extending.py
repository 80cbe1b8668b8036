"""A new distribution takes one row and one function, and neither can be forgotten silently."""

import inspect
from dataclasses import replace

import pytest

from ezstrobe_gui.formula.distributions import DISTRIBUTIONS
from ezstrobe_gui.formula.functions import EVERY_FUNCTION


def test_a_distribution_that_nothing_draws_from_is_refused_by_name():
    from ezstrobe_gui.engine.kernel.functions import _sampler_of

    with pytest.raises(NotImplementedError, match=r"Nothing draws from Pareto\. Write pareto in .*distributions\.py"):
        _sampler_of(replace(DISTRIBUTIONS[1], name="Pareto"))


@pytest.mark.parametrize("distribution", DISTRIBUTIONS, ids=lambda each: each.name)
def test_each_sampler_takes_the_arguments_in_the_order_of_its_row(distribution):
    from ezstrobe_gui.engine.kernel.randomness import distributions

    stream, *arguments = inspect.signature(getattr(distributions, distribution.name.lower())).parameters
    assert stream == "stream"
    assert len(arguments) == 1 if distribution.counts else arguments == distribution.argument_names


def test_a_distribution_has_one_position_in_both_tables():
    assert EVERY_FUNCTION[: len(DISTRIBUTIONS)] == DISTRIBUTIONS
