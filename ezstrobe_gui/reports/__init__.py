"""Outcomes as tables, and tables as text, JSON and spreadsheets."""
