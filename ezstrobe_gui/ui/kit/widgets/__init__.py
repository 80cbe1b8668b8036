"""Holds the small widgets that several panels share."""
