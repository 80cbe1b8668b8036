"""Finds the best combination in a grid too large to sweep. Begin at `optimum.py`, which runs its stages in turn."""
