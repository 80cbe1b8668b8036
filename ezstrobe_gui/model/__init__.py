"""Immutable diagrams, with their edits, checks and layout."""
