"""The formula language: parsing, names, functions and distributions."""
