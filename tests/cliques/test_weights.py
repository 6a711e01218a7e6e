"""Weights as people have them, against brute force in exact arithmetic."""

import random
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from oracle import WAYS, heaviest
from support import Tensor

import pcdfs
from pcdfs import GraphError, maximum_clique, maximum_independent_set
from pcdfs._cliques.largest.climbing import climb_some, start_climbing
from pcdfs._core.arrays.bounded_lists import contents

DRAWS = {
    "far apart": lambda rng: 10 ** rng.uniform(-9, 15),
    "at the extremes": lambda rng: rng.choice([1e-9, 3e-9, 1, 1e15, 1e15 + 1]),
    "prices": lambda rng: round(rng.uniform(0, 100), 2),
    "of either sign": lambda rng: rng.choice([-2, -0.5, 0, 0, 0.5, 3.25]),
    "tiny": lambda rng: rng.randint(1, 9) * 1e-320,
    "vast": lambda rng: rng.randint(1, 9) * 1e300,
}


@pytest.mark.parametrize("draw", DRAWS.values(), ids=DRAWS)
def test_real_weights_against_brute_force(draw):
    for seed in range(60):
        rng = random.Random(seed)
        graph = nx.gnp_random_graph(rng.randint(1, 16), rng.choice([0.15, 0.4, 0.7]), seed)
        weights = [draw(rng) for _ in graph]
        exact = list(map(Fraction, weights))
        best, found = heaviest(graph, exact), maximum_independent_set(graph, weights=weights)
        own = sum(exact[v] for v in found.vertices)
        assert graph.subgraph(found.vertices).size() == 0
        assert all(weights[v] >= 0 for v in found.vertices)
        assert all(weights[v] < 0 or found.vertices & {v, *graph[v]} for v in graph)
        assert best - own <= best / 10**15
        assert found.weight == found.upper_bound == type(found.weight)(own)
        hurried = maximum_independent_set(graph, weights=weights, seconds=0)
        assert hurried.weight <= found.weight <= hurried.upper_bound


def test_whole_weights_give_ints_and_a_bound_that_is_exactly_true():
    for seed in range(60):
        rng = random.Random(seed)
        graph = nx.gnp_random_graph(12, rng.choice([0.2, 0.7]), seed)
        most = rng.choice([9, 10**15, 10**30, 10**400])
        weights = [rng.randint(-most // 3, most) for _ in graph]
        best, found = heaviest(graph, weights), maximum_independent_set(graph, weights=weights)
        assert type(found.weight) is type(found.upper_bound) is int
        assert found.weight == sum(weights[v] for v in found.vertices) <= best <= found.upper_bound
        assert found.upper_bound - found.weight <= best // 10**16


def test_negative_weights_with_two_sides():
    B = pcdfs.PCBigraph.from_edges([(0, 0), (1, 0)], right=2)
    assert maximum_independent_set(B, weights=[-1] * 4) == pcdfs.BoundedSet(set(), 0, 0)
    found = maximum_independent_set(B, weights=[1, 0.5, 1.25, -3])
    assert found == pcdfs.BoundedSet({("left", 0), ("left", 1)}, 1.5, 1.5)


def test_the_forms_that_weights_may_take():
    graph = nx.path_graph("abc")
    nx.set_node_attributes(graph, weights := {"a": 1, "b": 3.0, "c": np.True_}, "size")
    for given in (
        weights,
        weights | {"z": None, "a": Decimal(1), "c": Fraction(1)},
        pd.Series({"c": 1, "b": 3, "a": 1}),
        graph.nodes(data="size"),
        list(weights.items()),
        weights.values(),
        [1, 3, 1],
        (w for w in (1, 3, 1)),
        np.array([1, 3, 1], np.float32),
        pa.array([1, 3, 1]),
        Tensor([1, 3, 1]),
    ):
        found = maximum_independent_set(graph, weights=given)
        assert found == pcdfs.BoundedSet({"b"}, 3, 3) and type(found.weight) is int
    found = maximum_independent_set(graph, weights=[Decimal("0.5"), Fraction(3, 4), 0.5])
    assert repr(found) == "<BoundedSet: 2 vertices of weight 1.0, the most possible>"


@pytest.mark.parametrize(
    "weights, cause",
    [
        ({"a": 1, "c": 1}, "vertex 'b' has no weight"),
        ([1, None, 1], "vertex 'b' has no weight"),
        (np.ma.array([1, 2, 3], mask=[0, 1, 0]), "vertex 'b' has no weight"),
        (pa.array([1, None, 1]), "vertex 'b' has"),
        (pd.Series({"a": 1, "b": pd.NA, "c": 1}), "vertex 'b' has the weight <NA>"),
        (np.array([1, np.nan, 1]), "vertex 'b' has the weight nan"),
        ([1, -np.inf, 1], "vertex 'b' has the weight -inf"),
        ([1, Decimal("NaN"), 1], "vertex 'b' has the weight Decimal"),
        ([1, "3", 1], "vertex 'b' has the weight '3'"),
        (["1", "3", "1"], "vertex 'a' has the weight '1'"),
        ([1, 2j, 1], "vertex 'b' has the weight 2j"),
        ({"a": 1, "b": (1, 2), "c": 1}, "vertex 'b' .* choose one"),
        (np.ones(4), "4 weights for 3 vertices"),
        ([], "0 weights for 3 vertices"),
        (np.ones((3, 2)), r"each of 3 vertices, not the shape \(3, 2\)"),
        ([1.5e308, 0.5, 1.5e308], "scale them down"),
    ],
    ids=lambda x: str(x)[:20],
)
def test_a_bad_weight_is_named(weights, cause):
    for function in maximum_clique, maximum_independent_set:
        with pytest.raises(GraphError, match=cause):
            function(nx.path_graph("abc"), weights=weights)


@pytest.mark.parametrize(
    "given, advice",
    [
        ("size", r"G.nodes\(data='size'\)"),
        (len, "for a function"),
        ({1, 2, 3}, "their order"),
        (7, "map"),
    ],
)
def test_what_is_no_weights_at_all(given, advice):
    with pytest.raises(TypeError, match=advice):
        maximum_clique(nx.path_graph(3), weights=given)


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("lists_conflicts", [True, False])
def test_the_local_search_never_loses_and_finds_the_best(lists_conflicts, way):
    reached = 0
    for seed in range(20):
        graph = nx.gnp_random_graph(22, 0.2 + seed / 50, seed)
        weight = np.random.default_rng(seed).integers(1, 200, 22)
        stored = pcdfs.as_graph(graph if lists_conflicts else nx.complement(graph))
        totals = []
        with way():
            climb = start_climbing(stored._lists, lists_conflicts, weight, np.empty(0, int))
            for _ in range(30):
                climb_some(climb, 0, 1000)
                members = contents(climb.members).tolist()
                assert graph.subgraph(members).size() == 0
                totals.append(weight[members].sum())
        assert totals == sorted(totals) and totals[-1] == climb.total[0]
        reached += totals[-1] == heaviest(graph, weight)
    assert reached >= 18
