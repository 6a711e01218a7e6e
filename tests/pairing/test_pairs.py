"""Matchings and assignments. A proof that checks out shows that the answer is the best."""

import random
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from scipy.sparse.csgraph import connected_components, maximum_bipartite_matching
from support import cases, densities, ordered, storages, undirected_cases

import pcdfs
from pcdfs._pairing import matching, short_rows
from pcdfs._pairing.karp_sipser import karp_sipser
from pcdfs.tutorial import random_graph


def check_matching(real, G):
    found = pcdfs.maximum_matching(G)
    assert nx.is_matching(real, set(found.pairs)) and len(found.pairs) == len(found)
    mates = dict(found.pairs) | {v: u for u, v in found.pairs}
    assert {u: G.nodes[i] for u, i in zip(G, found.mate_index) if i >= 0} == mates
    pieces = nx.connected_components(real.subgraph(set(real) - found.barrier))
    assert sum(len(piece) % 2 for piece in pieces) - len(found.barrier) == len(real) - 2 * len(
        found
    )
    return found


@pytest.mark.slow
def test_matchings_of_small_graphs(share):
    for real, G in share(undirected_cases()):
        assert len(check_matching(real, G)) == len(nx.max_weight_matching(real))


def test_nested_blossoms_in_larger_sparse_graphs():
    for seed in range(150):
        real = nx.gnm_random_graph(120, 100 + seed, seed)
        check_matching(real, pcdfs.as_graph(real))


def regular_with_extras(seed):
    """A graph with few leaves, so that the guesses go wrong, and with several odd pieces."""
    rng = random.Random(seed)
    real = nx.random_regular_graph(rng.choice([2, 3]), 2 * rng.randint(3, 30), seed)
    for _ in range(rng.randint(0, 6)):
        real = nx.disjoint_union(real, nx.cycle_graph(rng.choice([1, 3, 3, 5])))
        real.add_edges_from((len(real) - 1, rng.randrange(4)) for _ in range(rng.randint(0, 2)))
    edges = [(u, v) for u, v in real.edges if u != v]
    return ordered(rng.sample(list(real), len(real)), edges, False)


@pytest.mark.parametrize("searches_together", [0, 1, None])
def test_wrong_guesses_are_mended_together_or_one_by_one(monkeypatch, searches_together):
    together = matching.search_together

    def cut_short(lists, mate, in_core, can_meet):
        turns = iter(range(searches_together))
        return together(lists, mate, in_core, lambda _: next(turns, None) is not None)

    if searches_together is not None:
        monkeypatch.setattr(matching, "search_together", cut_short)
    mended = 0
    for real in map(regular_with_extras, range(300)):
        found = check_matching(real, G := pcdfs.as_graph(real))
        mended += 2 * len(found) > np.count_nonzero(karp_sipser(G._lists)[0] >= 0)
    assert mended > 50


@pytest.mark.parametrize("edges_per_vertex", [1, 1.36, 1.5, 2.5, 5])
def test_the_proofs_hold_where_guesses_are_made_in_batches(edges_per_vertex):
    n = 20_001
    G = random_graph(n, int(edges_per_vertex * n))
    matrix, found = G.to_scipy(), pcdfs.maximum_matching(G)
    assert matrix[*np.transpose(found.pairs)].all() and len(np.unique(found.pairs)) == 2 * len(
        found
    )
    rest = np.setdiff1d(np.arange(n), list(found.barrier))
    sizes = np.bincount(connected_components(matrix[rest][:, rest])[1])
    assert (sizes % 2).sum() - len(found.barrier) == n - 2 * len(found)

    G = random_graph(n, int(2 * edges_per_vertex * n), directed=True)
    matrix, found = G.to_scipy(), pcdfs.maximum_assignment(G)
    tails, heads = np.transpose(found.pairs)
    assert matrix[tails, heads].all() and len(set(heads)) == len(found)
    wanted = set(matrix[sorted(found.blocked)].indices)
    assert len(found.blocked) - len(wanted) == n - len(found)


def planted(seed):
    """A dense graph in which a few vertices compete for others, and the last few are apart."""
    rng = random.Random(seed)
    n, h = rng.randint(24, 40), rng.randint(3, 7)
    real, wanted = nx.complete_graph(range(h, n)), rng.sample(range(h, n), rng.randint(1, 2))
    real.remove_edges_from(nx.complete_graph(range(n - rng.randint(0, 6), n)).edges)
    for v in range(h):
        real.add_node(v)
        real.add_edges_from((v, w) for w in range(v) if rng.random() < 0.25)
        real.add_edges_from((v, w) for w in wanted if rng.random() < 0.7)
    return ordered(range(n), real.edges, False)


@pytest.mark.slow
def test_heavy_vertices_reach_every_branch(monkeypatch):
    reached, serve, leftovers = Counter(), matching._serve_heavy, matching._pair_leftovers

    def watched_serve(G, order, h):
        heavy, mate, barrier = serve(G, order, h)
        greedy = {}
        for v in np.flatnonzero(heavy).tolist():
            for w in G.neighbors(v):
                if v not in greedy and w not in greedy:
                    greedy |= {v: w, w: v}
        is_better = np.count_nonzero(mate[heavy] >= 0) > np.count_nonzero(heavy[list(greedy)])
        reached.update(augmented=bool(is_better), barrier=len(barrier) > 0)
        return heavy, mate, barrier

    monkeypatch.setattr(matching, "_serve_heavy", watched_serve)
    monkeypatch.setattr(
        matching, "_pair_leftovers", lambda *a: reached.update(leftovers=1) or leftovers(*a)
    )
    for seed in range(1500):
        real = planted(seed)
        check_matching(real, pcdfs.as_graph(real))
    assert min(reached[branch] for branch in ("augmented", "barrier", "leftovers")) >= 10, reached


def test_assignments():
    for real, G in [*cases(True), *densities(100, 30)]:
        found = pcdfs.maximum_assignment(G)
        assert all(real.has_edge(*pair) for pair in found.pairs)
        assert len(dict(found.pairs)) == len({head for _, head in found.pairs}) == len(found)
        assert {u: G.nodes[i] for u, i in zip(G, found.mate_index) if i >= 0} == dict(found.pairs)
        wanted = {w for v in found.blocked for w in real[v]}
        assert len(found.blocked) - len(wanted) == len(real) - len(found)
        assert found.blocked or len(found) == len(real)


def test_an_assignment_does_not_depend_on_the_storage():
    for real, _ in densities(100, 30):
        first, *others = (pcdfs.maximum_assignment(G).pairs for G in storages(real))
        assert others == [first] * len(others)
    rng = np.random.default_rng(0)
    for _ in range(200):
        rows, columns = rng.integers(1, 12, 2)
        table = rng.random((rows, columns)) < rng.random((rows, 1))
        found = pcdfs.maximum_assignment(B := pcdfs.as_bigraph(table))
        flipped = pcdfs.maximum_assignment(pcdfs.complement(pcdfs.as_bigraph(~table)))
        assert found.pairs == flipped.pairs
        assert len(found) == np.count_nonzero(maximum_bipartite_matching(B.to_scipy()) >= 0)


@pytest.mark.parametrize("has_a_start", [True, False])
def test_assignments_that_need_many_phases(monkeypatch, has_a_start):
    if not has_a_start:
        monkeypatch.setattr(short_rows, "_short_degrees", lambda G, rows: np.zeros(rows, int))
    for seed in range(20):
        G = pcdfs.complement(random_graph(2000, 3000 + 200 * seed, True, seed), range(seed))
        expected = np.count_nonzero(maximum_bipartite_matching(G.to_scipy()) >= 0)
        assert len(pcdfs.maximum_assignment(G)) == expected
