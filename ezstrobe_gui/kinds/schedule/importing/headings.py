"""Guesses what each column of a schedule's table is for."""

import re
import unicodedata
from collections.abc import Callable, Sequence

from ....errors import FileError
from ....files.tables import Cell, Sheet
from ...plan.columns import Row
from ...plan.draft import IGNORED, Choices, Layout, Use, key_of
from ...plan.units import UNIT_OF, unit_in
from .link_text import kind_in
from .vocabulary import DURATION_WORDS, ESTIMATES, FILLERS, REPEATABLE, TIMED, WORDS

_HEADINGS_WITHIN = 25
_DATE = re.compile(r"\d+[-/.]\d+[-/.]\d+|\d:\d\d")


def layout_of(sheet: Sheet, choices: Choices) -> Layout:
    """Its heading is the row that the choices name, or the first that makes a schedule, or else the fullest."""
    named = [key for key in choices.uses if not re.fullmatch("[A-Z]{1,2}", key)]
    layouts = []
    for number in range(min(len(sheet.rows), _HEADINGS_WITHIN)):
        layouts.append(layout := _guessed(sheet.rows, number))
        if is_enough(layout) and all(column_at(layout.heading, key) is not None for key in named):
            break
    else:
        layout = max(layouts, key=lambda each: _merit(each, named))
    uses = list(layout.uses)
    for key, use in choices.uses.items():
        if (index := column_at(layout.heading, key)) is None:
            headings = ", ".join(cell.text for cell in layout.heading if cell.text)
            raise FileError(f'{sheet.source} has no column "{key}". It has {headings}.')
        uses = [Use() if each.role == use.role not in REPEATABLE else each for each in uses]
        uses[index] = Use(use.role, use.unit or _unit(layout.heading[index], use.role))
    return layout._replace(uses=uses)


def is_enough(layout: Layout) -> bool:
    roles = {use.role for use in layout.uses}
    return bool(roles & {"id", "name", "wbs", "from"}) and ("duration" in roles or roles >= set(ESTIMATES))


def _merit(layout: Layout, named: Sequence[str]) -> tuple[int, int, int]:
    found = sum(column_at(layout.heading, key) is not None for key in named)
    known = sum(use.role != IGNORED for use in layout.uses)
    return found, known * (known > 1), sum(bool(cell.text and not cell.readings) for cell in layout.heading)


def column_at(heading: Row, key: str) -> int | None:
    """A letter in capitals is that of the column, unless it is a heading just as it stands."""
    tests: list[Callable[[Cell], bool]] = [
        lambda cell: cell.text == key,
        lambda cell: key_of(cell) in (key, f"${key}"),
        lambda cell: cell.text.casefold() == key.casefold(),
    ]
    return next((index for test in tests for index, cell in enumerate(heading) if test(cell)), None)


def _guessed(rows: Sequence[Row], number: int) -> Layout:
    heading = rows[number]
    body = rows[number + 1 :]
    uses = _uses(heading, body)
    who = [index for index, use in enumerate(uses) if use.role in ("id", "name")]
    # Units, or the three estimates, may stand in a second row of headings.
    if who and body[1:] and not any(body[0][i].key for i in who) and not any(cell.readings for cell in body[0]):
        joined = [
            top._replace(text=f"{top.text} {low.text}".strip()) for top, low in zip(heading, body[0], strict=True)
        ]
        joined = [c._replace(text=re.sub(r" (\w)$", r" (\1)", c.text)) for c in joined]
        if is_enough(layout := Layout(joined, body[1:], _uses(joined, body[1:]))):
            return layout
    return Layout(heading, body, uses)


def _words(text: str) -> list[str]:
    """Without accents, case or punctuation."""
    plain = re.sub(r"(?<=[a-zA-Z])[\u0300-\u036f]+", "", unicodedata.normalize("NFKD", text))
    return re.findall(r"[^\W\d_]+", unicodedata.normalize("NFKC", plain).casefold().replace("º", "o"))


def _keys(text: str) -> list[str]:
    """As it stands, and then without what only qualifies it."""
    words = _words(re.sub(r"[(\[].*", "", text) or text) or ["id"] * (text == "#")
    return ["".join(words), "".join(word for word in words if word not in FILLERS and word not in UNIT_OF)]


def _estimate(text: str) -> str | None:
    words = [word for word in _words(text) if word not in FILLERS and word not in DURATION_WORDS]
    keys = ("".join(words), *("".join(words[:count]) for count in (2, 1)), *words[1:])
    is_of_time = all(len(word) <= 2 or word in UNIT_OF or word in _ESTIMATE_WORDS for word in words)
    return next((role for key in keys for role in ESTIMATES if key in WORDS[role] and is_of_time), None)


_ESTIMATE_WORDS = {"most", "case", "mas", "plus", *(word for role in ESTIMATES for word in WORDS[role])}


def _uses(heading: Row, rows: Sequence[Row]) -> list[Use]:
    keys = [_keys(cell.text) for cell in heading]
    roles = dict[int, str]()

    def values(index: int) -> list[str]:
        return [row[index].text for row in rows[:200] if row[index].text]

    estimates = {role: index for index in reversed(range(len(heading))) if (role := _estimate(heading[index].text))}
    if "low" in estimates and "high" in estimates:
        roles = {index: role for role, index in estimates.items()}
    for role, words in WORDS.items():
        free = [] if role in ESTIMATES else [index for index in range(len(heading)) if index not in roles]
        ranks = {
            i: (turn, words[key]) for i in free for turn, key in reversed(list(enumerate(keys[i]))) if key in words
        }
        if found := sorted((i for i in ranks if _suits(role, keys[i][0], values(i))), key=ranks.__getitem__):
            best = found[0]
            roles |= {i: role for i in found if i == best or (role in REPEATABLE and _is_alike(keys[i], keys[best]))}
    _mend(heading, roles, values)
    return [Use(role := roles.get(index, IGNORED), _unit(cell, role)) for index, cell in enumerate(heading)]


def _is_alike(keys: list[str], others: list[str]) -> bool:
    return keys[1] == others[1]


def _suits(role: str, key: str, values: list[str]) -> bool:
    if role == "type":
        fitting = sum(bool(kind_in(re.split("[,;]", value)[0])) or not value.strip("-–—") for value in values)
        return 2 * fitting >= len(values) or (key.endswith("type") and key not in ("type", "tasktype", "activitytype"))
    if role == "unit":
        return bool(values) and all(value.lower().rstrip(".") in UNIT_OF for value in values)
    return role not in ("from", "to", "duration") or 2 * sum(map(bool, map(_DATE.search, values))) <= len(values)


def _mend(heading: Row, roles: dict[int, str], values: Callable[[int], list[str]]) -> None:
    """A role may make sense only with another, or without."""
    columns = {role: index for index, role in roles.items()}

    def drop(*dropped: str) -> None:
        for index in [index for index, role in roles.items() if role in dropped]:
            del roles[index]

    if "low" not in columns or not {"mode", "duration"} & columns.keys():
        drop(*ESTIMATES, "distribution")
    if not {"from", "to"} <= columns.keys() or any(values(i) for i, role in roles.items() if role == "predecessors"):
        drop("from", "to")
    if not {"predecessors", "successors"} & columns.keys():
        drop("type", "lag", "lead")
    names = [i for i, cell in enumerate(heading) if i not in roles and _keys(cell.text)[0] in WORDS["name"]]
    if "id" not in columns and "name" in columns and names:
        # Of Activity and Description, the first holds the ids if they are short.
        pair = sorted([columns["name"], names[0]], key=lambda index: max(map(len, values(index)), default=99))
        codes = values(pair[0])
        links = [text for i, role in roles.items() if role == "predecessors" for text in values(i)]
        are_numbers = any(text[0].isdigit() for text in links) and not any(code[0].isdigit() for code in codes)
        if codes and not are_numbers and all(re.fullmatch(r"\w{1,3}|\S*\d\S*", code) for code in codes):
            roles |= {pair[0]: "id", pair[1]: "name"}


def _unit(heading: Cell, role: str) -> str | None:
    if role not in TIMED:
        return None
    is_least = role == "low" and sum(word in WORDS["low"] for word in _words(heading.text)) == 1
    return unit_in(heading.text, *["min"] * is_least, *["m"] * (role == "mode"))
