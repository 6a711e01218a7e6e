"""The NetworkX backend."""

from .dispatch import backend as backend
