"""The weights in DIMACS and METIS files, and binary DIMACS."""

import gzip
import io
import json
import warnings
import zipfile

import networkx as nx
import pytest
from support import ROOT, read_text

import pcdfs
from pcdfs import GraphError, TooLargeError
from pcdfs._shell.command import main

pytestmark = pytest.mark.filterwarnings("error")
DIMACS = "p edge 3 1\nn 1 1\nn 2 1\nn 3 9\ne 1 2\n"


def weights_in(text, **options):
    data = text.replace("/", "\n").encode() if isinstance(text, str) else text
    return pcdfs.read_weights(io.BytesIO(data), **options)


@pytest.mark.parametrize(
    "text, weights",
    [
        (DIMACS, [1, 1, 9]),
        ("c n 1 5/p edge 3 1/e 1 2/ N 2 -0.5/n 2 -0.5/n 3 1e3", [1, -0.5, 1000.0]),
        ("p edge 2 1/d 2 L2/v 0.1 0.2/v 0.3 0.4/e 1 2", [1, 1]),
        ("p td 2 1/1 2", [1, 1]),
        ("p edge 1 0/n 1 " + "9" * 30, [10**30 - 1]),
        ("3 2 10/1 2/9 1 3/1 2", [1, 9, 1]),
        ("% sizes, weights, and edge weights/3 1 111/7 4 2 8/% note/7 0 1 8/7 6", [4, 0, 6]),
        ("2 1 010 3/1 2 3 2/4 5 6 1", [(1, 2, 3), (4, 5, 6)]),
        ("2 1 100/7 2/7 1", [1, 1]),
        ("3 1 1/2 5/1 5//", [1, 1, 1]),
    ],
)
def test_the_fields_as_their_documents_define_them(text, weights):
    found = weights_in(text, format="dimacs" if "p " in text else "metis")
    assert repr(found) == repr(dict(enumerate(weights, 1)))


@pytest.mark.parametrize(
    "text, cause",
    [
        ("p edge 2 0/n 3 5", "line 2: there is no vertex 3"),
        ("p edge 2 0/n 1 nan", "line 2: a weight must be a finite number"),
        ("p edge 2 0/n 1 1e999", "line 2: a weight must be a finite number"),
        ("p edge 2 0/n 1", "line 2: expected 'n <vertex> <weight>'"),
        ("p edge 2 0/n 1 5/n 1 6", "line 3: vertex 1 already has the weight 5"),
        ("p min 2 1/n 1 5/a 1 2 0 1 1", "line 2: in a 'p min' file"),
        ("p edge 2 2/n 1 5/e 1 2", "declares 2"),
        ("a b 0.5", "from DIMACS and METIS, and this is an edge list"),
    ],
)
def test_what_is_no_weight_is_refused(text, cause):
    with pytest.raises(GraphError, match=f"^<file>: .*{cause}"):
        weights_in(text)


def test_weights_on_v_lines_are_not_dropped_in_silence():
    with pytest.warns(UserWarning, match="v lines are coordinates"):
        assert weights_in("p edge 2 0/v 1 5/v 2 7") == {1: 1, 2: 1}


def packed(graph, lines=""):
    preamble = f"c by the test\np edge {len(graph)} {graph.size()}\n{lines}".encode()
    rows = [
        sum(128 >> bit for bit in range(8) if 8 * byte + bit < i and 8 * byte + bit in graph[i])
        for i in graph
        for byte in range(i // 8 + 1)
    ]
    return b"%d\n%s%s" % (len(preamble), preamble, bytes(rows))


@pytest.mark.parametrize("n", [0, 1, 2, 7, 8, 9, 16, 17, 70])
def test_binary_dimacs(n):
    for density in 0, 0.3, 1:
        graph = nx.gnp_random_graph(n, density, n)
        G = read_text(packed(graph))
        assert list(G) == [v + 1 for v in graph]
        assert list(G.edges()) == sorted((u + 1, v + 1) for u, v in graph.edges)


def test_binary_dimacs_has_the_limits_and_wrappers_of_any_file():
    data = packed(nx.petersen_graph(), "n 2 5\n")
    with zipfile.ZipFile(archive := io.BytesIO(), "w") as files:
        files.writestr("g.clq.b", data)
        files.writestr("notes.txt", "These are my notes.\nThere is not much to say of it.\n")
    for each in data, gzip.compress(data), archive.getvalue():
        assert read_text(each).number_of_edges() == 15 and weights_in(each)[2] == 5
    for limit in {"max_vertices": 9}, {"max_bytes": 20}:
        with pytest.raises(TooLargeError):
            weights_in(data, **limit)
    for damaged, cause in (
        (data[:-1], "cut short"),
        (data + b"x", "but there are 13"),
        (data[:-1] + b"\x01", "vertex 10 has a bit set beyond its end"),
        (data[:-2] + b"\0\0", "but the file declares 15"),
        (b"18\np edge 90000000 1\n\0", "cut short"),
    ):
        with pytest.raises(GraphError, match=cause):
            read_text(damaged)
    with pytest.raises(GraphError, match="binary DIMACS; give format='dimacs'"):
        read_text(data, format="edgelist")


def test_the_command(tmp_path, capsys):
    warnings.simplefilter("always")  # pytest restores the filters
    (path := tmp_path / "g.clq").write_text(DIMACS)
    command = ["clique", str(path), "--exact"]
    assert main(command) == 0
    out, err = capsys.readouterr()
    assert out.startswith("1\t2\n") and "--weights" in err
    assert main([*command, "--weights"]) == 0
    assert capsys.readouterr() == ("3\n# size 1, weight 9, at most 9\n", "")
    assert main([*command, "--weights", "--complement", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["weight"] == 10
    with pytest.raises(SystemExit):
        main(["clique", str(path), "--weights"])
    path.write_text("p edge 2 1\nn 1 1\ne 1 2\n")
    capsys.readouterr()
    assert main(command) == 0 and not capsys.readouterr().err


@pytest.mark.parametrize(
    "name, n, m, weight",
    [("brock200_2-weighted.clq", 200, 9876, 1428), ("testcase-large-w.b", 600, 53832, 66)],
)
def test_the_known_weights(name, n, m, weight):
    if not (file := ROOT.parent / "shared" / "cliques" / name).exists():
        pytest.skip("the public files are not here")
    G = pcdfs.read(file)
    found = pcdfs.maximum_clique(G, weights=pcdfs.read_weights(file))
    assert (len(G), G.number_of_edges(), found.weight, found.upper_bound) == (n, m, weight, weight)
