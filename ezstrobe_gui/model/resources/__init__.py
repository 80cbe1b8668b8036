"""Finds the resources of a diagram in its drawing: `routes.py` says what they are."""
