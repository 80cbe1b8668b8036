"""Schedule risk with correlated durations, after Yang."""
