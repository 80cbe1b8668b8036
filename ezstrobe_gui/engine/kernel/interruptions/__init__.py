"""What makes an instance stand still: hours off, and breakdowns."""
