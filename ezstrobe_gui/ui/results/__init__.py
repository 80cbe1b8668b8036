"""The docked panels that show problems, runs and studies."""
