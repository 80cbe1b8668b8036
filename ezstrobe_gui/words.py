"""Small helpers for the sentences that users read."""

import re
from collections.abc import Iterable, Sequence

_HISSES = ("s", "x", "ch", "sh")
_PLURALS = {"foot": "feet", "man": "men", "foreman": "foremen", "person": "people", "bus": "buses", "each": "each"}
_NOT_IN_XML = re.compile("[^\t\n\r -\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def fit_for_xml(text: str) -> str:
    """Puts a space for each character that XML forbids even when escaped, such as the soft line break of Word."""
    return _NOT_IN_XML.sub(" ", text)


def shorten(text: str, longest: int = 80) -> str:
    return text if len(text) <= longest else text[: longest - 1] + "…"


def shorten_prose(text: str, longest: int) -> str:
    """Keeps the whole sentences that fit or, if even the first is too long, the whole words."""
    if len(text) <= longest:
        return text
    if (end := text.rfind(". ", 0, longest + 1)) > 0:
        return text[: end + 1]
    if (end := text.rfind(" ", 0, longest)) > 0:
        return text[:end] + "…"
    return shorten(text, longest)


def counted(count: int, noun: str) -> str:
    """Such as "1 activity" and "2,000 activities"."""
    return f"{count:,} {noun if count == 1 else plural(noun)}"


def plural(noun: str) -> str:
    """Gives the English plural of a noun. A symbol such as m³ or kg, and a plural, stay as they are."""
    before, word, after = _around_the_head(noun)
    if word in _PLURALS:
        word = _PLURALS[word]
    elif not _is_a_word(word) or word in _PLURALS.values() or _is_plural(word):
        return noun
    elif re.search("[^aeiou]y$", word):
        word = word[:-1] + "ies"
    else:
        word += "es" if word.endswith(_HISSES) else "s"
    return before + word + after


def singular(noun: str) -> str:
    """Gives the English singular of a noun, as "per pour" needs it."""
    before, word, after = _around_the_head(noun)
    singulars = {many: one for one, many in _PLURALS.items()}
    if word in singulars:
        word = singulars[word]
    elif not _is_plural(word):
        return noun
    elif word.endswith("ies") and len(word) > 4:
        word = word[:-3] + "y"
    elif word.endswith(("sses", "xes", "ches", "shes")):
        word = word[:-2]
    else:
        word = word[:-1]
    return before + word + after


def _around_the_head(noun: str) -> tuple[str, str, str]:
    """Splits a phrase such as "metric tons of asphalt" around the word that takes the plural."""
    head = re.split(" (?:of|in|for|at|on) ", noun, maxsplit=1)[0]
    before, space, word = head.rpartition(" ")
    return before + space, word, noun[len(head) :]


def _is_a_word(word: str) -> bool:
    return re.fullmatch("[A-Za-z][a-z]{2,}", word) is not None and re.search("[aeiou]", word) is not None


def _is_plural(word: str) -> bool:
    return _is_a_word(word) and len(word) > 3 and word.endswith("s") and not word.endswith(("ss", "us"))


def joined(items: Iterable[str], conjunction: str = "and", most: int = 4) -> str:
    """Gives a list such as "A, B and C". One that is too long ends with how many more there are."""
    items = list(items)
    if len(items) > most or len(items) < 2:
        return listed(items, most)
    return f"{', '.join(items[:-1])} {conjunction} {items[-1]}"


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def listed(items: Iterable[str], most: int, separator: str = ", ") -> str:
    """The first few, and how many more there are."""
    items = list(items)
    return separator.join(items[:most]) + (f" and {len(items) - most:,} more" if items[most:] else "")


def first_lines(lines: Sequence[str], most: int, noun: str) -> list[str]:
    """As `listed`, for whole sentences."""
    return [*lines[:most], *([f"… and {counted(len(lines) - most, f'more {noun}')}."] if lines[most:] else [])]


def plain(value: float) -> str:
    """A number in a sentence."""
    return f"{value:.12g}" if abs(value) >= 1e6 and value % 1 == 0 else f"{value:.7g}"
