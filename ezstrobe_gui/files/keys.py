"""Lists the keys of an .ezs file that several kinds of model share."""

from ..model.base import ReportChoices, Study, Variation
from ..model.elements import Correlation, Parameter
from .codecs import NUMBER, TEXT, WHOLE, Keys, list_of, one_of, record, since

DISMISSED: Keys = {"dismissed": list_of(TEXT)}
STREAM: Keys = {"stream": TEXT} | DISMISSED
_PARAMETER = record(Parameter, {"name": TEXT, "value": TEXT, "description": TEXT} | STREAM)
_CORRELATION = record(Correlation, {"a": TEXT, "b": TEXT, "rho": NUMBER}, always=("rho",))
_VARIATION = record(Variation, {"name": TEXT, "values": TEXT})
_STUDY = record(
    Study,
    {
        "vary": list_of(_VARIATION),
        "for_each": since(3, _VARIATION),
        "measure": TEXT,
        "goal": one_of("minimize", "maximize"),
        "constraint": TEXT,
        "replications": WHOLE,
    },
    always=("goal",),
)
_REPORT = record(ReportChoices, {"conclusion": TEXT, "without": list_of(TEXT)})

ABOUT: Keys = dict.fromkeys(("title", "author", "description", "time_unit"), TEXT) | DISMISSED
PARAMETERS: Keys = {"parameters": list_of(_PARAMETER)}
CORRELATIONS: Keys = {"correlations": list_of(_CORRELATION), "correlation_method": one_of("matched", "direct")}
STUDY: Keys = {"study": _STUDY, "report": since(2, _REPORT)}
