"""Print the answer of every public function on many inputs, and then what was compiled.

The argument says how many random graphs to use. They come last, so fewer give a prefix.
"""

import inspect
import io
import json
import pickle
import sys
import warnings
from collections.abc import Iterator
from itertools import count, islice

import networkx as nx
import numpy as np
import scipy.sparse as sp
from support import patchwork, storages, tables

import pcdfs
from pcdfs._core.arrays.kernels import Kernel
from pcdfs._grouping import improving

REGULAR = 'a,"b"\nb,a#', "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 -1e5\n2 1 0."
WIDGETS = {"explore", "playground"}  # they run the teaching core, which has no kernel
ON_ANY_GRAPH = """as_graph complement dfs bfs weakly_connected_components find_cycle condensation
strongly_connected_components topological_sort modular_decomposition is_prime maximum_assignment"""
ON_UNDIRECTED = """connected_components two_coloring biconnected_components articulation_points
bridges is_cograph find_induced_p4 greedy_color clique_cover core_number large_clique
large_independent_set maximum_matching lex_bfs is_chordal find_hole perfect_elimination_order
interval_model permutation_model"""
EXPONENTIAL = "maximal_cliques maximal_independent_sets maximum_clique maximum_independent_set"
FACTS = """preorder postorder order parent_index distance_index membership sizes pairs mate_index
barrier blocked vertices weight upper_bound kind children root"""
asked = set()


def kernels():
    modules = [module for name, module in sys.modules.items() if name.startswith("pcdfs.")]
    found = {f for module in modules for f in vars(module).values() if isinstance(f, Kernel)}
    return {f"{f.__module__}.{f.__name__}": f for f in found}


def compilations():
    return {name: len(f.by_types) for name, f in kernels().items() if f.compiled}


def spelled_out(answer):
    """All that an answer holds, with the types of its numbers, and its sets in order."""
    if isinstance(answer, pcdfs.PCGraph):
        return list(answer), list(answer.edges()), spelled_out(answer.complemented), repr(answer)
    if isinstance(answer, pcdfs.PCBigraph):
        return list(answer.edges()), repr(answer)
    if isinstance(answer, Iterator):
        return list(islice(answer, 200))
    if isinstance(answer, np.ndarray):
        return answer.dtype, answer.tolist()
    if isinstance(answer, (set, frozenset)):
        return sorted(map(repr, answer))
    if isinstance(answer, (list, tuple, pcdfs.VertexSets)):
        return list(map(spelled_out, answer))
    facts = [getattr(answer, name) for name in FACTS.split() if hasattr(answer, name)]
    return repr(answer), *map(spelled_out, facts)


def ask(name, *arguments, **options):
    asked.add(name)
    try:
        answer = getattr(pcdfs, name)(*arguments, **options)
    except pcdfs.GraphError as refusal:
        answer = refusal
    print(name, spelled_out(answer))
    return answer


def ask_for_neighbors(G, sources):
    ask("sample_neighbors", G, sources, 2, 0, False)
    ask("sample_neighbor_index", G, [0], 3, 0)


def ask_of_two_sides(B):
    for name in "as_bigraph", "dfs", "bfs", "connected_components", "maximum_assignment":
        ask(name, B)
    ask("maximum_independent_set", B)
    ask("sample_edges", B, B.number_of_edges() // 2, 0)
    ask_for_neighbors(B, B.left[:2])


def ask_everything(G):
    undirected = pcdfs.as_graph(G, directed=False)
    for names, graph in (ON_ANY_GRAPH, G), (ON_UNDIRECTED, undirected):
        for name in names.split():
            ask(name, graph)
    for name in EXPONENTIAL.split() if len(G) < 100 else ():
        ask(name, undirected)
    ask("verify_dfs", G, pcdfs.dfs(G))
    ask("is_module", G, G.nodes[:2])
    for v in G.nodes[:1]:
        ask("ancestors", G, v)
        ask("descendants", G, v)
        ask("shortest_path", G, G.nodes[-1], v)
    for name in "sample_edges", "sample_edge_index":
        ask(name, G, min(G.number_of_edges() // 2, 100), 0)
    ask_for_neighbors(G, [v for v in G if G.degree(v) > 1])
    for strategy in "smallest_last", "DSATUR":
        ask("greedy_color", undirected, strategy)


warnings.simplefilter("error")
warnings.simplefilter("ignore", pcdfs.DroppedEdgeWarning)
edges = np.array([[0, 1], [1, 2], [2, 3], [5, 3]])
pcdfs.dfs(edges @ edges.T)
compiled_for_dfs = sorted({name.split(".")[-2] for name in compilations()})

inputs = edges, edges.astype("u1")[::-1], edges * 10**12, [], [(1, "a")]
graphs = [pcdfs.PCGraph.from_edges(each) for each in inputs]
graphs += [
    ask("read", io.StringIO(text))
    for text in ("1 2", "1,2\n#", "300 70000 x", "1 " + "9" * 30, "p tw 2 0", *REGULAR)
]
unaligned = sp.csr_array(np.eye(3, k=1))
unaligned.indices = np.frombuffer(b"?" + np.int32([1, 2]).tobytes(), np.int32, offset=1)
graphs += [pcdfs.as_graph(sp.eye(3, k=1)), pcdfs.as_graph(unaligned)]
graphs += [pickle.loads(pickle.dumps(graphs[0])), pcdfs.as_graph(nx.gnm_random_graph(300, 900, 1))]
graphs += [G for seed in range(int(sys.argv[1])) for G in storages(patchwork(seed, seed % 2), seed)]
for format in "dimacs", "metis":
    ask("write", pcdfs.PCGraph.from_edges([(1, 2)]), sys.stdout, format)
ask("read_weights", io.StringIO("p edge 2 1\nn 2 5\ne 1 2\n"))
print(list(map(spelled_out, pcdfs.read_all(io.StringIO("Ch\nCl\n"), format="graph6"))))
print(list(pcdfs.complement_view({0: [1], 2: []}).in_edges))
print(pcdfs.draw(graphs[0])._repr_svg_())
for _, B in tables()[:100]:
    ask_of_two_sides(B)
improving.perf_counter = count(step=1 / 1024).__next__  # so that each search makes 255 moves
for density in 0.4, 0.8:
    ask("large_clique", nx.gnp_random_graph(50, density, 1), seconds=8 / 1024, seed=0)
sys.modules["highspy"] = None  # since which of two best sets it gives depends on the clock
for density in 0.3, 0.45, 0.7:  # more than one word of bits, and long enough for the local search
    wide = nx.gnp_random_graph(150 if density < 0.5 else 70, density, 1)
    ask("maximum_clique", wide, weights={v: 1 + v % 7 * (density == 0.3) for v in wide})
    ask("maximal_cliques", wide)
ask("maximum_clique", nx.gnp_random_graph(200, 0.48, 1), weights=range(1, 201))
ask("maximum_independent_set", nx.grid_2d_graph(6, 6, periodic=True))
for G in graphs:
    ask_everything(G)
    ask_everything(pcdfs.complement(G))

public = filter(lambda name: inspect.isfunction(getattr(pcdfs, name)), set(pcdfs.__all__) - WIDGETS)
assert set(public) == asked | {"read_all", "draw", "complement_view"}
report = {"for dfs": compiled_for_dfs, "compiled": compilations(), "kernels": sorted(kernels())}
codes = [(name, code) for name, f in kernels().items() for code in f.by_types.values()]
report["uncached"] = [name for name, code in codes if not code.stats.cache_path]
print(json.dumps(report | {"rented": sorted(name for name, f in kernels().items() if f.rent)}))
