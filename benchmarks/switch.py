"""Whether each function changes over to machine code in good time, at middling sizes."""

from inspect import isfunction
from statistics import median

import pcdfs
from benchmarks.harness import best, duration, print_limit, table
from benchmarks.waiting import program

SIZES = 10_000, 30_000, 100_000
LIMIT = 1.5
PROGRAM = """
import contextlib, io, itertools, warnings, numpy, pcdfs
warnings.simplefilter("ignore")  # of the repeated edges
n = {n}
edges = numpy.random.default_rng(0).integers(0, n, (5 * n, 2))
stored = pcdfs.PCGraph.from_edges(edges, n, directed={directed})
for G in stored, pcdfs.complement(stored):
    with contextlib.suppress(pcdfs.CycleError, pcdfs.NoPathError):
        {call}
"""
TEXT = "io.StringIO(''.join(f'v{u},v{v}\\n' for u, v in edges.tolist()))"
SOURCES = "edges[edges[:, 0] != edges[:, 1], 0][:n]"
CALLS = {
    "as_bigraph": "pcdfs.as_bigraph(stored.to_scipy())",
    "as_graph": "pcdfs.as_graph(stored.to_scipy())",
    "read": f"pcdfs.read({TEXT}, header=False)",
    "read_all": "list(pcdfs.read_all(io.BytesIO(b'DQc\\n' * (n // 10)), 'graph6'))",
    "read_weights": "pcdfs.write(stored, file := io.BytesIO(), 'dimacs'); "
    "pcdfs.read_weights(io.BytesIO(file.getvalue()))",
    "write": "pcdfs.write(stored, io.BytesIO(), 'mtx')",
    "verify_dfs": "pcdfs.verify_dfs(G, pcdfs.dfs(G))",
    "shortest_path": "pcdfs.shortest_path(G, 0, 3)",
    "descendants": "pcdfs.descendants(G, 0)",
    "ancestors": "pcdfs.ancestors(G, 0)",
    "is_module": "pcdfs.is_module(G, [0, 1])",
    "sample_edges": "pcdfs.sample_edges(G, 4 * n)",
    "sample_edge_index": "pcdfs.sample_edge_index(G, 4 * n)",
    "sample_neighbors": f"pcdfs.sample_neighbors(G, {SOURCES}, 4)",
    "sample_neighbor_index": f"pcdfs.sample_neighbor_index(G, {SOURCES}, 4)",
    "maximal_cliques": "list(itertools.islice(pcdfs.maximal_cliques(G), 20))",
    "maximal_independent_sets": "list(itertools.islice(pcdfs.maximal_independent_sets(G), 20))",
    "maximum_clique": "pcdfs.maximum_clique(G, seconds=0.2)",
    "maximum_independent_set": "pcdfs.maximum_independent_set(G, seconds=0.2)",
}
FOR_SMALL_GRAPHS = "draw", "explore", "playground"


def times(name: str, n: int) -> tuple[float, float]:
    """Left to itself, and compiling always. One run is noisy, so a poor ratio gets three."""
    call = CALLS.get(name, f"pcdfs.{name}(G)")
    code = PROGRAM.format(n=n, directed=name == "topological_sort", call=call)
    jobs = program(code), program(code, policy="always")
    auto, always = best(*jobs, rounds=1)
    if auto > 1.25 * always:
        auto, always = map(min, (auto, always), best(*jobs, rounds=2))
    return auto, always


def report() -> str:
    public = (name for name in pcdfs.__all__ if isfunction(getattr(pcdfs, name)))
    names = [name for name in public if name not in FOR_SMALL_GRAPHS]

    def row(n: int) -> list[str]:
        found = {name: times(name, n) for name in names}
        ratios = {name: auto / always for name, (auto, always) in found.items()}
        worst = max(ratios, key=ratios.__getitem__)
        print_limit(LIMIT, ratios[worst] <= LIMIT)
        usual = duration(median(auto for auto, _ in found.values()))
        return [
            f"{n:,}",
            usual,
            f"{median(ratios.values()):.2g}",
            f"{ratios[worst]:.2g}, `{worst}`",
        ]

    headings = ["n", f"median time of {len(names)} functions", "median ratio", "worst ratio"]
    return table(headings, map(row, SIZES))
