"""Print, as JSON, how many NetworkX functions answered, and those that a view makes differ.

Each function of one graph is called on a view and on the built complement. Any other argument
that it needs is filled in from its name, if we can.
"""

import inspect
import json
import random
import re
import sys
import warnings
from collections.abc import Iterator, Mapping, Set
from contextlib import redirect_stdout
from io import StringIO
from itertools import islice

import networkx as nx
import numpy as np
import scipy.sparse as sp

import pcdfs

ARGUMENTS = {
    **dict.fromkeys(["source", "s", "u", "n", "node", "root", "start", "v", "_s"], 0),
    **dict.fromkeys(["target", "t", "_t"], 3),
    **dict.fromkeys(["nodes", "nbunch", "S", "sources", "nbunch1", "C"], [0, 2]),
    **dict.fromkeys(["k", "radius", "distance"], 2),
    "name": "color",
    "seed": 0,
}


def functions():
    modules = [m for name, m in sys.modules.items() if re.fullmatch(r"networkx(\.[a-z]\w*)*", name)]
    found = {
        f"{f.__module__}.{name}": f
        for module in modules
        for name in getattr(module, "__all__", ())
        if callable(f := getattr(module, name, None)) and not inspect.isclass(f)
    }
    for name, function in sorted(found.items()):
        first, *others = [*inspect.signature(function).parameters.values()] or [None]
        needed = [p for p in others if p.default is p.empty and "VAR" not in p.kind.name]
        wanted = [p.name for p in others if p in needed or p.name == "seed"]
        is_drawing = re.search("pylab|agraph|pydot", name)  # see test_view.py
        takes_a_graph = first and first.name in ("G", "graph", "T", "D", "B", "flowG")
        if takes_a_graph and not is_drawing and set(wanted) <= ARGUMENTS.keys():
            yield name, function, {each: ARGUMENTS[each] for each in wanted}


def spelled_out(x):
    """All that a result holds, in order, with floats rounded."""
    if isinstance(x, nx.Graph):
        parts = x.graph, x.nodes(data=True), x.edges(data=True)
        return x.is_directed(), x.is_multigraph(), *(spelled_out(iter(p)) for p in parts)
    if sp.issparse(x) or isinstance(x, np.ndarray) or hasattr(x, "iloc"):
        return spelled_out((x.toarray() if sp.issparse(x) else np.asarray(x)).tolist())
    if isinstance(x, Mapping):
        return [spelled_out(item) for item in x.items()]
    if isinstance(x, Set):
        return sorted(map(repr, map(spelled_out, x)))
    if isinstance(x, (Iterator, list, tuple)) or type(x).__name__.endswith("View"):
        return [spelled_out(item) for item in islice(x, 300)]
    if isinstance(x, (float, complex)):
        return str(np.round(x, 6) + 0)
    return re.sub(r"0x\w+", "", repr(x))


def outcome(function, graph, arguments):
    random.seed(0)
    np.random.seed(0)
    try:
        with redirect_stdout(StringIO()) as printed:
            return True, spelled_out(function(graph, **arguments)), printed.getvalue()
    except Exception as error:
        is_refusal = "complement_view is frozen" in str(error)
        return False, "refused" if is_refusal else type(error).__name__


warnings.simplefilter("ignore")
graphs = [
    nx.Graph([(4, 1), (1, 0), (0, 3), (3, 2), (5, 1), (2, 2)]),
    nx.complement(nx.balanced_tree(2, 2)),
    nx.gnp_random_graph(6, 0.4, 1, directed=True),
    nx.complement(nx.DiGraph([(0, 1), (0, 2), (1, 3), (2, 3), (3, 4)])),
]
answered, differences = set(), {}
for name, function, arguments in functions():
    for graph in graphs:
        views = pcdfs.complement_view(graph), nx.complement(graph)
        ours, theirs = (outcome(function, each, arguments) for each in views)
        if theirs[0]:
            answered.add(name)
        again = (outcome(function, nx.complement(graph), arguments) for _ in range(40))
        if ours != theirs and all(each == theirs for each in again):  # or NetworkX's own varies
            differences[name.rpartition(".")[2]] = "other result" if ours[0] else ours[1]
print(json.dumps({"answered": len(answered), "differences": differences}))
