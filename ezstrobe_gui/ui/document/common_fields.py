"""The fields that a model of any kind has."""

from collections.abc import Callable

from PySide6.QtWidgets import QCompleter

from ...errors import ModelError
from ...model.base import M
from ...model.elements import LARGEST_SEED
from ...model.time_units import USUAL_UNITS
from .form import Form


def _whole_number(least: int, most: int, blank: int | None) -> Callable[[str], int | None]:
    def read(text: str) -> int | None:
        if not text.strip():
            return blank
        if not (text.strip().isdecimal() and len(text) < 20 and least <= int(text) <= most):
            raise ModelError(f"Type a whole number from {least} to {most}.")
        return int(text)

    return read


def about_fields(form: Form[M], key: int) -> None:
    form.line(key, "title", "Title", placeholder="Untitled")
    form.line(key, "author", "Author", "For the lab report")
    form.paragraphs(key, "description", "Description", 84)
    tip = "That of every plain duration. Changing it converts only those that have a unit, such as 8.5 h."
    unit = form.line(key, "time_unit", "Time unit", tip, "such as minutes")
    unit.setCompleter(QCompleter(list(USUAL_UNITS), unit))


def chance_fields(form: Form[M], run: int) -> None:
    tip = "The same seed gives the same run again"
    form.line(run, "seed", "Seed", tip, "a new one each run", _whole_number(1, LARGEST_SEED, None))
    tip = "How many times to run the model, each with other random numbers"
    form.line(run, "replications", "Replications", tip, read=_whole_number(1, 10**9, 1))
