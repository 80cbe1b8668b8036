"""The docked panels that edit or follow a diagram."""
