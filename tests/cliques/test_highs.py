"""Pieces that go to HiGHS, against a minimum cut and dynamic programming."""

import io
import random
import sys
import threading
from bisect import bisect_right
from contextlib import redirect_stderr
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from oracle import check
from support import ROOT, python

import pcdfs
from pcdfs import TooLargeError, maximum_independent_set
from pcdfs._cliques.largest import pieces
from pcdfs._cliques.linear import helping
from pcdfs._cliques.linear.programs import NOBODY, Finding
from pcdfs.tutorial import random_graph


def by_a_cut(graph, weights):
    """With two sides, the lightest vertex cover is a minimum cut."""
    network, side = nx.DiGraph(), nx.bipartite.color(graph)
    for v in graph:
        network.add_edge(*(("s", v) if side[v] else (v, "t")), capacity=weights[v])
        network.add_edges_from((v, w) for w in graph[v] if side[v])
    return sum(weights.values()) - nx.minimum_cut_value(network, "s", "t")


def lattice(side, draw=lambda rng: rng.randint(1, 200)):
    graph, rng = nx.grid_2d_graph(side, side), random.Random(side)
    return graph, {v: draw(rng) for v in graph}


@pytest.fixture
def calls(monkeypatch):
    """The names of the calls that were made of HiGHS."""
    made = []
    for name in "relax", "solve":
        real = getattr(helping, name)
        monkeypatch.setattr(helping, name, lambda *x, f=real: made.append(f.__name__) or f(*x))
    return made


@pytest.mark.parametrize("most", [200, 10**9])
def test_a_weighted_lattice_is_proved(most, calls, capfd):
    graph, weights = lattice(24, lambda rng: rng.randint(most // 2, most))
    threads = threading.active_count()
    found = maximum_independent_set(graph, weights=weights)
    check(found, pcdfs.as_graph(graph), weights)
    assert found.weight == found.upper_bound == by_a_cut(graph, weights)
    assert calls == ["relax"] and threading.active_count() == threads
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("scale", [1e-9, 1, 1e9])
def test_real_weights_are_proved_to_within_a_billionth(scale):
    graph, weights = lattice(24, lambda rng: scale * rng.uniform(1, 2))
    found = maximum_independent_set(graph, weights=weights)
    best = by_a_cut(graph, {v: int(Fraction(w) * 2**100) for v, w in weights.items()}) / 2**100
    assert found.weight == found.upper_bound == pytest.approx(best, rel=1e-9, abs=0)


def test_whole_weights_beyond_floating_point_get_a_true_bound_and_no_proof():
    graph, weights = lattice(24, lambda rng: 10**15 + rng.randint(0, 9))
    found = maximum_independent_set(graph, weights=weights, seconds=0.5)
    assert found.weight <= by_a_cut(graph, weights) < found.upper_bound


def ring_of_bookings(n, seed):
    """Bookings round a clock, which have odd holes; and their best weight."""
    rng = random.Random(seed)
    spans = [(i, i + rng.randint(3, 4)) for i in range(n)]
    weights = {i: 50 * (b - a) + rng.randint(0, 2) for i, (a, b) in enumerate(spans)}
    graph = nx.Graph((a, j % n) for a, b in spans for j in range(a + 1, b))

    def best_between(start, stop):
        ends, best = [], [0]
        for b, a in sorted((b, a) for a, b in spans if start <= a and b <= stop):
            best.append(max(best[-1], weights[a] + best[bisect_right(ends, a)]))
            ends.append(b)
        return best[-1]

    over_midnight = (weights[a] + best_between(b - n, a) for a, b in spans if b > n)
    return graph, weights, max(best_between(0, n), *over_midnight)


def test_the_integer_program_closes_what_the_relaxation_leaves(calls, monkeypatch):
    monkeypatch.setattr(pieces, "MOST_VERTICES", 64)  # so that the proof must be HiGHS's
    graph = nx.circulant_graph(301, [1, 2])
    found = maximum_independent_set(graph, weights=[100 + v % 2 for v in graph])
    assert (len(found), found.weight == found.upper_bound) == (100, True) and "solve" in calls
    for seed in range(6):
        graph, weights, best = ring_of_bookings(200 + seed, seed)
        found = maximum_independent_set(graph, weights=weights)
        check(found, pcdfs.as_graph(graph), weights)
        assert found.weight == found.upper_bound == best


def test_several_pieces_and_one_that_is_too_large_for_branch_and_bound():
    parts = [nx.grid_2d_graph(side, side, periodic=True) for side in (4, 20, 22, 92)]
    graph = nx.disjoint_union_all(parts)
    weights = {v: 100 + v * v % 7 for v in graph}
    found = maximum_independent_set(graph, weights=weights)
    check(found, pcdfs.as_graph(graph), weights)
    assert found.weight == found.upper_bound


def test_without_highspy_the_search_goes_on(monkeypatch):
    monkeypatch.setitem(sys.modules, "highspy", None)
    graph, weights = lattice(24)
    found, best = (
        maximum_independent_set(graph, weights=weights, seconds=0.3),
        by_a_cut(graph, weights),
    )
    check(found, pcdfs.as_graph(graph), weights)
    assert found.weight <= best < found.upper_bound
    monkeypatch.setattr(pieces, "MOST_VERTICES", 64)
    with pytest.raises(TooLargeError, match="give seconds="):
        maximum_independent_set(graph, weights=weights)


def test_one_side_of_a_lattice_is_never_better_than_the_answer(monkeypatch):
    monkeypatch.setitem(sys.modules, "highspy", None)
    graph, weights = lattice(60, lambda rng: rng.randint(100, 101))
    sides = (sum(weights[v] for v in graph if sum(v) % 2 == odd) for odd in (0, 1))
    assert maximum_independent_set(graph, weights=weights, seconds=0.5).weight >= max(sides)


@pytest.mark.parametrize("lie", ["everyone fits", "nobody does"])
def test_a_wrong_finding_is_not_believed(lie, monkeypatch):
    def relax(highspy, program, time_left):
        everyone = Finding(int(program.weight.sum()), np.arange(len(program.weight)))
        told.append(everyone if lie == "everyone fits" else Finding(0, NOBODY))
        return told[-1], np.inf

    monkeypatch.setattr(helping, "relax", relax)
    told, (graph, weights) = [], lattice(24)
    found = maximum_independent_set(graph, weights=weights, seconds=0.4)
    check(found, pcdfs.as_graph(graph), weights)
    assert told and by_a_cut(graph, weights) < found.upper_bound


def test_ctrl_c_leaves_nothing_running(calls):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

        def write(self, text):
            if calls and "interrupted" not in calls:
                calls.append("interrupted")
                raise KeyboardInterrupt
            return super().write(text)

    threads = threading.active_count()
    with redirect_stderr(Terminal()), pytest.raises(KeyboardInterrupt):
        maximum_independent_set(random_graph(3000, 15_000))
    assert threading.active_count() == threads


def test_a_small_graph_imports_neither_highs_nor_numba(monkeypatch):
    monkeypatch.delenv("PCDFS_COMPILE", raising=False)
    code = """import sys, networkx as nx, pcdfs
G = nx.gnp_random_graph(40, 0.2, 1)
pcdfs.maximum_independent_set(G, weights=[0.5 + v % 3 for v in G], seconds=5)
print({"highspy", "numba"} & set(sys.modules))"""
    assert python("-c", code).stdout == "set()\n"


@pytest.mark.slow
@pytest.mark.thorough
def test_a_set_from_one_search_and_a_bound_from_the_other():
    if not (file := ROOT.parent / "shared" / "cliques" / "vc-exact_151.gr").exists():
        pytest.skip("the public files are not here")
    found = maximum_independent_set(G := pcdfs.read(file))
    check(found, G)
    assert found.weight == found.upper_bound == 6028
