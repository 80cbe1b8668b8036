"""One replication, event by event: its trace, its event table, and a moment of its animation."""
