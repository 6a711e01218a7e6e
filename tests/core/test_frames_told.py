"""A frame's margins and ids are known by what they hold, and Arrow's nulls are missing values."""

import re
import warnings

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

import pcdfs
from pcdfs import GraphError, PCBigraph, PCGraph, as_bigraph

pytestmark = pytest.mark.filterwarnings("error")


def ratings(seed):
    rng = np.random.default_rng(seed)
    rows = int(rng.integers(8, 30))
    columns = {"wer": rng.integers(11, 19, rows), "was": rng.choice(list("abcdef"), rows)}
    return pd.DataFrame(columns | {"wie": rng.integers(1, 6, rows)})


def advised(frame):
    """The frames that the warning offers: if its doubt is right, and if not."""
    with pytest.warns(UserWarning, match="is read as a vertex") as caught:
        as_bigraph(frame)
    [warning] = caught
    return [
        eval(code, {"frame": frame}) for code in re.findall(r"give ([^;]*)", str(warning.message))
    ]


MARGINS = {
    "counts": lambda r, **m: pd.crosstab(r.wer, r.was, **m),
    "sorted": lambda r, **m: pd.crosstab(r.wer, r.was, **m).iloc[::-1, ::-1],
    "shares of all": lambda r, **m: pd.crosstab(r.wer, r.was, normalize=True, **m),
    "shares of a row": lambda r, **m: pd.crosstab(r.wer, r.was, normalize="index", **m),
    "shares of a column": lambda r, **m: pd.crosstab(r.wer, r.was, normalize="columns", **m),
    **{
        how: lambda r, how=how, **m: r.pivot_table("wie", "wer", "was", how, **m)
        for how in ("mean", "sum", "max", "nunique")
    },
}


@pytest.mark.parametrize("make", MARGINS.values(), ids=MARGINS)
def test_a_margin_under_any_name(make):
    for seed in range(8):
        r = ratings(seed)
        frame = make(r, margins=True, margins_name=["All", "Summe", "合計"][seed % 3])
        without, with_it = advised(frame)
        assert set(as_bigraph(without).edges()) == set(zip(r.wer, r.was))
        assert as_bigraph(with_it).shape == frame.shape


def test_few_tables_are_taken_to_have_a_margin_that_have_none():
    frames = [make(ratings(seed)) for seed in range(25) for make in MARGINS.values()]
    with warnings.catch_warnings(record=True, action="always") as caught:
        for frame in frames:
            as_bigraph(frame)
    assert len(caught) <= len(frames) // 100
    named_all = pd.crosstab(pd.Series(["All", "Bo", "Cy"]), pd.Series(["All", "cook", "cook"]))
    assert as_bigraph(named_all).has_edge("All", "All")


def test_a_margin_in_an_adjacency_matrix():
    tails, heads = pd.Series(list("abcc")), pd.Series(list("bcab"))
    with pytest.warns(UserWarning, match="'All' is read as a vertex"):
        pcdfs.as_graph(pd.crosstab(tails, heads, margins=True))


@pytest.mark.parametrize("seed", range(5))
def test_a_column_of_ids(seed):
    r = ratings(seed)
    without, with_it = advised(pd.crosstab(r.wer, r.was).reset_index())
    assert set(as_bigraph(without).edges()) == set(zip(r.wer, r.was))
    assert "wer" in as_bigraph(with_it).right


@pytest.mark.parametrize("names", [["user", "item"], ["Wer", "Was"], [0, 1]])
def test_edges_that_end_in_an_empty_row(names):
    with pytest.raises(GraphError, match="from_edges"):
        as_bigraph(pd.DataFrame([[7, 10], [8, 20], [None, None]], columns=names))


FORMS = [
    pa.array,
    lambda cells: pa.array(cells).dictionary_encode(),
    lambda cells: pa.chunked_array([cells[:1], cells[1:]]).dictionary_encode(),
    lambda cells: pa.array(cells).dictionary_encode(null_encoding="encode"),
    lambda cells: pd.Series(pd.arrays.ArrowExtensionArray(pa.array(cells).dictionary_encode())),
]


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("a, b", ["ab", (7, 8)])
def test_a_null_in_arrow(form, a, b):
    whole, holed = form([a, b, a]), form([b, a, None])
    for make in (
        lambda: PCGraph.from_ends(whole, holed),
        lambda: PCBigraph.from_ends(holed, whole),
        lambda: PCGraph.from_edges(pa.table({"u": whole, "v": holed})),
        lambda: PCGraph.from_edges(zip(whole, holed)),
        lambda: PCGraph.from_edges([], nodes=holed),
    ):
        with pytest.raises(GraphError, match="missing"):
            make()


@pytest.mark.parametrize("form", FORMS[:3])
@pytest.mark.parametrize("a, b, c", ["abc", (7, 8, 9)])
def test_arrow_gives_plain_labels(form, a, b, c):
    table = pa.table({"u": form([a, b]), "v": form([b, c])})
    for G in (
        PCGraph.from_edges(table, nodes=form([a, b, c])),
        PCGraph.from_edges(table.to_batches()[0] if form is pa.array else table),
        PCGraph.from_edges(zip(*table.columns)),
        PCBigraph.from_edges(table, right=form([b, c])),
    ):
        assert repr(list(G.edges())) == repr([(a, b), (b, c)])
        assert G.has_edge(table["u"][0], table["v"][0])
    with pytest.warns(UserWarning, match="swap the columns"):
        PCGraph.from_edges(table.rename_columns(["target", "source"]), directed=True)
