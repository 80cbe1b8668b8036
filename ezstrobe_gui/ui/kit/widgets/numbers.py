"""Reads the numbers that a user types."""

import math


def typed_number(text: str) -> float | None:
    """Reads a finite number, written with a decimal point as in formulas. Gives None for any other text."""
    try:
        value = float(text)
    except ValueError:
        return None
    return value if math.isfinite(value) else None
