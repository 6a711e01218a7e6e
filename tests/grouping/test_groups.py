"""Colourings, cores and cliques, against NetworkX."""

import random
import warnings
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from support import ROOT, densities, storages, undirected_cases

import pcdfs
from pcdfs import GraphError
from pcdfs._grouping.dsatur import dsatur
from pcdfs.tutorial import lines_run, path


def colors(G, strategy):
    return dict(zip(G, pcdfs.greedy_color(G, strategy).membership.tolist()))


@pytest.mark.slow
def test_colourings_and_cores(share):
    for real, G in share(undirected_cases()):
        order = random.Random(len(real)).sample(list(real), len(real))
        assert colors(G, iter(order)) == nx.greedy_color(real, lambda *_, order=order: order)
        for strategy in "largest_first", "DSATUR":
            assert colors(G, strategy) == nx.greedy_color(real, strategy)
        cores, last = nx.core_number(real), colors(G, "smallest_last")
        assert pcdfs.core_number(G) == cores
        assert all(last[u] != last[v] for u, v in real.edges) and all(
            last[v] <= max(cores.values()) for v in real
        )


def test_a_cover_is_made_of_cliques_and_no_answer_depends_on_the_storage():
    for real, _ in list(densities(60, 30))[::3]:
        answers = [
            (
                list(pcdfs.clique_cover(G, "smallest_last")),
                pcdfs.large_clique(G),
                pcdfs.maximum_matching(G).pairs,
            )
            for G in storages(real)
        ]
        cover = answers[0][0]
        assert answers[1:] == answers[:1] * 2 and sum(map(len, cover)) == len(real)
        assert all(real.has_edge(*pair) for clique in cover for pair in combinations(clique, 2))


@pytest.mark.slow
def test_cliques_are_maximal_and_their_bounds_are_true():
    tight = 0
    for real, G in undirected_cases():
        found, best = pcdfs.large_clique(G), nx.max_weight_clique(real, None)[1]
        assert {v for v in real if found.vertices <= {v, *real[v]}} == found.vertices
        assert len(found) <= best <= found.upper_bound
        assert pcdfs.large_independent_set(pcdfs.complement(G)) == found
        tight += len(found) == found.upper_bound
    assert tight > 0.85 * len(undirected_cases())


@pytest.mark.parametrize(
    "name, least, proved",
    [
        ("ca-CondMat.txt", 9612, True),
        ("hep-th.graph", 4435, True),
        ("wiki-Vote.txt", 4866, False),
        ("facebook_combined.txt.gz", 1020, False),
    ],
)
def test_cliques_of_real_complements(name, least, proved):
    if not (file := ROOT.parent / "shared" / "graphs" / name).exists():
        pytest.skip("the public graph files are not beside this checkout")
    G = pcdfs.read(file, directed=False)
    found = pcdfs.large_clique(pcdfs.complement(G))
    assert len(found) >= least and not G.subgraph(found.vertices).number_of_edges()
    assert (
        found.upper_bound == least
        if proved
        else found.upper_bound >= (1045 if "face" in name else least)
    )


def test_strategies_as_networkx_users_give_them():
    G = pcdfs.as_graph(nx.gnp_random_graph(30, 0.3, 0))
    assert colors(G, "saturation_largest_first") == colors(G, "DSATUR") != colors(G, list(G))
    with pytest.warns(UserWarning, match="taken as an order"):
        assert colors(path(3), {0: 1, 1: 0, 2: 2}) == {0: 0, 1: 1, 2: 0}


@pytest.mark.parametrize(
    "strategy, words",
    [
        ("dsatur", "must be largest_first"),
        ([0, 1], "lacks 2"),
        ([0, 1, 1, 2], "repeats 1"),
        ([0, 1, 9], "9 is not"),
    ],
)
def test_a_bad_strategy(strategy, words):
    with pytest.raises(GraphError, match=words):
        pcdfs.greedy_color(path(3), strategy)


@pytest.mark.parametrize(
    "name",
    "greedy_color clique_cover core_number large_clique "  # noqa: SIM905
    "large_independent_set maximum_matching lex_bfs is_chordal "
    "find_hole perfect_elimination_order interval_model permutation_model".split(),
)
def test_a_digraph_is_refused_by_name(name):
    with pytest.raises(GraphError, match=f"^{name} needs an undirected graph"):
        getattr(pcdfs, name)({0: [1]})


def test_dsatur_is_not_slowed_by_two_runs_of_colours():
    """Outside a clique of 5k, each vertex sees colours 0 to k - 1 and 4k to 5k - 1, in 4k slots."""

    def lines_for_each_arc(k):
        seen = [*range(k), *range(4 * k, 5 * k)]
        outside = [(5 * k + i, v) for i in range(10 * k) for v in seen]
        G = pcdfs.PCGraph.from_edges([*combinations(range(5 * k), 2), *outside])
        in_order = np.arange(len(G))
        return lines_run(dsatur, G, False, in_order) / G.number_of_stored_arcs()

    assert lines_for_each_arc(40) < 1.3 * lines_for_each_arc(5)


def test_a_loop_in_a_dense_graph_costs_what_is_stored():
    def lines(n):
        looped = pcdfs.PCGraph.from_edges([(0, 0), *nx.path_graph(n).edges], directed=True)
        G = pcdfs.as_graph(pcdfs.complement(looped, range(1, n)), directed=False)
        assert G.number_of_stored_arcs() < 4 * n
        with warnings.catch_warnings(action="ignore"):
            return lines_run(pcdfs.core_number, G)

    assert lines(400) < 10 * lines(50)
