"""Graphs with two sides, against NetworkX and SciPy on the graph built in full."""

import base64
import inspect
import pickle
import random
from itertools import product
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp
from scipy.sparse import csgraph
from support import Tensor, ordered, python, tables

import pcdfs
from pcdfs import GraphError, PCBigraph, PCGraph, TooLargeError, as_bigraph, complement

TAKERS = """complement dfs bfs shortest_path connected_components maximum_assignment
maximum_independent_set sample_edges
sample_edge_index sample_neighbors sample_neighbor_index write draw"""
PICKLE = """
gASVQAEAAAAAAACMDnBjZGZzLl9iaWdyYXBolIwJX3VucGlja2xllJOUKEsBjAFhlIwBYpSGlEsFSweGlIwWbnVtcHkuX2Nv
cmUubXVsdGlhcnJheZSMDF9yZWNvbnN0cnVjdJSTlIwFbnVtcHmUjAduZGFycmF5lJOUSwCFlEMBYpSHlFKUKEsBSwOFlGgK
jAVkdHlwZZSTlIwCaTiUiYiHlFKUKEsDjAE8lE5OTkr/////Sv////9LAHSUYolDGAAAAAAAAAAAAQAAAAAAAAACAAAAAAAA
AJR0lGJoCWgMSwCFlGgOh5RSlChLAUsChZRoE4wCaTSUiYiHlFKUKEsDaBdOTk5K/////0r/////SwB0lGKJQwgAAAAAAQAA
AJR0lGKIaAloDEsAhZRoDoeUUpQoSwFLAEsChpRoFolDAJR0lGJ0lFKULg==
"""


def pairs_of(table, B):
    return [(B.left[i], B.right[j]) for i, j in np.argwhere(table)]


def in_full(table, B):
    nodes = [*(("left", x) for x in B.left), *(("right", y) for y in B.right)]
    return ordered(nodes, [(("left", x), ("right", y)) for x, y in pairs_of(table, B)], False)


def test_the_edges():
    for table, B in tables():
        assert (B.shape, B.number_of_edges()) == (table.shape, table.sum())
        assert list(B.edges()) == pairs_of(table, B)
        assert [row for b in B.edge_index_blocks() for row in b.tolist()] == np.argwhere(
            table
        ).tolist()
        assert np.array_equal(B.to_scipy().toarray(), table)
        assert [B.has_edge(x, y) for x, y in product(B.left, B.right)] == table.ravel().tolist()
        assert list(pickle.loads(pickle.dumps(B)).edges()) == pairs_of(table, B)
        drawn = pcdfs.sample_edges(B, B.number_of_edges(), seed=0)
        assert sorted(drawn, key=pairs_of(table, B).index) == pairs_of(table, B)


def test_the_searches():
    rng = random.Random(0)
    for table, B in tables():
        real = in_full(table, B)
        forest = pcdfs.dfs(B)
        assert forest.edges() == list(nx.dfs_edges(real))
        assert forest.postorder == list(nx.dfs_postorder_nodes(real))
        assert list(pcdfs.connected_components(B)) == list(nx.connected_components(real))
        assert pcdfs.bfs(B).edges() == [e for v in forest.roots for e in nx.bfs_edges(real, v)]
        for source, target in (rng.choices(list(real), k=2) for _ in range(3 * bool(real))):
            assert pcdfs.dfs(B, source).edges() == list(nx.dfs_edges(real, source))
            assert pcdfs.bfs(B, source).layers() == list(nx.bfs_layers(real, [source]))
            if nx.has_path(real, source, target):
                paths = nx.all_shortest_paths(real, source, target)
                least = min(paths, key=lambda path: list(map(list(real).index, path)))
                assert pcdfs.shortest_path(B, source, target) == least
            else:
                with pytest.raises(pcdfs.NoPathError):
                    pcdfs.shortest_path(B, source, target)


def test_assignment_and_its_proof():
    short = 0
    for table, B in tables():
        found = pcdfs.maximum_assignment(B)
        expected = csgraph.maximum_bipartite_matching(sp.csr_array(table)) if table.size else []
        assert len(found) == sum(row >= 0 for row in expected)
        assert set(found.pairs) <= set(pairs_of(table, B))
        assert len({x for x, _ in found.pairs}) == len({y for _, y in found.pairs}) == len(found)
        mates = enumerate(found.mate_index)
        assert [(B.left[i], B.right[j]) for i, j in mates if j >= 0] == found.pairs
        heads = {y for x, y in pairs_of(table, B) if x in found.blocked}
        assert len(found.blocked) - len(heads) == len(B.left) - len(found)
        short += len(found) < min(B.shape)
    assert short > 50


def test_every_way_of_making_one():
    for table, B in tables()[::6]:
        (rows, columns), index = table.shape, np.argwhere(table)
        marked = nx.Graph()
        marked.add_nodes_from(range(rows, rows + columns), bipartite=1)
        marked.add_nodes_from(range(rows), bipartite=0)
        marked.add_edges_from((index + [0, rows]).tolist())
        matrices = (
            table,
            -0.5 * table,
            *(sp.csr_array(table).asformat(f) for f in ("csr", "csc", "coo", "lil")),
        )
        for made in (
            *map(as_bigraph, matrices),
            as_bigraph(marked),
            PCBigraph.from_edges(index, rows, columns),
            PCBigraph.from_edges(index.tolist() * 2, range(rows), range(columns)),
            PCBigraph.from_edges(pd.DataFrame(index), rows, columns),
            PCBigraph.from_ends(*index[::-1].T, rows, columns),
            PCBigraph.from_ends(index[:, 0].tolist(), pd.Series(index[:, 1]), rows, columns),
        ):
            assert np.array_equal(made.to_scipy().toarray(), table)
        lists = {x: [y for u, y in B.edges() if u == x] for x in B.left}
        assert set(as_bigraph(lists).edges()) == set(B.edges())


def test_sides_that_are_not_declared():
    B = PCBigraph.from_edges([(30, "b"), (10, "a"), (30, 10)])
    assert (list(B.left), list(B.right)) == ([10, 30], ["b", "a", 10])
    B = PCBigraph.from_ends(np.array([10**12, 5, 5]), np.array([7, 9, 7], np.uint8))
    assert list(B.edges()) == [(5, 7), (5, 9), (10**12, 7)]


def test_an_edge_index():
    index = Tensor([[0, 1, 1], [1, 0, 2]])
    assert list(PCBigraph.from_ends(*index).edges()) == [(0, 1), (1, 0), (1, 2)]
    assert list(PCGraph.from_ends(*index, 4, directed=True).edges()) == [(0, 1), (1, 0), (1, 2)]
    assert list(PCGraph.from_ends(["a", ""], np.array([1, 2])).edges()) == [("a", 1), ("", 2)]
    for kind, edges in product((PCGraph, PCBigraph), (index.values, index.values.tolist())):
        with pytest.raises(GraphError, match=r"use from_ends\(\*edges\)"):
            kind.from_edges(edges)


def test_the_attempts_that_went_wrong_in_silence():
    forbidden = np.array([[0, 1], [1, 0]])
    assert pcdfs.maximum_assignment(complement(as_bigraph(forbidden))).pairs == [(0, 0), (1, 1)]
    assert "as_bigraph" in pcdfs.maximum_assignment.__doc__
    with pytest.raises(GraphError, match="as_bigraph"):
        pcdfs.maximum_assignment(np.array([[1, 1]]))
    assert len(pcdfs.maximum_assignment(as_bigraph(np.array([[1, 1]])))) == 1
    missing = complement(PCBigraph.from_edges([(0, 0), (1, 1), (2, 0)]))
    assert list(missing.edges()) == [(0, 1), (1, 0), (2, 1)]


def marked(edges, **marks):
    graph = nx.Graph(edges)
    nx.set_node_attributes(graph, marks, "bipartite")
    return graph


def with_column(column):
    matrix = sp.csr_array(np.ones((3, 1)))
    matrix.indices[1] = column
    return matrix


@pytest.mark.parametrize(
    "make, words",
    [
        (
            lambda: as_bigraph(marked(["ab", "bc"], a=0, b=1, c=1)),
            "'b' to 'c' lies inside the right",
        ),
        (lambda: as_bigraph(marked(["aa"], a=0)), "inside the left"),
        (lambda: as_bigraph(marked(["ab"], a=0)), "'b' has no attribute 'bipartite'"),
        (lambda: as_bigraph(marked(["ab"], a=0, b="item")), "'b' is marked 'item'"),
        (lambda: as_bigraph(nx.DiGraph()), "to_undirected"),
        (lambda: as_bigraph(np.ones(3)), "two dimensions"),
        (lambda: as_bigraph(np.array([[0, 1, np.nan]])), r"\(0, 2\) is NaN"),
        (lambda: as_bigraph(with_column(-1)), "corrupt"),
        (lambda: as_bigraph(with_column(1)), "corrupt"),
        (lambda: as_bigraph(sp.coo_array((1, 2**31 - 2))), "at most"),
        (lambda: PCBigraph.from_ends([1, 2], [1]), "2 first ends and 1 second"),
        (lambda: PCGraph.from_ends(np.ones(1), np.ones(2)), "1 first ends and 2 second"),
        (lambda: PCBigraph.from_ends(np.ones((1, 1)), [1]), "flat"),
        (
            lambda: PCBigraph.from_ends(np.array([0]), np.array([2]), 1, 2),
            "right side, vertex 2 is not",
        ),
        (lambda: PCBigraph.from_edges([(-1, 0)], 1, 1), "left side, vertex -1 is not"),
        (
            lambda: PCBigraph.from_edges([], ["", "", ""]),
            "left side, vertex '' is declared twice",
        ),
        (lambda: PCBigraph.from_ends(pd.Series(["a", None]), [1, 2]), "missing"),
        (lambda: PCBigraph.from_ends(np.array([0.5]), [1]), "not a whole number"),
        (lambda: PCBigraph.from_edges([(1, 2)]).has_edge(2, 1), "left vertex 2 is not"),
        (lambda: pcdfs.dfs(PCBigraph.from_edges([(1, 2)]), 1), r"given as \('left', x\)"),
        (lambda: complement(PCBigraph.from_edges([(1, 2)]), [1]), "whole"),
        (lambda: complement(PCBigraph.from_edges([], 10**5, 10**5)).to_scipy(), "max_edges"),
    ],
)
def test_bad_input(make, words):
    with pytest.raises(GraphError, match=words):
        make()


@pytest.mark.parametrize("x", [[(1, 2)], "pairs.csv", pcdfs.as_graph({}), nx.path_graph(2).edges])
def test_what_is_no_table(x):
    with pytest.raises(TypeError, match="from_edges|bipartite=True"):
        as_bigraph(x)


def test_every_other_function_refuses_it_by_name():
    B, refused = PCBigraph.from_edges([(1, 2)]), 0
    makers = {"as_bigraph", "read", "read_all", "read_weights"}
    for name in set(pcdfs.__all__) - set(TAKERS.split()) - makers:
        if inspect.isfunction(function := getattr(pcdfs, name)):
            needed = [
                p for p in inspect.signature(function).parameters.values() if p.default is p.empty
            ]
            with pytest.raises(GraphError, match=f"^{name} does not take a PCBigraph") as caught:
                function(B, *[None] * (len(needed) - 1))
            assert all(taker in str(caught.value) for taker in TAKERS.split())
            refused += 1
    assert refused > 30


def test_a_large_complement_costs_what_is_stored():
    B = complement(PCBigraph.from_ends(np.arange(200_000), np.arange(200_000)))
    assert (B.number_of_edges(), B.number_of_stored_arcs()) == (200_000 * 199_999, 200_000)
    assert len(pcdfs.maximum_assignment(B)) == 200_000 and len(pcdfs.connected_components(B)) == 1
    assert len(pcdfs.dfs(B).roots) == 1
    path = [("left", 0), ("right", 1), ("left", 2), ("right", 0)]
    assert pcdfs.shortest_path(B, path[0], path[-1]) == path


def test_a_stored_pickle_opens_in_a_new_process():
    code = f"import base64, pickle; print(*pickle.loads(base64.b64decode({PICKLE!r})).edges())"
    assert python("-c", code).stdout == "('a', 7) ('b', 5)\n"
    B = pickle.loads(base64.b64decode(PICKLE))
    assert pickle.dumps(B, 0).startswith(b"cpcdfs._bigraph\n_unpickle\n")


def test_a_pickle_remembers_repeats_and_refuses_damage():
    rebuild, state = PCBigraph.from_edges([(0, 0), (0, 1), (0, 1)]).__reduce__()
    with pytest.warns(pcdfs.DroppedEdgeWarning, match=r"\('left', 0\) to \('right', 1\)"):
        pcdfs.sample_edges(rebuild(*state), 1)
    damage = (
        (0, 2),
        (3, [0, 3]),
        (3, [0]),
        (4, [0, 2]),
        (4, [-1, 0]),
        (4, [1, 0]),
        (4, [1, 1]),
        (6, [[1, 0]]),
    )
    for place, value in damage:
        with pytest.raises(GraphError, match="corrupt|format 2"):
            rebuild(*state[:place], value, *state[place + 1 :])


def test_the_picture_has_two_columns_and_keeps_text_as_text():
    B = complement(PCBigraph.from_edges([("<b>", "x"), ("a", "y")]))
    root = ElementTree.fromstring(B._repr_svg_())
    places = {node.text: float(node.get("x")) for node in root.findall("{*}text")}
    assert max(places["<b>"], places["a"]) < places["x"] == places["y"]
    assert len(root.findall("{*}path")) == 2
    assert 'class="bold"/>' in pcdfs.draw(B, [("a", "x")]).svg
    large = PCBigraph.from_edges([], 21, 1)
    assert large._repr_svg_() is None
    with pytest.raises(TooLargeError, match="20 vertices on a side"):
        pcdfs.draw(large)
