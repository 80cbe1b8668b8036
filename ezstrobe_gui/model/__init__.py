"""Holds the immutable diagram, with its edits, its checks and its layout."""
