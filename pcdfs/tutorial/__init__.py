"""What the tutorial's chapters import: pictures, widgets, example graphs and exercise checkers."""

from .._process.public_names import public_names as _public_names

__getattr__, __dir__, __all__ = _public_names(__name__)
