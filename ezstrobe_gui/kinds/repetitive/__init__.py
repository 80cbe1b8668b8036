"""Repetitive projects and the sequence step algorithm, after Ioannou and Srisuwanrat."""
