"""Watching a run: playing it, painting its moments, and saving it as a moving picture."""
