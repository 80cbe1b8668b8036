"""Guesses what each column of a schedule's table is for."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ....errors import FileError
from ....files.tables import Cell, Sheet
from ...plan.columns import HEADINGS_WITHIN, Row, without_brackets
from ...plan.draft import IGNORED, Choices, Layout, Use, key_of
from ...plan.units import UNIT_OF, unit_in
from .link_text import is_blank_or_dash, kind_in
from .vocabulary import DURATION_WORDS, ESTIMATES, FILLERS, REPEATABLE, TIMED, WORDS

_ROWS_SAMPLED = 200
_LENGTH_OF_AN_EMPTY_COLUMN = 99
"""A column with no texts counts as if they were this long, so that it is not taken for the ids."""
_LETTERS_OF_A_COLUMN = re.compile("[A-Z]{1,2}")
_DATE_OR_TIME = re.compile(r"\d+[-/.]\d+[-/.]\d+|\d:\d\d")
_LIKE_AN_ID = re.compile(r"\w{1,3}|\S*\d\S*")
_ACCENTS = re.compile(r"(?<=[a-zA-Z])[\u0300-\u036f]+")
_ESTIMATE_WORDS = {"most", "case", "mas", "plus", *WORDS["low"], *WORDS["mode"], *WORDS["high"]}
_TYPES_OF_OTHER_THINGS = ("type", "tasktype", "activitytype")


class _Merit(NamedTuple):
    """How good a row is as the row of headings. The earlier fields weigh more."""

    chosen_headings: int
    known_headings: int
    worded_cells: int


class _Keys(NamedTuple):
    """The two spellings by which a heading is looked up."""

    whole: str
    core: str
    """The heading without its unit, and without the words that only qualify it."""


def layout_of(sheet: Sheet, choices: Choices) -> Layout:
    """Guesses the row of headings and the use of each column, and then applies the user's choices. Raises FileError."""
    chosen_headings = [key for key in choices.uses if not _LETTERS_OF_A_COLUMN.fullmatch(key)]
    layout = _best_layout(sheet.rows, chosen_headings)
    uses = list(layout.uses)
    for key, use in choices.uses.items():
        index = column_at(layout.heading, key)
        if index is None:
            headings = ", ".join(cell.text for cell in layout.heading if cell.text)
            raise FileError(f'{sheet.source} has no column "{key}". It has {headings}.')
        if use.role not in REPEATABLE:
            uses = [Use() if other.role == use.role else other for other in uses]
        uses[index] = Use(use.role, use.unit or _unit(layout.heading[index], use.role))
    return layout._replace(uses=uses)


def is_enough(layout: Layout) -> bool:
    """Tells whether the columns make a schedule: something names each activity, and something times it."""
    roles = layout.roles
    is_named = bool(roles & {"id", "name", "wbs", "from"})
    is_timed = "duration" in roles or roles.issuperset(ESTIMATES)
    return is_named and is_timed


def column_at(heading: Row, key: str) -> int | None:
    """Finds the column that a user names: by its exact heading, else by its letter, else by its heading in any case."""
    tests: list[Callable[[Cell], bool]] = [
        lambda cell: cell.text == key,
        lambda cell: key_of(cell) in (key, f"${key}"),
        lambda cell: cell.text.casefold() == key.casefold(),
    ]
    for test in tests:
        for index, cell in enumerate(heading):
            if test(cell):
                return index
    return None


def _best_layout(rows: Sequence[Row], chosen_headings: Sequence[str]) -> Layout:
    """Takes for the headings the first row that has all those chosen and makes a schedule, or else the fullest."""
    layouts = []
    for number in range(min(len(rows), HEADINGS_WITHIN)):
        layout = _layout_under(rows[number], rows[number + 1 :])
        if is_enough(layout) and _count_found(layout, chosen_headings) == len(chosen_headings):
            return layout
        layouts.append(layout)
    return max(layouts, key=lambda layout: _merit(layout, chosen_headings))


def _count_found(layout: Layout, headings: Sequence[str]) -> int:
    return sum(column_at(layout.heading, key) is not None for key in headings)


def _merit(layout: Layout, chosen_headings: Sequence[str]) -> _Merit:
    known = sum(use.role != IGNORED for use in layout.uses)
    if known == 1:
        known = 0  # One may be chance.
    worded = [cell for cell in layout.heading if cell.text and not cell.readings]
    return _Merit(_count_found(layout, chosen_headings), known, len(worded))


def _layout_under(heading: Row, body: Sequence[Row]) -> Layout:
    """Guesses the uses from a row of headings. Units, or the three estimates, may stand in a second such row."""
    layout = _guessed(heading, body)
    if len(body) > 1 and _may_be_headings(body[0], layout.uses):
        joined = [_joined(upper, lower) for upper, lower in zip(heading, body[0], strict=True)]
        with_two_rows = _guessed(joined, body[1:])
        if is_enough(with_two_rows):
            return with_two_rows
    return layout


def _may_be_headings(row: Row, uses: Sequence[Use]) -> bool:
    """Tells whether a row names no activity, though there are columns for that, and holds no number."""
    labels = [cell for cell, use in zip(row, uses, strict=True) if use.role in ("id", "name")]
    if not labels or any(cell.key for cell in labels):
        return False
    return not any(cell.readings for cell in row)


def _joined(upper: Cell, lower: Cell) -> Cell:
    """Joins two headings. A last lone letter is put in brackets, since only there can it be a unit."""
    text = f"{upper.text} {lower.text}".strip()
    return upper._replace(text=re.sub(r" (\w)$", r" (\1)", text))


def _guessed(heading: Row, body: Sequence[Row]) -> Layout:
    roles = _RoleGuesser(heading, body).roles()
    uses = []
    for index, cell in enumerate(heading):
        role = roles.get(index, IGNORED)
        uses.append(Use(role, _unit(cell, role)))
    return Layout(heading, body, uses)


class _RoleGuesser:
    """Gives roles to columns by their headings, and by what stands under them."""

    def __init__(self, heading: Row, body: Sequence[Row]) -> None:
        self._heading = heading
        self._sample = body[:_ROWS_SAMPLED]
        self._keys = [_keys(cell.text) for cell in heading]
        self._roles: dict[int, str] = {}

    def roles(self) -> dict[int, str]:
        """Gives the role of each column that has one, by its index."""
        self._assign_estimates()
        for role in WORDS:
            if role not in ESTIMATES:
                self._assign(role)
        self._drop_senseless_roles()
        self._find_ids_among_names()
        return self._roles

    def _texts(self, index: int) -> list[str]:
        return [row[index].text for row in self._sample if row[index].text]

    def _columns_with(self, role: str) -> list[int]:
        return [index for index, own in self._roles.items() if own == role]

    def _has_any(self, *roles: str) -> bool:
        return any(role in roles for role in self._roles.values())

    def _free_columns(self) -> list[int]:
        return [index for index in range(len(self._heading)) if index not in self._roles]

    def _predecessor_texts(self) -> list[str]:
        return [text for index in self._columns_with("predecessors") for text in self._texts(index)]

    def _assign_estimates(self) -> None:
        """Gives each estimate its first column, but only if there is both a low one and a high one."""
        columns: dict[str, int] = {}
        for index, cell in enumerate(self._heading):
            if role := _estimate_in(cell.text):
                columns.setdefault(role, index)
        if "low" in columns and "high" in columns:
            self._roles |= {index: role for role, index in columns.items()}

    def _assign(self, role: str) -> None:
        """Gives a role to the free column with the best heading and, if it may repeat, to those headed alike."""
        ranks = {}
        for index in self._free_columns():
            keys = self._keys[index]
            rank = _rank(keys, role)
            if rank is not None and _suits(role, keys.whole, self._texts(index)):
                ranks[index] = rank
        if not ranks:
            return
        best = min(ranks, key=lambda index: ranks[index])
        self._roles[best] = role
        if role in REPEATABLE:
            for index in ranks:
                if self._keys[index].core == self._keys[best].core:
                    self._roles[index] = role

    def _drop_senseless_roles(self) -> None:
        """Takes back the roles that make sense only with another, or only without another."""
        if not self._has_any("low") or not self._has_any("mode", "duration"):
            self._drop(*ESTIMATES, "distribution")
        has_both_nodes = self._has_any("from") and self._has_any("to")
        if not has_both_nodes or self._predecessor_texts():
            self._drop("from", "to")
        if not self._has_any("predecessors", "successors"):
            self._drop("type", "lag", "lead")

    def _drop(self, *roles: str) -> None:
        self._roles = {index: role for index, role in self._roles.items() if role not in roles}

    def _find_ids_among_names(self) -> None:
        """Takes the shorter of two columns of names, such as Activity and Description, for ids if it looks like ids."""
        if self._has_any("id") or not self._has_any("name"):
            return
        others = [index for index in self._free_columns() if self._keys[index].whole in WORDS["name"]]
        if not others:
            return
        pair = [self._columns_with("name")[0], others[0]]
        shorter, longer = sorted(pair, key=self._longest_text)
        if self._could_be_ids(self._texts(shorter)):
            self._roles[shorter] = "id"
            self._roles[longer] = "name"

    def _longest_text(self, index: int) -> int:
        return max(map(len, self._texts(index)), default=_LENGTH_OF_AN_EMPTY_COLUMN)

    def _could_be_ids(self, texts: list[str]) -> bool:
        """Tells whether the texts are all short or numbered, and are what the predecessors may refer to."""
        links_are_numbers = any(text[0].isdigit() for text in self._predecessor_texts())
        has_numbers = any(text[0].isdigit() for text in texts)
        if links_are_numbers and not has_numbers:
            return False
        return bool(texts) and all(_LIKE_AN_ID.fullmatch(text) for text in texts)


def _words(text: str) -> list[str]:
    """Gives the words of a heading, without accents, case, digits or punctuation."""
    unaccented = _ACCENTS.sub("", unicodedata.normalize("NFKD", text))
    plain = unicodedata.normalize("NFKC", unaccented).casefold().replace("º", "o")
    return re.findall(r"[^\W\d_]+", plain)


def _keys(text: str) -> _Keys:
    words = ["id"] if text == "#" else _words(without_brackets(text))
    core_words = [word for word in words if word not in FILLERS and word not in UNIT_OF]
    return _Keys("".join(words), "".join(core_words))


def _rank(keys: _Keys, role: str) -> int | None:
    """Says how well a heading means a role, with 0 for the best. A whole heading is better than any core."""
    ranks = WORDS[role]
    if keys.whole in ranks:
        return ranks[keys.whole]
    if keys.core in ranks:
        return len(ranks) + ranks[keys.core]
    return None


def _estimate_in(text: str) -> str | None:
    """Gives the estimate that a heading names, unless it has other words, as "Minimum cost" has."""
    words = [word for word in _words(text) if word not in FILLERS and word not in DURATION_WORDS]
    if not all(len(word) <= 2 or word in UNIT_OF or word in _ESTIMATE_WORDS for word in words):
        return None
    all_words = "".join(words)
    first_two = "".join(words[:2])
    for key in (all_words, first_two, *words):
        for role in ESTIMATES:
            if key in WORDS[role]:
                return role
    return None


def _suits(role: str, key: str, texts: list[str]) -> bool:
    """Tells whether the texts of a column fit a role that its heading, spelt as `key`, suggests."""
    if role == "type":
        is_clearly_of_links = key.endswith("type") and key not in _TYPES_OF_OTHER_THINGS
        fitting = sum(_could_be_link_types(text) for text in texts)
        return is_clearly_of_links or 2 * fitting >= len(texts)
    if role == "unit":
        return bool(texts) and all(text.lower().rstrip(".") in UNIT_OF for text in texts)
    if role in ("from", "to", "duration"):
        dates = [text for text in texts if _DATE_OR_TIME.search(text)]
        return 2 * len(dates) <= len(texts)
    return True


def _could_be_link_types(text: str) -> bool:
    first_item = re.split("[,;]", text)[0]
    return kind_in(first_item) is not None or is_blank_or_dash(text)


def _unit(heading: Cell, role: str) -> str | None:
    """Gives the unit that the heading of a time names. In the name of an estimate, min and m are not minutes."""
    if role not in TIMED:
        return None
    if role == "mode":
        return unit_in(heading.text, "m")
    if role == "low":
        words_for_low = [word for word in _words(heading.text) if word in WORDS["low"]]
        if len(words_for_low) == 1:  # In "Optimistic (min)" there are two, and the second is a unit.
            return unit_in(heading.text, "min")
    return unit_in(heading.text)
