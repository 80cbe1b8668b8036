"""Reads schedules from other programs and from tables. Every reader gives an `Outline`. Begin at `drafts.py`."""
