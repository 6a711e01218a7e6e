"""complement_view, against nx.complement."""

import copy
import json
import pickle
import re
import tracemalloc
from itertools import islice, product
from pathlib import Path

import networkx as nx
import pytest
from matplotlib.figure import Figure
from support import ROOT, cases, python, same_graph

import pcdfs
from pcdfs import complement_view
from pcdfs.tutorial import lines_run, path

pytestmark = pytest.mark.filterwarnings("error")


def everything(C):
    """What a program can read, in the order in which it comes."""
    rows = [C.succ, C.pred] if C.is_directed() else [C.adj]
    degrees = [C.degree, C.in_degree, C.out_degree] if C.is_directed() else [C.degree]
    some = [*islice(C, 0, None, 2), "stranger"]
    return [
        (C.is_directed(), list(C.nodes(data=True)), C.graph),
        (list(C.edges), list(C.edges(data=True)), list(C.edges(some)), len(C.edges)),
        [[(v, list(row.items()), len(row)) for v, row in each.items()] for each in rows],
        [[v in each[u] for u, v in product(C, some)] for each in rows],
        [C.has_edge(u, v) for u, v in product(some, some)],
        [list(each) for each in degrees],
        (repr(C.size()), repr(C.size("weight")), C.number_of_edges(), repr(C.edges)),
    ]


@pytest.mark.parametrize("directed", [False, True])
def test_it_reads_as_the_built_complement(directed):
    for real, G in cases(directed)[::7]:
        expected = everything(nx.complement(real))
        assert everything(complement_view(G)) == everything(complement_view(real)) == expected


def test_it_follows_the_order_of_the_nodes_and_drops_what_networkx_drops():
    g = nx.Graph([(3, 1, {"weight": 2}), ("a", (0, 1)), (1, 1), (2.5, 3)], name="g")
    g.nodes[3]["color"] = "red"
    assert everything(complement_view(g)) == everything(nx.complement(g))
    assert [] not in complement_view(g) and [] not in complement_view(nx.path_graph(3))
    with pytest.raises(pcdfs.GraphError, match="None"):
        complement_view({None: [1]})


def test_it_is_a_snapshot():
    g = nx.path_graph(4)
    C, expected = complement_view(g), everything(nx.complement(g))
    g.add_edge(0, 2), g.remove_node(3)
    assert everything(C) == expected


@pytest.mark.slow
def test_every_function_of_networkx_and_the_manual_lists_those_that_differ():
    done = python(Path(__file__).with_name("every_function.py"))
    report = json.loads(done.stdout)
    page = (ROOT / "docs" / "migrating.md").read_text("utf-8")
    table = page.split("Only these differ:")[1].split("##")[0]
    assert report["answered"] > 450
    assert set(report["differences"]) <= set(re.findall(r"`(\w+)`", table))
    assert {how for name, how in report["differences"].items() if name != "is_frozen"} == {
        "refused"
    }


def test_functions_of_two_graphs_and_drawing():
    C = complement_view(g := nx.cycle_graph(5))
    assert nx.is_isomorphic(C, g) and nx.compose(C, g).size() == 10
    assert nx.utils.graphs_equal(nx.complement(C), g) and nx.utils.graphs_equal(nx.Graph(C), C)
    nx.draw(C, ax=(axes := Figure().subplots()), with_labels=True)
    assert [len(drawn.get_paths()) for drawn in axes.collections][1:] == [5]


CHANGES = [
    lambda C: C.add_edge(0, 1),
    lambda C: C.add_edge(0, 2, weight=2),
    lambda C: C.add_edges_from([(0, 9)]),
    lambda C: C.add_weighted_edges_from([(0, 2, 5)]),
    lambda C: C.add_node(9),
    lambda C: C.remove_edge(0, 2),
    lambda C: C.remove_edges_from([(0, 2)]),
    lambda C: C.remove_node(0),
    lambda C: C.remove_nodes_from([0]),
    lambda C: C.update([(0, 1)]),
    lambda C: C.clear(),
    lambda C: C.clear_edges(),
    lambda C: C[0][2].__setitem__("weight", 2),
    lambda C: C.edges[0, 2].update(weight=2),
    lambda C: C.edges[0, 2].__ior__({"weight": 2}),
    lambda C: C.get_edge_data(0, 2).setdefault("weight", 2),
    lambda C: [data.update(weight=2) for *_, data in C.edges(data=True)],
    lambda C: C.subgraph([0, 2])[0][2].update(weight=2),
    lambda C: nx.set_edge_attributes(C, 2, "weight"),
    lambda C: nx.set_edge_attributes(C, {(0, 2): {"weight": 2}}),
    lambda C: nx.relabel_nodes(C, {0: "a"}, copy=False),
]


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
@pytest.mark.parametrize("change", CHANGES)
def test_a_change_is_refused_and_works_on_a_copy(change, kind):
    C, built = (make(nx.path_graph(4, kind)) for make in (complement_view, nx.complement))
    with pytest.raises(nx.NetworkXError, match=r"\.copy\(\)"):
        change(C)
    assert everything(C) == everything(built)
    change(built)
    for ordinary in C.copy(), copy.deepcopy(C):
        change(ordinary)
        assert type(ordinary) is kind and everything(ordinary) == everything(built)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_node_attributes_are_kept_in_copies_and_pickles(kind):
    C, built = (make(nx.path_graph("abcd", kind)) for make in (complement_view, nx.complement))
    for graph in C, built:
        graph.nodes["a"]["size"] = 5
        nx.set_node_attributes(graph, {"b": 1}, "size")
        graph.add_nodes_from([("c", {"size": 2})])
        graph.add_node("d", size=1)
        graph.name = "mine"
    for each in C, C.copy(), copy.copy(C), pickle.loads(pickle.dumps(C)):
        assert everything(each) == everything(built)
    assert everything(pickle.loads(pickle.dumps(C.copy(as_view=True)))) == everything(built)
    if kind is nx.Graph:
        assert nx.max_weight_clique(C, "size", backend="pcdfs") == (["a", "c"], 7)
    nx.set_node_attributes(C, {v: v.upper() for v in C}, "name")
    assert list(pcdfs.as_graph(C, label="name").neighbors("A")) == ["C", "D"]


def test_it_pickles_at_the_size_of_what_is_stored():
    C = complement_view(G := path(10_000))
    dict(C.nodes(data=True)), dict(C.degree), C.edges
    assert len(pickle.dumps(C)) < len(pickle.dumps(G)) + 200


@pytest.mark.parametrize("directed", [False, True])
def test_small_questions_cost_nothing_for_the_size(directed):
    def ask(C):
        C.degree(5), C.has_edge(5, 7), C.number_of_edges(), len(C.edges), str(C), 7 in C[5]
        pcdfs.as_graph(C), next(iter(C[5])), C.nodes[5]

    def lines(n):
        ask(C := complement_view(pcdfs.as_graph(path(n), directed)))
        return lines_run(ask, C)

    assert lines(100) == lines(10_000)


@pytest.mark.parametrize("directed", [False, True])
def test_a_subgraph_costs_what_its_own_vertices_store(directed):
    def count(C):
        assert C.subgraph(range(50)).number_of_edges() == 49 * (49 if directed else 24)
        assert len(list(C.subgraph(range(60, 10, -1)).edges)) == 49 * (49 if directed else 24)

    def lines(n):
        count(C := complement_view(nx.path_graph(n, nx.DiGraph if directed else nx.Graph)))
        return lines_run(count, C)

    assert lines(40_000) < 1.1 * lines(4000)


def test_our_functions_take_a_subgraph_as_it_is_stored():
    part = complement_view(path(3000)).subgraph(range(2999, 999, -1))
    G = pcdfs.as_graph(part)
    assert (list(G), G.number_of_stored_arcs()) == (list(part), 2 * 1999)


@pytest.mark.parametrize("directed", [False, True])
def test_subgraphs_read_as_those_of_the_built_complement(directed):
    for real, G in cases(directed)[::23]:
        for some in list(real)[::-3], list(real)[1:]:
            ours, theirs = complement_view(G).subgraph(some), nx.complement(real).subgraph(some)
            assert everything(ours) == everything(theirs)
            same_graph(pcdfs.as_graph(ours), theirs)
            assert nx.utils.graphs_equal(pickle.loads(pickle.dumps(ours)), theirs)


def test_asking_for_every_edge_keeps_no_more_than_is_stored():
    C = complement_view(path(400))
    tracemalloc.start()
    assert sum(C.has_edge(u, v) for u in C for v in C) == 399 * 398
    kept = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    assert kept < 600 * 400


def test_a_search_by_networkx_holds_no_row_in_memory():
    C = complement_view(path(2000))
    tracemalloc.start()
    assert sum(1 for _ in islice(nx.dfs_edges(C, 0), 500)) == 500
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 500 * 2000


@pytest.mark.parametrize("how", ["keyword", "priority"])
def test_the_backend_takes_it_without_converting(how, monkeypatch):
    options = {"backend": "pcdfs"} if how == "keyword" else {}
    large, small = complement_view(path(1000)), complement_view(g := nx.cycle_graph(7))
    built = nx.complement(g)
    with nx.config(backend_priority=[] if options else ["pcdfs"]):
        assert nx.triangles(small, **options) == nx.triangles(built)  # we lack this,
        for call in (  # and decline these
            lambda C, **options: list(nx.dfs_edges(C, 0, depth_limit=2, **options)),
            lambda C, **options: nx.shortest_path(C, 0, **options),
            lambda C, **options: nx.greedy_color(C, "independent_set", **options),
        ):
            assert call(small, **options) == call(built)
        assert nx.is_isomorphic(small, built) and nx.complement(small).size() == 7

        monkeypatch.setattr("pcdfs._backend.mappings.Successors.__getitem__", None)
        for _ in range(2):  # NetworkX would warn of its cache the second time
            assert nx.is_biconnected(large, **options)
            assert len(nx.max_weight_matching(large, **options)) == 500
            assert len(pcdfs.dfs(large).roots) == 1


def test_the_advice_to_take_a_view_works():
    G = pcdfs.complement(path(5000))
    for refused in G.to_networkx, lambda: nx.Graph(G):
        with pytest.raises((TypeError, pcdfs.TooLargeError)) as refusal:
            refused()
        [code] = re.findall(r"pcdfs\.complement_view\(\S+\)", str(refusal.value))
        assert eval(code).size() == G.number_of_edges()
