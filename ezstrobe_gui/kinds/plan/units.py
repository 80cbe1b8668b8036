"""Units of time, as schedules write them in the main languages of MS Project."""

import re

DAYS_IN_UNIT = {"minutes": 1 / 480, "hours": 1 / 8, "days": 1.0, "weeks": 5.0, "months": 20.0}
"""Working days, by MS Project's standard calendar."""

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
"""These run round the clock. With no calendar, 24 such hours are one day."""

DAYS_IN = {word: DAYS_IN_UNIT[unit] for word, unit in UNIT_OF.items()} | ELAPSED_DAYS_IN

ELAPSED_NOTE = "Elapsed time was taken as one day for every 24 hours, weekends included."


def unit_in(heading: str, *not_units: str) -> str | None:
    """As in Duration (work hours) and Time in weeks. A lone letter counts only in brackets."""
    bracketed = re.findall(r"[(\[]\s*(?:in )?(\w)\.?\s*[)\]]", heading)
    words = [word for word in re.findall(r"[^\W\d_]+", heading) if len(word) > 1 or not word.isascii()]
    found = (UNIT_OF.get(word) for word in map(str.lower, [*bracketed, *words[::-1]]) if word not in not_units)
    return next(filter(None, found), None)
