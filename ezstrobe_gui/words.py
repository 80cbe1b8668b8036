"""Shortens, counts and lists things for the sentences that users read."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

_ENDINGS_THAT_TAKE_ES = ("s", "x", "ch", "sh")
_PLURALS = {"foot": "feet", "man": "men", "foreman": "foremen", "person": "people", "bus": "buses", "each": "each"}
_SINGULARS = {many: one for one, many in _PLURALS.items()}
_NOT_IN_XML = re.compile("[^\t\n\r -\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def fit_for_xml(text: str) -> str:
    """Puts a space for each character that XML forbids even when escaped, such as the soft line break of Word."""
    return _NOT_IN_XML.sub(" ", text)


def shorten(text: str, longest: int = 80) -> str:
    """Cuts a text that is too long, and ends it with an ellipsis."""
    if len(text) <= longest:
        return text
    return text[: longest - 1] + "…"


def shorten_prose(text: str, longest: int) -> str:
    """Keeps the whole sentences that fit or, if even the first is too long, the whole words."""
    if len(text) <= longest:
        return text
    last_full_stop = text.rfind(". ", 0, longest + 1)
    if last_full_stop > 0:
        return text[: last_full_stop + 1]
    last_space = text.rfind(" ", 0, longest)
    if last_space > 0:
        return text[:last_space] + "…"
    return shorten(text, longest)


def counted(count: int, noun: str) -> str:
    """Puts a count before a noun, as in "1 activity" and "2,000 activities"."""
    return f"{count:,} {noun if count == 1 else plural(noun)}"


def plural(noun: str) -> str:
    """Gives the English plural of a noun. A symbol such as m³ or kg, and a plural, stay as they are."""
    before, word, after = _split_phrase(noun)
    if word in _PLURALS:
        word = _PLURALS[word]
    elif not _is_a_word(word) or word in _SINGULARS or _is_plural(word):
        return noun
    elif re.search("[^aeiou]y$", word):
        word = word.removesuffix("y") + "ies"
    elif word.endswith(_ENDINGS_THAT_TAKE_ES):
        word += "es"
    else:
        word += "s"
    return before + word + after


def singular(noun: str) -> str:
    """Gives the English singular of a noun, as "per pour" needs it."""
    before, word, after = _split_phrase(noun)
    if word in _SINGULARS:
        word = _SINGULARS[word]
    elif not _is_plural(word):
        return noun
    elif word.endswith("ies") and len(word) > len("ties"):
        word = word.removesuffix("ies") + "y"
    elif word.endswith(("sses", "xes", "ches", "shes")):
        word = word.removesuffix("es")
    else:
        word = word.removesuffix("s")
    return before + word + after


class _Phrase(NamedTuple):
    """A phrase such as "metric tons of asphalt", split around the word that takes the plural."""

    before: str
    word: str
    after: str


def _split_phrase(phrase: str) -> _Phrase:
    up_to_preposition = re.split(" (?:of|in|for|at|on) ", phrase, maxsplit=1)[0]
    before, space, word = up_to_preposition.rpartition(" ")
    return _Phrase(before + space, word, phrase.removeprefix(up_to_preposition))


def _is_a_word(word: str) -> bool:
    """Tells a word from a symbol such as kg. A word has three letters or more, and a vowel."""
    return re.fullmatch("[A-Za-z][a-z]{2,}", word) is not None and re.search("[aeiou]", word) is not None


def _is_plural(word: str) -> bool:
    if not _is_a_word(word) or len(word) <= len("gas"):
        return False
    return word.endswith("s") and not word.endswith(("ss", "us"))


def joined(items: Iterable[str], conjunction: str = "and", most: int = 4) -> str:
    """Gives a list such as "A, B and C". One that is too long ends with how many more there are."""
    items = list(items)
    if len(items) > most or len(items) < 2:
        return listed(items, most)
    all_but_last = ", ".join(items[:-1])
    return f"{all_but_last} {conjunction} {items[-1]}"


def capitalised(text: str) -> str:
    """Gives the text a capital first letter, and leaves its other letters as they are."""
    return text[:1].upper() + text[1:]


def listed(items: Iterable[str], most: int, separator: str = ", ") -> str:
    """Lists the first few items, and says how many more there are."""
    items = list(items)
    first_few = separator.join(items[:most])
    if len(items) <= most:
        return first_few
    return f"{first_few} and {len(items) - most:,} more"


def first_lines(lines: Sequence[str], most: int, noun: str) -> list[str]:
    """Gives the first few lines, and then a line that says how many more there are."""
    kept = list(lines[:most])
    if len(lines) > most:
        others = counted(len(lines) - most, f"more {noun}")
        kept.append(f"… and {others}.")
    return kept


def plain(value: float) -> str:
    """Writes a number for a sentence. A large whole number keeps up to twelve digits, and any other keeps seven."""
    if abs(value) >= 1e6 and value % 1 == 0:
        return f"{value:.12g}"
    return f"{value:.7g}"
