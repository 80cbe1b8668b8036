"""Design projects from a dependency matrix, after Hossain and Chua."""
