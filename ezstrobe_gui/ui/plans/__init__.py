"""The editor that the three kinds of plan share."""
