"""Modular decomposition, against brute force and against planted trees."""

import pickle
import random
from itertools import combinations, pairwise, permutations, product

import networkx as nx
import pytest
from support import all_digraphs, atlas, edge_set, ordered, patchwork, storages, subsets

import pcdfs
from pcdfs import PCGraph, modular_decomposition
from pcdfs.tutorial import cograph, edgeless, path, threshold


def modules(real):
    """Every non-empty module, straight from the definition."""
    arcs = edge_set(real)
    return [
        frozenset(S)
        for S in subsets(real)
        if S
        and all(len({((x, v) in arcs, (v, x) in arcs) for v in S}) == 1 for x in real if x not in S)
    ]


def brute_force(real):
    """The tree as nested (kind, children) pairs, for a graph on 0..n-1."""
    every, arcs = modules(real), edge_set(real)
    strong = [M for M in every if all(M <= N or N <= M or not M & N for N in every)]

    def tree(M):
        if len(M) == 1:
            return min(M)
        below = [N for N in strong if N < M]
        parts = sorted((N for N in below if not any(N < P for P in below)), key=min)
        links = {(A, B) for A, B in permutations(parts, 2) if (min(A), min(B)) in arcs}
        ranked = sorted(parts, key=lambda B: sum((A, B) in links for A in parts))
        if links == set(combinations(ranked, 2)):
            return "linear", list(map(tree, ranked))
        kinds = {0: "parallel", len(parts) * (len(parts) - 1): "series"}
        return kinds.get(len(links), "prime"), list(map(tree, parts))

    return tree(frozenset(real))


def nested(node):
    return node.label if node.kind == "leaf" else (node.kind, list(map(nested, node.children)))


def rebuilt(tree):
    """The arcs that the tree and its quotients describe."""
    arcs = set()
    for node in tree.walk():
        parts = [child.vertices for child in node.children]
        for i, j in edge_set(node.quotient()):
            arcs.update(product(parts[i], parts[j]))
    return arcs


def check(real, seed):
    expected = brute_force(real)
    for G in storages(real, seed):
        tree = modular_decomposition(G)
        assert nested(tree.root) == expected
    assert rebuilt(tree) == edge_set(real)


@pytest.mark.slow
def test_the_atlas(share):
    for real in share(atlas()[1:]):
        check(real, 0)


@pytest.mark.parametrize("n", [1, 2, 3, 4])
@pytest.mark.slow
def test_every_small_digraph(n, share):
    for seed, real in share(enumerate(all_digraphs(n))):
        check(real, seed)


def plant(rng, vertices, directed, above=None):
    """A random tree on these vertices, and the arcs that substitution gives."""
    if len(vertices) == 1:
        return vertices[0], []
    kinds = ["series", "parallel"] + ["linear"] * directed
    kinds = [k for k in kinds if k != above] + ["prime"] * (len(vertices) >= 4 - directed)
    kind = rng.choice(kinds)
    k = rng.randint(4 - directed if kind == "prime" else 2, min(len(vertices), 7))
    cuts = [0, *sorted(rng.sample(range(1, len(vertices)), k - 1)), len(vertices)]
    parts = [vertices[a:b] for a, b in pairwise(cuts)]
    links = {"series": permutations(range(k), 2), "linear": combinations(range(k), 2)}.get(kind, [])
    while kind == "prime":
        quotient = nx.gnp_random_graph(k, 0.4, rng, directed)
        if len(modules(quotient)) == k + 1:
            links = edge_set(quotient)
            break
    arcs = [arc for i, j in links for arc in product(parts[i], parts[j])]
    children = []
    for part in parts if kind == "linear" else sorted(parts, key=min):
        child, inner = plant(rng, part, directed, kind)
        children.append(child)
        arcs += inner
    return (kind, children), arcs


def test_random_digraphs():
    for seed in range(400):
        rng = random.Random(seed)
        n = rng.randint(5, 8)
        if seed % 2:
            arcs = nx.gnp_random_graph(n, rng.random(), seed, directed=True).edges
        else:  # rich in modules, and then disturbed
            arcs = set(plant(rng, rng.sample(range(n), n), True)[1]) ^ {(0, seed % n)}
        check(ordered(range(n), arcs, True), seed)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("seed", range(8))
@pytest.mark.slow
def test_planted_trees(directed, seed):
    rng, n = random.Random(seed), 1200 if seed == 0 else 300
    expected, arcs = plant(rng, rng.sample(range(n), n), directed)
    G = PCGraph.from_edges(arcs, n, directed)
    for H in G, pcdfs.complement(pcdfs.complement(G).to_scipy()), G.compact():
        tree = modular_decomposition(pcdfs.as_graph(H, directed))
        assert nested(tree.root) == expected
    assert rebuilt(tree) == set(arcs)


@pytest.mark.parametrize(
    "code, tree",
    [
        (b"FwA]w", "prime(0, 1, 2, parallel(3, 4), 5, 6)"),
        (b"GxJEE?", "prime(series(0, 1), 2, parallel(3, 4), parallel(5, 6, 7))"),
        (b"@", "0"),
    ],
)
def test_cases_that_other_libraries_got_wrong(code, tree):
    assert str(modular_decomposition(nx.from_graph6_bytes(code))) == tree


def test_no_vertices_and_one():
    tree = modular_decomposition(nx.Graph())
    assert (tree.root, list(tree.walk()), tree.counts(), len(tree.to_networkx())) == (
        None,
        [],
        {},
        0,
    )
    leaf = modular_decomposition({"a": []}).root
    assert (leaf.kind, leaf.children, leaf.vertices, leaf.label) == ("leaf", [], {"a"}, "a")


def test_a_tree_deeper_than_the_recursion_limit():
    G = threshold(150_000)
    tree = pickle.loads(pickle.dumps(modular_decomposition(G)))
    assert len(list(tree.walk())) == 2 * len(G) - 1 and tree.root.vertices == set(G)
    assert nx.dag_longest_path_length(tree.to_networkx()) == len(G) - 1 > 1500
    assert len(repr(tree)) < 500 and tree._repr_svg_() is None


def test_to_networkx_keeps_kinds_labels_and_order():
    graph = modular_decomposition({"b": [], "c": [], "a": ["b", "c"]}).to_networkx()
    assert list(graph.edges) == [(0, 1), (0, 2), (2, 3), (2, 4)]
    names = [data.get("label", data["kind"]) for data in graph.nodes.values()]
    assert names == ["linear", "a", "parallel", "b", "c"]


def test_large_sparse_graphs_and_their_complements():
    n = 200_000
    assert modular_decomposition(pcdfs.complement(edgeless(n))).counts() == {"series": 1}
    assert pcdfs.is_prime(pcdfs.complement(path(n))) and pcdfs.is_cograph(cograph(10_000))


def test_mixed_rows_are_refused_past_the_limit():
    with pytest.raises(pcdfs.TooLargeError, match="4,999,950,000 arcs.*max_stored_arcs"):
        modular_decomposition(pcdfs.complement(edgeless(10**5), range(50_000)))
    G = pcdfs.complement(edgeless(10), [0])
    with pytest.raises(pcdfs.TooLargeError):
        modular_decomposition(G, max_stored_arcs=8)
    assert modular_decomposition(G, max_stored_arcs=9).root.kind == "linear"


def test_is_module_and_is_prime():
    for seed, real in enumerate([*atlas()[:209:3], *list(all_digraphs(4))[::23], *all_digraphs(3)]):
        every = set(modules(real))
        for G in storages(real, seed):
            assert {frozenset(S) for S in subsets(real) if pcdfs.is_module(G, S)} == every | {
                frozenset()
            }
            assert pcdfs.is_prime(G) == (len(real) > 2 and len(every) == len(real) + 1)


@pytest.mark.slow
def test_cographs_and_their_witnesses(share):
    def is_p4(real, path):
        return nx.is_path(real, path) and real.subgraph(path).number_of_edges() == 3 < len(
            set(path)
        )

    rng = random.Random(0)
    shuffled = [ordered(rng.sample(list(g), len(g)), g.edges, False) for g in atlas()]
    for real in share(atlas() + shuffled + [patchwork(seed, False) for seed in range(100)]):
        degrees = (sorted(sum(w in real[v] for w in S) for v in S) for S in combinations(real, 4))
        has_p4 = [1, 1, 2, 2] in degrees
        for G in storages(real):
            assert pcdfs.is_cograph(G) != has_p4
            assert is_p4(real, pcdfs.find_induced_p4(G)) if has_p4 else not pcdfs.find_induced_p4(G)
