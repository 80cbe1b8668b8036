"""Turns replications into answers."""
