"""Modular decomposition."""
