# The public names. The loader in __init__.py reads this file, as type checkers do.

from . import paper as paper, tutorial as tutorial
from ._core.convert import as_graph as as_graph, complement as complement
from ._core.errors import (
    CycleError as CycleError,
    GraphError as GraphError,
    InvariantViolation as InvariantViolation,
    NoPathError as NoPathError,
    OddCycleError as OddCycleError,
    TooLargeError as TooLargeError,
)
from ._core.graph import PCGraph as PCGraph
from ._files.read import read as read, read_all as read_all
from ._modular.decompose import modular_decomposition as modular_decomposition
from ._modular.recognition import (
    find_induced_p4 as find_induced_p4,
    is_cograph as is_cograph,
    is_module as is_module,
    is_prime as is_prime,
)
from ._modular.tree import ModularNode as ModularNode, ModularTree as ModularTree
from ._search.bfs import (
    BFSForest as BFSForest,
    ancestors as ancestors,
    bfs as bfs,
    descendants as descendants,
    shortest_path as shortest_path,
)
from ._search.blocks import (
    articulation_points as articulation_points,
    biconnected_components as biconnected_components,
    bridges as bridges,
)
from ._search.components import (
    Components as Components,
    VertexSets as VertexSets,
    connected_components as connected_components,
    weakly_connected_components as weakly_connected_components,
)
from ._search.cycles import (
    find_cycle as find_cycle,
    topological_sort as topological_sort,
    two_coloring as two_coloring,
)
from ._search.dfs import dfs as dfs
from ._search.forest import DFSForest as DFSForest
from ._search.strong_components import (
    condensation as condensation,
    strongly_connected_components as strongly_connected_components,
)
from ._search.verify import verify_dfs as verify_dfs
from .tutorial._drawing import draw as draw
from .tutorial._playground import playground as playground
from .tutorial._stepper import explore as explore

__version__: str
