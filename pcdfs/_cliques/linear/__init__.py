"""Bounds from the maximal cliques of the conflicts, by HiGHS."""
