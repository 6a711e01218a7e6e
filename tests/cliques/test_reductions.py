"""Each reduction alone, on graphs where it applies, against brute force."""

import random
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from oracle import WAYS, heaviest

import pcdfs
from pcdfs._cliques.largest import reductions
from pcdfs._cliques.largest.koenig import solve_bipartite
from pcdfs._cliques.largest.shrinking import GONE, what_is_left
from pcdfs._core.arrays.kernels import kernel
from pcdfs.tutorial import lines_run

try_taking, try_folding = reductions._try_taking, reductions._try_folding
is_unconfined, delete = reductions._is_unconfined, reductions._delete


@kernel
def take(state, v):
    return try_taking(state, v)


@kernel
def fold(state, v):
    return try_folding(state, v)


@kernel
def drop_unconfined(state, v):
    applies = is_unconfined(state, v)[0]
    if applies:
        delete(state, v)
    return applies


def graphs(count):
    """Small sparse graphs, with some edges subdivided and some vertices given near twins."""
    for seed in range(count):
        rng = random.Random(seed)
        graph = nx.gnp_random_graph(rng.randint(2, 9), rng.choice([0.2, 0.35, 0.5]), seed)
        for u, v in rng.sample(list(graph.edges), min(rng.randrange(3), graph.size())):
            graph.remove_edge(u, v)
            nx.add_path(graph, [u, len(graph), v])
        for v in rng.sample(list(graph), rng.randrange(2)):
            graph.add_edges_from([(len(graph), w) for w in [v, *graph[v]] if rng.random() < 0.8])
        yield graph, np.array([rng.randint(1, (1, 3, 9)[seed % 3]) for _ in graph])


def assert_nothing_is_lost(graph, weight, state):
    """What is left has the right optimum, and a heaviest set of it unfolds to one of the graph."""
    left, rest = what_is_left(state.graph)
    rest, weights = rest.to_networkx(), state.weight[left].tolist()
    assert [rest.degree(v) for v in rest] == state.graph.degree[left].tolist()
    assert min(weights, default=1) > 0 and not state.pressure.any()
    allowed = nx.complement(rest)
    nx.set_node_attributes(allowed, dict(enumerate(weights)), "weight")
    chosen, total = nx.max_weight_clique(allowed)
    state.taken[left[chosen]] = True
    reductions.unfold(state.folds, state.taken)
    found = np.flatnonzero(state.taken).tolist()
    assert graph.subgraph(found).size() == 0
    assert weight[found].sum() == state.gain[0] + total == heaviest(graph, weight)


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("rule", [take, fold, drop_unconfined], ids=lambda rule: rule.__name__)
def test_a_rule_alone(rule, way):
    kinds = Counter()
    for graph, weight in graphs(300):
        G = pcdfs.as_graph(graph)
        for v in graph:
            if rule is fold and weight[v] >= weight[list(graph[v])].sum():
                continue
            state = reductions.start_reducing(G, weight)
            with way():
                applies = rule(state, v)
            if applies:
                assert_nothing_is_lost(graph, weight, state)
                neighbors = [set(graph[u]) for u in graph[v]]
                kinds[min(len(neighbors), 2), weight.max() > 1] += 1
                kinds["shared neighbour"] += len(set.intersection(set(graph), *neighbors)) > 1
                kinds["no domination"] += not any(row <= {v, *graph[v]} for row in neighbors)
    expected = [(1, True), (2, True), "shared neighbour", "no domination"]
    expected += {take: [(0, False), (1, False)]}.get(rule, [(2, False)])
    assert [kind for kind in expected if kinds[kind] < 5] == []


def test_the_rules_together_however_the_work_is_sliced():
    for i, (graph, weight) in enumerate(graphs(600)):
        state = reductions.start_reducing(pcdfs.as_graph(graph), weight)
        for _ in range(i % 20 if i % 2 else 10**6):
            if reductions.reduce_some(state, 1):
                break
        assert_nothing_is_lost(graph, weight, state)


@pytest.mark.parametrize("most", [1, 50])
def test_trees_and_cycles_leave_nothing(most):
    for graph in nx.random_labeled_tree(300, seed=0), nx.cycle_graph(300), nx.cycle_graph(301):
        weight = np.random.default_rng(0).integers(1, most + 1, len(graph))
        state = reductions.start_reducing(pcdfs.as_graph(graph), weight)
        assert reductions.reduce_some(state, 10**9) and (state.graph.degree == GONE).all()


@pytest.mark.parametrize("family", [nx.cycle_graph, nx.wheel_graph, nx.circular_ladder_graph])
def test_the_work_is_about_linear(family):
    def lines(n):
        G = pcdfs.as_graph(family(n))
        return lines_run(
            reductions.reduce_some, reductions.start_reducing(G, np.ones(len(G), np.int64)), 10**12
        )

    assert lines(800) < 12 * lines(100)


def test_a_hub_is_not_read_again_for_each_leaf_that_folds_into_it():
    def lines(n):
        G = pcdfs.PCGraph.from_edges([(v, n) for v in range(n)])
        state = reductions.start_reducing(G, np.array([1] * n + [n - 1]))
        return lines_run(reductions.reduce_some, state, 10**12)

    assert lines(800) < 12 * lines(100)


def test_koenig_solves_just_the_components_with_no_odd_cycle():
    for graph, _ in graphs(300):
        G = pcdfs.as_graph(graph)
        components = pcdfs.connected_components(G)
        is_solved, found = solve_bipartite(G, components.membership)
        for solved, vertices in zip(is_solved, components):
            part, inside = graph.subgraph(vertices), [v for v in vertices if found[v]]
            assert solved == nx.is_bipartite(part) and graph.subgraph(inside).size() == 0
            assert len(inside) == solved * heaviest(part, [1] * len(graph))


@pytest.mark.parametrize("reach", [3, 9])
def test_a_long_thin_graph_is_not_swept_again_for_every_few_steps(reach):
    n = 2000 * reach
    name = np.random.default_rng(0).permutation(n).tolist()
    edges = [(name[v], name[w]) for v in range(n) for w in range(v + 1, n)[:reach]]
    state = reductions.start_reducing(pcdfs.PCGraph.from_edges(edges, n), np.ones(n, np.int64))
    slices = next(i for i in range(10**6) if reductions.reduce_some(state, 10**5))
    assert (state.graph.degree == GONE).all() and slices * 10**5 < 300 * len(edges)


def test_two_hubs_are_not_read_again_for_each_common_neighbour():
    def lines(n):
        edges = [(v, hub) for v in range(n) for hub in (n, n + 1)] + [(n, n + 1)]
        weight = np.array([3] * n + [2, 2])
        state = reductions.start_reducing(pcdfs.PCGraph.from_edges(edges), weight)
        return lines_run(reductions.reduce_some, state, 10**12)

    assert lines(800) < 12 * lines(100)
