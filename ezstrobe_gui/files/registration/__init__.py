"""Puts the program in this user's menu, and has .ezs files open with it. It needs no administrator."""

APP_USER_MODEL_ID = "EZStrobe"
"""The taskbar of Windows joins a window to the shortcut that has the same one."""
