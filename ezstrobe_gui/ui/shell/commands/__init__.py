"""Defines what the menus, the toolbar and the keys do."""
