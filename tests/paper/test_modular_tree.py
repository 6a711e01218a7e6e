"""The linear-time decomposition of chapter 12, against the compiled one and against its bound."""

import ast
import inspect
import random

import networkx as nx
import pytest
from support import ROOT, atlas, python

import pcdfs
from pcdfs.paper import modular_tree
from pcdfs.tutorial import FAMILIES, lines_run, random_graph, threshold

FILES = """lesmis.graph ca-netscience.mtx homer.col fpsol2.i.1.col C250.9.clq hep-th.graph
pace2017-tw-ex118.gr.xz pace2021-cep-exact058.gr pace2023-tww-exact_078.gr
facebook_combined.txt.gz"""


def is_node(tree):
    return isinstance(tree, tuple) and isinstance(tree[1], list)


def shape(tree, position):
    """Each inner node, as its kind and its children's least vertices and sizes. No recursion."""
    nodes, key, found = [tree], {}, set()
    for node in nodes:
        nodes += node[1] if is_node(node) else []
    for node in reversed(nodes):
        if is_node(node):
            below = [key[id(child)] for child in node[1]]
            key[id(node)] = min(below)[0], sum(size for _, size in below)
            found.add((node[0], frozenset(below)))
        else:
            key[id(node)] = position[node], 1
    return key[id(tree)], found


def as_pairs(tree):
    pair = {}
    for node in reversed(list(tree.walk())):
        children = [pair[child] for child in node.children]
        pair[node] = (node.kind, children) if children else node.label
    return pair[tree.root]


def check(G):
    G = pcdfs.as_graph(G, directed=False)
    position = {v: i for i, v in enumerate(G)}
    found = modular_tree({v: G.neighbors(v) for v in G})
    assert shape(found, position) == shape(as_pairs(pcdfs.modular_decomposition(G)), position)


def test_the_atlas():
    for graph in atlas()[1:]:
        check(graph)


def substituted(rng, vertices):
    """The edges of a random graph on a few modules, each made in the same way."""
    if len(vertices) == 1:
        return []
    cuts = sorted(rng.sample(range(1, len(vertices)), min(len(vertices) - 1, rng.randint(1, 6))))
    modules = [vertices[a:b] for a, b in zip([0, *cuts], [*cuts, None])]
    quotient = nx.gnp_random_graph(len(modules), rng.choice([0, 0.3, 0.5, 0.7, 1]), rng)
    between = [(u, v) for a, b in quotient.edges for u in modules[a] for v in modules[b]]
    return between + [edge for module in modules for edge in substituted(rng, module)]


def test_nested_substitutions():
    for seed in range(300):
        rng = random.Random(seed)
        n = rng.randint(2, 60)
        check(pcdfs.PCGraph.from_edges(substituted(rng, rng.sample(range(n), n)), n))


@pytest.mark.slow
@pytest.mark.parametrize("name", FILES.split())
def test_real_files(name):
    if not (path := ROOT.parent / "shared" / "graphs" / name).exists():
        pytest.skip("the public graph files are not beside this checkout")
    check(pcdfs.read(path))


def spider(k):
    """A clique with a leg at each vertex. The search of its forcing digraph is 2k calls deep."""
    return nx.Graph([*nx.complete_graph(k).edges, *((v, k + v) for v in range(k))])


@pytest.mark.slow
def test_a_deep_tree_and_a_deep_search_do_not_overflow_the_stack():
    check(threshold(80_000))
    check(spider(600))
    check(nx.empty_graph(5000))


def test_any_vertices_and_the_smallest_graphs():
    assert modular_tree({}) is None and modular_tree({"a": ["a"]}) == "a"
    kind, children = modular_tree({1: [("series", 0)] * 2, ("series", 0): iter([1])})
    assert (kind, set(children)) == ("series", {1, ("series", 0)})


@pytest.mark.parametrize("N", [{0: [1], 1: []}, {0: [1]}])
def test_lists_that_are_not_symmetric(N):
    with pytest.raises(pcdfs.GraphError, match="symmetric: 0 lists 1, but not the reverse"):
        modular_tree(N)


def doubled(n):
    graph = nx.complete_graph(4)
    while 2 * len(graph) < n:
        half = len(graph)
        graph = nx.disjoint_union(graph, graph)
        graph.add_edges_from((2 * half, v) for v in range(half))
    return graph


def sparse(n):
    return random_graph(n, 3 * n)


def spiders(n):
    return spider(int(3 * n**0.5))


@pytest.mark.parametrize("family", [*FAMILIES, doubled, sparse, spiders], ids=lambda f: f.__name__)
def test_the_lines_run_keep_to_a_linear_bound(family):
    rates = []
    for n in 60, 480:
        G = pcdfs.as_graph(pcdfs.complement(H := pcdfs.as_graph(family(n)), H.complemented), False)
        lines = lines_run(modular_tree, {v: G.neighbors(v) for v in G})
        assert lines <= 260 * len(G) + 150 * G.number_of_edges()
        rates.append(lines / (len(G) + G.number_of_edges()))
    assert rates[1] < 1.1 * rates[0]


def test_no_work_hides_behind_the_count():
    """A line may call only what takes O(1), or reads a generator whose own lines are counted."""
    tree = ast.parse(inspect.getsource(inspect.getmodule(modular_tree)))
    own = {node.name for node in tree.body if isinstance(node, (ast.FunctionDef, ast.ClassDef))}
    own |= {"search_two_sides", "deeper_recursion", "GraphError", "dataclass"}
    quick = "len range id object isinstance enumerate reversed takewhile append pop popitem get"
    quick += " items values setdefault"
    hidden = set()
    for node in ast.walk(tree):
        assert not isinstance(node, (ast.Slice, ast.Starred))
        if isinstance(node, ast.Call):
            name = getattr(node.func, "id", None) or node.func.attr
            is_counted = any(
                isinstance(each, (ast.GeneratorExp, ast.Lambda)) for each in ast.walk(node)
            )
            if name not in own | set(quick.split()) and not (
                is_counted and name in ("Counter", "extend", "list")
            ):
                hidden.add(ast.unparse(node))
    assert hidden == {"list(N)", "dict.fromkeys(N, Class(0, len(N)))"}  # once, to set up LexBFS


def test_it_needs_only_the_standard_library():
    code = """
import sys, pcdfs
before = set(sys.modules)
pcdfs.paper.modular_tree({0: [1], 1: [0]})
print({name.split(".")[0] for name in set(sys.modules) - before} - sys.stdlib_module_names)
"""
    assert python("-c", code).stdout == "{'pcdfs'}\n"
