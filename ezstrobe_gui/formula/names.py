"""Says what a name may be, and how names are compared."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

LONGEST = 64
CLOCKS = {"simtime": "SimTime", "observedtime": "ObservedTime"}


@lru_cache(maxsize=1 << 17)
def fold(name: str) -> str:
    """Gives the form in which two spellings of one name are equal."""
    return unicodedata.normalize("NFC", name).casefold()


def continues_name(character: str) -> bool:
    # Python's rule admits the combining marks that Thai and Devanagari need, which \w does not.
    return ("_" + character).isidentifier()


def name_fault(name: str) -> str | None:
    """Says why this cannot be a name, or gives None if it can."""
    if not name:
        return "The name is blank. Type one, such as TrucksWaiting."
    if len(name) > LONGEST:
        return f"The name has {len(name)} characters. Shorten it to {LONGEST}."
    if not name.isidentifier():
        return f"A name holds only letters, digits and _, and starts with no digit. Try {legal_name(name)}."
    if fold(name) in CLOCKS:
        return f"{CLOCKS[fold(name)]} is the name of the clock. Choose another name."
    return None


def legal_name(text: str) -> str:
    """Makes a legal name that resembles a text, whatever the text is."""
    spaced = "".join(character if continues_name(character) else " " for character in text)
    words = spaced.split()
    if not words:
        return "Name"
    name = words[0]
    for word in words[1:]:
        name += word[0].upper() + word[1:]
    if not name.isidentifier() or fold(name) in CLOCKS:
        name = "_" + name
    return name[:LONGEST]


def describes_all_runs(name: str) -> bool:
    """Tells whether this is the name of Chance, or of a percentile such as P90."""
    return fold(name) == "chance" or re.fullmatch(r"[Pp][0-9]+", name) is not None


def nearest(name: str, known: Iterable[str]) -> str | None:
    """Gives the known name that is spelt most like this one, or None if none is close."""
    spellings = {fold(candidate): candidate for candidate in known}
    matches = difflib.get_close_matches(fold(name[: 2 * LONGEST]), spellings, n=1, cutoff=0.6)
    return spellings[matches[0]] if matches else None


def suggestion(name: str, known: Iterable[str], otherwise: str) -> str:
    """Gives the remedy for a name that is not known. That is a close name if there is one, or else `otherwise`."""
    match = nearest(name, known)
    return f"Did you mean {match}?" if match else otherwise
