"""The keys that every plan has in an .ezs file."""

from ...files.codecs import TEXT, WHOLE, Codec, Keys, Place, list_of, record
from ...files.keys import ABOUT, PARAMETERS, STUDY
from .model import Job, P, PlanSettings


def _read_predecessors(value: object, place: Place) -> str:
    """Reads predecessors that are given either as one text or as a list."""
    if isinstance(value, list):
        return ", ".join(list_of(TEXT).read(value, place))
    return TEXT.read(value, place)


PREDECESSORS: Keys = {"predecessors": Codec(_read_predecessors)}


def plan_keys(plan: type[P], job: type[Job], of_job: Keys, before: Keys, after: Keys) -> Codec[P]:
    """Gives the codec of a kind of plan. The keys `before` and `after` are saved on either side of the activities."""
    job_keys: Keys = {"id": TEXT, "name": TEXT} | of_job
    activities: Keys = {"activities": list_of(record(job, job_keys, always=("id",)))}
    run: Keys = {"run": record(PlanSettings, {"seed": WHOLE, "replications": WHOLE})}
    return record(plan, ABOUT | PARAMETERS | before | activities | after | run | STUDY, always=("activities",))
