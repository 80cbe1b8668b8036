"""Activity cycle diagrams."""
