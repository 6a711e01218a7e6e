"""Both depth-first searches against NetworkX, the paper's checks, and the forest checker."""

import pickle
import random
from itertools import permutations, product

import networkx as nx
import pytest
from hypothesis import given, strategies as st
from support import all_digraphs, cases, ordered, patchwork, stored, subsets

import pcdfs
from pcdfs import DFSForest, GraphError, paper
from pcdfs.tutorial import path


def agree(real, G, source=None):
    parents = nx.dfs_predecessors(real, source)
    for forest in pcdfs.dfs(G, source), paper.dfs(G, source, check=True):
        assert forest.preorder == list(nx.dfs_preorder_nodes(real, source))
        assert forest.postorder == list(nx.dfs_postorder_nodes(real, source))
        assert forest.edges() == list(nx.dfs_edges(real, source))
        assert [forest.parent(v) for v in real] == [parents.get(v) for v in real]
        places = [list(real).index(parents[v]) if v in parents else -1 for v in real]
        assert forest.parent_index.tolist() == places
        assert forest.roots == [v for v in forest.preorder if v not in parents]
        pcdfs.verify_dfs(G, forest)


@pytest.mark.parametrize("n", range(4))
def test_every_tiny_digraph_in_every_storage(n):
    for real, rows, source in product(all_digraphs(n), subsets(range(n)), [None, *range(n)]):
        agree(real, stored(real, rows), source)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.slow
def test_atlas_and_random_graphs(directed, share):
    for real, G in share(cases(directed)):
        agree(real, G)


vertices = st.integers(0, 11)


@given(st.sets(st.tuples(vertices, vertices)), st.sets(vertices), st.none() | vertices)
def test_any_lists_with_any_rows_complemented(listed, rows, source):
    arcs = [(u, v) for u, v in permutations(range(12), 2) if ((u, v) in listed) != (u in rows)]
    G = pcdfs.complement(pcdfs.PCGraph.from_edges(listed, 12, directed=True), rows)
    agree(ordered(range(12), arcs, True), G, source)


@pytest.mark.parametrize("search", [pcdfs.dfs, paper.dfs])
def test_paths_and_unknown_vertices(search):
    forest = pickle.loads(pickle.dumps(search({"a": ["b"], "b": ["c"], "d": []}, "a")))
    assert forest.path("c") == ["a", "b", "c"] and forest.path("a") == ["a"]
    with pytest.raises(pcdfs.NoPathError, match="from 'a' to 'd'"):
        forest.path("d")
    with pytest.raises(GraphError, match="source 3 is not in the graph"):
        search(path(3), 3)


def every_search(real, open_calls=(), found=()):
    """All (vertex, parent) sequences that some depth-first search of the graph produces."""
    seen = {v for v, _ in found}
    choices = [v for v in (real[open_calls[-1]] if open_calls else real) if v not in seen]
    for v in choices:
        parent = open_calls[-1] if open_calls else None
        yield from every_search(real, (*open_calls, v), (*found, (v, parent)))
    if not choices:
        yield from every_search(real, open_calls[:-1], found) if open_calls else [found]


def accepted(G, found, source=None):
    parents = {v: parent for v, parent in found if parent is not None}
    try:
        pcdfs.verify_dfs(G, DFSForest.from_parents(G, [v for v, _ in found], parents, source))
    except GraphError:
        return False
    return True


def test_verify_accepts_exactly_the_depth_first_forests():
    rng = random.Random(0)
    for real in all_digraphs(3):
        G, valid = stored(real, rng.sample(range(3), rng.randrange(4))), set(every_search(real))
        for order, parents in product(permutations(range(3)), product([None, 0, 1, 2], repeat=3)):
            found = tuple(zip(order, parents))
            assert accepted(G, found) == (found in valid)


def test_verify_on_larger_forests_with_one_parent_changed():
    for seed in range(300):
        real, rng = patchwork(seed, True), random.Random(seed)
        if 3 < len(real) < 7:
            valid = sorted(every_search(real), key=str)
            G, found = stored(real, rng.sample(list(real), 2)), rng.choice(valid)
            for i, parent in product(range(len(real)), [None, *real]):
                changed = (*found[:i], (found[i][0], parent), *found[i + 1 :])
                assert accepted(G, changed) == (changed in valid)


@pytest.mark.parametrize(
    "preorder, parents, source, message",
    [
        ([0, 1, 1, 2], {1: 0, 2: 1}, None, "1 is discovered twice"),
        ([0, 1], {1: 0}, None, "2 is never discovered"),
        ([0, 1], {1: 0}, 0, "1 finishes while its neighbour 2 is undiscovered"),
        ([0, 1], {1: 0, 2: 1}, 0, "2 has a parent but"),
        ([0, 1, 2], {1: 0, 2: 1}, 1, "only root should be the source, 1"),
        ([0, 2, 1], {2: 0, 1: 2}, None, "0 is the parent of 2, but"),
    ],
)
def test_verify_names_the_fault(preorder, parents, source, message):
    with pytest.raises(GraphError, match=message):
        pcdfs.verify_dfs(path(3), DFSForest.from_parents(path(3), preorder, parents, source))


def test_verify_refuses_a_wrong_finish_order_and_a_foreign_forest():
    forest = pcdfs.dfs(path(3))
    forest._postorder = forest._postorder[::-1]
    with pytest.raises(GraphError, match="does not lie inside"):
        pcdfs.verify_dfs(path(3), forest)
    with pytest.raises(GraphError, match="other vertices"):
        pcdfs.verify_dfs(path(3), pcdfs.dfs(path(30)))
    with pytest.raises(TypeError, match="DFSForest"):
        pcdfs.verify_dfs(path(3), pcdfs.bfs(path(3)))
