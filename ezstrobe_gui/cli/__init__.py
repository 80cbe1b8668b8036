"""This package is the command line. The docstring of each command's module is its line in the help."""
