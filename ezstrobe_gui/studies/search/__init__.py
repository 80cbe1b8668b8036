"""Finds the best combination in a grid too large to sweep. `optimum.py` has its three stages."""
