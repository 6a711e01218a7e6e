"""Algorithm 1 and its invariants, as chapter 3 of the tutorial writes them."""

from .._process.public_names import public_names as _public_names

__getattr__, __dir__, __all__ = _public_names(__name__)
