"""Draws the plots that `reports` describes."""
