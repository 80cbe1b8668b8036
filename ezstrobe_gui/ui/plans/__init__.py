"""Holds the editors of plans: their tables, their pictures, and the import of their activities."""
