"""Shapes, lines and text, for whatever is drawn as a network."""
