"""Measures in the student's words."""

import re

# fmt: off
_WORDS = {
    "CurCount": "final content of", "TotCount": "total that entered", "AveWait": "average wait in",
    "AveCount": "average content of", "SDCount": "spread of the content of", "MinCount": "least content of",
    "MaxCount": "greatest content of", "CurInst": "unfinished instances of", "TotInst": "starts of",
    "FirstStart": "first start of", "LastStart": "last start of", "AveDur": "average duration of",
    "SDDur": "spread of the durations of", "MinDur": "shortest duration of", "MaxDur": "longest duration of",
    "AveInter": "time between starts of", "SDInter": "spread of the gaps between starts of",
    "MinInter": "shortest gap between starts of", "MaxInter": "longest gap between starts of",
    "CurVal": "final value of", "Mean": "average of", "SD": "spread of", "Min": "least of", "Max": "greatest of",
    "Units": "units of", "Utilization": "utilization of", "Working": "working share of",
    "Waiting": "waiting share of", "Down": "broken share of", "Off": "share off of", "Cost": "cost of",
    "Failures": "breakdowns of", "AveCycle": "cycle time of", "SDCycle": "spread of the cycles of",
    "MinCycle": "shortest cycle of", "MaxCycle": "longest cycle of", "ServedWait": "wait of those served from",
    "Wait50": "median wait in", "Wait90": "90th percentile wait in", "Wait95": "95th percentile wait in",
    "MaxWait": "longest wait in", "OverLimit": "share over the limit in", "Rate": "production per time unit of",
    "UnitCost": "unit cost of", "WorkRate": "production per working time unit of",
    "WorkCycle": "cycle in working time of", "WorkWait": "wait in working time of those served from",
}
# fmt: on
_ALONE = {
    "SimTime": "total time",
    "SimCost": "total cost",
    "WorkTime": "working time",
    "WorkDays": "number of working days",
    "Finished": "share of runs that finish",
    "FinishTime": "time at which the work is done",
}
_COMPARISONS = {"<=": "at most", ">=": "at least", "<": "below", ">": "above"}


def in_words(measure: str) -> str:
    """Such as "average wait in TrkWtLd". A name that the user gave stays as it is."""
    if percentile := re.fullmatch(r"P(\d+)\[(.*)\]", measure):
        return f"{_ordinal(int(percentile[1]))} percentile of {with_article(percentile[2])}"
    if chance := re.fullmatch(r"Chance\[(.*)\]", measure):
        return f"chance of {chance[1]}"
    owner, _, statistic = measure.partition(".")
    return f"{_WORDS[statistic]} {owner}" if statistic in _WORDS else _ALONE.get(measure, measure)


def _ordinal(number: int) -> str:
    if number in (11, 12, 13):
        return f"{number}th"
    return f"{number}" + {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")


def caption(measure: str) -> str:
    words = in_words(measure)
    return words if words == measure else words[0].upper() + words[1:]


def with_article(measure: str) -> str:
    return measure if in_words(measure) == measure else f"the {in_words(measure)}"


def each_unit_called(home: str, label: str, units: float | None) -> str:
    """Gives the subject of a sentence on what a resource's units do, such as "each truck" or "the loader"."""
    if units == 1:
        return f"the {label}" if label else home
    return f"each {label}" if label else f"each unit of {home}"


def event_in_words(event: str) -> str:
    """Spells out a plain comparison, so that "WorkDays <= 4" gives "the number of working days is at most 4"."""
    if plain := re.fullmatch(r"\s*([\w.]+)\s*(<=|>=|<|>)\s*([\d.]+(?: ?\w+)?)\s*", event):
        return f"{with_article(plain[1])} is {_COMPARISONS[plain[2]]} {plain[3]}"
    return event


def constraint_in_words(constraint: str) -> str:
    """Spells out a constraint that asks for one least chance. Any other stays as it was typed."""
    chance = re.fullmatch(r"\s*Chance\[([^][]*)\]\s*>=\s*(\d+(?:\.\d+)?|\.\d+)\s*(%?)\s*", constraint)
    if chance is None:
        return constraint
    percentage = float(chance[2]) if chance[3] else 100 * float(chance[2])
    return f"{event_in_words(chance[1])} in at least {percentage:g}% of the runs"
