"""Holds the docked panels that edit or follow a diagram."""
