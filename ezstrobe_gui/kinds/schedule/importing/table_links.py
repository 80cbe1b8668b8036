"""Reads the links in a schedule's table: as predecessors, as successors, or as arrows between nodes."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from ....errors import ModelError
from ....files.tables import Cell
from ...plan.columns import Row
from ...plan.ordering import loop_in
from ...plan.units import DAYS_IN_UNIT
from .link_text import LinkReader, Named, folded, is_filled, kind_in
from .outline import Link, require_few_links
from .table_rows import TaskRows

_ARROW = re.compile(r"\(?(\d+)\s*(?:-+>?|–|→|,)\s*(\d+)\)?")
_LINK_WORDS = re.compile("pr[eé]d[eé]c|preced|succes|depend|prereq", re.IGNORECASE)


def read_links(table: TaskRows, reader: LinkReader, owners: Sequence[int], bare: float) -> list[Link]:
    """`owners` has the task of each row. `bare` is the days in a lag that has no unit."""
    links: list[Link] = []
    for role in ("predecessors", "successors"):
        linked = {link[:2] for link in links}
        for index in table.indices(role):
            for row, owner in zip(table.rows, owners, strict=True):
                for other, kind, lag, in_percent in _in_cell(table, reader, row, index, bare):
                    if role == "predecessors":
                        links.append(Link(other, owner, kind or "FS", lag or 0, in_percent))
                    elif not isinstance(other, int):
                        raise table.sheet.fault(row[index], f"The successor {other} needs a row in this table too.")
                    elif (owner, other) not in linked:
                        links.append(Link(owner, other, kind or "FS", lag or 0, in_percent))
    return links


def _beside(table: TaskRows, index: int, *roles: str) -> int | None:
    """The column with one of these roles that belongs to this column of links."""
    links = table.indices("predecessors", "successors")
    found = table.indices(*roles)
    if len(found) == len(links):
        return found[links.index(index)]
    owners = {max((each for each in links if each < other), default=links[0]): other for other in reversed(found)}
    return owners.get(index)


def _in_cell(table: TaskRows, reader: LinkReader, row: Row, index: int, bare: float) -> Iterator[Named]:
    cell = row[index]
    if not cell.text:
        return
    of_type = _beside(table, index, "type")
    of_lag = _beside(table, index, "lag", "lead")
    try:
        found = reader.read(cell.text)
        kinds = _each(cell := row[of_type], len(found)) if of_type is not None else [""] * len(found)
        if unknown := next((text for text in kinds if text and not kind_in(text)), None):
            raise ModelError(f'"{unknown}" is not a type of link. Write FS, SS, FF or SF.')
        lags = _each(cell := row[of_lag], len(found)) if of_lag is not None else [""] * len(found)
        for named, kind, text in zip(found, kinds, lags, strict=True):
            if text and named.lag is None and of_lag is not None:
                role, unit = table.uses[of_lag]
                lag, in_percent = reader.lag(text, DAYS_IN_UNIT[unit] if unit else bare)
                in_percent |= "%" in table.heading[of_lag].text
                named = named._replace(lag=-lag if role == "lead" else lag, in_percent=in_percent)
            yield named._replace(kind=named.kind or kind_in(kind))
    except ModelError as error:
        raise table.sheet.fault(cell, str(error)) from None


def _each(cell: Cell, count: int) -> list[str]:
    """One for every link, or one for them all."""
    items = [item.strip() for item in re.split(";" if ";" in cell.text else ",", cell.text)]
    if count == 1 and len(items) == 2 and re.search(r"\d,\d", cell.text):
        items = [cell.text]
    if len(items) not in (1, count) and count:
        raise ModelError(f"It lists {len(items)} for {count} links. Give one for each, or one for all.")
    return [item.replace(",", ".") if item.strip("-–—") else "" for item in (items * count)[:count]]


def arrows_of(table: TaskRows) -> list[tuple[str, str]] | None:
    """The nodes of each row, if it is an activity-on-arrow list. They may be its id, as in 1-2."""
    if "from" in table.columns and "to" in table.columns:
        for cell in (table.cell(row, role) for row in table.rows for role in ("from", "to")):
            if not cell.text:
                raise table.sheet.fault(cell, "An arrow needs a node at each end. Fill it in.")
        return [(folded(a), folded(b)) for a, b in zip(table.texts("from"), table.texts("to"), strict=True)]
    for role in ("id", "name") if not table.indices("predecessors", "successors") else ():
        nodes = [(match[1], match[2]) for text in table.texts(role) if (match := _ARROW.fullmatch(text))]
        is_chained = {tail for tail, _ in nodes} & {head for _, head in nodes}
        if len(nodes) == len(table.rows) and is_chained and all(int(tail) < int(head) for tail, head in nodes):
            return nodes
    return None


def links_of_arrows(source: str, arrows: Sequence[tuple[str, str]]) -> list[Link]:
    ending = defaultdict[str, list[int]](list)
    for number, (_, head) in enumerate(arrows):
        ending[head].append(number)
    require_few_links(source, sum(len(ending[tail]) for tail, _ in arrows))
    return [Link(earlier, number) for number, (tail, _) in enumerate(arrows) for earlier in ending[tail]]


def looks_like_links(table: TaskRows, reader: LinkReader, index: int) -> bool:
    """By its heading, or because most of its cells name other rows, with no loop."""
    filled = sum(is_filled(row[index].text) for row in table.rows)
    if filled and _LINK_WORDS.search(table.heading[index].text):
        return True
    sources: list[list[int]] = []
    for row in table.rows:
        try:
            sources.append([each.task for each in reader.read(row[index].text) if isinstance(each.task, int)])
        except ModelError:
            sources.append([])
    return 2 * sum(map(bool, sources)) > filled and not loop_in(sources)
