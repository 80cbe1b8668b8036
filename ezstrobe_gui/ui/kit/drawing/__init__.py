"""Draws the shapes, lines and text of whatever is shown as a network."""
