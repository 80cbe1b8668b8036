"""The keys of a schedule in an .ezs file."""

from ...files.codecs import TEXT
from ...files.keys import CORRELATIONS
from ..plan.keys import PREDECESSORS, plan_keys
from .model import Schedule, ScheduledJob

KEYS = plan_keys(Schedule, ScheduledJob, of_job={"duration": TEXT} | PREDECESSORS, before={}, after=CORRELATIONS)
