"""PCGraph: its constructors and methods, and its answers to bad input."""

import io
import pickle
import random
from decimal import Decimal
from enum import IntEnum

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, strategies as st
from support import cases, edge_set, ordered, same_graph

import pcdfs
from pcdfs import GraphError, PCGraph, TooLargeError
from pcdfs._core.arrays.kernels import frozen
from pcdfs._core.arrays.sorting import complemented_lengths, counts_to_places
from pcdfs.tutorial import edgeless, path, random_graph


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.slow
def test_methods_describe_the_real_graph(directed):
    rng = random.Random(0)
    for real, G in cases(directed)[::7]:
        same_graph(G.to_networkx(), real)
        same_graph(G.compact(), real)
        same_graph(pickle.loads(pickle.dumps(G)), real)
        same_graph(pcdfs.complement(G), nx.complement(real))
        assert G.number_of_edges() == real.number_of_edges()
        assert [G.neighbors(v) for v in G] == [list(real[v]) for v in real]
        assert [G.degree(v) for v in G] == [len(real[v]) for v in real]
        assert all(G.has_edge(u, v) == real.has_edge(u, v) for u in G for v in G)
        shortest = sum(min(len(real[v]), len(real) - 1 - len(real[v])) for v in real)
        assert G.compact().number_of_stored_arcs() == shortest
        if len(G):
            assert np.array_equal(G.to_scipy().toarray(), nx.to_numpy_array(real))
        some = [v for v in real if rng.random() < 0.6]
        same_graph(G.subgraph(some[::-1]), ordered(some, real.subgraph(some).edges, directed))


def test_mixed_undirected_storage_is_really_tested():
    assert sum(0 < len(G.complemented) < len(G) for _, G in cases(False)) > 500


def test_small_subgraph_of_a_large_graph():
    G = pcdfs.complement(path(10_000)).subgraph([7, 5, 6, 9_999])
    same_graph(G, ordered([5, 6, 7, 9_999], [(5, 7), (5, 9_999), (6, 9_999), (7, 9_999)], False))


integers = st.integers(-3, 12) | st.sampled_from([2**31, 2**53 + 1, 2**63 - 1, -(2**63)])


@given(st.lists(st.tuples(integers, integers)), st.booleans())
def test_integer_edges_as_pairs_array_or_frame(pairs, directed):
    real = ordered(sorted({v for pair in pairs for v in pair}), pairs, directed)
    array = np.array(pairs, np.int64).reshape(-1, 2)
    for edges in pairs, iter(pairs), array, np.asfortranarray(array), pd.DataFrame(array):
        G = PCGraph.from_edges(edges, directed=directed)
        same_graph(G, real)
        assert all(type(v) is int for v in G)


@pytest.mark.parametrize("dtype", ["i1", "u1", "i2", "u4", "u8", ">i4", ">i8", "f4", "f8", "O"])
def test_every_dtype_gives_the_same_graph(dtype):
    low = 3 if "u" in dtype else -100
    for first in low, 0:
        pairs = [(first, 100), (100, 7), (7, 7)]
        edges = np.array(pairs, dtype)
        same_graph(PCGraph.from_edges(edges), ordered([first, 7, 100], pairs, False))
        nodes = range(first, 300)
        same_graph(PCGraph.from_edges(edges, nodes), ordered(nodes, pairs, False))
        assert edges.tolist() == list(map(list, pairs))


@pytest.mark.parametrize("dtype", ["i1", "u1", "i2"])
def test_narrow_ids_do_not_wrap_round(dtype):
    top = int(np.iinfo(dtype).max)
    G = PCGraph.from_edges(np.array([[0, top]], dtype), nodes=range(-5, top + 9))
    assert G.neighbors(0) == [top]


def test_an_unhashable_is_no_vertex():
    assert ["a"] not in PCGraph.from_edges([("a", "b")])


def test_a_sort_large_enough_for_two_threads():
    pairs = np.random.default_rng(1).integers(0, 2000, (300_001, 2))
    matrix = np.zeros((2000, 2000), np.int8)
    matrix[*pairs.T] = 1
    np.fill_diagonal(matrix, 0)
    found = PCGraph.from_edges(pairs, 2000, directed=True).to_scipy()
    assert found.has_canonical_format and np.array_equal(found.toarray(), matrix)


def test_order_and_kinds_of_labels():
    assert PCGraph.from_edges([("b", 2), (2, (0, 1)), (None, 1.5)]).nodes == (
        "b",
        2,
        (0, 1),
        None,
        1.5,
    )
    assert PCGraph.from_edges([(2**70, 1)]).nodes == (1, 2**70)
    assert PCGraph.from_edges(np.array([[2**64 - 1, 2**64 - 2]], np.uint64)).degree(2**64 - 1) == 1
    assert PCGraph.from_edges(np.array([["y", "x"]])).nodes == ("y", "x")
    assert PCGraph.from_edges(np.array([[1, 3]]), nodes=[3, 9, 1]).neighbors(1) == [3]
    assert PCGraph.from_edges([], nodes=10**6).nodes == range(10**6)
    assert PCGraph.from_lists([[2, 2, 0], [], []]).neighbors(0) == [2]
    assert pcdfs.shortest_path({None: ["a"]}, None, "a") == [None, "a"]


def test_frames_keep_their_columns_apart():
    frame = pd.DataFrame({"u": np.array([2**63 + 1], np.uint64), "v": np.array([-1])})
    assert PCGraph.from_edges(frame).nodes == (-1, 2**63 + 1)
    frame = pd.DataFrame({"u": ["007", "NA"], "v": pd.Categorical(["7", "007"])})
    assert PCGraph.from_edges(frame).nodes == ("007", "7", "NA")


def test_complement_shares_the_lists_and_has_no_loops():
    G = pcdfs.as_graph(nx.Graph([(0, 0), (0, 1), (2, 2)]))
    assert edge_set(pcdfs.complement(G)) == {(0, 2), (2, 0), (1, 2), (2, 1)}
    assert pcdfs.complement(nx.empty_graph(1)).number_of_edges() == 0
    some = pcdfs.complement(G, [0, 0])
    assert some.directed and some.complemented == {0} and some._targets is G._targets
    assert edge_set(some) == {(0, 2), (1, 0)}


def test_arrays_are_small_read_only_and_its_own():
    edges = np.array([[0, 1], [1, 2]], np.int32)
    for G in PCGraph.from_edges(edges), pickle.loads(pickle.dumps(PCGraph.from_edges(edges))):
        assert G._targets.nbytes == 4 * G.number_of_stored_arcs()
        assert not any(a.flags.writeable for a in (G._offsets, G._targets, G._complemented))
        G.to_scipy().indices[:] = 0
        assert G.neighbors(1) == [0, 2] and edges.flags.writeable
    with pytest.raises(AttributeError):
        G.directed = True


def test_offsets_pass_32_bits():
    offsets = np.empty(4, np.int64)
    counts_to_places(np.full(6, 2**30), offsets)
    assert offsets.tolist() == [0, 2**31, 2**32, 3 * 2**31]
    assert complemented_lengths(frozen(offsets), np.zeros(3, bool)).sum() == 3 * 2**31
    assert path(3)._offsets.dtype == np.int64


def test_repr_is_short():
    assert "4,999,850,001 edges" in repr(pcdfs.complement(path(100_000)))
    assert len(repr(PCGraph.from_edges([("x" * 10**6, "y")]))) < 120


@pytest.mark.parametrize(
    "place, value",
    [
        (0, 2),
        (2, [0, 9, 3, 4]),
        (2, [0, 1]),
        (3, [1, 0, 7, 1]),
        (3, [1, 2, 0, 1]),
        (3, [0, 0, 2, 1]),
    ],
)
def test_a_damaged_pickle_is_refused(place, value):
    rebuild, state = path(3).__reduce__()
    with pytest.raises(GraphError, match="pickled"):
        rebuild(*state[:place], value, *state[place + 1 :])


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: PCGraph.from_edges([(0, 5)], 3), "vertex 5 is not in the graph.*0 to 2"),
        (lambda: PCGraph.from_edges(np.array([[0, 2**32]]), 3), "vertex 4294967296 is not"),
        (lambda: PCGraph.from_edges(np.array([[-1, 0]]), 3), "vertex -1 is not"),
        (lambda: PCGraph.from_edges(np.array([[0, 1], [1, np.nan]])), "edge 1.*nan.*not a finite"),
        (lambda: PCGraph.from_edges(np.array([[0, 0.5]])), "0.5 is not a whole"),
        (lambda: PCGraph.from_edges(np.array([[0, 2**24]], "f4")), "too large to be exact"),
        (lambda: PCGraph.from_edges(np.zeros((2, 3))), r"shape \(m, 2\)"),
        (lambda: PCGraph.from_edges(np.ma.masked_equal([[0, 1]], 1)), "masked"),
        (lambda: PCGraph.from_edges([(0, float("nan"))]), "NaN"),
        (lambda: PCGraph.from_edges([(0, 1), (1, 2, 3)]), "edge 1 .* not a pair"),
        (lambda: PCGraph.from_edges(["ab"]), "not a pair"),
        (lambda: PCGraph.from_edges([0, 1]), "not a pair"),
        (lambda: PCGraph.from_edges([], ["a", "a"]), "'a' is declared twice"),
        (lambda: PCGraph.from_edges([], -1), "negative"),
        (lambda: PCGraph.from_edges([], 10**30), "at most"),
        (lambda: PCGraph.from_edges(pd.DataFrame({"u": ["a"], "v": [None]})), "edge 0 .* missing"),
        (lambda: PCGraph.from_edges(pd.DataFrame(np.ones((1, 3)))), "two columns"),
        (lambda: PCGraph.from_lists([[1]]), "vertex 1 is not"),
        (lambda: PCGraph.from_lists([[-1], []]), "vertex -1 is not"),
        (lambda: PCGraph.from_lists([[]], ["x"]), "vertex 'x' is not"),
        (lambda: path(3).neighbors(1.5), "vertex 1.5 is not"),
        (lambda: path(3).has_edge(0, 3), "vertex 3 is not"),
        (lambda: PCGraph.from_edges([(2, 50)]).degree(2**80), "is not in the graph"),
        (lambda: pcdfs.complement(path(3), [3]), "vertex 3 is not"),
    ],
)
def test_bad_input_names_its_cause(call, message):
    with pytest.raises(GraphError, match=message):
        call()


@pytest.mark.parametrize(
    "call",
    [
        PCGraph,
        lambda: PCGraph.from_edges(5),
        lambda: PCGraph.from_edges({(0, 1): 2}),
        lambda: PCGraph.from_edges(np.ones((1, 2), bool)),
        lambda: PCGraph.from_edges([], nodes="abc"),
        lambda: PCGraph.from_lists({"a": "bc"}),
        lambda: pcdfs.complement({"a": [], "b": []}, "ab"),
    ],
)
def test_unsupported_types(call):
    with pytest.raises(TypeError):
        call()


@pytest.mark.parametrize("export", ["to_networkx", "to_scipy"])
def test_exports_refuse_to_be_huge(export):
    with pytest.raises(TooLargeError, match="499,999,500,000 edges.*max_edges"):
        getattr(pcdfs.complement(edgeless(10**6)), export)()
    G = random_graph(30, 60)
    with pytest.raises(TooLargeError):
        getattr(G, export)(max_edges=G.number_of_edges() - 1)
    assert getattr(G, export)(max_edges=G.number_of_edges()) is not None


def test_a_label_that_only_equals_a_number_stays_what_it_is():
    Day = IntEnum("Day", "MON TUE WED")
    G = pcdfs.PCGraph.from_edges([(Day.WED, Day.TUE), (Day.TUE, Day.MON)])
    assert [day.name for day in pcdfs.dfs(G).preorder] == ["MON", "TUE", "WED"]
    pcdfs.write(G, written := io.StringIO(), "dimacs")
    assert written.getvalue().endswith("e 1 2\ne 2 3\n")
    numbered = pcdfs.PCGraph.from_edges([(1, 2)])
    assert Decimal(1) in numbered and Decimal("1.5") not in numbered
    assert Decimal("NaN") not in numbered and 2 + 1j not in numbered
