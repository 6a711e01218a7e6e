"""Exact cliques and independent sets: every maximal one, and the largest."""
