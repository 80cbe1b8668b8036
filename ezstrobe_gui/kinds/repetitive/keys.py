"""Lists the keys of a repetitive project in an .ezs file."""

from ...files.codecs import FLAG, SETTING, TEXT, list_of
from ..plan.keys import PREDECESSORS, plan_keys
from .model import RepeatedJob, Repetitive

KEYS = plan_keys(
    Repetitive,
    RepeatedJob,
    of_job=PREDECESSORS | {"rate": TEXT, "work": list_of(SETTING), "idle_cost": SETTING},
    before={"units": list_of(TEXT)},
    after={"confidence": SETTING, "interval": SETTING, "round_durations": FLAG, "day_cost": SETTING},
)
