"""Labels and missing values in every input; frames as tables; parts of a table."""

import itertools
import pickle
import re
import warnings
from decimal import Decimal

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp
from support import Tensor, same_graph, tables

import pcdfs
from pcdfs import GraphError, PCBigraph, PCGraph, as_bigraph, as_graph

pytestmark = pytest.mark.filterwarnings("error")


class Frame:
    """Like polars's: its columns are found by name, and a null in one of strings is None."""

    def __init__(self, **columns):
        self.columns, self._columns = list(columns), columns

    def __getitem__(self, name):
        return Tensor(self._columns[name])


ELEMENTS = pytest.mark.parametrize("element", [Tensor, np.array], ids=["tensor", "0-d array"])


@ELEMENTS
@pytest.mark.parametrize("kind", [PCGraph, PCBigraph])
def test_an_element_is_its_number_in_any_list_of_edges(kind, element):
    tails, heads = ([element(v) for v in row] for row in ([0, 0, 1], [2, 3, 3]))
    cells = np.empty((3, 2), object)
    for i, j in itertools.product(range(3), range(2)):
        cells[i, j] = (tails, heads)[j][i]
    for G in (
        kind.from_edges(zip(tails, heads)),
        kind.from_edges(cells),
        kind.from_edges(pd.DataFrame(cells)),
        kind.from_edges(Tensor([[0, 2], [0, 3], [1, 3]])),
        kind.from_edges(list(Tensor([[0, 2], [0, 3], [1, 3]]))),
        kind.from_ends(tails, heads),
    ):
        assert repr(list(G.edges())) == "[(0, 2), (0, 3), (1, 3)]"
        assert sum(getattr(G, "shape", None) or [len(G)]) == 4


@ELEMENTS
@pytest.mark.parametrize("name", [int, lambda v: 10 * v * v, str], ids=["range", "array", "tuple"])
def test_an_element_is_its_number_wherever_a_vertex_is_given(element, name):
    a, b, c = map(name, range(3))
    x, y, z = map(element, (a, b, c))
    G = PCGraph.from_edges([(a, b), (b, c)], nodes=[x, y, z])
    assert (G.nodes[1], y in G, G.has_edge(x, y), G.degree(y)) == (b, True, True, 2)
    assert pcdfs.shortest_path(G, x, z) == pcdfs.dfs(G, x).preorder == [a, b, c]
    assert list(G.subgraph([x, y]).edges()) == [(a, b)]
    assert pcdfs.sample_neighbors(G, [x, x, z]) == [[b]] * 3
    assert pcdfs.complement_view(G).has_edge(x, z)
    B = as_bigraph({a: [y, element(b), z]})
    assert (B.shape, B.has_edge(x, z), B.degree(x)) == ((1, 2), True, 2)
    assert pcdfs.bfs(B, ("right", y)).order[1] == ("left", a)
    assert list(as_graph({a: [y, element(b)]}).edges()) == [(a, b)]


def test_elements_as_keys_counts_masks_and_weights():
    assert list(as_graph({Tensor(0): [1], Tensor(1): []}).edges()) == [(0, 1)]
    for convert in as_graph, as_bigraph:
        with pytest.raises(GraphError, match="vertex 0 is declared twice"):
            convert({Tensor(0): [1], Tensor(0): [2]})
    G = PCGraph.from_edges([(0, 1)], nodes=Tensor(3))
    with pytest.raises(TypeError, match="not a mask"):
        G.subgraph(Tensor([True, False, True]))
    assert pcdfs.maximum_clique(G, weights=zip(Tensor([0, 1, 2]), Tensor([1, 1, 5]))).weight == 5


@pytest.mark.parametrize(
    "gap", [np.nan, pd.NA, pd.NaT, np.datetime64("NaT"), Decimal("NaN"), Tensor(np.nan)], ids=type
)
def test_a_missing_value_is_refused_in_every_input(gap):
    for make in (
        lambda: PCGraph.from_edges([("a", gap)]),
        lambda: PCBigraph.from_edges([("a", gap)]),
        lambda: PCBigraph.from_ends(["a"], [gap]),
        lambda: PCGraph.from_edges([], nodes=["a", gap]),
        lambda: as_graph({"a": [gap]}),
        lambda: as_bigraph({"a": [gap]}),
        lambda: as_bigraph({gap: ["a"]}),
    ):
        with pytest.raises(GraphError, match="missing"):
            make()


@pytest.mark.parametrize("kind", [PCGraph, PCBigraph])
@pytest.mark.parametrize("frame", [Frame, lambda **columns: pd.DataFrame(columns, dtype=object)])
@pytest.mark.parametrize("items", [["Up", None], [7.0, np.nan]])
def test_a_null_in_a_frame_is_refused_whoever_made_it(kind, frame, items):
    table = frame(user=["Ann", "Bo"], item=items)
    for make in (
        lambda: kind.from_edges(table),
        lambda: kind.from_ends(table["user"], table["item"]),
    ):
        with pytest.raises(GraphError, match="edge 1 has a missing value"):
            make()
    assert list(kind.from_edges([("Bo", None)]).edges()) == [("Bo", None)]


@pytest.mark.parametrize("form", ["csr", "csc", "coo", "lil", "dok"])
def test_a_stored_zero_is_no_pair_and_the_warning_says_how_to_keep_it(form):
    A = sp.coo_array(([5, 0, 3], ([0, 0, 1], [0, 2, 1])), shape=(3, 3)).asformat(form)
    with pytest.warns(UserWarning, match="stores a zero") as caught:
        assert list(as_bigraph(A).edges()) == [(0, 0), (1, 1)]
    kept = eval(str(caught[0].message).partition("take ")[2])
    assert (kept.shape, list(kept.edges())) == ((3, 3), [(0, 0), (0, 2), (1, 1)])


def test_other_zeros_get_no_warning():
    A = sp.coo_array(([5, 1, -1], ([0, 1, 1], [0, 1, 1])))
    for x in A, A.toarray(), A.copy().todia(), sp.bsr_array(A.toarray(), blocksize=(2, 2)):
        assert list(as_bigraph(x).edges()) == [(0, 0)]


RATINGS = pd.DataFrame({"user": [7, 7, 8, 9], "item": [10, 20, 20, 30], "rating": [4, 5, 3, 2]})
NAMED = RATINGS.assign(user=["Ann", "Ann", "Bo", "Cy"], item=["Jaws", "Up", "Up", "Heat"])


@pytest.mark.parametrize("ratings", [RATINGS, NAMED], ids=["ids", "names"])
def test_crosstabs_and_pivot_tables(ratings):
    crosstab = pd.crosstab(ratings.user, ratings.item)
    pivot = ratings.pivot_table("rating", "user", "item")
    unnamed = [each.rename_axis(index=None, columns=None) for each in (crosstab, pivot)]
    kinds = crosstab > 0, pivot.astype("Int64"), pivot.astype(object), pivot.fillna(0)
    for frame in crosstab, pivot, *unnamed, *kinds, crosstab.astype(pd.SparseDtype(int, 0)):
        B = as_bigraph(frame)
        assert (list(B.left), list(B.right)) == (list(frame.index), list(frame.columns))
        assert sorted(B.edges()) == list(zip(ratings.user, ratings.item))


def test_a_zero_in_a_pivot_table():
    pivot = RATINGS.assign(rating=[4, 0, 3, 2]).pivot(index="user", columns="item", values="rating")
    with pytest.warns(UserWarning, match=r"give frame\.notna\(\).* frame\.fillna\(0\)"):
        assert not as_bigraph(pivot).has_edge(7, 20)
    assert as_bigraph(pivot.notna()).has_edge(7, 20)
    assert not as_bigraph(pivot.fillna(0)).has_edge(7, 20)


EDGE_FRAMES = [
    RATINGS,
    RATINGS[["user", "item"]],
    RATINGS[RATINGS.rating > 2],
    RATINGS[:3],
    RATINGS.astype(float),
    RATINGS.set_index("user"),
    RATINGS.set_index(["user", "item"]),
    RATINGS.set_axis(list("abcd")).set_axis(["Wer", "Was", "Wie"], axis=1),
    RATINGS.set_axis(pd.date_range("2020", periods=4)),
    RATINGS.assign(rating=[4, np.nan, 3, 2]),
    pd.DataFrame(RATINGS.to_numpy()),
    pd.DataFrame(RATINGS.to_numpy()[:3]),
    pd.DataFrame([[0, 1], [1, 0]]),
    pd.DataFrame({"source": [0, 1], "target": [1, 0]}, index=["x", "y"]),
    NAMED,
    NAMED.set_index("user"),
]


@pytest.mark.parametrize("frame", EDGE_FRAMES)
@pytest.mark.parametrize("convert", [as_bigraph, as_graph])
def test_a_frame_of_edges_never_passes_for_a_table(convert, frame):
    with pytest.raises(GraphError, match=r"PC(Bi)?[gG]raph\.from_edges"):
        convert(frame)


def test_the_advice_for_a_frame_works():
    def advised(convert, frame):
        with pytest.raises(GraphError) as refusal:
            convert(frame)
        return eval(re.findall(r"give (frame\.\w+\(.*?\))", str(refusal.value))[-1])

    counts = pd.DataFrame({"cook": [2, 3], "sing": [0, 1]}, index=["Ann", "Bo"])
    expected = [("Ann", "cook"), ("Bo", "cook"), ("Bo", "sing")]
    assert list(as_bigraph(advised(as_bigraph, counts)).edges()) == expected
    marks = (counts > 0).reset_index(names="worker")
    assert list(as_bigraph(advised(as_bigraph, marks)).edges()) == expected
    assert list(as_graph(advised(as_graph, pd.DataFrame([[0, 1], [0, 0]]))).edges()) == [(0, 1)]
    with pytest.raises(GraphError, match="'cook' is in only one.* use as_bigraph"):
        as_graph(counts)


@pytest.mark.parametrize("n", [0, 1, 2, 3, 8])
@pytest.mark.parametrize("name", [int, "v{}".format, lambda v: (v, v)], ids=["int", "str", "tuple"])
def test_an_adjacency_frame_keeps_its_labels(n, name):
    for directed in True, False:
        g = nx.relabel_nodes(nx.gnp_random_graph(n, 0.5, n, directed), name)
        frame = nx.to_pandas_adjacency(g)
        for each in frame, frame.iloc[:, ::-1], nx.to_pandas_adjacency(g, nonedge=np.nan):
            same_graph(as_graph(each), g.to_directed())
    assert len(pcdfs.connected_components(frame)) == nx.number_connected_components(g)


def test_degrees_and_subgraphs_of_two_sides():
    for seed, (table, B) in enumerate(tables()):
        assert [B.degree(v) for v in B.left] == table.sum(axis=1).tolist()
        rng = np.random.default_rng(seed)
        masks = [rng.random(size) < rng.choice([0.5, 2]) for size in table.shape]
        kept = [list(itertools.compress(*each)) for each in zip((B.left, B.right), masks)]
        part = B.subgraph(*(None if all(mask) else side[::-1] for side, mask in zip(kept, masks)))
        assert [list(part.left), list(part.right)] == kept
        for each in (
            part,
            pickle.loads(pickle.dumps(part)),
            pcdfs.complement(pcdfs.complement(part)),
        ):
            assert np.array_equal(each.to_scipy().toarray(), table[masks[0]][:, masks[1]])
        assert part.number_of_stored_arcs() <= B.number_of_stored_arcs()


def test_a_crosstab_of_two_columns_does_not_pass_for_edges_in_silence():
    with pytest.warns(UserWarning, match="give it to as_bigraph"):
        PCBigraph.from_edges(pd.crosstab(RATINGS.item, RATINGS.user > 7))


def test_a_subgraph_of_two_sides_refuses_strangers_and_remembers_repeats():
    B = PCBigraph.from_edges([(1, "a"), (2, "b"), (2, "b")])
    with pytest.raises(GraphError, match="right vertex 1 is not"):
        B.subgraph(right=[1])
    with pytest.raises(GraphError, match="left vertex 'a' is not"):
        B.degree("a")
    with pytest.raises(TypeError, match="not a mask"):
        B.subgraph([True, False])
    assert pcdfs.sample_edges(B.subgraph([1]), 1) == [(1, "a")]
    with warnings.catch_warnings(record=True, action="always") as caught:
        pcdfs.sample_edges(B.subgraph([2], ["b"]), 1)
    assert "from ('left', 2) to ('right', 'b')" in str(caught[0].message)
