"""Plans, from which diagrams are generated, and the one way to run any kind of model."""
