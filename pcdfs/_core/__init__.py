"""The graph, and all that is needed to make one and to show it."""
