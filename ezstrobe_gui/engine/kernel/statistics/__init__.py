"""Keeps the statistics, and reads them."""
