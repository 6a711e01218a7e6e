"""LexBFS, and chordal, interval and permutation graphs."""
