"""Holds the editor of diagrams."""
