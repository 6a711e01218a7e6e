"""The NetworkX backend."""

import os
import pickle
import re
from collections.abc import Generator, Iterator
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from support import cases, edge_set, python

import pcdfs
from pcdfs._backend.functions import FUNCTIONS
from pcdfs.tutorial import path

pytestmark = pytest.mark.filterwarnings("ignore:Note. conversions to backend graphs")

FROM_A_SOURCE = re.compile("[db]fs_|.*ancestors|descendants|node_conn|single_source")
ONE_OF_MANY = {"shortest_path", "bidirectional_shortest_path", "find_cycle", "topological_sort"}


def as_networkx(graph):
    return graph if isinstance(graph, nx.Graph) else graph.to_networkx()


def outcome(name, graph, **options):
    """The result or the kind of error, in a form that ignores the orders that may differ."""
    first, last = list(graph)[0], list(graph)[-1]
    arguments = [first] if FROM_A_SOURCE.match(name) else [first, last] * ("path" in name)
    options |= {"weight": None} if name == "max_weight_clique" else {}
    try:
        result = (getattr(nx, name, None) or getattr(nx.bipartite, name))(
            graph, *arguments, **options
        )
        kind = Generator if isinstance(result, Generator) else type(result)
        result = list(result) if isinstance(result, Iterator) else result
    except nx.NetworkXException as error:
        return type(error)
    if name == "complement":
        return list(result), edge_set(result)
    if name == "find_cliques":
        return kind, sorted(map(sorted, result))
    if name == "max_weight_clique":
        return kind, type(result[0]), len(result[0]), result[1]
    if name.endswith("_matching"):
        return (
            kind,
            nx.is_maximal_matching(as_networkx(graph), result),
            "weight" in name and len(result),
        )
    if isinstance(result, nx.Graph):
        return kind, list(result.nodes(data=True)), set(result.edges), result.graph
    if name in ONE_OF_MANY or (name == "color" and graph.is_directed()):
        return kind, name == "find_cycle" or len(result)
    unordered = name in ("biconnected_components", "articulation_points")
    return kind, {
        frozenset(x) if isinstance(x, set) else x for x in result
    } if unordered else result


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.slow
def test_every_function_gives_what_networkx_gives(directed):
    for real, G in cases(directed)[-1200::17]:
        for name in FUNCTIONS.keys() - ({"greedy_color", "core_number"} if directed else set()):
            expected = outcome(name, real)
            assert outcome(name, G) == outcome(name, real, backend="pcdfs") == expected, name


def test_it_declines_rather_than_build_the_graph_or_ignore_an_option():
    G = pcdfs.complement(path(100_000))
    for call in (
        lambda: nx.dfs_edges(G, 0, depth_limit=2),
        lambda: nx.shortest_path(G, 0, 1, weight="length"),
        lambda: nx.shortest_path(G, 0),
        lambda: nx.triangles(G),
        lambda: nx.find_cycle(G, source=np.array([0, 1])),
        lambda: nx.find_cycle(nx.DiGraph([(0, 0)]), backend="pcdfs"),
        lambda: nx.greedy_color(G, "random_sequential"),
        lambda: nx.greedy_color(G, interchange=True),
        lambda: nx.core_number(pcdfs.as_graph({0: [1]})),
        lambda: nx.complement(nx.MultiGraph([(0, 1)]), backend="pcdfs"),
        lambda: nx.max_weight_matching(nx.Graph([(0, 1, {"weight": -1})]), backend="pcdfs"),
        lambda: nx.has_bridges(nx.MultiGraph([(0, 1), (0, 1)]), backend="pcdfs"),
    ):
        with pytest.raises(NotImplementedError):
            call()
    with nx.config(fallback_to_nx=True), pytest.raises(pcdfs.TooLargeError):
        nx.triangles(G)


def test_searching_backwards_takes_neighbours_in_order_in_any_storage():
    for real, G in cases(True)[-600:]:
        source = next(iter(real))
        expected = nx.bfs_edges(real, source, reverse=True)
        assert list(nx.bfs_edges(G, source, reverse=True)) == list(expected)


@pytest.mark.parametrize("fall_back", [False, True])
def test_layers_from_an_iterator_of_sources(fall_back):
    for real, G in cases(False)[-300::7]:
        for sources in list(real)[::3], [], list(real)[:1] * 2:
            with nx.config(fallback_to_nx=fall_back):
                assert list(nx.bfs_layers(G, iter(sources))) == list(nx.bfs_layers(real, sources))


def test_a_declined_call_leaves_its_iterator_unread():
    cycle = nx.cycle_graph(3)
    with nx.config(fallback_to_nx=True):
        assert nx.find_cycle(pcdfs.as_graph(cycle), iter([1])) == nx.find_cycle(cycle, iter([1]))


def test_networkx_knows_what_we_offer():
    for name in FUNCTIONS:
        function = getattr(nx, name, None) or getattr(nx.bipartite, name)
        assert "pcdfs" in function.backends and "pcdfs" in function.__doc__
    assert "pcdfs" not in nx.triangles.backends


def test_a_view_is_converted_anew():
    graph = nx.path_graph(3)
    view = graph.subgraph(graph)
    assert nx.is_connected(view, backend="pcdfs")
    graph.remove_edge(0, 1)
    assert not nx.is_connected(view, backend="pcdfs")


def test_the_cliques_that_hold_some_nodes():
    graph = nx.gnp_random_graph(12, 0.6, 0)
    for nodes in [], [3], *map(list, graph.edges), *nx.find_cliques(graph):
        ours, theirs = (nx.find_cliques(G, nodes) for G in (pcdfs.as_graph(graph), graph))
        assert sorted(map(sorted, ours)) == sorted(map(sorted, theirs))
    with pytest.raises(ValueError, match="do not form a clique"):
        nx.find_cliques(graph, list(next(nx.non_edges(graph))), backend="pcdfs")


def test_the_heaviest_clique_reads_the_weights_as_they_are_now():
    graph = nx.gnp_random_graph(25, 0.5, 0)
    for turn in range(20):
        for v in graph:  # NetworkX is not told of this, so it keeps its cached conversion
            graph.nodes[v]["size"] = (v * turn) % 11 - 2
        clique, weight = nx.max_weight_clique(graph, "size", backend="pcdfs")
        assert weight == sum(graph.nodes[v]["size"] for v in clique)
        assert weight == nx.max_weight_clique(graph, "size")[1]
        assert nx.density(graph.subgraph(clique)) == (len(clique) > 1)
    assert nx.is_connected(graph, backend="pcdfs") and nx.is_connected(
        pickle.loads(pickle.dumps(graph)), backend="pcdfs"
    )
    with pytest.raises(KeyError, match="give weight=None"):
        nx.max_weight_clique(pcdfs.as_graph(graph))


def test_it_does_not_volunteer():
    graph = nx.Graph([(1, 2), (0, 2), (0, 1)])
    with nx.config(backend_priority=["pcdfs"]):
        assert list(nx.dfs_preorder_nodes(graph, 0)) == [0, 2, 1]
    assert list(nx.dfs_preorder_nodes(graph, 0, backend="pcdfs")) == [0, 1, 2]


@pytest.mark.slow
def test_networkx_own_tests(tmp_path):
    suites = {
        "traversal": "dfs bfs",
        "components": "connected weakly_connected strongly_connected biconnected",
        "shortest_paths": "generic unweighted",
        "bipartite": "basic",
        "": "dag bridges cycles clique max_weight_clique",
    }
    home = Path(nx.__file__).parent
    files = [
        home / "algorithms" / folder / "tests" / f"test_{name}.py"
        for folder, names in suites.items()
        for name in names.split()
    ]
    flags = ["-q", "-p", "networkx_harness", "-p", "no:cacheprovider", "-c", os.devnull]
    left_out = ["test_topological_sort6"]  # it edits the graph while iterating
    if "deprecated" in nx.bfs_predecessors.__doc__:  # it wants the warning of NetworkX's own code
        left_out.append("(TestBFS and test_predecessor)")
    flags += ["-k", f"not ({' or '.join(left_out)})"]
    settings = {"NETWORKX_TEST_BACKEND": "pcdfs", "PYTHONPATH": str(Path(__file__).parent)}
    settings["PCDFS_COMPILE"] = "always"
    done = python(
        "-m", "pytest", *flags, "--rootdir", home, *files, env=os.environ | settings, cwd=tmp_path
    )
    assert done.returncode == 0, done.stdout[-3000:]
    assert int(re.search(r"(\d+) passed", done.stdout)[1]) > 150
