"""The gestures by which a diagram is drawn, one to a class."""
