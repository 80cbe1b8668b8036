"""Draws a diagram, and mirrors the model on the screen."""
