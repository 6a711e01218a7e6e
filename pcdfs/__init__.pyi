# The public names. The loader in __init__.py reads this file, as type checkers do.

from . import paper as paper, tutorial as tutorial
from ._backend.view import complement_view as complement_view
from ._classes.chordal import (
    find_hole as find_hole,
    is_chordal as is_chordal,
    perfect_elimination_order as perfect_elimination_order,
)
from ._classes.lex_bfs import lex_bfs as lex_bfs
from ._classes.models import (
    interval_model as interval_model,
    permutation_model as permutation_model,
)
from ._cliques.largest.maximum import (
    maximum_clique as maximum_clique,
    maximum_independent_set as maximum_independent_set,
)
from ._cliques.listing.maximal import (
    maximal_cliques as maximal_cliques,
    maximal_independent_sets as maximal_independent_sets,
)
from ._core.bigraph import PCBigraph as PCBigraph
from ._core.graph import PCGraph as PCGraph
from ._core.inputs.convert import as_graph as as_graph, complement as complement
from ._core.inputs.two_sides import as_bigraph as as_bigraph
from ._core.messages.errors import (
    CycleError as CycleError,
    DroppedEdgeWarning as DroppedEdgeWarning,
    GraphError as GraphError,
    InvariantViolation as InvariantViolation,
    NoPathError as NoPathError,
    OddCycleError as OddCycleError,
    TooLargeError as TooLargeError,
)
from ._files.read import read as read, read_all as read_all
from ._files.weights import read_weights as read_weights
from ._files.write import write as write
from ._grouping.cliques import (
    BoundedSet as BoundedSet,
    large_clique as large_clique,
    large_independent_set as large_independent_set,
)
from ._grouping.coloring import clique_cover as clique_cover, greedy_color as greedy_color
from ._grouping.cores import core_number as core_number
from ._modular.decompose import modular_decomposition as modular_decomposition
from ._modular.recognition import (
    find_induced_p4 as find_induced_p4,
    is_cograph as is_cograph,
    is_module as is_module,
    is_prime as is_prime,
)
from ._modular.tree import ModularNode as ModularNode, ModularTree as ModularTree
from ._pairing.assignment import maximum_assignment as maximum_assignment
from ._pairing.matching import maximum_matching as maximum_matching
from ._pairing.results import Assignment as Assignment, Matching as Matching
from ._sampling.edges import sample_edge_index as sample_edge_index, sample_edges as sample_edges
from ._sampling.neighbors import (
    sample_neighbor_index as sample_neighbor_index,
    sample_neighbors as sample_neighbors,
)
from ._search.bfs import (
    BFSForest as BFSForest,
    ancestors as ancestors,
    bfs as bfs,
    descendants as descendants,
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
from ._search.paths import shortest_path as shortest_path
from ._search.strong_components import (
    condensation as condensation,
    strongly_connected_components as strongly_connected_components,
)
from ._search.verify import verify_dfs as verify_dfs
from .tutorial._figures.drawing import draw as draw
from .tutorial._widgets.playground import playground as playground
from .tutorial._widgets.stepper import explore as explore

__version__: str
