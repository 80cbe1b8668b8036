"""The editor of diagrams."""
