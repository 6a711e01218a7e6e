"""Chapter 10's search, against NetworkX; and the assertion cells, which must be able to fail it."""

import inspect
import random

import networkx as nx
import pytest

from pcdfs.paper import in_step, invariant_1, invariant_2, search_two_sides
from pcdfs.paper._parts import rebound, remembered
from pcdfs.tutorial import assert_correct, assert_holds


def arcs_of(forest, parent=None):
    for v, below in forest.items():
        yield from [] if parent is None else [(parent, v)]
        yield from arcs_of(below, v)


def test_it_is_dfs_from_any_order_of_roots():
    for seed in range(400):
        rng = random.Random(seed)
        vertices = range(rng.randint(1, 12))
        left = sorted(rng.sample(vertices, rng.randint(0, len(vertices))))
        right = [v for v in vertices if v not in left]
        across = {v: right if v in left else left for v in vertices}
        N = {v: [w for w in across[v] if rng.random() < seed % 10 / 10] for v in vertices}
        complemented = {v for v in vertices if rng.random() < 0.5}
        real = nx.DiGraph()
        real.add_nodes_from(roots := rng.sample(vertices, len(vertices)))
        real.add_edges_from(
            (v, w) for v in vertices for w in across[v] if (w in N[v]) != (v in complemented)
        )
        forest = search_two_sides(N, complemented, (left, right), roots)
        assert list(arcs_of(forest)) == list(nx.dfs_edges(real))


def with_edit(old, new):
    names = dict(search_two_sides.__globals__)
    source = inspect.getsource(names["visit"])
    assert old in source
    source = source.replace(old, new)
    exec(compile(source, remembered(source), "exec"), names)
    return rebound(search_two_sides, visit=names["visit"])


def test_the_assertions_pass_it(capsys):
    for fact in invariant_1, invariant_2, in_step:
        assert_holds(fact, search_two_sides)
    assert_correct(search_two_sides)
    assert capsys.readouterr().out.endswith(
        "Every call was the one that DFS makes, on 651 graphs.\n"
    )


@pytest.mark.parametrize(
    "old, new",
    [
        ("own.remove(v)", "U.remove(v)"),
        ("own, copies, complemented, U)", "U, copies, complemented, own)"),
    ],
)
def test_each_of_the_two_changes_is_needed(old, new):
    with pytest.raises(AssertionError, match="sides="):
        assert_correct(with_edit(old, new))


def test_a_broken_invariant_is_seen():
    eager = with_edit("w is not None and w not in U", "w is not None")
    with pytest.raises(AssertionError, match="Invariant 1 fails"):
        assert_holds(invariant_1, eager)
