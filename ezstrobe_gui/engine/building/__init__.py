"""The parts from which `program.py` lays a diagram out as arrays."""
