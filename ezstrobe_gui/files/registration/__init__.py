"""Puts the program in this user's menu, and has .ezs files open with it. It needs no administrator."""
