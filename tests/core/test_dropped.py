"""A warning exactly where the loops and parallel edges of the source would change the answer."""

import io
import json
import pickle
import random
import warnings
from contextlib import suppress
from functools import partial

import igraph
import networkx as nx
import numpy as np
import pytest
import rustworkx
from support import read_text

import pcdfs
from pcdfs import CycleError, DroppedEdgeWarning, PCGraph, as_graph
from pcdfs._core.arrays.rows import PCLists
from pcdfs._core.arrays.sorting import group
from pcdfs._core.graph import shorter_form
from pcdfs._grouping.cores import peel


def answer(function, G):
    """The result or None, and whether there was a warning."""
    result = None
    with warnings.catch_warnings(record=True) as caught, suppress(CycleError):
        warnings.simplefilter("always")
        result = function(G)
    assert [(w.category, w.filename) for w in caught] in ([], [(DroppedEdgeWarning, __file__)])
    return result, bool(caught)


def multigraphs(directed):
    """The same random multigraph in igraph, in NetworkX, and simplified."""
    for seed in range(400):
        rng = random.Random(seed)
        n = rng.randint(1, 6)
        edges = [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(0, 8))]
        other = igraph.Graph(n, edges, directed)
        graph = nx.empty_graph(n, nx.MultiDiGraph if directed else nx.MultiGraph)
        graph.add_edges_from(edges)
        yield other, graph, other.copy().simplify()


@pytest.mark.parametrize(
    "name, directed, oracle",
    [
        ("find_cycle", False, igraph.Graph.is_acyclic),
        ("find_cycle", True, igraph.Graph.is_acyclic),
        ("topological_sort", True, igraph.Graph.is_dag),
        ("two_coloring", False, igraph.Graph.is_bipartite),
        ("bridges", False, lambda g: {g.es[e].tuple for e in g.bridges()}),
        ("core_number", False, igraph.Graph.coreness),
        ("greedy_color", False, lambda g: any(g.is_loop())),
    ],
)
def test_it_warns_just_when_igraph_answers_otherwise(name, directed, oracle):
    outcomes = set()
    for other, graph, simple in multigraphs(directed):
        function, changes = getattr(pcdfs, name), oracle(other) != oracle(simple)
        for source in other, graph, pickle.loads(pickle.dumps(as_graph(graph).compact())):
            assert answer(function, source)[1] == changes
        outcomes.add((changes, other.is_simple()))
    assert outcomes == {(True, False), (False, False), (False, True)}


def test_it_warns_just_when_a_witness_fails_in_the_source():
    for _, graph, _ in multigraphs(False):
        found, warned = answer(pcdfs.large_independent_set, graph)
        assert warned == bool(graph.subgraph(found.vertices).edges)
    for _, graph, _ in multigraphs(True):
        found, warned = answer(pcdfs.maximum_assignment, graph)
        heads = {w for v in found.blocked for w in graph[v]}
        assert warned == (len(found.blocked) - len(heads) != len(graph) - len(found))


def test_listing_edges_warns_of_any():
    for other, graph, simple in list(multigraphs(False))[::5]:
        write = partial(pcdfs.write, path=io.BytesIO(), format="graph6")
        assert answer(write, graph)[1] == (not other.is_simple())
        if simple.ecount():
            assert answer(partial(pcdfs.sample_edges, k=1), graph)[1] == (not other.is_simple())


QUIET = """dfs bfs connected_components strongly_connected_components condensation lex_bfs find_hole
biconnected_components articulation_points modular_decomposition clique_cover large_clique
maximum_matching interval_model permutation_model find_induced_p4 complement"""


@pytest.mark.parametrize("name", QUIET.split())
def test_other_answers_are_quiet(name):
    assert not answer(getattr(pcdfs, name), nx.MultiGraph([(0, 0), (0, 1), (0, 1), (1, 2)]))[1]


def sources(edges):
    """The multigraph on 1, 2 and 3 with these edges, from everywhere that it can come."""
    graph, rusty = nx.MultiGraph(edges), rustworkx.PyGraph()
    rusty.extend_from_edge_list(edges)
    rows = "".join(f"{u} {v}\n" for u, v in edges)
    lists = {v: list(graph[v]) for v in graph}
    lists = {v: [w for w in row for _ in graph[v][w]] for v, row in lists.items()}
    metis = "".join(" ".join(map(str, lists[v])) + "\n" for v in (1, 2, 3))
    yield from (graph, rusty, igraph.Graph(edges), as_graph(lists, directed=False))
    yield from (PCGraph.from_edges(edges), PCGraph.from_edges(np.array(edges)))
    yield as_graph(nx.MultiGraph([*edges, (0, 1)])).subgraph([1, 2, 3])
    yield read_text(f"3 {len(edges)}\n{metis}", format="metis")
    for top in "", f"p tw 3 {len(edges)}\n", "*Vertices 3\n*Edges\n", "from to\n":
        yield read_text(top + rows)
    yield read_text(f"3 3 {len(edges)}\n{rows}", format="mtx")
    yield read_text(json.dumps(nx.node_link_data(graph, edges="links")))
    for write in nx.write_graphml, nx.write_gml, nx.write_gexf, nx.write_adjlist, nx.write_sparse6:
        write(graph, file := io.BytesIO())
        yield read_text(file.getvalue())


@pytest.mark.parametrize(
    "extra, function, message",
    [
        ([(1, 2)], pcdfs.bridges, "parallel edges were merged"),
        ([(2, 1)], pcdfs.bridges, "parallel edges were merged"),
        ([(3, 3)], pcdfs.two_coloring, "loops were dropped, such as the one at '?[23]"),
    ],
)
def test_every_source(extra, function, message):
    for G in sources([(1, 2), (2, 3), *extra]):
        with pytest.warns(DroppedEdgeWarning, match=message):
            function(G)
    assert not any(answer(function, G)[1] for G in sources([(1, 2), (2, 3)]))


def test_what_is_no_parallel_edge_and_no_loop():
    for G in (
        read_text("5 6\n6 5\n6 7\n7 6"),
        read_text("# Directed graph\n5 6\n6 5\n6 7", directed=False),
        as_graph(nx.DiGraph([(0, 1), (1, 0), (1, 2)]), directed=False),
        read_text("*Vertices 3\n*Edgeslist\n1 2\n2 1 3\n3 2"),
        read_text("*Vertices 2\n*Matrix\n0 1\n1 0"),
        np.array([[0, 2], [2, 0]]),
        pcdfs.complement(np.eye(2)),
    ):
        assert not answer(pcdfs.bridges, G)[1] and not answer(pcdfs.two_coloring, G)[1]
    assert answer(pcdfs.two_coloring, np.eye(2))[1]
    assert not answer(pcdfs.topological_sort, pcdfs.condensation({0: [1], 1: [0, 1, 2]}))[1]
    assert not answer(pcdfs.find_cycle, PCGraph.from_lists([[0, 1], []], complemented=[0]))[1]
    assert answer(pcdfs.find_cycle, pcdfs.complement({0: [1], 1: [1]}, [0]))[1]


def test_core_numbers_with_the_copies_are_igraphs_at_any_density():
    for seed in range(300):
        rng = random.Random(seed)
        n = rng.randint(2, 14)
        edges = [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(1, 2 * n * n))]
        G = as_graph(other := igraph.Graph(n, edges))
        dropped = G._origin.dropped
        copies = PCLists(*group(dropped.ravel(), dropped[:, ::-1].ravel(), n), G._complemented)
        assert peel(*shorter_form(G), copies)[1].tolist() == other.coreness()
