"""The pcdfs command."""
