"""All that needs numba: starting it, compiling, and the cache on disk."""
