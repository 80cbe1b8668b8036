"""Reads the site's clock, which stands still in its hours off."""

from .records.resources import EntryRow
from .records.state import State
from .toolchain.jit import inlined


@inlined
def worked(state: State) -> float:
    """Gives the working time that has passed since time 0."""
    latest = state.site_off_since if state.site_is_off else state.now
    return latest - state.site_off_time


@inlined
def turn(state: State, is_off: bool) -> None:
    """Notes that the site closes or opens at this moment."""
    if is_off:
        state.site_off_since = state.now
    else:
        state.site_off_time += state.now - state.site_off_since
    state.site_is_off = is_off


@inlined
def worked_since(state: State, entry: EntryRow) -> float:
    """Gives the working time that has passed since something entered a queue."""
    return max(worked(state) - entry.worked, 0.0)


@inlined
def waited(state: State, entry: EntryRow) -> float:
    """Gives how long something has been in a queue, by the clock that the model has chosen."""
    return worked_since(state, entry) if state.working_clock else state.now - entry.time
