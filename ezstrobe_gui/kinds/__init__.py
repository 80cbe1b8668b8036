"""This package holds the kinds of model. `kind.py` is what they have in common, and `registry.py` lists them."""
