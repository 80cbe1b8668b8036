"""Decides what a page of a diagram looks like, on the screen and on paper."""
