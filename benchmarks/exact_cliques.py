"""The exact cliques, beside igraph, NetworkX, cliquematch and KaMIS."""

import random
from collections.abc import Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

import cliquematch
import igraph
import networkx as nx
import numpy as np
from chszlablib import Graph, IndependenceProblems

import pcdfs
from benchmarks.harness import best, capped, duration, print_limit, table
from benchmarks.peers import Row, compare, comparison
from pcdfs import PCGraph
from pcdfs.tutorial import random_graph


def as_igraph(G: PCGraph) -> Any:
    return igraph.Graph(len(G), np.concatenate(list(G.edge_index_blocks())))


def same_sets(ours: Any, theirs: Any) -> bool:
    return sorted(map(sorted, ours)) == sorted(map(sorted, theirs))


def listing(files: Path) -> Iterator[Row]:
    g = igraph.Graph.from_networkx(nx.gnp_random_graph(80, 0.25, seed=0))
    ours = partial(pcdfs.maximal_independent_sets, g)

    def theirs() -> Any:
        return g.complementer(loops=False).maximal_cliques()

    reading = (lambda: sum(map(len, ours()))), (lambda: sum(map(len, theirs())))
    yield compare("all, in the complement of G(80, 1/4)", "igraph", 1, *reading, int.__eq__)
    yield compare("the same, kept in a list", "igraph", 1, lambda: list(ours()), theirs, same_sets)
    for name, limit in ("ca-CondMat.txt", 2), ("wiki-Vote.txt", None):
        if (files / name).exists():
            real = as_igraph(pcdfs.read(files / name, directed=False))
            jobs = (lambda real=real: list(pcdfs.maximal_cliques(real))), real.maximal_cliques
            yield compare(f"all, in {name}, kept in a list", "igraph", limit, *jobs, same_sets, 3)


def weight_of(g: Any, weight: str | None) -> int:
    found = pcdfs.maximum_clique(g, weights=weight and g.nodes(data=weight))
    assert found.weight == found.upper_bound
    return found.weight


def by_cliquematch(matrix: Any) -> int:
    return len(cliquematch.Graph.from_matrix(matrix).get_max_clique(use_heuristic=False))


def random_graphs() -> Iterator[Row]:
    """One graph has just under half of all pairs and one just over, so each form is searched."""
    for seed in 0, 2:
        g, rng = nx.gnp_random_graph(300, 0.5, seed), random.Random(seed)
        nx.set_node_attributes(g, {v: rng.randint(1, 200) for v in g}, "weight")
        title, matrix = f"largest, in G(300; {g.number_of_edges():,})", nx.to_numpy_array(g) > 0
        for job, weight, limit in (title, None, 0.03), ("with weights to 200", "weight", 0.05):
            jobs = partial(weight_of, g, weight), partial(nx.max_weight_clique, g, weight)
            yield compare(job, "NetworkX", limit, *jobs, lambda a, b: a == b[1], 3)
        jobs = partial(weight_of, matrix, None), partial(by_cliquematch, matrix)
        yield compare("without, from a dense matrix", "cliquematch", 0.2, *jobs, int.__eq__, 3)


def by_kamis(matrix: Any) -> Any:
    graph = Graph.from_csr(matrix.indptr, matrix.indices)
    return IndependenceProblems.branch_reduce(graph, time_limit=100)


def real_graphs(files: Path) -> Iterator[Row]:
    known = {files / "MANN_a27.clq": 0.5}
    known |= {files.parent / "cliques" / f"vc-exact_{name}.gr": 3 for name in ("007", "029")}
    for file, limit in known.items():
        if file.exists():
            G, is_clique = pcdfs.read(file, directed=False), file.suffix == ".clq"
            matrix = (pcdfs.complement(G) if is_clique else G).to_scipy()
            title = f"largest, in {'' if is_clique else 'the complement of '}{file.name}"
            jobs = partial(pcdfs.maximum_independent_set, matrix), partial(by_kamis, matrix)
            yield compare(title, "KaMIS", limit, *jobs, lambda a, b: len(a) == b.size, 3)


def first_three(seed: int) -> Row:
    matrices = (random_graph(n, 5 * n, seed=seed).to_scipy() for n in (10**5, 10**6))
    small, large = best(
        *(lambda A=A: list(islice(pcdfs.maximal_independent_sets(A), 3)) for A in matrices)
    )
    print_limit(25, large / small <= 25)
    return [f"seed {seed}", duration(small), duration(large), f"×{large / small:.0f}"]


def report(files: Path) -> str:
    sample = random_graph(40, 200)
    for G in sample, pcdfs.complement(sample):  # compile here, so that the forks start warm
        list(pcdfs.maximal_cliques(G)), pcdfs.maximum_clique(G, weights={v: v for v in G})
    rows = (row for rows in (listing(files), random_graphs(), real_graphs(files)) for row in rows)
    headings = ["the first three, in the complement of G(n, 5n)", "n = 10⁵", "n = 10⁶", "growth"]
    peers = comparison(rows)
    return f"{peers}\n\n{table(headings, (capped(partial(first_three, seed)) for seed in (0, 1)))}"
