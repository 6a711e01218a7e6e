"""LexBFS and the graph classes. Each yes is checked by its witness, and each no by another test."""

import random
from functools import lru_cache
from itertools import combinations

import networkx as nx
import pytest
from support import densities, ordered, storages, undirected_cases

import pcdfs


def slow_lex_bfs(real, source):
    labels, order = {v: [] for v in real}, []
    while labels:
        v = source if source in labels else max(labels, key=labels.get)
        order.append(v)
        del labels[v]
        for w in labels.keys() & real[v].keys():
            labels[w].append(-len(order))
    return order


def is_comparability(real):
    """Gallai: no arc forces its own reverse."""
    forces = nx.Graph()
    for v in real:
        for a, b in combinations(real[v], 2):
            if not real.has_edge(a, b):
                forces.add_edges_from([((v, a), (v, b)), ((a, v), (b, v))])
    return not any(arc[::-1] in part for part in nx.connected_components(forces) for arc in part)


@lru_cache(1)  # a graph's storages come one after another
def classes_of(real):
    """Whether it is chordal, an interval graph, and a permutation graph."""
    chordal, opposite = not real or nx.is_chordal(real), is_comparability(nx.complement(real))
    return chordal, chordal and opposite, opposite and is_comparability(real)


def check(real, G):
    pairs, (chordal, is_interval, is_permutation) = list(combinations(real, 2)), classes_of(real)
    order, hole = pcdfs.perfect_elimination_order(G), pcdfs.find_hole(G)
    assert pcdfs.is_chordal(G) == chordal == (hole is None) == (order is not None)
    if chordal:
        assert sorted(order, key=list(real).index) == list(real)
        for i, v in enumerate(order):
            assert all(real.has_edge(*pair) for pair in combinations(real[v].keys() & order[i:], 2))
    else:
        assert len(set(hole)) == len(hole) == real.subgraph(hole).number_of_edges() >= 4
        assert all(real.has_edge(*pair) for pair in nx.utils.pairwise(hole, cyclic=True))

    model, orders = pcdfs.interval_model(G), pcdfs.permutation_model(G)
    assert (model is not None, orders is not None) == (is_interval, is_permutation)
    if model is not None:
        assert all(left <= right for left, right in model.values())
        for u, v in pairs:
            assert real.has_edge(u, v) == (
                model[u][0] <= model[v][1] and model[v][0] <= model[u][1]
            )
    if orders is not None:
        first, second = ({v: i for i, v in enumerate(order)} for order in orders)
        assert len(first) == len(second) == len(real)
        for u, v in pairs:
            assert real.has_edge(u, v) == ((first[u] < first[v]) != (second[u] < second[v]))
    return order, hole, model, orders


def test_lex_bfs():
    for real, G in [*undirected_cases()[::5], *densities(10, 150)]:
        for source in None, *list(real)[-1:]:
            assert pcdfs.lex_bfs(G, source) == slow_lex_bfs(real, source)


@pytest.mark.slow
def test_small_graphs(share):
    for real, G in share(undirected_cases()[::2]):
        check(real, G)


def planted(seed):
    """An interval or permutation graph, perhaps complemented, perhaps with one pair changed."""
    rng = random.Random(seed)
    n, reach = rng.randint(8, 90 if seed % 10 == 0 else 30), rng.choice([0.05, 0.2, 1])
    spots = [(x := rng.random(), x + reach * rng.random()) for _ in range(n)]
    meet = (
        (lambda a, b: a[0] <= b[1] and b[0] <= a[1])
        if seed % 2
        else (lambda a, b: (a[0] < b[0]) != (a[1] < b[1]))
    )
    flip, odd = seed % 3 == 0, tuple(sorted(rng.sample(range(n), 2))) if seed % 5 == 1 else None
    edges = [
        (u, v)
        for u, v in combinations(range(n), 2)
        if meet(spots[u], spots[v]) ^ flip ^ ((u, v) == odd)
    ]
    return ordered(range(n), edges, False)


@pytest.mark.slow
def test_members_and_near_misses_in_every_storage():
    models = 0
    for seed in range(200):
        real = planted(seed)
        first, *others = (check(real, G) for G in storages(real))
        assert others == [first] * 2
        models += (first[2] is not None) + (first[3] is not None)
    assert models > 150
