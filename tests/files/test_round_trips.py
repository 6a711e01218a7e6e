"""What NetworkX, igraph and SciPy write is read back, and if damaged is a graph or a GraphError."""

import json
import random
import shutil
from contextlib import suppress
from functools import partial

import igraph
import networkx as nx
import pandas as pd
import pytest
import scipy.io
from support import edge_set, patchwork

import pcdfs


def by_igraph(format):
    def write(graph, path):
        edges, directed = list(graph.edges), graph.is_directed()
        other = igraph.Graph(len(graph), edges, directed, edge_attrs={"weight": [1] * len(edges)})
        other.vs["name"] = [f"v{v}" for v in graph]
        if format == "dimacs":
            other.write_dimacs(str(path), 0, len(graph) - 1, "weight")
        else:
            other.write(str(path), format)

    return write


def by_scipy(form):
    def write(graph, path):
        with path.open("wb") as file:
            symmetry = "general" if graph.is_directed() else "symmetric"
            scipy.io.mmwrite(file, form(nx.to_scipy_sparse_array(graph)), symmetry=symmetry)

    return write


def as_json(key):
    return lambda graph, path: path.write_text(
        json.dumps(nx.node_link_data(graph, edges=key), indent=1)
    )


def as_table(separator):
    def write(graph, path):
        frame = pd.DataFrame(list(graph.edges), columns=["source", "target"])
        frame.to_csv(path, sep=separator, index=False)

    return write


def archived(kind):
    def write(graph, path):
        (folder := path.parent / "packed").mkdir(exist_ok=True)
        nx.write_gml(graph, folder / "g.gml")
        shutil.move(shutil.make_archive(folder, kind, folder), path)

    return write


# A file keeps the order of all the vertices, and says whether it is directed, unless noted.
EDGES_ONLY, SILENT, UNDIRECTED, DIRECTED = "edges only", "silent", "undirected", "directed"
WRITERS = {
    "networkx edgelist": (nx.write_edgelist, EDGES_ONLY),
    "networkx bare edgelist": (partial(nx.write_edgelist, data=False), EDGES_ONLY),
    "networkx adjlist": (nx.write_adjlist, SILENT),
    "networkx graphml": (nx.write_graphml, ""),
    "networkx gexf": (nx.write_gexf, ""),
    "networkx gexf 1.1": (partial(nx.write_gexf, version="1.1draft", prettyprint=False), ""),
    "networkx gml": (nx.write_gml, ""),
    "networkx pajek": (nx.write_pajek, ""),
    "networkx graph6": (nx.write_graph6, UNDIRECTED),
    "networkx sparse6": (nx.write_sparse6, UNDIRECTED),
    "networkx links": (as_json("links"), ""),
    "networkx edges": (as_json("edges"), ""),
    "pandas csv": (as_table(","), EDGES_ONLY),
    "pandas tsv": (as_table("\t"), EDGES_ONLY),
    "igraph edgelist": (by_igraph("edgelist"), EDGES_ONLY),
    "igraph graphml": (by_igraph("graphml"), ""),
    "igraph graphmlz": (by_igraph("graphmlz"), ""),
    "igraph gml": (by_igraph("gml"), ""),
    "igraph pajek": (by_igraph("pajek"), ""),
    "igraph dimacs": (by_igraph("dimacs"), DIRECTED),
    "scipy sparse": (by_scipy(lambda A: A * -0.5), ""),
    "scipy dense": (by_scipy(lambda A: A.toarray()), ""),
    "scipy complex": (by_scipy(lambda A: A * 1j), ""),
    "scipy unsigned": (by_scipy(lambda A: A.astype("uint32")), ""),
    "zip": (archived("zip"), ""),
    "tar": (archived("gztar"), ""),
}


def written(name, path, count):
    """Write random graphs to the path. Yields each, with the options that reading it needs."""
    write, kind = WRITERS[name]
    for seed in range(count):
        directed = kind == DIRECTED or (kind != UNDIRECTED and seed % 2 == 1)
        graph = nx.convert_node_labels_to_integers(patchwork(seed, directed))
        if graph.edges or kind != EDGES_ONLY:
            write(graph, path)
            options = {"directed": directed} if kind in (EDGES_ONLY, SILENT) else {}
            yield graph, options | ({"header": False} if "edgelist" in name else {})


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("name", WRITERS)
@pytest.mark.thorough
def test_it_is_read_back(name, tmp_path):
    for graph, options in written(name, path := tmp_path / "graph", 40):
        G = pcdfs.read(path, **options)
        if WRITERS[name][1] == EDGES_ONLY:
            assert edge_set(G) == edge_set(graph)
        else:
            assert [[G.nodes.index(w) for w in G.neighbors(v)] for v in G] == [
                sorted(graph[v]) for v in graph
            ]
        assert G.directed == graph.is_directed()


JUNK = [*(bytes([byte]) for byte in b'\0\n "#%*-09<>[]{},:\xff'), b"9" * 25, b"nan", "²".encode()]


def damaged(data, rng):
    for _ in range(rng.randint(1, 3)):
        start = rng.randrange(len(data) + 1)
        stop, elsewhere = (
            start + rng.choice([0, 1, 1, 5, 40, len(data)]),
            rng.randrange(len(data) + 1),
        )
        patch = rng.choice(
            [b"", rng.choice(JUNK), rng.choice(JUNK), data[elsewhere : elsewhere + 30]]
        )
        data = data[:start] + patch + data[stop:]
    return data


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("name", WRITERS)
@pytest.mark.thorough
def test_damage_gives_a_graph_or_a_graph_error(name, tmp_path):
    rng, refused = random.Random(name), 0
    for _, options in written(name, path := tmp_path / "graph", 6):
        whole = path.read_bytes()
        for _ in range(25):
            path.write_bytes(damaged(whole, rng))
            label, refused = rng.choice([None, None, "label", "name"]), refused + 1
            with suppress(pcdfs.GraphError):
                G = pcdfs.read(path, label=label, max_vertices=10**4, **options)
                pcdfs.verify_dfs(G, pcdfs.dfs(G))
                refused -= 1
    assert refused
