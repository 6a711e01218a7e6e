"""Memory, threads, and the cost of counting references."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pcdfs
from benchmarks.harness import best, duration, python, table
from benchmarks.peers import M, N
from pcdfs.tutorial import random_graph

FOOTPRINT = """
import re, time, numpy as np, pcdfs
def memory(field):
    return 1024 * int(re.search(field + r":\\s*(\\d+)", open("/proc/self/status").read())[1])
def run(function, G):
    start = time.perf_counter()
    result = function(G)
    print(time.perf_counter() - start)
    return result
small = pcdfs.PCGraph.from_edges(np.array([[0, 1]]))
for function in {functions}:
    function(small)
before = memory("VmRSS")
edges = np.random.default_rng(0).integers(0, {n}, ({m}, 2))
G = run(lambda edges: pcdfs.PCGraph.from_edges(edges, {n}, {directed}), edges)
print(edges.nbytes, memory("VmHWM") - before - edges.nbytes)
del edges
print(G._offsets.nbytes + G._targets.nbytes + G._complemented.nbytes)
for function in {functions}:
    run(function, pcdfs.complement(G))
    run(function, G)
print(memory("VmHWM"))
"""


def megabytes(size: float) -> str:
    return f"{size / 10**6:,.0f} MB"


def memory() -> str:
    searches = "pcdfs.dfs, pcdfs.bfs, pcdfs.strongly_connected_components"
    small, large = (
        python(FOOTPRINT.format(n=n, m=10 * n, directed=True, functions=searches))
        for n in (N, 10 * N)
    )
    names = [
        "`from_edges`",
        "the input array",
        "peak while building, beyond the input",
        "the graph",
    ]
    names += [
        f"{job}, {of}"
        for job in ("DFS", "BFS", "strong components")
        for of in ("complement", "stored graph")
    ]
    names += ["peak of the whole process"]
    forms = [duration, *[megabytes] * 3, *[duration] * 6, megabytes]
    rows = (
        [name, form(a), form(b), f"×{b / a:.0f}"]
        for name, form, a, b in zip(names, forms, small, large)
    )
    text = table(["", "n = 10⁶, m̃ = 10⁷", "n = 10⁷, m̃ = 10⁸", "growth"], rows)
    *_, seconds, peak = python(
        FOOTPRINT.format(n=N, m=M, directed=False, functions="[pcdfs.modular_decomposition]")
    )
    line = (
        "Modular decomposition of a random graph with 10⁶ vertices and 10⁷ edges takes "
        f"{duration(seconds)}, and the process peaks at {megabytes(peak)}."
    )
    print(line)
    return f"{text}\n\n{line}"


REFERENCE_COUNTS = """
import pcdfs
from functools import partial
from benchmarks.harness import best
from pcdfs._core.arrays.kernels import Kernel
from pcdfs.tutorial import random_graph
Kernel._machine_code = lambda kernel, arguments, is_usual: kernel.for_numba(lean={lean})
G = random_graph(10**5, 5 * 10**5)
print(*best(*(partial(getattr(pcdfs, name), G) for name in {names})))
"""


def reference_counts() -> str:
    names = "dfs", "strongly_connected_components", "modular_decomposition", "maximum_matching"
    programs = (REFERENCE_COUNTS.format(lean=lean, names=names) for lean in (True, False))
    columns = [map(duration, python(code)) for code in programs]
    rows = ([f"`{name}`", *times] for name, *times in zip(names, *columns))
    return table(["n = 10⁵, m̃ = 10⁶", "as pcdfs compiles it", "with reference counts"], rows)


def threads() -> str:
    G = random_graph(N, M, directed=True)
    search = partial(pcdfs.dfs, G)
    with ThreadPoolExecutor(2) as pool:
        one, two = best(
            lambda: list(map(search, range(4))), lambda: list(pool.map(search, range(4))), rounds=3
        )
    line = f"Four searches of one graph take {duration(one)} in turn, {duration(two)} in 2 threads."
    print(line)
    return line
