"""The fields that a model of any kind has."""

from collections.abc import Callable

from PySide6.QtWidgets import QCompleter

from ...errors import ModelError
from ...model.base import M
from ...model.elements import LARGEST_SEED
from ...model.time_units import USUAL_UNITS
from .form import Form

_MOST_DIGITS = 19
_MOST_REPLICATIONS = 10**9


def _whole_number_reader(least: int, most: int, blank: int | None) -> Callable[[str], int | None]:
    """Gives a function that reads a whole number within the limits, and takes an empty text to mean `blank`."""

    def read(text: str) -> int | None:
        if not text.strip():
            return blank
        is_whole = text.strip().isdecimal() and len(text) <= _MOST_DIGITS
        if not (is_whole and least <= int(text) <= most):
            raise ModelError(f"Type a whole number from {least} to {most}.")
        return int(text)

    return read


def about_fields(form: Form[M], key: int) -> None:
    """Adds the title, the author, the description and the time unit to a form."""
    form.line(key, "title", "Title", placeholder="Untitled")
    form.line(key, "author", "Author", "For the lab report")
    form.paragraphs(key, "description", "Description", height=84)
    tip = "That of every plain duration. Changing it converts only those that have a unit, such as 8.5 h."
    unit = form.line(key, "time_unit", "Time unit", tip, "such as minutes")
    unit.setCompleter(QCompleter(list(USUAL_UNITS), unit))


def chance_fields(form: Form[M], run: int) -> None:
    """Adds the seed and the number of replications to a form. `run` is the key of the run's settings."""
    tip = "The same seed gives the same run again"
    form.line(run, "seed", "Seed", tip, "a new one each run", read=_whole_number_reader(1, LARGEST_SEED, blank=None))
    tip = "How many times to run the model, each with other random numbers"
    form.line(run, "replications", "Replications", tip, read=_whole_number_reader(1, _MOST_REPLICATIONS, blank=1))
