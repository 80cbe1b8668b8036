"""The editors of plans."""
