"""Search a graph's complement without building it.

>>> import networkx as nx, pcdfs
>>> pcdfs.dfs(pcdfs.complement(nx.path_graph(4))).preorder
[0, 2, 3, 1]

The public names are in `__init__.pyi`. Each is imported on first use, so `import pcdfs` alone
loads neither NumPy nor numba.
"""

import sys as _sys

from ._process.forks import unforked as _unforked
from ._process.public_names import public_names as _public_names
from ._released.paths import OldPaths as _OldPaths

_load, __dir__, __all__ = _public_names(__name__)
_sys.meta_path.append(_OldPaths())


def __getattr__(name: str) -> object:
    if name == "__version__":
        with _unforked():
            from importlib.metadata import version

        return version(__name__)
    return _load(name)
