"""Builds the web site from the notebooks and the manual."""
