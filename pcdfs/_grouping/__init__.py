"""Colouring, cores, cliques, matching and assignment."""
