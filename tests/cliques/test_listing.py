"""Every maximal clique, against NetworkX and brute force."""

import tracemalloc
from collections import deque
from itertools import combinations, islice, zip_longest

import networkx as nx
import numpy as np
import pytest
from oracle import WAYS
from support import ROOT, atlas, storages, subsets, undirected_cases

import pcdfs
from pcdfs._cliques.listing.batches import answers_of
from pcdfs._cliques.listing.dancing import dance, start_dancing
from pcdfs._cliques.listing.neighborhoods import search_neighborhoods, start_neighborhoods
from pcdfs.tutorial import lines_run, matching, random_graph, star


def in_order(cliques):
    """So that a repeated clique, or a repeated vertex, shows."""
    return sorted(map(sorted, cliques))


def by_both_searches(real):
    G, conflicts = pcdfs.as_graph(real), pcdfs.as_graph(nx.complement(real))
    yield in_order(answers_of(dance, start_dancing(conflicts), G._labels))
    yield in_order(answers_of(search_neighborhoods, start_neighborhoods(G), G._labels))


@pytest.mark.parametrize("way", WAYS)
def test_each_search_against_brute_force(way):
    for real in atlas()[1::3]:
        cliques = [
            set(s) for s in subsets(real) if all(v in real[u] for u, v in combinations(s, 2))
        ]
        expected = in_order(c for c in cliques if not any(c < other for other in cliques))
        with way():
            assert list(by_both_searches(real)) == [expected] * 2


@pytest.mark.parametrize("n, density", [(30, 0.9), (45, 0.7), (70, 0.5), (200, 0.15)])
def test_each_search_against_networkx(n, density):
    real = nx.gnp_random_graph(n, density, n)
    assert list(by_both_searches(real)) == [in_order(nx.find_cliques(real))] * 2


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("size", [63, 64, 65, 129])
def test_a_neighbourhood_at_the_edge_of_a_word(way, size):
    real = nx.complete_graph(size + 2)
    real.remove_edges_from([(0, size), (1, size + 1), (size - 1, size - 2)])
    real.add_edges_from((-v, w) for v in range(1, 4) for w in range(v, size, v))
    with way():
        assert list(by_both_searches(real)) == [in_order(nx.find_cliques(real))] * 2


@pytest.mark.slow
def test_any_graph_in_any_storage(share):
    for real, G in share(undirected_cases()):
        expected = in_order(nx.find_cliques(real))
        assert in_order(pcdfs.maximal_cliques(G)) == expected
        assert in_order(pcdfs.maximal_independent_sets(pcdfs.complement(G))) == expected


def test_the_order_does_not_depend_on_the_storage():
    for density in 0.3, 0.6, 0.8:
        lists = [
            list(pcdfs.maximal_cliques(G)) for G in storages(nx.gnp_random_graph(20, density, 0))
        ]
        assert lists[0] == lists[1] == lists[2]


def test_two_at_once_and_one_dropped():
    G = random_graph(40, 120)
    expected, dropped = list(pcdfs.maximal_independent_sets(G)), pcdfs.maximal_independent_sets(G)
    next(dropped).clear()
    dropped.close()
    ahead, behind = pcdfs.maximal_independent_sets(G), pcdfs.maximal_independent_sets(G)
    assert list(islice(ahead, 1000)) == expected[:1000]
    assert list(zip_longest(ahead, behind)) == list(zip_longest(expected[1000:], expected))


@pytest.mark.parametrize("G", [pcdfs.complement(matching(100)), random_graph(300, 30_000)])
def test_memory_does_not_grow_with_the_answers(G):
    def peak(count):
        tracemalloc.start()
        [last] = deque(enumerate(islice(pcdfs.maximal_cliques(G), count), 1), maxlen=1)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert last[0] == count
        return most

    peak(1)
    assert peak(50_000) < peak(5_000) + 45_000 * 8  # less than a pointer for each


def test_the_first_answers_cost_what_is_stored():
    def lines(n):
        return lines_run(
            lambda G: list(islice(pcdfs.maximal_independent_sets(G), 3)), random_graph(n, 5 * n)
        )

    assert lines(16_000) < 10 * lines(2_000)


def test_a_hub_costs_no_more_than_its_list():
    def lines(n):
        G = pcdfs.as_graph(star(n), directed=False).compact()
        G = G if G.number_of_edges() < n else pcdfs.complement(G)
        searches = pcdfs.maximal_cliques, pcdfs.maximal_independent_sets
        return sum(lines_run(lambda search=search: list(search(G))) for search in searches)

    assert lines(1600) < 10 * lines(200)


def test_the_first_answers_of_a_large_complement_are_maximal():
    G = random_graph(100_000, 500_000)
    matrix, found = G.to_scipy(), list(islice(pcdfs.maximal_independent_sets(G), 3))
    assert len(set(map(frozenset, found))) == 3
    for vertices in found:
        is_member = np.bincount(vertices, minlength=len(G))
        assert ((matrix @ is_member == 0) == is_member).all()


def test_a_real_graph():
    if not (file := ROOT.parent / "shared" / "graphs" / "ca-CondMat.txt").exists():
        pytest.skip("the public graph files are not here")
    G = pcdfs.read(file, directed=False)
    assert in_order(pcdfs.maximal_cliques(G)) == in_order(nx.find_cliques(G.to_networkx()))


def test_bad_input_is_refused_at_the_call_and_a_loop_is_told_of():
    for function in pcdfs.maximal_cliques, pcdfs.maximal_independent_sets:
        with pytest.raises(pcdfs.GraphError, match=f"{function.__name__} needs an undirected"):
            function({0: [1]})
    with pytest.warns(pcdfs.DroppedEdgeWarning, match="the one at 1"):
        pcdfs.maximal_independent_sets(nx.Graph([(0, 1), (1, 1)]))
