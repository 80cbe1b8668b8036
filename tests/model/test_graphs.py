"""The loops of a graph, against SciPy's strong components."""

import numpy as np
from scipy.sparse.csgraph import connected_components

from ezstrobe_gui.model.graphs import loops


def test_loops_are_the_strong_components_with_a_cycle():
    generator, count = np.random.default_rng(1), 0
    for size in generator.integers(1, 30, 300):
        linked = generator.random((size, size)) < 1.3 / size
        labels = connected_components(linked, connection="strong")[1]
        groups = [np.flatnonzero(labels == label).tolist() for label in set(labels)]
        expected = sorted(group for group in groups if linked[np.ix_(group, group)].any())
        assert loops([tuple(edge) for edge in np.argwhere(linked).tolist()]) == expected
        count += len(expected)
    assert count > 300


def test_a_long_ring_needs_no_recursion():
    assert loops([(key, (key + 1) % 5000) for key in range(5000)]) == [list(range(5000))]
