"""Puts the names of measures into a student's words."""

import re

from ..words import capitalised

_WORDS = {
    "CurCount": "final content of",
    "TotCount": "total that entered",
    "AveWait": "average wait in",
    "AveCount": "average content of",
    "SDCount": "spread of the content of",
    "MinCount": "least content of",
    "MaxCount": "greatest content of",
    "CurInst": "unfinished instances of",
    "TotInst": "starts of",
    "FirstStart": "first start of",
    "LastStart": "last start of",
    "AveDur": "average duration of",
    "SDDur": "spread of the durations of",
    "MinDur": "shortest duration of",
    "MaxDur": "longest duration of",
    "AveInter": "time between starts of",
    "SDInter": "spread of the gaps between starts of",
    "MinInter": "shortest gap between starts of",
    "MaxInter": "longest gap between starts of",
    "CurVal": "final value of",
    "Mean": "average of",
    "SD": "spread of",
    "Min": "least of",
    "Max": "greatest of",
    "Units": "units of",
    "Utilization": "utilization of",
    "Working": "working share of",
    "Waiting": "waiting share of",
    "Down": "broken share of",
    "Off": "share off of",
    "Cost": "cost of",
    "Failures": "breakdowns of",
    "AveCycle": "cycle time of",
    "SDCycle": "spread of the cycles of",
    "MinCycle": "shortest cycle of",
    "MaxCycle": "longest cycle of",
    "ServedWait": "wait of those served from",
    "Wait50": "median wait in",
    "Wait90": "90th percentile wait in",
    "Wait95": "95th percentile wait in",
    "MaxWait": "longest wait in",
    "OverLimit": "share over the limit in",
    "Rate": "production per time unit of",
    "UnitCost": "unit cost of",
    "WorkRate": "production per working time unit of",
    "WorkCycle": "cycle in working time of",
    "WorkWait": "wait in working time of those served from",
}
_WORDS_OF_THE_RUN = {
    "SimTime": "total time",
    "SimCost": "total cost",
    "WorkTime": "working time",
    "WorkDays": "number of working days",
    "Finished": "share of runs that finish",
    "FinishTime": "time at which the work is done",
}
_COMPARISONS = {"<=": "at most", ">=": "at least", "<": "below", ">": "above"}
_ORDINAL_ENDINGS = {1: "st", 2: "nd", 3: "rd"}

_PERCENTILE = re.compile(r"P(?P<rank>\d+)\[(?P<measure>.*)\]")
_CHANCE = re.compile(r"Chance\[(?P<event>.*)\]")
_PLAIN_COMPARISON = re.compile(r"\s*(?P<measure>[\w.]+)\s*(?P<sign><=|>=|<|>)\s*(?P<value>[\d.]+(?: ?\w+)?)\s*")
_LEAST_CHANCE = re.compile(r"\s*Chance\[(?P<event>[^][]*)\]\s*>=\s*(?P<least>\d+(?:\.\d+)?|\.\d+)\s*(?P<percent>%?)\s*")


def in_words(measure: str) -> str:
    """Spells out a measure, as in "average wait in TrkWtLd". A name that the user gave stays as it is."""
    if percentile := _PERCENTILE.fullmatch(measure):
        rank = _ordinal(int(percentile["rank"]))
        return f"{rank} percentile of {with_article(percentile['measure'])}"
    if chance := _CHANCE.fullmatch(measure):
        return f"chance of {chance['event']}"
    owner, _, statistic = measure.partition(".")
    if statistic in _WORDS:
        return f"{_WORDS[statistic]} {owner}"
    return _WORDS_OF_THE_RUN.get(measure, measure)


def _ordinal(number: int) -> str:
    if number in (11, 12, 13):
        return f"{number}th"
    ending = _ORDINAL_ENDINGS.get(number % 10, "th")
    return f"{number}{ending}"


def caption(measure: str) -> str:
    """Spells out a measure with a capital letter. A name that the user gave stays as it is."""
    words = in_words(measure)
    return measure if words == measure else capitalised(words)


def with_article(measure: str) -> str:
    """Spells out a measure with "the" before it. A name that the user gave stays as it is."""
    words = in_words(measure)
    return measure if words == measure else f"the {words}"


def each_unit_called(home: str, label: str, units: float | None) -> str:
    """Gives the subject of a sentence on what a resource's units do, such as "each truck" or "the loader"."""
    if units == 1:
        return f"the {label}" if label else home
    return f"each {label}" if label else f"each unit of {home}"


def event_in_words(event: str) -> str:
    """Spells out a plain comparison, so that "WorkDays <= 4" gives "the number of working days is at most 4"."""
    parts = _PLAIN_COMPARISON.fullmatch(event)
    if parts is None:
        return event
    return f"{with_article(parts['measure'])} is {_COMPARISONS[parts['sign']]} {parts['value']}"


def constraint_in_words(constraint: str) -> str:
    """Spells out a constraint that asks for one least chance. Any other stays as it was typed."""
    parts = _LEAST_CHANCE.fullmatch(constraint)
    if parts is None:
        return constraint
    least = float(parts["least"])
    percentage = least if parts["percent"] else 100 * least
    return f"{event_in_words(parts['event'])} in at least {percentage:g}% of the runs"
