"""An open model with its undo history, its spare copy and its jobs, and the base classes of panels and forms."""
