"""Describes tables, plots and words as plain data, and writes them as text and spreadsheets."""
