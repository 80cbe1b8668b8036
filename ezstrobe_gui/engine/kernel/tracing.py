"""Writes what happens into the trace."""

from .codes import Happening
from .records import Machine
from .toolchain.jit import inlined, rare


@inlined
def trace(m: Machine, happening: Happening, node: int, link: int, value: float, amount: float) -> None:
    if m.state[0].tracing:
        _write_row(m, happening, node, link, value, amount)


@rare
def _write_row(m: Machine, happening: Happening, node: int, link: int, value: float, amount: float) -> None:
    state = m.state[0]
    if state.traced < len(m.trace):
        row = m.trace[state.traced]
        row.time, row.event, row.happening = state.now, state.events, happening.value
        row.node, row.link, row.value, row.amount = node, link, value, amount
        state.traced += 1
