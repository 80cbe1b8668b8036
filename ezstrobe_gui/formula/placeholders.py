"""Recognises what people write where they have no value yet."""

_WORDS = {"n/a", "#n/a", "na", "nan", "tbd", "tba", "tbc", "todo", "none", "null", "nil", "unknown", "missing"}
_MARKS = "?-–—.… "


def is_placeholder(text: str) -> bool:
    """Tells whether it is n/a, TBD, a dash or their like. A name in mixed case, such as nA, is not."""
    text = text.strip()
    if not text.strip(_MARKS):
        return bool(text)
    is_in_usual_case = text.islower() or text.isupper() or text.istitle() or text == "NaN"
    word = text.lower().replace(".", "").rstrip("?")
    return is_in_usual_case and word in _WORDS
