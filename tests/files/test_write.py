"""What is written reads back the same, here and in another library."""

import io
import os
import tracemalloc
import warnings
from tempfile import NamedTemporaryFile

import networkx as nx
import pandas as pd
import pytest
from hypothesis import given, strategies as st
from scipy.io import mmread
from support import edge_set, ordered, patchwork, same_graph, storages

import pcdfs
from pcdfs import GraphError, PCGraph
from pcdfs._files import write as writing
from pcdfs.tutorial import path as path_graph

PEERS = {
    "txt": lambda path, n: nx.read_edgelist(path, nodetype=int, create_using=nx.DiGraph).edges,
    "csv": lambda path, n: pd.read_csv(path)[["source", "target"]].values.tolist(),
    "tsv": lambda path, n: pd.read_csv(path, sep="\t")[["source", "target"]].values.tolist(),
    "mtx": lambda path, n: zip(*mmread(path).nonzero()),
    "g6": lambda path, n: nx.read_graph6(path).edges,
    "clq": lambda path, n: [
        tuple(int(x) - 1 for x in row.split()[1:3]) for row in path.read_text().splitlines()[1:]
    ],
    "graph": lambda path, n: [
        (v, int(w) - 1)
        for v, row in enumerate(path.read_text().split("\n")[1:])
        for w in row.split()
    ],
    "d6": lambda path, n: [
        divmod(i, n)
        for i, bit in enumerate("".join(f"{c - 63:06b}" for c in path.read_bytes()[2:-1]))
        if bit == "1"
    ],
}


@pytest.mark.filterwarnings("ignore:.*(holds no labels|are in no edge)")
@pytest.mark.parametrize("ending", PEERS)
@pytest.mark.thorough
def test_round_trips(ending, tmp_path):
    path = tmp_path / f"g.{ending}"
    for seed in range(60):
        directed = ending == "d6" or (seed % 2 == 1 and ending not in ("g6", "graph"))
        real = nx.convert_node_labels_to_integers(patchwork(seed, directed))
        if not real.number_of_edges():
            continue
        pcdfs.write(storages(real, seed)[seed % 3], path)
        assert edge_set(ordered(real, PEERS[ending](path, len(real)), directed)) == edge_set(real)
        back, first = pcdfs.read(path), int(ending in ("mtx", "clq", "graph"))
        assert {(u - first, v - first) for u, v in edge_set(back)} == edge_set(real)
        assert back.directed == directed and (
            len(back) == len(real) or ending in ("txt", "csv", "tsv")
        )


@pytest.mark.filterwarnings("ignore:.*holds no labels")
@pytest.mark.parametrize(
    "name", ["g.txt.gz", "g.csv.bz2", "g.clq.xz", "g.graph", "g.mtx.GZ", "g.g6"]
)
@pytest.mark.slow
@pytest.mark.thorough
def test_many_blocks_and_compression(name, tmp_path):
    G = pcdfs.complement(path_graph(1800 if name == "g.g6" else 380))
    pcdfs.write(G, tmp_path / name)
    assert (pcdfs.read(tmp_path / name).to_scipy() != G.to_scipy()).nnz == 0
    assert (tmp_path / name).read_bytes()[:40].isascii() == (name.count(".") == 1)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "format, first", [("edgelist", 0), ("dimacs", 1), ("metis", 1), ("mtx", 1), ("graph6", 0)]
)
@pytest.mark.parametrize("n", [0, 1, 4])
def test_no_edges_and_no_vertices(format, first, n):
    pcdfs.write(PCGraph.from_edges([], range(first, first + n)), file := io.StringIO(), format)
    assert list(pcdfs.read(io.StringIO(file.getvalue()), format)) == list(range(first, first + n))


words = st.text("ab7#%,;|: \t\"'é{", min_size=1, max_size=4) | st.sampled_from(
    ["source", "target", "from", "to", "Directed"]
)


@given(
    st.lists(st.tuples(words, words), min_size=1, max_size=6),
    st.sampled_from(["csv", "tsv", "edgelist"]),
    st.booleans(),
)
def test_any_labels_come_back_or_we_are_told(pairs, format, directed):
    G, file = PCGraph.from_edges(pairs, directed=directed), io.BytesIO()
    with warnings.catch_warnings(record=True) as told:
        warnings.simplefilter("always")
        try:
            pcdfs.write(G, file, format)
        except GraphError as error:
            assert "cannot hold the label" in str(error) and not file.getvalue()
            return
        if not told:
            back = pcdfs.read(io.BytesIO(file.getvalue()))
            assert (edge_set(back), back.directed) == (edge_set(G), directed)


@pytest.mark.parametrize(
    "graph, format, words, text",
    [
        ({"=1+1": ["@x"]}, "csv", "spreadsheet would run", '"\'=1+1","\'@x"'),
        ({"a": ["b"]}, "dimacs", "holds no labels.*'a' becomes 1", "a 1 2 1"),
        ({(0, 1): ["b"]}, "csv", "only text", '"(0, 1)"'),
        ({"1": ["2"]}, "csv", "read back as numbers", '"1","2"'),
        ({0: [1], 99: []}, "edgelist", "left out .1, such as 99", "Nodes: 2 "),
        ({"1.0": ["2.0"]}, "tsv", "read back as numbers", '"1.0"'),
        ({}, "csv", "cannot say that it is directed", "source"),
        ({"a": ["b:"]}, "edgelist", "ambiguous", "a b:"),
    ],
)
def test_what_changes_gets_a_warning(graph, format, words, text):
    with pytest.warns(UserWarning, match=words) as told:
        pcdfs.write(graph, file := io.StringIO(), format)
    assert text in file.getvalue() and told[0].filename == __file__


@pytest.mark.filterwarnings("error")
def test_negative_numbers_and_isolated_ids_are_kept():
    for real, format in (
        (nx.Graph([(-1, 5)]), "csv"),
        (ordered(range(5), [(0, 2)], False), "edgelist"),
    ):
        pcdfs.write(real, file := io.StringIO(), format)
        same_graph(pcdfs.read(io.StringIO(file.getvalue())), real)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    "graph, name, words",
    [
        (pcdfs.complement(path_graph(10**5)), "g.clq", "4,999,850,001 edges.*raise max_edges"),
        (path_graph(10**5), "g.g6", "characters.*raise max_edges"),
        ({1: [2]}, "g.graph", "METIS cannot hold a digraph"),
        ({0: [1]}, "g.g6", "write digraph6"),
        ({"a b": ["c"]}, "g.txt", "write CSV"),
        ({"a\nb": ["c"]}, "g.csv", "cannot hold the label"),
        ({1: ["1"]}, "g.csv", "both be written"),
        ({"1": ["2.0"], "2": ["1.0"]}, "g.csv", "both be written"),
        ({"*Vertices": ["2"]}, "g.txt", "write CSV"),
        ({"=a": ["'=a"]}, "g.csv", "both be written"),
        ({0: [1]}, "g.gml", "give format="),
    ],
)
def test_a_refusal_leaves_the_file_alone(graph, name, words, tmp_path):
    (tmp_path / name).write_text("mine")
    with pytest.raises(GraphError, match=words):
        pcdfs.write(graph, tmp_path / name)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_open_files_of_any_kind_and_descriptors(tmp_path):
    for mode in "w+", "w+b":
        with NamedTemporaryFile(mode, suffix=".csv") as file:
            pcdfs.write(path_graph(3), file)
            file.flush()
            assert list(pcdfs.read(file.name).edges()) == [(0, 1), (1, 2)]
    with open(log := tmp_path / "log", "a") as file:
        print("precious", file=file, flush=True)
        pcdfs.write(path_graph(2), f"/dev/fd/{file.fileno()}", "csv")
    assert log.read_text() == "precious\nsource,target\n0,1\n"
    with pytest.raises(GraphError, match="folder or an archive"):
        pcdfs.write(path_graph(2), tmp_path / "g.zip", "csv")


def test_a_failure_midway_leaves_the_file_whole_and_success_keeps_its_mode(tmp_path, monkeypatch):
    def fails(items, *_):
        yield next(items)
        raise OSError(28, "No space left on device")

    (path := tmp_path / "g.csv").write_text("mine")
    path.chmod(0o600)
    (link := tmp_path / "link.csv").symlink_to(path)
    with monkeypatch.context() as patch, pytest.raises(OSError, match="No space.*link.csv"):
        patch.setattr(writing, "progress", fails)
        pcdfs.write(path_graph(3), link)
    assert path.read_text() == "mine" and len(list(tmp_path.iterdir())) == 2
    pcdfs.write(path_graph(3), link)
    assert (
        link.is_symlink()
        and path.read_text().endswith("1,2\n")
        and path.stat().st_mode & 0o777 == 0o600
    )


@pytest.mark.filterwarnings("ignore:.*holds no labels")
@pytest.mark.parametrize("format", ["csv", "metis", "graph6"])
@pytest.mark.slow
@pytest.mark.thorough
def test_memory_does_not_grow_with_the_edges(format):
    pcdfs.write(path_graph(3), os.devnull, format)
    G = pcdfs.complement(path_graph(3000))  # 72 MB as an array of pairs
    tracemalloc.start()
    pcdfs.write(G, os.devnull, format)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 15 * 10**6


@pytest.mark.parametrize("format", [None, "csv"])
@pytest.mark.parametrize("ending", ["tar.gz", "txz", "zstd", "TBZ2", "lz4", "zip.xz", "gz.gz"])
def test_a_name_that_promises_another_packing_is_refused(tmp_path, ending, format):
    with pytest.raises(GraphError, match="names a folder or an archive"):
        pcdfs.write(nx.path_graph(2), tmp_path / f"g.csv.{ending}", format)
    assert not list(tmp_path.iterdir())
