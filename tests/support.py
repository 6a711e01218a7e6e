"""Graphs for tests. Each is built in NetworkX first, and only then stored as pc-lists."""

import io
import random
import subprocess
import sys
from functools import cache
from itertools import chain, combinations, permutations, product
from pathlib import Path

import networkx as nx
import numpy as np

import pcdfs

ROOT = Path(__file__).parent.parent


def python(*arguments, **options):
    """Run this interpreter in a new process."""
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=600, **options)


def subsets(items):
    items = list(items)
    return chain.from_iterable(combinations(items, k) for k in range(len(items) + 1))


def ordered(nodes, edges, directed):
    """A NetworkX graph whose neighbours are in the order of its nodes."""
    graph = nx.DiGraph() if directed else nx.Graph()
    graph.add_nodes_from(nodes)
    place = {v: i for i, v in enumerate(graph)}
    edges = [(u, v) if directed or place[u] < place[v] else (v, u) for u, v in edges if u != v]
    graph.add_edges_from(sorted(edges, key=lambda edge: (place[edge[0]], place[edge[1]])))
    return graph


def stored(real, complemented):
    """The real graph as a digraph in pc-lists, with these rows complemented."""
    lists = {v: [w for w in real if w != v and (w in real[v]) != (v in complemented)] for v in real}
    return pcdfs.PCGraph.from_lists(lists, complemented)


def storages(real, seed=0):
    """The real graph stored plain, complemented and mixed."""
    if real.is_directed():
        rng = random.Random(seed)
        mixed = stored(real, {v for v in real if rng.random() < 0.5})
    else:
        mixed = pcdfs.as_graph(real).compact()
    return pcdfs.as_graph(real), pcdfs.complement(nx.complement(real)), mixed


def all_digraphs(n):
    pairs = list(permutations(range(n), 2))
    for keep in product((False, True), repeat=len(pairs)):
        yield ordered(range(n), (pair for pair, kept in zip(pairs, keep) if kept), True)


def atlas():
    return [ordered(graph, graph.edges, False) for graph in nx.graph_atlas_g()]


def _piece(rng, vertices, directed):
    """Edges that make these vertices a path, a cycle, a tree, a clique, a DAG or noise."""
    shape = rng.randrange(7)
    if shape < 2:
        return list(nx.utils.pairwise(vertices, cyclic=shape == 1))
    if shape == 2:
        return [(rng.choice(vertices[:i]), v) for i, v in enumerate(vertices) if i]
    if shape == 3:
        return list(product(vertices[::2], vertices[1::2]))
    pairs = (permutations if directed and shape == 4 else combinations)(vertices, 2)
    density = rng.choice([0.2, 0.5, 0.9, 1])
    return [pair for pair in pairs if rng.random() < density]


def patchwork(seed, directed):
    """Random pieces, some sharing a vertex: many components, cut vertices, DAGs and dense rows."""
    rng = random.Random(seed)
    n = rng.randint(1, 24)
    vertices, edges, start = rng.sample(range(n), n), [], 0
    while start < n:
        stop = start + rng.choice([1, 2, 3, 5, 8, n])
        shared = rng.sample(vertices[:start], min(start, rng.randrange(2)))
        edges += _piece(rng, shared + vertices[start:stop], directed)
        start = stop
    name = (lambda v: f"v{n - v}") if seed % 3 == 0 else int
    return ordered(map(name, range(n)), [(name(u), name(v)) for u, v in edges], directed)


@cache
def cases(directed):
    """Pairs of a real graph and one way of storing it."""
    small = [*all_digraphs(0), *all_digraphs(1), *all_digraphs(3)] if directed else atlas()
    reals = [*small, *(patchwork(seed, directed) for seed in range(400))]
    return [(real, G) for seed, real in enumerate(reals) for G in storages(real, seed)]


def edge_set(graph):
    """The edges of a NetworkX graph or a PCGraph, in a form that can be compared."""
    arcs = [(u, v) for u in graph for v in graph.neighbors(u) if u != v]
    return set(arcs)


def same_graph(G, real):
    assert (list(G), G.is_directed()) == (list(real), real.is_directed())
    assert edge_set(G) == edge_set(real)


def is_cycle(real, cycle):
    simple = len(set(cycle)) == len(cycle) >= (2 if real.is_directed() else 3)
    return simple and all(real.has_edge(u, v) for u, v in nx.utils.pairwise(cycle, cyclic=True))


def read_text(text, **options):
    """Read a graph from these characters or bytes, with no file name to go by."""
    return pcdfs.read(io.BytesIO(text if isinstance(text, bytes) else text.encode()), **options)


def drawn(G):
    """The number of vertices, and the edges in one string."""
    return len(G), " ".join(f"{u}{'>' if G.directed else '-'}{v}" for u, v in G.edges())


def densities(count, most=14):
    """Seeded undirected graphs, from nearly empty to nearly complete, in each storage."""
    for seed in range(count):
        rng = random.Random(seed)
        n, p = rng.randint(2, most), rng.choice([0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9])
        real = ordered(range(n), nx.gnp_random_graph(n, p, seed).edges, False)
        for G in storages(real, seed):
            yield real, G


@cache
def undirected_cases():
    """The atlas, patchworks, their complements, and random graphs."""
    opposite = ((nx.complement(real), pcdfs.complement(G)) for real, G in cases(False)[-1200::2])
    return [*cases(False), *opposite, *densities(300)]


@cache
def tables():
    """Pairs of a boolean table and its PCBigraph, stored plain and as a complement.

    Some have an empty side, a full row or an empty one, and the sides' labels overlap.
    """
    found = []
    for seed in range(300):
        rng = np.random.default_rng(seed)
        shape = rng.choice([0, 1, 2, 3, 5, 8, 20], 2)
        table = rng.random(shape) < rng.choice([0.05, 0.2, 0.5, 0.8, 0.95])
        table[rng.random(len(table)) < 0.15] = seed % 2
        name = (int, "v{}".format)[seed % 3 == 0]
        left, right = ([name(v) for v in rng.permutation(size)] for size in shape)
        present, missing = (
            pcdfs.PCBigraph.from_edges(
                [(left[i], right[j]) for i, j in np.argwhere(t)], left, right
            )
            for t in (table, ~table)
        )
        found += [(table, present), (table, pcdfs.complement(missing))]
    return found


class Tensor:
    """Like PyTorch's: it has an array, and its members are tensors that hash by identity."""

    def __init__(self, values):
        self.values = np.array(values)

    def __array__(self, dtype=None, copy=None):
        return self.values

    def __iter__(self):
        return map(Tensor, self.values)

    def __len__(self):
        return len(self.values)
