"""Holds the window and its menus. It wires the other parts of `ui`, and none of them knows it."""
