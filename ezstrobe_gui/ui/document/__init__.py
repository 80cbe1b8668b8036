"""An open model: its undo history, its spare copy, its jobs, and what panels and forms follow them by."""
