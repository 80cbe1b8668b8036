"""Reads the links in a schedule's table: as predecessors, as successors, or as arrows between nodes."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ....errors import ModelError
from ....files.tables import Cell
from ...plan.columns import Row
from ...plan.ordering import loop_in
from ...plan.units import DAYS_IN_UNIT
from .link_text import Lag, LinkReader, Mention, folded, is_blank_or_dash, is_filled, kind_in
from .outline import Link, require_few_links
from .table_rows import TaskRows

_ARROW = re.compile(r"\(?(?P<tail>\d+)\s*(?:-+>?|–|→|,)\s*(?P<head>\d+)\)?")
_LINK_WORDS = re.compile("pr[eé]d[eé]c|preced|succes|depend|prereq", re.IGNORECASE)


class Arrow(NamedTuple):
    """An activity of an activity-on-arrow network, as the nodes at which it starts and ends."""

    tail: str
    head: str


def read_links(table: TaskRows, reader: LinkReader, task_of_row: Sequence[int], bare_days: float) -> list[Link]:
    """Reads all the columns of predecessors and successors. `bare_days` is the days in a lag that has no unit."""
    links = []
    for index in table.indices("predecessors"):
        column = _LinkColumn(table, index, reader, bare_days)
        for row, task in zip(table.rows, task_of_row, strict=True):
            links += [mention.link(mention.task, task) for mention in column.mentions(row)]
    # A table may list each link at both of its ends.
    already_linked = {(link.source, link.target) for link in links}
    for index in table.indices("successors"):
        column = _LinkColumn(table, index, reader, bare_days)
        for row, task in zip(table.rows, task_of_row, strict=True):
            for mention in column.mentions(row):
                successor = mention.task
                if isinstance(successor, str):
                    raise table.sheet.fault(row[index], f"The successor {successor} needs a row in this table too.")
                if (task, successor) not in already_linked:
                    links.append(mention.link(task, successor))
    return links


class _LinkColumn:
    """A column of links, with any columns of types and of lags that belong to it."""

    def __init__(self, table: TaskRows, index: int, reader: LinkReader, bare_days: float) -> None:
        self._table = table
        self._index = index
        self._reader = reader
        self._bare_days = bare_days
        self._index_of_types = _companion(table, index, "type")
        self._index_of_lags = _companion(table, index, "lag", "lead")

    def mentions(self, row: Row) -> Iterator[Mention]:
        """Yields a row's links. A type or a lag in the link's own text wins over one beside it. Raises FileError."""
        cell = row[self._index]
        if not cell.text:
            return
        try:
            mentions = self._reader.read(cell.text)
        except ModelError as error:
            raise self._table.sheet.fault(cell, str(error)) from None
        kinds = self._kinds(row, len(mentions))
        lag_texts = self._one_for_each(row, self._index_of_lags, len(mentions))
        for mention, kind, lag_text in zip(mentions, kinds, lag_texts, strict=True):
            lag = mention.lag
            if lag is None:
                lag = self._lag(row, lag_text)
            yield Mention(mention.task, mention.kind or kind, lag)

    def _kinds(self, row: Row, count: int) -> list[str | None]:
        if self._index_of_types is None:
            return [None] * count
        kinds = []
        for text in self._one_for_each(row, self._index_of_types, count):
            kind = kind_in(text)
            if text and kind is None:
                message = f'"{text}" is not a type of link. Write FS, SS, FF or SF.'
                raise self._table.sheet.fault(row[self._index_of_types], message)
            kinds.append(kind)
        return kinds

    def _lag(self, row: Row, text: str) -> Lag | None:
        """Reads one item from the column of lags. A lead is a negative lag."""
        index = self._index_of_lags
        if index is None or not text:
            return None
        use = self._table.uses[index]
        try:
            lag = self._reader.lag(text, DAYS_IN_UNIT[use.unit] if use.unit else self._bare_days)
        except ModelError as error:
            raise self._table.sheet.fault(row[index], str(error)) from None
        size = -lag.size if use.role == "lead" else lag.size
        is_headed_as_percent = "%" in self._table.heading[index].text
        return Lag(size, lag.in_percent or is_headed_as_percent)

    def _one_for_each(self, row: Row, index: int | None, count: int) -> list[str]:
        """Gives a text for each of `count` links, from a cell that has one for every link or one for them all."""
        if index is None or count == 0:
            return [""] * count
        items = _items(row[index], count)
        if len(items) == 1:
            return items * count
        if len(items) != count:
            message = f"It lists {len(items)} for {count} links. Give one for each, or one for all."
            raise self._table.sheet.fault(row[index], message)
        return items


def _items(cell: Cell, link_count: int) -> list[str]:
    """Splits a cell of types or lags into items, with decimal points. For a single link, 1,5 is one number."""
    separator = ";" if ";" in cell.text else ","
    items = [item.strip() for item in cell.text.split(separator)]
    if link_count == 1 and len(items) == 2 and re.search(r"\d,\d", cell.text):
        items = [cell.text]
    return ["" if is_blank_or_dash(item) else item.replace(",", ".") for item in items]


def _companion(table: TaskRows, index: int, *roles: str) -> int | None:
    """Finds the column with one of these roles that belongs to the column of links at `index`.

    If there are as many as there are columns of links, they pair off in order. Otherwise each belongs to the nearest
    column of links on its left or, if there is none, to the first.
    """
    link_columns = table.link_columns
    candidates = table.indices(*roles)
    if len(candidates) == len(link_columns):
        return candidates[link_columns.index(index)]
    for candidate in candidates:
        on_its_left = [each for each in link_columns if each < candidate]
        owner = max(on_its_left, default=link_columns[0])
        if owner == index:
            return candidate
    return None


def arrows_of(table: TaskRows) -> list[Arrow]:
    """Gives the arrow of each row, if the table lists an activity-on-arrow network. Otherwise it gives none."""
    if "from" in table.columns and "to" in table.columns:
        return [Arrow(_node(table, row, "from"), _node(table, row, "to")) for row in table.rows]
    if table.link_columns:
        return []
    return _arrows_in_labels(table.texts("id")) or _arrows_in_labels(table.texts("name"))


def _node(table: TaskRows, row: Row, role: str) -> str:
    cell = table.cell(row, role)
    if not cell.text:
        raise table.sheet.fault(cell, "An arrow needs a node at each end. Fill it in.")
    return folded(cell.text)


def _arrows_in_labels(labels: Sequence[str]) -> list[Arrow]:
    """Reads labels such as 1-2 as arrows, if all are of that form, all point forwards, and some follow others."""
    arrows = []
    for label in labels:
        match = _ARROW.fullmatch(label)
        if not match:
            return []
        arrows.append(Arrow(match["tail"], match["head"]))
    heads = {arrow.head for arrow in arrows}
    is_chained = any(arrow.tail in heads for arrow in arrows)
    if is_chained and all(int(arrow.tail) < int(arrow.head) for arrow in arrows):
        return arrows
    return []


def links_of_arrows(source: str, arrows: Sequence[Arrow]) -> list[Link]:
    """Links each arrow to all those that end at the node where it starts."""
    ending_at: dict[str, list[int]] = defaultdict(list)
    for number, arrow in enumerate(arrows):
        ending_at[arrow.head].append(number)
    require_few_links(source, sum(len(ending_at[arrow.tail]) for arrow in arrows))
    links = []
    for number, arrow in enumerate(arrows):
        links += [Link(earlier, number) for earlier in ending_at[arrow.tail]]
    return links


def looks_like_links(table: TaskRows, reader: LinkReader, index: int) -> bool:
    """Tells whether a column has a heading like that of links, or mostly names other rows and makes no loop."""
    texts = [row[index].text for row in table.rows]
    filled = sum(is_filled(text) for text in texts)
    if filled and _LINK_WORDS.search(table.heading[index].text):
        return True
    sources = [_tasks_named(reader, text) for text in texts]
    naming_others = sum(bool(own) for own in sources)
    return 2 * naming_others > filled and not loop_in(sources)


def _tasks_named(reader: LinkReader, text: str) -> list[int]:
    try:
        mentions = reader.read(text)
    except ModelError:
        return []
    return [mention.task for mention in mentions if isinstance(mention.task, int)]
