"""Ordinary expressions give the same on `complement_view` as on `nx.complement`."""

import copy
import gc
import io
import json
import pickle
from collections.abc import Iterator, Mapping, Set
from decimal import Decimal
from enum import IntEnum
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

from pcdfs import complement_view

# C is the complement of g, whose first vertices are a, b, c and d. It has a-c and lacks a-b.
# What is before a `;` is kept through a garbage collection, and is then called `_`.
EXPRESSIONS = """
C.edges
C.edges()
C.edges; len(_)
C.edges; [u for u, v in _]
C.edges; iter(_); next(_)
C.edges; (a, c) in _, (a, b) in _, (a, a) in _, (a, "stranger") in _
C.edges; _[a, c]
C.edges; _(a), _([a, b]), _([b, "stranger"])
C.edges; _(data=True)
C.edges; _.data("weight", default=1)
C.edges; _.items(), _.keys(), _.values()
C.edges; dict(_)
C.edges; _ & {(a, c), (a, b)}, _ - {(a, c)} == set(_) - {(a, c)}
C.edges; _ == nx.complement(g).edges, _ == g.edges
C.edges; bool(_), str(_), repr(_)
C.edges; nx.Graph(_)
C.edges; np.array(list(_), object).shape
C.edges; copy.copy(_)
C.edges; copy.deepcopy(_)
C.edges; repickled(_)
C.edges; repickled(_); len(_), _(a)
C.edges; copy.deepcopy(_); _[a, c].update(w=1), _(data=True)
C.edges(data=True)
C.edges(data=True); len(_)
C.edges(data=True); copy.deepcopy(_)
C.edges(data=True); repickled(_)
C.edges(a)
C.edges([a, d], data="w")
list(C.edges(data=True)); copy.deepcopy(_); _[0][2].update(w=1), _
list(C.edges(data=True)); repickled(_); _[0][2].update(w=1), _
[C[a][c], C[a][d]]; copy.deepcopy(_); _[0].update(w=1), _
list(C.edges(data=True)); [d.copy() for *e, d in _]; _[0].update(w=1), _
C.in_edges
C.in_edges; _(a), len(_), (c, a) in _
C.in_edges; repickled(_)
C.in_edges; copy.deepcopy(_)
C.out_edges; _(a, data=True), len(_)
C.degree
C.degree(); _[a], len(_)
C.degree; _(a), _([a, b]), _(weight="weight")
C.degree; max(_, key=lambda pair: pair[1])
C.degree; copy.deepcopy(_)
C.degree; repickled(_)
C.degree([a, c])
C.degree("stranger")
C.in_degree; dict(_), _(a)
C.out_degree(weight="w")
C.nodes
C.nodes(data=True)
C.nodes.data("color", "grey")
C.nodes; _[a], a in _, "stranger" in _, _ & {a}
C.nodes; _[a].update(color="red"), _(data=True)
C.nodes; _[a].update(color="red"), repickled(_)(data=True)
C.nodes; _[a].update(color="red"), copy.deepcopy(_)(data=True)
C.nodes(data=True); (a, {}) in _, (a, {"x": 1}) in _
C[a]
C[a]; len(_), c in _, b in _, a in _, "stranger" in _
C[a]; _[c], _.get(b), _.keys() & {b, c}
C[a]; _.copy(), str(_)
C[a]; repickled(_)
C[a]; copy.deepcopy(_); _[c].update(w=1), _
C.adj
C.adj; _.copy()
C.adj; repickled(_)
C.adj; copy.deepcopy(_); _[a][c].update(w=1), _
C.pred
C.succ; _[a], len(_)
C.adjacency()
C.neighbors(a)
C.predecessors(c)
C.nbunch_iter([d, "stranger", a])
iter(C)
len(C), C.order(), C.size(), C.size("w"), C.number_of_edges(), C.number_of_edges(a, c)
[x in C for x in (a, "stranger", [], {}, None, 1.0, 1.5, True, "1", float("nan"))]
[x in C for x in (Decimal(1), Decimal("1.5"), Decimal("inf"), Fraction(2), 1 + 0j, 1j, np.int8(1))]
[C.has_edge(u, v) for u in (a, b, c, 1.0, "stranger") for v in (a, b, c, Decimal(3), "stranger")]
C.has_successor(a, c), C.has_predecessor(a, c), C.has_predecessor(b, a)
C.get_edge_data(a, c), C.get_edge_data(a, b, default=0)
C; _.add_nodes_from(g.nodes(data=True)), _
C; _.add_nodes_from(g, size=1), _
C; _.graph.update(name="mine"), _.name
C; nx.set_node_attributes(_, {a: 1}, "size"), nx.get_node_attributes(_, "size")
C.copy(); _.add_edge(a, b, weight=2), _
C.copy(as_view=True)
C.copy(as_view=True); repickled(_)
C.copy(as_view=True); copy.deepcopy(_); _[a][c].update(w=1), _, _.is_directed() and _.pred
copy.copy(C); _.edges
copy.deepcopy(C); _.remove_node(a), _
repickled(C); _.edges
C.to_directed()
C.to_undirected()
C.to_directed(as_view=True).edges
C.reverse()
C.reverse(copy=False).edges
C.subgraph([d, a, c])
C.subgraph([d, a, c]).edges
C.subgraph([d, a, c]).degree
C.subgraph(list(g)[:0:-1])
C.subgraph(list(g)[::-3])
C.subgraph(v for v in [a, a, "stranger"])
C.subgraph(a), C.subgraph([]), C.subgraph(None)
C.subgraph(list(g)[1:]).subgraph([a, *list(g)[::-3]])
C.subgraph([a, b, c]); _.has_edge(a, c), _.has_edge(a, d), d in _, _.size(), len(_.edges)
C.subgraph([a, b, c]).copy(); _.add_edge(a, b), _
C.subgraph([a, c]).edges; {frozenset(e) for e in copy.deepcopy(_)}
C; _.subgraph([a, c]).nodes[a].update(x=1), _.subgraph([a]).graph.update(y=2), _
C; _, _.subgraph([a, c]); _[0].nodes[c].update(x=1), _[1]
nx.subgraph(C, [a, c, d]).edges
nx.induced_subgraph(C, [a, c, d]).edges
nx.restricted_view(C, [b], [(a, c)]).edges
C.edge_subgraph([(a, c)]).edges
nx.Graph(C), nx.DiGraph(C), nx.MultiGraph(C).size()
nx.relabel_nodes(C, {a: "first"})
nx.convert_node_labels_to_integers(C)
nx.complement(C)
nx.compose(C, g).size()
nx.non_edges(C); sorted(map(repr, _))
nx.to_dict_of_lists(C)
nx.to_dict_of_dicts(C)
nx.to_edgelist(C)
nx.to_numpy_array(C).tolist()
nx.to_scipy_sparse_array(C).toarray().tolist()
nx.to_pandas_edgelist(C).values.tolist()
json.dumps(nx.node_link_data(C, edges="edges"), default=repr)
nx.generate_edgelist(C)
C, io.BytesIO(); nx.write_graphml(*_), _[1].getvalue()
nx.density(C), nx.degree_histogram(C), nx.number_of_selfloops(C)
nx.dfs_edges(C, a)
nx.shortest_path(C, a, b)
nx.connected_components(C)
nx.find_cliques(C); {frozenset(clique) for clique in _}
nx.max_weight_clique(C, None)
nx.greedy_color(C)
nx.max_weight_matching(C)
nx.ego_graph(C, a)
nx.k_core(C)
""".strip().splitlines()
REFUSED = """
C.edges; _[a, b]
C.nodes; _["stranger"]
C[a]; _[b]
C[a]; [] in _
C["stranger"]
C.neighbors("stranger")
C.has_edge(a, [])
C.has_edge([], a)
C.subgraph([a, b, c]); _[d]
C.subgraph([a, b, c]); _.nodes[d]
""".strip().splitlines()

LABELS = {
    "counted": range(12),
    "shuffled": [3, 1, 2, 0, 11, 9, 10, 8, 7, 5, 6, 4],
    "spread": range(-40, 80, 10),
    "names": "lkjihgfedcba",
    "tuples": [divmod(i, 3) for i in range(12)],
    "enumerated": IntEnum("Day", list("ABCDEFGHIJKL"), module=__name__, start=0),
    "mixed": [2.0, "x", (1, 2), frozenset([1]), True, b"y", Decimal(3), *range(20, 25)],
}
Day = LABELS["enumerated"]


def repickled(thing):
    return pickle.loads(pickle.dumps(thing))


IMPORTS = {"copy": copy, "io": io, "json": json, "np": np, "nx": nx}
IMPORTS |= {"Decimal": Decimal, "Fraction": Fraction, "repickled": repickled}


def spelled_out(thing):
    """All that it holds, in its order, with the type of each label."""
    if isinstance(thing, nx.Graph):
        parts = thing.graph, thing.nodes(data=True), thing.edges(data=True), thing.adj
        return thing.is_directed(), spelled_out(parts)
    if isinstance(thing, (set, frozenset)):
        return sorted(repr(spelled_out(member)) for member in thing)
    if isinstance(thing, Mapping) and not isinstance(thing, Set):
        return spelled_out(list(thing.items()))
    if isinstance(thing, Iterator) or hasattr(thing, "__len__") and not isinstance(thing, str):
        return list(map(spelled_out, thing))
    return repr(thing)


def outcome(expression, complement, g, is_temporary):
    names = IMPORTS | dict(zip("abcd", g)) | {"g": g, "C": complement(g)}
    try:
        for step in expression.split("; "):
            names["_"] = eval(step, names)
            if is_temporary:
                names.pop("C", None)
            gc.collect(1)
        return spelled_out(names["_"])
    except (nx.NetworkXException, AttributeError, KeyError, TypeError) as error:
        return type(error)


@pytest.mark.parametrize("expression", EXPRESSIONS + REFUSED)
def test_an_expression(expression):
    answers = []
    for kind in nx.Graph, nx.DiGraph:
        for labels in map(list, LABELS.values()):
            g = nx.path_graph(labels, kind)
            g.add_edge(labels[9], labels[5])
            g.nodes[labels[1]]["color"] = "red"
            answers.append(outcome(expression, nx.complement, g, is_temporary=False))
            for is_temporary in False, True:
                assert outcome(expression, complement_view, g, is_temporary) == answers[-1], g.nodes
    assert all(isinstance(answer, type) for answer in answers) == (expression in REFUSED)
