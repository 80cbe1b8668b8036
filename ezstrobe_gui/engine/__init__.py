"""Runs a diagram: model → program → kernel → outcome."""
