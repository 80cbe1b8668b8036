"""Defines the formula language: its parsing, names, functions and distributions."""
