"""This package runs activity cycle diagrams, and reports on their runs."""
