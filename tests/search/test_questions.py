"""Paths, components, orders and blocks, against NetworkX on the real graph."""

import random
import sys
from collections import Counter

import networkx as nx
import pytest
from support import cases, edge_set, is_cycle, ordered, patchwork

import pcdfs
from pcdfs import GraphError, PCGraph
from pcdfs.tutorial import edgeless, path


def as_sets(parts):
    return Counter(map(frozenset, parts))


def test_the_generators_make_interesting_graphs():
    graphs, digraphs = ([patchwork(seed, d) for seed in range(400)] for d in (False, True))
    assert sum(nx.number_connected_components(g) > 2 for g in graphs) > 60
    assert sum(len(list(nx.articulation_points(g))) > 1 for g in graphs) > 100
    assert sum(nx.is_bipartite(g) and len(g) > 8 for g in graphs) > 40
    assert sum(nx.is_directed_acyclic_graph(g) and len(g) > 8 for g in digraphs) > 60
    assert sum(1 < nx.number_strongly_connected_components(g) < len(g) for g in digraphs) > 60


def test_bfs_of_the_whole_graph():
    for real, G in cases(False) + cases(True):
        order, edges, left, distance = [], [], ordered(real, real.edges, G.directed), {}
        while left:
            root = next(iter(left))
            tree = list(nx.bfs_edges(left, root))
            distance |= nx.single_source_shortest_path_length(left, root)
            order, edges = [*order, root, *(v for _, v in tree)], edges + tree
            left.remove_nodes_from(order)
        forest = pcdfs.bfs(G)
        assert (forest.order, forest.edges()) == (order, edges)
        assert forest.distance_index.tolist() == [distance[v] for v in real]
        assert len(forest.layers()) == len(set(distance.values()))


def test_paths_and_reach():
    rng = random.Random(0)
    for real, G in cases(False) + cases(True):
        if not len(real):
            continue
        u, v = rng.choices(list(real), k=2)
        forest, distance = pcdfs.bfs(G, u), nx.single_source_shortest_path_length(real, u)
        assert forest.layers() == list(nx.bfs_layers(real, [u]))
        assert forest.distance_index.tolist() == [distance.get(w, -1) for w in real]
        assert pcdfs.descendants(G, u) == nx.descendants(real, u)
        assert pcdfs.ancestors(G, u) == nx.ancestors(real, u)
        if v in distance:
            route = pcdfs.shortest_path(G, u, v)
            assert (route[0], route[-1], len(route) - 1) == (u, v, distance[v])
            assert nx.is_path(real, route) and forest.distance(v) == distance[v]
        else:
            with pytest.raises(pcdfs.NoPathError):
                pcdfs.shortest_path(G, u, v)
            with pytest.raises(pcdfs.NoPathError):
                forest.distance(v)


def consistent(G, parts):
    sets = list(parts)
    assert len(parts) == len(sets) and parts.sizes.tolist() == list(map(len, sets))
    assert all(v in sets[number] for v, number in zip(G, parts.membership))
    assert not sets or parts[-1] == sets[-1]
    return sets


@pytest.mark.slow
def test_components(share):
    for real, G in share(cases(False)):
        assert consistent(G, pcdfs.connected_components(G)) == list(nx.connected_components(real))
    for real, G in share(cases(False) + cases(True)):
        real = real.to_directed()
        weak, strong = pcdfs.weakly_connected_components(G), pcdfs.strongly_connected_components(G)
        assert consistent(G, weak) == list(nx.weakly_connected_components(real))
        assert as_sets(consistent(G, strong)) == as_sets(nx.strongly_connected_components(real))
        small, expected = pcdfs.condensation(G), nx.condensation(real, list(strong))
        assert len(small) == len(expected) and edge_set(small) == edge_set(expected)
        assert all(u > v for u, v in edge_set(small))
        assert small.number_of_stored_arcs() <= G.number_of_stored_arcs()


def test_cycles_and_orders():
    for real, G in cases(False) + cases(True):
        cyclic, cycle = any(nx.simple_cycles(real)), pcdfs.find_cycle(G)
        assert is_cycle(real, cycle) if cyclic else cycle is None
        if G.directed and cyclic:
            with pytest.raises(pcdfs.CycleError) as caught:
                pcdfs.topological_sort(G)
            assert is_cycle(real, caught.value.cycle)
        elif G.directed:
            order = pcdfs.topological_sort(G)
            assert Counter(order) == Counter(list(real))
            assert all(order.index(u) < order.index(v) for u, v in real.edges)


def test_two_coloring():
    for real, G in cases(False):
        if nx.is_bipartite(real):
            left, right = pcdfs.two_coloring(G)
            assert left ^ right == left | right == set(real)
            assert all((u in left) != (v in left) for u, v in real.edges)
        else:
            with pytest.raises(pcdfs.OddCycleError) as caught:
                pcdfs.two_coloring(G)
            assert is_cycle(real, caught.value.cycle) and len(caught.value.cycle) % 2


@pytest.mark.slow
def test_blocks(share):
    for real, G in share(cases(False)):
        assert as_sets(pcdfs.biconnected_components(G)) == as_sets(nx.biconnected_components(real))
        cuts = set(nx.articulation_points(real))
        assert pcdfs.articulation_points(G) == [v for v in real if v in cuts]
        assert as_sets(pcdfs.bridges(G)) == as_sets(nx.bridges(real))


@pytest.mark.parametrize(
    "name, advice",
    [
        ("connected_components", "weakly_connected_components or strongly"),
        ("is_cograph", "modular_decomposition"),
        ("find_induced_p4", "modular_decomposition"),
        ("two_coloring", "directed=False"),
        ("biconnected_components", "directed=False"),
        ("articulation_points", "directed=False"),
        ("bridges", "directed=False"),
    ],
)
def test_a_digraph_is_told_what_to_call(name, advice):
    with pytest.raises(GraphError, match=advice):
        getattr(pcdfs, name)({0: [1]})


def test_other_refusals():
    with pytest.raises(GraphError, match="find_cycle"):
        pcdfs.topological_sort(path(2))
    with pytest.raises(GraphError, match="target 9 is not"):
        pcdfs.shortest_path(path(2), 0, 9)
    with pytest.raises(IndexError):
        pcdfs.connected_components(path(2))[1]


def test_cases_that_other_libraries_got_wrong():
    G = pcdfs.complement(nx.path_graph(100_000))
    assert (G.number_of_edges(), len(pcdfs.connected_components(G))) == (4_999_850_001, 1)
    assert len(pcdfs.strongly_connected_components(nx.cycle_graph(5000, nx.DiGraph))) == 1
    arcs = [(0, 1), (1, 0), (2, 0), (3, 1), *zip(range(5), range(5))]
    found = pcdfs.strongly_connected_components(PCGraph.from_edges(arcs, directed=True))
    assert as_sets(found) == as_sets([{0, 1}, {2}, {3}, {4}])


def test_a_million_components_stay_in_arrays():
    G, before = edgeless(10**6), sys.getallocatedblocks()
    parts = pcdfs.strongly_connected_components(G), pcdfs.connected_components(G)
    assert [(len(p), p.sizes.max(), p[123]) for p in parts] == [(10**6, 1, {123})] * 2
    assert sys.getallocatedblocks() - before < 500_000
