"""The largest and heaviest cliques, against brute force, NetworkX and known sizes."""

import io
import itertools
import random
import tracemalloc
from contextlib import redirect_stderr

import networkx as nx
import numpy as np
import pytest
from oracle import WAYS, check, heaviest
from support import ROOT, atlas, tables, undirected_cases

import pcdfs
from pcdfs import GraphError, TooLargeError, maximum_clique, maximum_independent_set
from pcdfs._cliques.largest import clock, maximum, pieces, sparse
from pcdfs._cliques.linear import helping
from pcdfs.tutorial import random_graph

SHARED = ROOT.parent / "shared"


def weights_for(vertices, seed, choices=range(1, 10)):
    rng = random.Random(seed)
    return {v: rng.choice(choices) for v in vertices}


def assert_proved(conflicts, expected, weights=None):
    found = maximum_independent_set(conflicts, weights=weights)
    check(found, pcdfs.as_graph(conflicts), weights)
    assert found.weight == found.upper_bound == expected


def by_networkx(conflicts, weights):
    allowed = nx.complement(conflicts)
    nx.set_node_attributes(allowed, weights or 1, "weight")
    return nx.max_weight_clique(allowed)[1]


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("choices", [[1], [0, 3], range(10), [1, 2**57, 2**57 + 1]], ids=str)
def test_small_graphs_against_brute_force(choices, way):
    for seed, graph in enumerate(atlas()[::5]):
        weights = weights_for(graph, seed, choices)
        with way():
            assert_proved(graph, heaviest(graph, weights), weights)


@pytest.mark.slow
def test_any_graph_in_any_storage(share):
    for seed, (real, G) in share(enumerate(undirected_cases()[::2])):
        weights = weights_for(real, seed) if seed % 2 else None
        found = maximum_clique(G, weights=weights)
        check(found, pcdfs.complement(G), weights)
        assert found.weight == found.upper_bound == by_networkx(nx.complement(real), weights)


@pytest.mark.slow
@pytest.mark.parametrize("n, density", [(45, 0.1), (50, 0.2), (70, 0.45), (70, 0.55), (190, 0.7)])
def test_graphs_that_must_be_searched(n, density):
    for seed in range(8):
        graph = nx.gnp_random_graph(n, density, seed)
        weights = weights_for(graph, seed, range(200)) if seed % 2 else None
        assert_proved(graph, by_networkx(graph, weights), weights)


@pytest.mark.parametrize("size", [63, 64, 65, 129])
def test_a_piece_at_the_edge_of_a_word(size):
    """The best clique leaves out one end of each missing edge, among sparse surroundings."""
    real = nx.complete_graph(size + 1)
    missing = nx.cycle_graph([0, size - 2, size - 1, size, 5])
    real.remove_edges_from(missing.edges)
    real.add_nodes_from(range(3 * size))
    for weights in None, weights_for(real, size):
        clique = maximum_clique(real, weights=weights)
        weight = weights or dict.fromkeys(real, 1)
        others = sum(weight[v] for v in range(size + 1) if v not in missing)
        assert clique.weight == clique.upper_bound == others + heaviest(missing, weight)
    conflicts = nx.gnp_random_graph(size, 0.45, size)
    assert_proved(conflicts, by_networkx(conflicts, None))


def test_many_components_of_every_kind():
    parts = [nx.petersen_graph(), nx.hypercube_graph(4), nx.cycle_graph(7), nx.icosahedral_graph()]
    graph = nx.disjoint_union_all(parts * 30)
    assert_proved(graph, 30 * (4 + 8 + 3 + 3))
    weights = weights_for(graph, 0)
    each = (
        heaviest(graph.subgraph(part).copy(), weights) for part in nx.connected_components(graph)
    )
    assert_proved(graph, sum(each), weights)


def test_a_lattice_with_holes():
    lattice = nx.grid_2d_graph(150, 150)
    lattice.remove_nodes_from(random.Random(0).sample(list(lattice), 1500))
    even = [v for v in lattice if sum(v) % 2 == 0]
    assert_proved(lattice, len(lattice) - len(nx.bipartite.maximum_matching(lattice, even)) // 2)


@pytest.mark.slow
@pytest.mark.skipif(not (SHARED / "cliques").is_dir(), reason="the public files are not here")
@pytest.mark.parametrize(
    "file, size",
    [
        ("cliques/vc-exact_007.gr", 4397),
        ("cliques/vc-exact_029.gr", 6809),
        ("cliques/vc-exact_033.gr", 1685),
        ("cliques/vc-exact_005.gr", 71),
        ("graphs/us_aviation.graphml", 551),
        ("graphs/celegansneural.gml", 110),
        ("graphs/MANN_a27.clq", 126),
    ],
)
@pytest.mark.filterwarnings("ignore::pcdfs.DroppedEdgeWarning")
@pytest.mark.thorough
def test_the_known_sizes(file, size):
    G = pcdfs.read(SHARED / file, directed=False)
    assert_proved(pcdfs.complement(G) if file.endswith(".clq") else G, size)


def as_networkx(B):
    graph = nx.Graph((("left", u), ("right", v)) for u, v in B.edges())
    graph.add_nodes_from([*(("left", v) for v in B.left), *(("right", v) for v in B.right)])
    return graph


def test_two_sides():
    for seed, (table, B) in enumerate(tables()):
        graph = as_networkx(B)
        weights = weights_for(graph, seed, range(5)) if seed % 4 > 1 and table.size < 100 else None
        found = maximum_independent_set(B, weights=weights)
        check(found, pcdfs.as_graph(graph), weights)
        pairs = nx.bipartite.maximum_matching(graph, [("left", v) for v in B.left])
        expected = heaviest(graph, weights) if weights else len(graph) - len(pairs) // 2
        assert found.weight == found.upper_bound == expected


def test_two_sides_with_weights_and_too_many_edges(monkeypatch):
    monkeypatch.setattr(maximum, "_MOST_EDGES_BUILT", 3)
    B = pcdfs.complement(pcdfs.as_bigraph(np.array([[1, 1, 1, 1], [0, 1, 0, 0], [0, 0, 0, 0]])))
    weights = weights_for(graph := as_networkx(B), 0)
    with pytest.raises(TooLargeError, match="all 7 edges; give seconds="):
        maximum_independent_set(B, weights=weights)
    found = maximum_independent_set(B, weights=weights, seconds=1)
    check(found, pcdfs.as_graph(graph), weights)
    assert found.weight <= heaviest(graph, weights) <= found.upper_bound


@pytest.fixture
def ticks(monkeypatch):
    """A clock that moves a thousandth of a second each time that it is read."""
    count = itertools.count()
    monkeypatch.setattr(clock, "working_time", lambda: next(count) / 1000)
    return count


@pytest.mark.parametrize("density", [0.08, 0.2, 0.55])
@pytest.mark.parametrize("is_weighted", [False, True])
def test_whenever_the_time_is_up_the_set_is_maximal_and_the_bound_true(ticks, density, is_weighted):
    graph = nx.gnp_random_graph(100 if density < 0.5 else 200, density, 1)
    G, weights = pcdfs.as_graph(graph), weights_for(graph, 1, range(200)) if is_weighted else None
    best, outcomes = maximum_independent_set(G, weights=weights).weight, set()
    for allowed in range(70):
        start = next(ticks)
        found = maximum_independent_set(G, weights=weights, seconds=allowed / 1000)
        assert next(ticks) - start <= allowed + 8
        check(found, G, weights)
        assert found.weight <= best <= found.upper_bound
        assert is_weighted or len(found) >= len(pcdfs.large_independent_set(G))
        outcomes.add(found.weight == found.upper_bound)
    assert outcomes == {False, True}


def test_a_large_piece_is_refused_before_its_memory_is_taken(ticks, monkeypatch):
    monkeypatch.setattr(helping, "SLOWEST_RELAXATION", 0)
    G = random_graph(20_000, 100_000)
    maximum_independent_set(nx.petersen_graph())
    tracemalloc.start()
    with pytest.raises(TooLargeError, match=r"a piece of 19,\d+ vertices .* give seconds="):
        maximum_independent_set(G)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20_000**2 / 8 / 2
    check(found := maximum_independent_set(G, seconds=0.15), G)
    assert len(found) > len(pcdfs.large_independent_set(G))


@pytest.mark.parametrize("module, density", [(pieces, 0.2), (sparse, 0.6)])
@pytest.mark.parametrize("is_weighted", [False, True])
def test_the_advice_to_give_seconds_works(ticks, monkeypatch, module, density, is_weighted):
    graph = nx.gnp_random_graph(60, density, 0)
    weights = weights_for(graph, 0) if is_weighted else None
    monkeypatch.setattr(module, "MOST_VERTICES", 5)
    with pytest.raises(TooLargeError, match="give seconds="):
        maximum_independent_set(graph, weights=weights)
    found = maximum_independent_set(graph, weights=weights, seconds=0.06)
    check(found, pcdfs.as_graph(graph), weights)
    assert found.weight <= by_networkx(graph, weights) <= found.upper_bound


def test_with_no_limit_it_shows_progress_and_stops_at_ctrl_c():
    class Terminal(io.StringIO):
        def isatty(self):
            return True

        def write(self, text):
            if "of at most" in text and "of at most" not in self.getvalue():
                super().write(text)
                raise KeyboardInterrupt
            return super().write(text)

    with redirect_stderr(Terminal()) as terminal, pytest.raises(KeyboardInterrupt):
        maximum_independent_set(random_graph(1000, 20_000))
    assert " vertices, of at most " in terminal.getvalue()


def test_other_bad_input():
    with pytest.raises(GraphError, match="seconds= must be 0 or more"):
        maximum_clique(nx.path_graph(3), seconds=-1)
    with pytest.raises(GraphError, match="maximum_clique needs an undirected graph"):
        maximum_clique({0: [1]})
    with pytest.raises(GraphError, match="maximum_clique does not take a PCBigraph"):
        maximum_clique(pcdfs.as_bigraph(np.eye(2)))
    with pytest.warns(pcdfs.DroppedEdgeWarning, match="the one at 0"):
        maximum_independent_set(nx.Graph([(0, 0), (0, 1), (1, 2)]))


def test_a_set_made_as_in_earlier_releases_weighs_its_size():
    assert pcdfs.BoundedSet({1, 2}, 5).weight == pcdfs.large_clique(nx.path_graph(3)).weight == 2
