"""Rounds and compares numbers as they were typed, although their binary values are a little off."""

import math

_MOST_PLACES = 300.0
_HAS_NO_DECIMALS = 1e14
_LAST_DIGIT = 4e-16
_NEARLY_WHOLE = 1e-15
_NEARLY_EQUAL = 1e-12


def round_half_away(x: float, decimals: float) -> float:
    """Rounds halves away from zero. So 2.675 gives 2.68, although its binary value lies just below."""
    places = int(max(-_MOST_PLACES, min(_MOST_PLACES, decimals)))
    scale = 10.0 ** float(abs(places))
    scaled = abs(x) * scale if places >= 0 else abs(x) / scale
    if scaled >= _HAS_NO_DECIMALS:
        return x
    whole = math.floor(scaled * (1 + _LAST_DIGIT) + 0.5)
    size = whole / scale if places >= 0 else whole * scale
    return math.copysign(size, x) + 0.0


def compared(x: float, y: float) -> float:
    """Gives the sign of x - y. Fractions within a relative 1e-12 are equal, so that 0.1 + 0.2 equals 0.3."""
    distance = abs(x - y)
    if distance <= _NEARLY_EQUAL * abs(x) and distance < 0.5:
        return 0.0
    return 1.0 if x > y else -1.0


def whole_part(x: float) -> float:
    """Cuts the decimals off. So 0.3 / 0.1 gives 3, although its binary value lies just below."""
    size = abs(x)
    whole = size // 1
    if size > whole and whole + 1 - size <= _NEARLY_WHOLE * size:
        whole += 1
    return math.copysign(whole, x) + 0.0


def rounded_down(x: float) -> float:
    """Rounds down. A number that misses a whole one only by its last digits counts as that one."""
    whole = whole_part(x)
    if whole - x > _NEARLY_WHOLE * abs(x):
        return whole - 1
    return whole


def rounded_up(x: float) -> float:
    """Rounds up. A number that passes a whole one only by its last digits counts as that one."""
    return 0.0 - rounded_down(-x)
