"""Holds the docked panels that show problems, runs and studies."""
