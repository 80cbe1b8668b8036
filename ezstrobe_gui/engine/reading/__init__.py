"""Reads a machine, and gives what it holds in the terms of the model."""
