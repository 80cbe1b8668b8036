"""The tables and settings of a schedule."""

import contextlib

from ...errors import ModelError
from ...model.elements import Correlation, Element
from ..plan.sheets import DURATION, ID, Field, Sheet, free_id
from .model import Schedule, ScheduledJob


class _Rho(Field):
    """The column of a correlation's coefficient, which is a number and not a formula."""

    def text(self, element: Element) -> str:
        return f"{getattr(element, self.path):g}"

    def changes(self, element: Element, text: str) -> tuple[str, object]:
        with contextlib.suppress(ValueError):
            rho = float(text or 0)
            if abs(rho) <= 1:
                return self.path, rho
        raise ModelError(f'rho is "{text}". Write a number from -1 to 1, with a decimal point.')


_METHOD = "matched gives the durations themselves the correlation rho; direct gives it to the normals behind them"
SETTINGS = [Field("Correlation", "correlation_method", _METHOD, choices=("matched", "direct"))]


def schedule_sheets(plan: Schedule) -> list[Sheet[Schedule]]:
    links = Field("Predecessors", "predecessors", "Ids, with a link type and a lag if need be: 3, 4SS+2, 7FF-1", 12)
    fields = [ID, Field("Name", "name", "", 22), DURATION, links]
    pair = [Field("Activity", "a", "Its id", 10), Field("With", "b", "The other's id", 10)]
    rho = _Rho("rho", "rho", "From -1 to 1. Above 0, the two tend to run long together.")
    return [
        Sheet("Activities", "activities", fields, lambda plan: ScheduledJob(id=free_id(plan))),
        Sheet("Correlations", "correlations", [*pair, rho], lambda _: Correlation(rho=0.5)),
    ]
