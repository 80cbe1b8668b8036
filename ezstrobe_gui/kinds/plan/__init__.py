"""What the plans share. A plan is a table of activities, from which a diagram is generated."""
