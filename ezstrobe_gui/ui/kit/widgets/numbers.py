"""Numbers that a user types."""

import math


def typed_number(text: str) -> float | None:
    """None unless it is a finite number, written with a decimal point as in formulas."""
    try:
        value = float(text)
    except ValueError:
        return None
    return value if math.isfinite(value) else None
