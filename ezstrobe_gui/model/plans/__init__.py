"""Schedules, repetitive projects and design plans: tables from which diagrams are generated."""
