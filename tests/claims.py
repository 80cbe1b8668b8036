"""A list of the sentences that the product can print, each with a check that it is true."""

import re

N = r"-?[\d.,]*\d(?:e[-+]\d+)?"
PARTS = {
    "N": N,
    "FIGURE": rf"{N}(?: ± {N})?",
    "UNIT": r"(?: [^,.()]+?)?",
    "ALSO": r"(?: \(\w+\))?",
    "LONG": r"(?:[\d,]+ days? ?)?(?:\d+ h ?)?(?:\d+ min)?",
    "WHO": r"(?:Each unit of |Each |The )?(?P<who>.+?)",
    "ANY": r".+?",
}


class Claims:
    def __init__(self):
        self._checks = {}

    def add(self, template):
        """Lists a sentence. In its template, <name:PART> captures a part, and <PART> only skips it."""
        named = re.sub(r"<(\w+):([A-Z]+)>", lambda found: f"(?P<{found[1]}>{PARTS[found[2]]})", template)
        pattern = re.sub(r"<([A-Z]+)>", lambda found: f"(?:{PARTS[found[1]]})", named)
        return lambda check: self._checks.setdefault(re.compile(pattern), check)

    @property
    def names(self):
        return {check.__name__ for check in self._checks.values() if check}

    def find(self, sentence):
        """Gives the check of a sentence with the parts that it reads, or None for a sentence that is not listed."""
        for pattern, check in self._checks.items():
            if found := pattern.fullmatch(sentence):
                return check, found
        return None

    def check_all(self, paragraphs, trial, speaker):
        """Checks every sentence of some paragraphs, and gives the names of the checks that were made."""
        made = set()
        for sentence in sentences_of(paragraphs):
            listed = self.find(sentence)
            assert listed and listed[0], f"{speaker} says what is not on the list: {sentence}"
            check, found = listed
            try:
                check(trial, found)
            except AssertionError as error:
                raise AssertionError(f"{speaker} says what is false: {sentence}") from error
            made.add(check.__name__)
        return made


def sentences_of(paragraphs):
    return [sentence for paragraph in paragraphs for sentence in re.split(r"(?<=\.) ", paragraph)]


def number(text):
    return float(text.partition(" ")[0].replace(",", ""))


def margin(text):
    return number(text.partition("± ")[2] or "0")


def is_rounded(text, truth, leeway=0.0):
    decimals = len(text.partition(" ")[0].partition(".")[2])
    return abs(number(text) - truth) <= 0.5001 * 10**-decimals + leeway
