"""`complement_view`, beside `nx.complement` and beside the graph that it builds."""

from collections.abc import Iterator
from functools import partial
from operator import eq
from typing import Any

import networkx as nx

import pcdfs
from benchmarks.peers import N, Row, compare, comparison
from pcdfs.tutorial import random_graph


def every_pair(C: Any) -> list[bool]:
    return [C.has_edge(u, v) for u in C for v in C]


LOOPS = {
    "`nx.dfs_preorder_nodes`, n = 1,000": (1000, lambda C: list(nx.dfs_preorder_nodes(C))),
    "`nx.greedy_color`, n = 1,000": (1000, nx.greedy_color),
    "`C.edges(data=True)`, n = 1,000": (1000, lambda C: sum(1 for _ in C.edges(data=True))),
    "`nx.pagerank`, n = 1,000": (1000, nx.pagerank),
    "`nx.betweenness_centrality`, n = 200": (200, nx.betweenness_centrality),
}
TESTS_OF_EDGES = {
    "`C.has_edge` of every pair, n = 500": (500, 3, every_pair),
    "`nx.max_weight_clique`, n = 60": (60, 2, partial(nx.max_weight_clique, weight=None)),
}


def sparse(n: int) -> Any:
    return random_graph(n, 5 * n).to_networkx()


def making() -> Iterator[Row]:
    g = sparse(2000)
    jobs = (lambda: list(pcdfs.complement_view(g).edges)), (lambda: list(nx.complement(g).edges))
    yield compare("`list(C.edges)`, n = 2,000", "`nx.complement`", 0.5, *jobs, eq, 3)

    def agree(view: Any, G: pcdfs.PCGraph) -> bool:
        return view.size() == pcdfs.complement(G).number_of_edges()

    for title, x in ("NetworkX", sparse(N)), ("SciPy", random_graph(N, 5 * N).to_scipy()):
        jobs = partial(pcdfs.complement_view, x), partial(pcdfs.as_graph, x)
        yield compare(f"making a view from {title}, n = 10⁶", "`as_graph`", 2, *jobs, agree, 3)


def loops() -> Iterator[Row]:
    for title, (n, loop) in LOOPS.items():
        graphs = pcdfs.complement_view(sparse(n)), nx.complement(sparse(n))
        yield compare(title, "the built graph", None, *(partial(loop, C) for C in graphs), eq, 3)


def on_a_new_view(job: Any, g: Any) -> Any:
    return job(pcdfs.complement_view(g))


def tests_of_edges() -> Iterator[Row]:
    """Each round has a new view, which has kept no answer yet."""
    for title, (n, limit, job) in TESTS_OF_EDGES.items():
        for labels, g in ("numbers", sparse(n)), ("names", nx.relabel_nodes(sparse(n), str)):
            jobs = partial(on_a_new_view, job, g), partial(job, nx.complement(g))
            yield compare(f"{title} {labels}", "the built graph", limit, *jobs, eq, 5)


def report() -> str:
    return comparison(row for rows in (making(), loops(), tests_of_edges()) for row in rows)
