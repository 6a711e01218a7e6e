"""Each error's advice is followed, as it is worded, and must lead to the graph that was meant."""

import gzip
import io
import json
import pickle
import re
import shlex
import warnings
import zipfile
from ast import literal_eval

import networkx as nx
import numpy as np
import pytest
from support import drawn, read_text, same_graph
from test_layout_rules import ALL

import pcdfs
from pcdfs import GraphError
from pcdfs._files.edge_lists.rules import ASK
from pcdfs._shell.command import main

pytestmark = pytest.mark.filterwarnings("error")
GML = "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]"
BANNER = "%%MatrixMarket matrix coordinate"
AB = '"nodes": [{"id": "a"}, {"id": "b"}]'
LINK = '[{"source": 0, "target": 1}]'


def message_of(call, *arguments, **options):
    with pytest.raises((GraphError, TypeError)) as refusal:
        call(*arguments, **options)
    return str(refusal.value)


def zipped(**files):
    with zipfile.ZipFile(saved := io.BytesIO(), "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return saved.getvalue()


def saved(folder, name, content):
    """In text, ~ stands for a new line."""
    (folder / name).write_bytes(
        content.replace("~", "\n").encode() if isinstance(content, str) else content
    )
    return folder / name


def edges_of(G):
    return " ".join(f"{u}{'>' if getattr(G, 'directed', 0) else '-'}{v}" for u, v in G.edges())


# A file; the option that its error offers; the value, if the error leaves that open; the edges.
OPTIONS = [
    ("g", "Ann Lee,Bob", "delimiter", ",", "Ann Lee-Bob"),
    ("g", "Student Course~Ann Math", "header=True", None, "Ann-Math"),
    ("g", "Student Course~Ann Math", "header=False", None, "Student-Course Ann-Math"),
    ("g", "from,to~a,b~#c,a", "comments='#%'", None, "a-b"),
    ("g", "from,to~a,b~#c,a", "comments=''", None, "a-b a-#c"),
    ("g", "a pp b~b pp c", "columns", (0, 2), "a-b b-c"),
    ("g", "1 2~2 3 4", "columns=(0, 1)", None, "1-2 2-3"),
    ("g", "1 2~2 3 4", "format='adjlist'", None, "1-2 2-3 2-4"),
    ("g", "ann|bo~bo|cy", "format='edgelist'", None, "ann-bo bo-cy"),
    ("g.adjlist", '"a b"|c|d', "delimiter", "|", "a b-c a b-d"),
    ("g.adjlist", "a,1 b", "delimiter=' '", None, "a,1-b"),
    ("g.tgf", "1 2~2 3", "format='edgelist'", None, "1-2 2-3"),
    ("g.lgl", "# a~1 2~2 3", "format='edgelist'", None, "1-2 2-3"),
    ("g.graph", "a b~b c~c a", "format", "edgelist", "a-b a-c b-c"),
    ("g.graph", "2 1~2~", "directed=True", None, "1>2"),
    ("g", f"{BANNER} pattern general~1 2 1~1 2", "bipartite=True", None, "1-2"),
    ("g", b"from,to\n\x81,\x90\n", "encoding", "cp1251", "Ѓ-ђ"),
    ("g.zip", zipped(old="1 2", new="1 3"), "member", "new", "1-3"),
    ("g.zip", zipped(README="1 2"), "member", "README", "1-2"),
    (
        "g.json",
        '{"nodes": [{"key": "a"}, {"key": "b"}], "edges": [{"source": "b", "target": "a"}]}',
        "label",
        "key",
        "a-b",
    ),
    (
        "g.json",
        f'{{{AB}, "edges": [{{"source": "b", "target": "a"}}, '
        '{"source": "a", "target": "a", "undirected": true}]}',
        "directed=True",
        None,
        "b>a",
    ),
]


@pytest.mark.parametrize("name, content, offered, value, edges", OPTIONS)
def test_an_option(tmp_path, name, content, offered, value, edges):
    path = saved(tmp_path, name, content)
    option, _, stated = offered.partition("=")
    assert f"{option}={stated}" in message_of(pcdfs.read, path)
    assert (
        edges_of(pcdfs.read(path, **{option: literal_eval(stated) if stated else value})) == edges
    )


@pytest.mark.parametrize("name, content, offered, value, edges", OPTIONS)
def test_the_same_option_as_a_flag(tmp_path, capsys, name, content, offered, value, edges):
    path = saved(tmp_path, name, content)
    option, _, stated = offered.partition("=")
    value = literal_eval(stated) if stated else value
    if isinstance(value, bool):
        flag = shown = f"--{'' if value else 'no-'}{option}"
    else:
        typed = " ".join(map(str, value)) if isinstance(value, tuple) else f"'{value}'"
        flag, shown = f"--{option} {typed}", f"--{option} {typed * bool(stated)}".strip()
    assert main(["info", str(path)]) == 1 and shown in capsys.readouterr().err
    assert main(["info", str(path), "--json", *shlex.split(flag)]) == 0
    assert json.loads(capsys.readouterr().out)["edges"] == len(re.findall("[->]", edges))


ASKING = [rule for _, rule in ALL if rule.verdict == ASK]
ANSWERS = {"delimiter": ", ", "header": [True, False], "columns": [(0, 1)], "comments": ["#%", ""]}


@pytest.mark.parametrize("rule", ASKING, ids=lambda rule: rule.name)
def test_each_answer_to_a_question_of_layout_settles_it(rule):
    text, given = rule.example.replace("/", "\n"), {"bipartite": rule.sides == (2,)}
    [option] = re.findall(r"give (\w+)=", message_of(read_text, text, **given))
    graphs = []
    for answer in ANSWERS[option]:
        try:
            graphs.append(read_text(text, **given, **{option: answer}))
        except GraphError as error:  # the other reading may raise a question of its own
            assert f"give {option}=" not in str(error)
    assert any(G.number_of_edges() for G in graphs)


@pytest.mark.parametrize(
    "content, advice, before, after, edges",
    [
        ("Title~1 2~2 3", "put # before it", "Title", "#Title", "1-2 2-3"),
        ('1 2~"3 4', "remove it", '"', "", "1-2 3-4"),
        ('from,to~"a"b,c', "double any quote inside", '"a"b', '"""a""b"', '"a"b-c'),
        ("*Vertices 2~1 Ann Lee~2 Bo~*Edges~1 2", "in double quotes", "Ann Lee", '"A L"', "A L-Bo"),
        ("p sp 3 3~a 1 2 5~a 2 3 5~a 3 1", "with a line break", "a 3 1", "a 3 1~", "1>2 2>3 3>1"),
        (f"{BANNER} real general~2 2 1~1 2 nan", "write 0 or 1", "nan", "1", "1>2"),
        (f'{{{AB}, "links": [], "edges": {LINK}}}', "remove the one", '"links": [],', "", "a-b"),
        (
            f'{{{AB}, "directed": true, "undirected": true, "links": {LINK}}}',
            "remove one",
            '"undirected": true,',
            "",
            "a>b",
        ),
    ],
)
def test_an_edit(tmp_path, content, advice, before, after, edges):
    assert advice in message_of(pcdfs.read, saved(tmp_path, "g", content))
    assert edges_of(pcdfs.read(saved(tmp_path, "g", content.replace(before, after)))) == edges


@pytest.mark.parametrize("ids, edge", [([2, 0, 1], "0-1"), ([0, 1, 2], "2-0")])
def test_setting_the_ids_chooses_either_reading(ids, edge):
    d = {"nodes": [{"name": name} for name in (2, 0, 1)], "edges": json.loads(LINK)}
    assert "set each 'id'" in message_of(read_text, json.dumps(d), label="name")
    for node, id in zip(d["nodes"], ids):
        node["id"] = id
    assert drawn(read_text(json.dumps(d), label="name")) == (3, edge)


def test_both_options_that_sif_needs(tmp_path):
    path = saved(tmp_path, "g.sif", "a\tbinds\tb~c\tblocks\td")
    assert "give columns=(0, 2) and header=False" in message_of(pcdfs.read, path)
    assert edges_of(pcdfs.read(path, columns=(0, 2), header=False)) == "a-b c-d"


def test_the_form_that_other_json_is_asked_to_take():
    form = message_of(read_text, '{"a": ["b"]}').partition("write it like ")[2]
    assert drawn(read_text(form)) == (2, "1-2")


def documents():
    graph = nx.Graph([("a", "b"), ("b", "c")])
    graph.add_node("alone")
    cytoscape = nx.cytoscape_data(graph)
    vis = {"nodes": [{"id": v} for v in graph], "edges": [{"from": "a", "to": "b"}]}
    vis["edges"].append({"from": "b", "to": "c", "label": "knows"})
    lists = cytoscape["elements"]
    flat = {"elements": lists["nodes"] + lists["edges"]}
    yield from ((graph, d) for d in (cytoscape, {"elements": lists}, lists, flat, vis))
    yield nx.empty_graph(graph), {"nodes": lists["nodes"], "edges": []}
    yield nx.Graph(graph.edges), {"elements": {"edges": lists["edges"]}}
    yield (arcs := nx.DiGraph([(1, 0)])), nx.cytoscape_data(arcs)


def pasted(message, d):
    return eval(
        message.split('"')[1], {"pcdfs": pcdfs, "io": io, "json": json, "networkx": nx, "d": d}
    )


def test_code_for_other_dialects_of_json(tmp_path, capsys):
    for graph, d in documents():
        assert main(["info", str(saved(tmp_path, "g.json", json.dumps(d)))]) == 1
        for message in (
            message_of(read_text, json.dumps(d)),
            message_of(read_text, json.dumps(d), label="id"),
            message_of(pcdfs.as_graph, d),
            capsys.readouterr().err,
        ):
            same_graph(pasted(message, d), graph)


def test_code_for_a_node_link_dictionary():
    for graph in nx.path_graph(np.arange(3)), nx.DiGraph([((0, 1), 2)]):
        d = nx.node_link_data(graph, edges="links")
        same_graph(pasted(message_of(pcdfs.dfs, d), d), graph)
    d3 = {"nodes": [{"id": "a"}, {"id": "b"}], "links": json.loads(LINK)}
    assert drawn(pasted(message_of(pcdfs.as_graph, d3), d3)) == (2, "a-b")
    assert drawn(pcdfs.as_graph({"nodes": ["edges"], "edges": ["from"]}))[0] == 3


@pytest.mark.parametrize(
    "content, option, value",
    [
        (GML, "bipartite", True),
        (GML, "header", True),
        (GML, "member", "g"),
        ("1 2", "label", "name"),
    ],
)
def test_leaving_an_option_out(content, option, value):
    assert re.search(
        f"{option}=.*(leave it out|omit it)", message_of(read_text, content, **{option: value})
    )
    assert drawn(read_text(content)) == (2, "1-2")


@pytest.mark.parametrize("option", ["max_bytes", "max_vertices"])
@pytest.mark.parametrize("pack", [bytes, gzip.compress, lambda data: zipped(g=data)])
def test_raising_a_limit_to_the_size_that_is_named(tmp_path, pack, option):
    path, limit = saved(tmp_path, "g", pack(b"p edge 300 1\ne 1 2\n" + b"c\n" * 500)), 1
    for _ in "the file", "what it holds":
        try:
            pcdfs.read(path, **{option: limit})
        except pcdfs.TooLargeError as error:
            limit = int(re.search(r"([\d,]+) (bytes|vertices)", str(error))[1].replace(",", ""))
    assert limit > 1 and len(pcdfs.read(path, **{option: limit})) == 300


def test_what_is_loaded_by_other_means(tmp_path):
    matrix = nx.to_numpy_array(graph := nx.path_graph(3))
    np.save(tmp_path / "g.npy", matrix)
    np.savetxt(tmp_path / "g.csv", matrix, "%d", ",")
    saved(tmp_path, "g.pkl", pickle.dumps(graph))
    for name, load in (
        ("g.npy", np.load),
        ("g.csv", lambda path: np.loadtxt(path, delimiter=",")),
        ("g.pkl", lambda path: pickle.loads(path.read_bytes())),
    ):
        assert "as_graph" in message_of(pcdfs.read, tmp_path / name)
        same_graph(pcdfs.as_graph(load(tmp_path / name), directed=False), graph)
    assert "use read_all" in message_of(read_text, "Bg\nBw\n")
    assert len(list(pcdfs.read_all(io.StringIO("Bg\nBw\n")))) == 2


@pytest.mark.parametrize(
    "graph, name, advice, better",
    [
        (
            nx.path_graph(3),
            "g.csv.tar.gz",
            "just one of .gz",
            ["g.csv.gz", "g.csv.bz2", "g.csv.xz"],
        ),
        (nx.DiGraph([(1, 2)]), "g.metis", "DIMACS or Matrix Market", ["g.dimacs", "g.mtx"]),
        (nx.DiGraph([(0, 1)]), "g.g6", "write digraph6", ["g.digraph6"]),
        (nx.Graph([(0, 1)]), "g.d6", "write graph6", ["g.graph6"]),
        (nx.Graph([("a b", "c")]), "g.txt", "write CSV", ["g.csv"]),
        (nx.Graph([("a\nb", "c")]), "g.csv", "such as DIMACS", ["g.dimacs"]),
    ],
)
def test_writing_something_else(tmp_path, graph, name, advice, better):
    assert advice in message_of(pcdfs.write, graph, tmp_path / name)
    for other in better:
        with warnings.catch_warnings(action="ignore"):  # that DIMACS holds no labels
            pcdfs.write(graph, tmp_path / other)
        assert nx.is_isomorphic(pcdfs.read(tmp_path / other).to_networkx(), graph)


def test_every_format_that_is_offered_for_two_sides_can_hold_them():
    B = pcdfs.PCBigraph.from_edges([(1, 1)])
    offered = message_of(pcdfs.write, B, io.BytesIO()).partition("as one of ")[2].split(", ")
    assert len(offered) > 5
    for format in offered:
        pcdfs.write(B, file := io.BytesIO(), format)
        assert list(read_text(file.getvalue(), bipartite=True).edges()) == [(1, 1)]
