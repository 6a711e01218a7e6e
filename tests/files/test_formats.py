"""The declared formats, compression, encodings, limits, and damaged files."""

import bz2
import gzip
import io
import lzma
import sys
import tracemalloc
from contextlib import suppress

import igraph
import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from support import edge_set, ordered, read_text, same_graph
from tqdm import tqdm

import pcdfs
from pcdfs import GraphError, TooLargeError
from pcdfs._files.readers.graph6 import _dense_arcs

# The path 1-2-3 and an isolated vertex, in each format that can say so.
SAMPLES = {
    "snap": "# Nodes: 4 Edges: 2\n0\t1\n1\t2\n",
    "konect": "% sym unweighted\n% 2 4 4\n1 2\n2 3\n",
    "csv": 'Source,Target,Type\n"a, b",c,Undirected\nc,d,Undirected\ne,e,Undirected\n',
    "dimacs": "c 1 2\np edge 4 2\nn 1 5\ne 1 2\nc x\ne 3 2 7\n",
    "pace": "p tw 4 2\n1 2\n2 3\n",
    "metis": "% x\n4 2 111 2\n1 5 5 2 9\n1 5 5 1 9 3 9\n% y\n1 5 5 2 9\n1 5 5\n",
    "mtx": "%%MatrixMarket matrix coordinate real symmetric\n% x\n4 4 3\n2 1 .5\n4 1 0\n3 2 -1\n",
    "graph6": ">>graph6<<Cg\n",
    "sparse6": ":Cd\n",
    "graphml": '<?xml version="1.0"?>\n<graphml>\n<graph edgedefault="undirected">\n'
    + "".join(f'<node id="{v}"/>\n' for v in "abcd")
    + '<edge source="a" target="b"/>\n<edge source="c" target="b"/>\n</graph>\n</graphml>\n',
    "gml": 'Creator "x"\ngraph\n[\n'
    + "".join(f'node [ id {v} label "n{v}" ]\n' for v in range(4))
    + "edge [ source 0 target 1 ]\nedge [ source 1 target 2 ]\n]\n",
    "adjlist": "#g.py\n# GMT Sat Jan  3 04:05:06 2026\n# \na b\nb c\nc\nd\n",
    "gexf": '<gexf version="1.3">\n<graph>\n<nodes>\n'
    + "".join(f'<node id="{v}"/>\n' for v in "abcd")
    + '</nodes>\n<edges><edge source="a" target="b"/>\n<edge source="c" target="b"/></edges>\n'
    + "</graph>\n</gexf>\n",
    "json": '{"nodes": [{"id": 1}, {"id": "b"}, {"id": [0, 1]}, {"id": 4}],\n"links": [\n'
    + '{"source": 1, "target": "b"},\n{"source": "b", "target": [0, 1]}]}\n',
    "pajek": '*Vertices 4\n1 "a b" 0.1 0.2\n2 c\n3 d\n4 e\n*Arcs\n*Edges\n1 2 1\n2 3\n',
}


def by_position(G):
    return G.directed, [[G.nodes.index(w) for w in G.neighbors(v)] for v in G]


@pytest.mark.parametrize("name", SAMPLES)
def test_every_format_however_it_is_saved(name):
    text = SAMPLES[name]
    saved = [text.replace("\n", ending).encode() for ending in ("\n", "\r\n", "\r", " \n")]
    saved += [text.encode(e) for e in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")]
    saved += [text.encode(e) for e in ("utf-32", "utf-32-le", "utf-32-be")]
    saved += [module.compress(text.encode()) for module in (gzip, bz2, lzma)]
    for data in *saved, text.rstrip(), f"\n{text}\n\n":
        assert by_position(read_text(data)) == (False, [[1], [0, 2], [1], []])
    assert read_text(text, format=name.upper()).number_of_edges() == 2


def test_paths_and_open_files(tmp_path):
    path = tmp_path / "misnamed.gml"
    path.write_text(SAMPLES["dimacs"])
    with path.open() as text, path.open("rb") as binary:
        for file in path, str(path), text, binary:
            assert pcdfs.read(file).nodes == range(1, 5)
        assert not text.closed
    path.write_text("1 2\n")
    with pytest.raises(GraphError, match="misnamed.gml: .*give format="):
        pcdfs.read(path)
    with pytest.raises(FileNotFoundError):
        pcdfs.read(tmp_path / "absent")
    with pytest.raises(TypeError, match="path or an open file"):
        pcdfs.read(3)


def test_code_pages():
    with pytest.warns(UserWarning, match="Windows-1252.*Zoë.*encoding="):
        assert read_text("Zoë Œuf\n".encode("cp1252")).nodes == ("Zoë", "Œuf")
    assert read_text("Юля Ян\n".encode("cp1251"), encoding="cp1251").nodes == ("Юля", "Ян")
    xml = '<?xml version="1.0" encoding="koi8-r"?><graphml><graph><node id="Ян"/></graph></graphml>'
    assert read_text(xml.encode("koi8-r")).nodes == ("Ян",)
    with pytest.raises(GraphError, match="line 2: .*encoding="):
        read_text("Zoë a\nb Zoë".encode()[:-1])


def test_awkward_names_come_back_as_they_were_written(tmp_path):
    path, names = tmp_path / "graph", ['a "x"', '"x" y', " a ", "a", "x&notes;y", "a\x96b", "5 6"]
    real, other = nx.path_graph(names), igraph.Graph(len(names), vertex_attrs={"name": names})
    other.vs["shape"] = "box"
    for write in nx.write_gml, nx.write_graphml, nx.write_pajek:
        write(real, path)
        same_graph(pcdfs.read(path), real)
    other.write_pajek(str(path))
    assert list(pcdfs.read(path)) == names


@pytest.mark.parametrize(
    "line, name",
    [
        (r'"a \"x\"" 0.0 0.0 ellipse', 'a "x"'),  # as NetworkX 3.7 writes
        (r'"C:\\data\\" 0.0 0.0 ellipse', "C:\\data\\"),
        (r'"C:\my data\" 0.0 0.0 ellipse', "C:\\my data\\"),  # as NetworkX 3.6 writes
        (r'"\\server" 0.1 0.2 "box"', r"\\server"),  # as igraph writes
        (r'"\\server"', r"\\server"),
    ],
)
def test_a_backslash_in_a_pajek_name_means_what_its_writer_meant(line, name):
    assert list(read_text(f"*Vertices 1\n1 {line}\n*Edges\n")) == [name]


def test_gml_attributes_do_not_pass_for_structure(tmp_path):
    real = nx.Graph([("a", "b", {"Source": "x"})], Directed=1)
    real.add_nodes_from([("a", {"Label": "Ann", "Id": 5}), ("b", {"Label": "Bob"})])
    nx.write_gml(real, tmp_path / "graph")
    same_graph(pcdfs.read(tmp_path / "graph"), real)


def test_metis_under_a_bland_name_is_not_taken_for_an_edge_list(tmp_path):
    for text in "4 4\n2 4\n1 3\n2 4\n1 3\n", "5 3\n2 3\n1 3\n1 2\n":
        (tmp_path / "graph.txt").write_text(text)
        with pytest.raises(GraphError, match="both as METIS and as an edge list"):
            pcdfs.read(tmp_path / "graph.txt")


@pytest.mark.parametrize("n", [0, 1, 2, 4, 8, 16, 62, 63, 64, 300])
def test_graph6_sizes_and_padding(n):
    for seed in range(20 if n < 20 else 1):
        real = nx.gnp_random_graph(n, 0.3, seed)
        for encode in nx.to_graph6_bytes, nx.to_sparse6_bytes:
            same_graph(read_text(encode(real, header=seed % 2)), real)


@pytest.mark.parametrize(
    "text, nodes, arcs, directed",
    [
        ("c x\np edge 3 1\ne 1 2", [1, 2, 3], [(1, 2)], False),
        (
            "%MatrixMarket matrix coordinate pattern symmetric\n3 3 1\n2 1",
            [1, 2, 3],
            [(1, 2)],
            False,
        ),
        (">>graph6<<A_\n", [0, 1], [(0, 1)], False),
        ("&DI?AO?", range(5), [(0, 2), (0, 4), (3, 1), (3, 4)], True),
        ("p sp 2 1\na 2 1 9\n", [1, 2], [(2, 1)], True),
        ("p edge 2 1\ne 1 2\ne 2 1\n", [1, 2], [(1, 2)], False),
        (
            "%%MatrixMarket matrix array real skew-symmetric\n3 3\n0\n1\n0",
            [1, 2, 3],
            [(1, 3)],
            False,
        ),
        (
            "%%MatrixMarket matrix coordinate integer general\n2 2 2\n1 2 3\n1 2 -3",
            [1, 2],
            [],
            True,
        ),
        (
            "% x\n%%MatrixMarket matrix coordinate real general\n3 3 1\n2 1 1.0D+00",
            [1, 2, 3],
            [(2, 1)],
            True,
        ),
        ("[{" + "?" * 62, range(28), [(0, 1), (0, 2), (1, 2), (0, 3)], False),
        ("4 2\n1 2 3\n1\n1\n", [1, 2, 3, 4], [(1, 2), (1, 3)], False),
        ("*Vertices 2 % two\n*Arcs\n3: 2 1\n", [1, 2], [(2, 1)], True),
        (
            "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ]\n"
            "edge [ source 1 target 2 directed 1 ] edge [ source 2 target 3 directed 0 ] ]",
            [1, 2, 3],
            [(1, 2), (2, 3), (3, 2)],
            True,
        ),
        ("Creator me\nGraph [ Directed 1 Node [ ID 1 ] ]", [1], [], True),
        (
            '<g:graphml xmlns:g="g" xmlns:y="y"><g:graph><g:node id="a"/><y:node id="b"/>'
            "</g:graph></g:graphml>",
            "a",
            [],
            False,
        ),
        ("*Vertices 2\n*Matrix\n0 0\n1.5 0\n", [1, 2], [(2, 1)], True),
        ("*Vertices 3 1\n*Matrix\n0 1\n", [1, 2, 3], [(1, 3)], False),
        ("*Vertices 2\n1 a\n2 a\n*Arcslist\n1 2\n", [1, 2], [(1, 2)], True),
        ('graph [ node [ id 5 label "a" ] node [ id 3 label "a" ] ]', [5, 3], [], False),
        (
            '<graphml><graph edgedefault="undirected"><node id="a"><graph><node id="b"/></graph>'
            '</node><node id="c"/><edge source="a" target="b" directed="true"/>'
            '<edge source="b" target="c"/></graph></graphml>',
            "abc",
            ["ab", "bc", "cb"],
            True,
        ),
    ],
)
def test_corners_of_the_formats(text, nodes, arcs, directed):
    same_graph(read_text(text), ordered(nodes, arcs, directed))


@pytest.mark.parametrize(
    "text",
    [
        "A_\n&AO\n",
        "graph [ ] graph [ ]",
        "<graphml><graph/><graph/></graphml>",
        "*Network a\n*Vertices 1\n*Partition p\n*Vertices 1\n7\n*Network b\n*Vertices 2\n",
    ],
)
def test_a_file_of_many_graphs(text):
    assert len(list(pcdfs.read_all(io.StringIO(text)))) == 2
    with pytest.raises(GraphError, match="read_all"):
        read_text(text)


@pytest.mark.parametrize(
    "name, old, new, message",
    [
        ("dimacs", "e 1 2", "e 1 5", "line 4: there is no vertex 5"),
        ("dimacs", "e 1 2", "e 0 2", "line 4: there is no vertex 0"),
        ("dimacs", "e 1 2", "e 1 2.5", "line 4: expected 2 vertex numbers"),
        ("dimacs", "e 1 2\n", "", "line 5: the file ends after 1 edges, but declares 2"),
        ("dimacs", "e 3 2", "a 3 2", "line 6: .* not written like"),
        ("dimacs", "edge 4 2", "edge 4 1", "line 6: the file has 2 edges, but declares 1"),
        (
            "dimacs",
            "2\nn 1 5\ne 1 2\nc x\ne 3 2 7\n",
            "3\ne 1 2 7\ne 1 4 7\ne 3 2",
            "line 5: 'e 3 2' looks cut short",
        ),
        ("pajek", "2 3\n", "2 3 1\n3 4", "line 10: '3 4' looks cut short"),
        ("pajek", "*Edges", "*Edges 3", "line 7: 3 rows are declared"),
        ("pajek", "2 c", "2 New York", "line 3: cannot tell where the name"),
        ("graphml", "<edge", "<Edge", "line 8: <Edge> should be <edge>"),
        (
            "graphml",
            '<graphml>\n<graph edgedefault="undirected">',
            '<!DOCTYPE graphml SYSTEM\n"x.dtd"><graphml><graph><node id="caf&eacute;"/>',
            "line 3: bad XML: undefined entity",
        ),
        ("gml", "edge [ source 1", "Edge [ source 1", "line 9: Edge should be edge"),
        ("pace", "p tw", "p cnf", "line 1: expected a graph"),
        ("pace", "2 3", "2 3 4", "line 3: expected 2 vertex"),
        ("metis", "1 9 3 9", "1 9 3", "line 4: a weight is missing"),
        ("metis", "1 9 3 9", "1 9 4 9", "line 4: vertex 2 lists 4, but"),
        ("metis", "4 2 111", "4 3 111", "2 edges, but declares 3"),
        ("metis", "4 2 111", "3 2 111", "line 7: there are more lines"),
        ("mtx", "4 4 3", "4 5 3", "line 3: .*square"),
        ("mtx", "4 1 0", "4 1 nan", "line 5: the value is NaN"),
        ("mtx", "4 1 0", "4 1", "line 5: expected 2 vertex numbers and 1"),
        ("graph6", "Cg", "Cgg", "line 1: 4 vertices need 1 characters"),
        ("graph6", "Cg", "C!", "line 1: .* is not graph6"),
        ("sparse6", "d", "d~~??", "line 1: .*goes past"),
        ("graphml", 'source="c"', 'source="z"', "line 9: an edge names 'z'"),
        ("graphml", 'id="b"', 'id="a"', "line 5: node 'a' is declared twice"),
        ("graphml", "<edge", "<hyperedge", "line 8: <hyperedge>"),
        ("graphml", "graphml>", "gexf>", "line 2: the root element of this XML is 'gexf'"),
        ("gml", "source 1 ", "", "line 9: an edge lacks an end"),
        ("gml", "id 2", "id", "line 6: "),
        ("pajek", "2 3\n", "2 9\n", "line 9: there is no vertex 9"),
        ("pajek", "*Edges", "*Edgez", "line 7: unexpected section"),
    ],
)
def test_a_malformed_file_names_the_line(name, old, new, message):
    with pytest.raises(GraphError, match=message):
        read_text(SAMPLES[name].replace(old, new), format=name)


@pytest.mark.parametrize("name", sorted(set(SAMPLES) - {"adjlist", "csv", "pajek", "sparse6"}))
def test_a_format_that_declares_its_size_never_gives_part_of_a_graph(name):
    text = SAMPLES[name]
    for end in range(len(text)):
        with suppress(GraphError):
            assert by_position(read_text(text[:end], format=name)) == by_position(read_text(text))


@pytest.mark.parametrize("module", [gzip, bz2, lzma])
def test_damaged_or_inflating_archives(module):
    data = module.compress(b"1 2\n" * 10**6)
    with pytest.raises(GraphError, match="cut short"):
        read_text(data[:-9])
    with pytest.raises(TooLargeError, match="max_bytes=100,000"):
        read_text(data, max_bytes=100_000)


@pytest.mark.parametrize("module", [gzip, bz2, lzma])
def test_every_stream_of_a_joined_file_is_read(module):
    first, second = module.compress(b"1 2\n" * 600_000), module.compress(b"2 3\n3 4\n")
    assert (
        len(read_text(first + second)) == len(read_text(first + bytes(4) + second + bytes(4))) == 4
    )
    damaged = bytearray(second)
    damaged[len(damaged) // 2] ^= 16
    with pytest.raises(GraphError, match="damaged"):
        read_text(first + damaged)


LAUGHS = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(12))


@pytest.mark.parametrize(
    "text",
    [
        f"p edge {10**12} 0\n",
        f"{10**12} 0\n",
        f"*Vertices {10**12}\n",
        f"# Nodes: {10**12} Edges: 1\n0 1\n",
        f"% sym x\n% 1 {10**12} {10**12}\n1 2\n",
        f"%%MatrixMarket matrix coordinate pattern general\n{10**12} {10**12} 0\n",
        ":~~~~~~~~\n",
        f"p edge {10**8} 5\ne 1 2\n",
        f'<!DOCTYPE g [<!ENTITY e0 "ha">{LAUGHS}]><graphml id="&e12;"/>',
    ],
)
def test_a_tiny_file_cannot_ask_for_huge_memory(text):
    read_text(SAMPLES["mtx"])  # load the readers before measuring
    tracemalloc.start()
    with pytest.raises(GraphError, match="max_vertices|entity|declares 5"):
        read_text(text, format="metis" if text[0].isdigit() else None)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 5 * 10**6


def test_the_vertex_limit_is_adjustable():
    with pytest.raises(TooLargeError, match="max_vertices=3"):
        read_text(SAMPLES["pace"], max_vertices=3)
    assert len(read_text(SAMPLES["pace"], max_vertices=4)) == 4


@pytest.mark.parametrize(
    "text, options, message",
    [
        ("1 2", {"format": "xyz"}, "'xyz' is not one of"),
        ("1 2", {"format": "xls"}, "spreadsheet.*not read"),
        ("1 2", {"label": "name"}, "an edge list has none"),
        ("1 2", {"member": "g"}, "this is not a zip"),
        ("1 2", {"encoding": "klingon"}, "cannot decode"),
        ("1 2", {"delimiter": ", "}, "one character"),
        ("1 2", {"columns": ("a", "b")}, "there is no header"),
        ("p tw 1 0", {"header": True}, "for edge lists"),
    ],
)
def test_wrong_formats_and_options(text, options, message):
    with pytest.raises(GraphError, match=message):
        read_text(text, **options)


@pytest.mark.parametrize("terminal", [False, True])
def test_progress_is_shown_only_on_a_terminal(terminal, monkeypatch):
    screen, start = io.StringIO(), tqdm.__init__
    screen.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.delitem(sys.modules, "ipykernel", raising=False)
    monkeypatch.setattr(tqdm, "__init__", lambda *a, **k: start(*a, **k | {"delay": 0}))
    read_text(SAMPLES["pace"])
    assert ("parsing" in screen.getvalue()) == terminal


JUNK = [
    b"",
    b"\n",
    b" ",
    b"0",
    b"-1",
    b"9" * 25,
    b"1e9",
    b"nan",
    b'"',
    b"[",
    b"]",
    b"<",
    b"*",
    b"#",
]
JUNK += [b"%", b",", b"~", b"\xff", b"\xc2\xb2", b"\xc2\xa0", b"\t", b"\x0c", b"&#0;", b"1" * 5000]
edits = st.tuples(
    st.integers(0, 400), st.integers(0, 6), st.sampled_from(JUNK) | st.binary(max_size=3)
)


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("name", SAMPLES)
@settings(max_examples=400)
@given(st.lists(edits, min_size=1, max_size=4), st.booleans())
@pytest.mark.slow
@pytest.mark.thorough
def test_a_damaged_file_gives_a_graph_or_a_graph_error(name, damage, told):
    data = SAMPLES[name].encode()
    for at, length, junk in damage:
        at %= len(data) + 1
        data = data[:at] + junk + data[at + length :]
    with suppress(GraphError):
        G = read_text(data, format=name if told else None, max_vertices=1000)
        pcdfs.verify_dfs(G, pcdfs.dfs(G))
        assert G.directed or edge_set(G) == {(v, u) for u, v in edge_set(G)}


@pytest.mark.thorough
def test_graph6_where_numpy_counts_in_32_bits(monkeypatch):
    """As NumPy 1.26 does on Windows. Above 46,341 vertices, n(n - 1) overflows that."""
    arange, n = np.arange, 46_400
    monkeypatch.setattr(np, "arange", lambda *span, dtype=np.int32: arange(*span, dtype=dtype))
    bits = np.zeros(-(-(n * (n - 1) // 2) // 6) * 6, np.uint8)  # untouched, so it takes no memory
    bits[n * (n - 1) // 2 - 1] = 1
    assert np.array(_dense_arcs(n, bits, False, 1)).tolist() == [[n - 2], [n - 1]]
