"""Draws the plots that `exhibits` describes."""
