"""Holds the gestures by which a diagram is drawn, one to a class."""
