"""Small helpers for the sentences that users read."""

from collections.abc import Iterable, Sequence


def shorten(text: str, longest: int = 80) -> str:
    return text if len(text) <= longest else text[: longest - 1] + "…"


def counted(count: int, noun: str) -> str:
    """Such as "1 activity" and "2,000 activities"."""
    plural = noun[:-1] + "ies" if noun.endswith("ty") else noun + "s"
    return f"{count:,} {noun if count == 1 else plural}"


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
