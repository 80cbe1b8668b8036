"""Plans design projects from a dependency matrix, after the paper by Hossain and Chua."""
