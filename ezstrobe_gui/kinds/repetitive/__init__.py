"""Plans repetitive projects with the sequence step algorithm, after the paper by Ioannou and Srisuwanrat."""
