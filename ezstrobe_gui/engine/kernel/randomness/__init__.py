"""Random streams, and the distributions that are sampled from them."""
