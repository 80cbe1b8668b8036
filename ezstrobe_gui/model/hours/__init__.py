"""Deals with working hours: what a calendar means, who keeps to which, and times of day."""
