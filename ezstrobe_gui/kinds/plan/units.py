"""Units of time, as schedules write them in the main languages of MS Project."""

import re

DAYS_IN_UNIT = {"minutes": 1 / 480, "hours": 1 / 8, "days": 1.0, "weeks": 5.0, "months": 20.0}
"""The working days in each unit, by MS Project's standard calendar."""

_WORDS = {
    "minutes": "m min mins minute minutes minuten minuto minutos minuti мин 분 分 分钟",
    "hours": "h hr hrs hour hours workhours std stunde stunden heure heures hora horas ora ore uur uren godz "
    "ч час часа часов 시간 時間 小时 工时",
    "days": "d dy dys day days wd workday workdays t tag tage tagen arbeitstage j jr jrs jour jours día días dia dias "
    "g giorno giorni dag dagen dzień dni dn д дн день дня дней дни 일 日 天 工作日 个工作日",
    "weeks": "w wk wks week weeks woche wochen sm sem sems semaine semaines semana semanas sett settimana settimane "
    "weken tydz tyg н нед неделя недели недель 주 週 週間 周",
    "months": "mo mon mons month months monat monate monaten mois ms mes mês meses mese mesi maand maanden mies "
    "мес 개월 か月 月 个月",
}
UNIT_OF = {word: unit for unit, words in _WORDS.items() for word in words.split()}

_ELAPSED = {
    1 / 1440: "em emin emins",
    1 / 24: "eh ehr ehrs ehour ehours fstd",
    1.0: "ed edy edys eday edays ft ftag ftage díat díast diad diasd",
    7.0: "ew ewk ewks eweek eweeks fw fwoche fwochen",
    30.0: "emo emon emons emonth emonths",
}
ELAPSED_DAYS_IN = {word: days for days, words in _ELAPSED.items() for word in words.split()}
"""Elapsed units run round the clock. A plan has no calendar, so 24 elapsed hours count as one day."""

DAYS_IN = {word: DAYS_IN_UNIT[unit] for word, unit in UNIT_OF.items()} | ELAPSED_DAYS_IN

ELAPSED_NOTE = "Elapsed time was taken as one day for every 24 hours, weekends included."


def unit_in(heading: str, *not_units: str) -> str | None:
    """Gives the unit in a heading such as "Duration (work hours)" or "Time in weeks".

    A lone letter counts only in brackets, and wins there. Otherwise the last word that is a unit wins.
    """
    letters_in_brackets = re.findall(r"[(\[]\s*(?:in )?(\w)\.?\s*[)\]]", heading)
    words = re.findall(r"[^\W\d_]+", heading)
    whole_words = [word for word in words if len(word) > 1 or not word.isascii()]
    for word in map(str.lower, [*letters_in_brackets, *reversed(whole_words)]):
        if word in UNIT_OF and word not in not_units:
            return UNIT_OF[word]
    return None
