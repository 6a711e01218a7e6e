"""The log-log plot: DFS and components of a complement, as n grows."""

from functools import partial
from pathlib import Path

import networkx as nx

from benchmarks.harness import GIB, OverTheCap, best, capped
from benchmarks.peers import BUILDERS, with_pcdfs
from pcdfs.tutorial import plot, random_graph

SIZES = [100, 300, 1000, 3000, 10_000, 30_000, 100_000, 300_000, 1_000_000]


def draw(path: Path) -> str:
    ours = [best(partial(with_pcdfs, random_graph(n, 5 * n).to_scipy()))[0] for n in SIZES]
    curves, stops = {"pcdfs": (SIZES, ours)}, []
    for name, (convert, answer) in BUILDERS.items():
        times: list[float] = []
        for n in SIZES:
            job = partial(answer, convert(nx.gnm_random_graph(n, 5 * n, seed=0)))
            try:
                times += capped(partial(best, job, rounds=3 if n < 3000 else 1), 30, 4 * GIB)
            except OverTheCap as cap:
                stops.append(f"{name} at n = {n:,} ({cap})")
                break
        curves[name] = SIZES[: len(times)], times
    title = "DFS and components of the complement of G(n, 5n)"
    path.write_text(plot({title: curves}, "vertices, n", "seconds").svg)
    return f"![{title}]({path.name})\n\nThe peers were stopped: {'; '.join(stops)}."
