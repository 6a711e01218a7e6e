"""Reading and writing graphs with two sides."""

import csv
import io
import warnings

import numpy as np
import pytest
import scipy.sparse as sp
from scipy.io import mmread, mmwrite
from support import read_text, tables

import pcdfs
from pcdfs import GraphError, PCBigraph, TooLargeError

BANNER = "%%MatrixMarket matrix "


@pytest.mark.parametrize(
    "text, left, right, edges",
    [
        ("3 1\n1 1\n1 2\n", [1, 3], [1, 2], [(1, 1), (1, 2), (3, 1)]),
        ("user,item,stars\n10,Up,5\n9,7,1\n", [9, 10], ["Up", "7"], [(9, "7"), (10, "Up")]),
        ("target;source\na;b\nb;c\n", ["b", "c"], ["a", "b"], [("b", "a"), ("c", "b")]),
        ("% bip unweighted\n% 1 2 3\n2 2\n", [1, 2], [1, 2, 3], [(2, 2)]),
        ("% bip unweighted\n2 2\n", [2], [2], [(2, 2)]),
        (
            BANNER + "coordinate real general\n1 3 3\n1 1 2\n1 3 1\n1 3 -1\n",
            [1],
            [1, 2, 3],
            [(1, 1)],
        ),
    ],
)
def test_what_is_read(text, left, right, edges):
    with warnings.catch_warnings(action="error"):
        B = read_text(text, bipartite=True)
    assert (list(B.left), list(B.right), list(B.edges())) == (left, right, edges)


@pytest.mark.parametrize("form", ["dense", "real", "pattern", "symmetric"])
def test_matrix_market_as_scipy_writes_it(form):
    for table, _ in tables()[::8]:
        if form == "symmetric":
            table = table @ table.T
        if table.size:
            matrix, file = 1.5 * table, io.BytesIO()
            symmetry = "symmetric" if form == "symmetric" else "general"
            field = "pattern" if form == "pattern" else "real"
            mmwrite(
                file, matrix if form == "dense" else sp.coo_array(matrix), "", field, None, symmetry
            )
            B = read_text(file.getvalue(), bipartite=True)
            assert np.array_equal(B.to_scipy().toarray(), table)


@pytest.mark.parametrize("format", ["mtx", "csv", "tsv", "edgelist"])
@pytest.mark.thorough
def test_what_is_written_comes_back_or_there_is_a_warning(format):
    for table, B in tables()[::3]:
        if not table.any():
            continue
        file = io.BytesIO()
        with warnings.catch_warnings(record=True, action="always") as caught:
            pcdfs.write(B, file, format)
        again = read_text(file.getvalue(), format=format, bipartite=True)
        if format == "mtx":
            assert np.array_equal(mmread(io.BytesIO(file.getvalue())).toarray(), table)
            assert np.array_equal(again.to_scipy().toarray(), table)
            assert "numbered from 1" in str(caught[0].message)
            continue
        assert set(again.edges()) == set(B.edges())
        assert (again.shape != B.shape) == any("left out" in str(w.message) for w in caught)
        if format == "csv":
            _, *rows = csv.reader(file.getvalue().decode().splitlines())
            assert rows == [[str(x), str(y)] for x, y in B.edges()]


def test_a_formula_stays_text():
    file = io.StringIO()
    with pytest.warns(UserWarning, match="spreadsheet"):
        pcdfs.write(PCBigraph.from_edges([(1, "=A1")]), file, "csv")
    assert file.getvalue() == 'source,target\n1,"\'=A1"\n'


@pytest.mark.parametrize(
    "text, options, words",
    [
        ("0,1,1,0\n1,0,0,1\n", {}, "as_bigraph"),
        ("% bip unweighted\n% 1 2 3\n3 2\n", {}, "line 3: .* from 1 to 2 in the first"),
        (
            BANNER + "coordinate pattern general\n2 3 2\n1 3\n3 1\n",
            {},
            "line 4: .* 3: they are numbered 1 to 2",
        ),
        (BANNER + "coordinate pattern symmetric\n2 3 0\n", {}, "must be square"),
        ("p edge 2 1\ne 1 2\n", {}, "not DIMACS"),
        ("1 2\n", {"directed": True}, "no directions"),
    ],
)
def test_what_is_refused(text, options, words):
    with pytest.raises(GraphError, match=words):
        read_text(text, bipartite=True, **options)


def test_the_advice_works_when_it_is_followed():
    text = BANNER + "coordinate pattern general\n1 2 1\n1 2\n"
    with pytest.raises(GraphError, match="give bipartite=True"):
        read_text(text)
    assert list(read_text(text, bipartite=True).edges()) == [(1, 2)]
    assert read_text("5,1,1\n6,0,1\n", bipartite=True, columns=(0, 1)).number_of_edges() == 2


def test_limits_and_lost_vertices():
    with pytest.raises(TooLargeError, match="max_vertices"):
        read_text(BANNER + "coordinate pattern general\n6 6 0\n", bipartite=True, max_vertices=10)
    with pytest.warns(UserWarning, match="3 declared vertices"):
        read_text("# Nodes: 5 Edges: 1\n1 2\n", bipartite=True)
    with pytest.raises(GraphError, match="'dimacs' cannot hold a graph with two sides"):
        pcdfs.write(PCBigraph.from_edges([]), io.BytesIO(), "dimacs")
    with pytest.raises(TooLargeError, match="max_edges"):
        pcdfs.write(pcdfs.complement(PCBigraph.from_edges([], 10**5, 10**5)), io.BytesIO(), "csv")
