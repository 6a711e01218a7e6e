"""The heaviest independent set, beside SciPy's `milp` and CHILS."""

from collections.abc import Iterator
from functools import partial
from itertools import chain
from pathlib import Path
from time import perf_counter
from typing import Any

import networkx as nx
import numpy as np
import scipy.sparse as sp
from chszlablib import Graph, IndependenceProblems
from scipy.optimize import Bounds, LinearConstraint, milp

import pcdfs
from benchmarks import conflicts
from benchmarks.harness import capped, duration, print_limit, race, table, timed

PROVED = {
    "a square lattice": lambda: conflicts.of_graph(nx.grid_2d_graph(16, 16)),
    "a larger one": lambda: conflicts.of_graph(nx.grid_2d_graph(140, 140)),
    "a honeycomb": lambda: conflicts.of_graph(nx.hexagonal_lattice_graph(40, 40)),
    "a triangular lattice": lambda: conflicts.of_graph(nx.triangular_lattice_graph(20, 40)),
    "discs": lambda: conflicts.discs(3000, 8),
    "more discs": lambda: conflicts.discs(20_000, 8),
    "bookings": lambda: conflicts.bookings(3000, 10),
    "more bookings": lambda: conflicts.bookings(20_000, 10),
    "map labels": lambda: conflicts.map_labels(1000, 0.6),
    "a line graph": lambda: conflicts.of_graph(nx.line_graph(nx.gnm_random_graph(300, 900, 0))),
}
TIMED = {
    "40,000 discs": lambda: conflicts.discs(40_000, 12),
    "G(60,000; 180,000)": lambda: conflicts.random_pairs(60_000, 180_000),
}


def proved_weight(A: Any, weights: Any) -> float:
    found = pcdfs.maximum_independent_set(A, weights=weights)
    assert found.weight == found.upper_bound
    return found.weight


def by_milp(rows: Any, weights: Any) -> int:
    limits = {"bounds": Bounds(0, 1), "constraints": LinearConstraint(rows, ub=1)}
    return round(-milp(-weights, integrality=1, options={"mip_rel_gap": 0}, **limits).fun)


def beside_milp() -> Iterator[list[str]]:
    for name, make in PROVED.items():
        weights = conflicts.weights_for(A := make())
        cliques = list(pcdfs.maximal_cliques(A))
        members, offsets = list(chain(*cliques)), np.cumsum([0, *map(len, cliques)])
        rows = sp.csr_array((np.ones(len(members)), members, offsets))
        jobs = partial(proved_weight, A, weights), partial(by_milp, rows, weights)
        ours, theirs = race(*jobs, int.__eq__, 3)
        print_limit(limit := round(1.5 * theirs + 0.2, 2), ours <= limit)
        yield [name, f"{len(weights):,}", duration(ours), duration(theirs), f"{ours / theirs:.2g}"]


def beside_chils(name: str) -> list[str]:
    weights = conflicts.weights_for(A := TIMED[name]())
    start = perf_counter()
    ours = pcdfs.maximum_independent_set(A, weights=weights, seconds=3)
    seconds = perf_counter() - start
    graph = Graph.from_csr(A.indptr, A.indices, weights)
    theirs = IndependenceProblems.chils(graph, time_limit=3, num_concurrent=1).weight
    print_limit(0.995, ours.weight >= 0.995 * theirs)
    figures = f"{ours.weight:,}", f"{ours.upper_bound:,}", duration(seconds), f"{theirs:,}"
    return [name, *figures, f"{ours.weight / theirs:.2%}"]


def report(files: Path) -> str:
    for G in conflicts.discs(1000, 12), pcdfs.complement(conflicts.random_pairs(50, 200)):
        for weights in None, range(len(pcdfs.as_graph(G))):  # so that the forks start warm
            pcdfs.maximum_independent_set(G, weights=weights, seconds=0.5)
    proved = table(["conflicts", "vertices", "pcdfs", "`milp`", "ratio"], beside_milp())
    headings = ["conflicts", "pcdfs's weight", "its bound", "in", "CHILS's weight", "ratio"]
    parts = [proved, table(headings, (capped(partial(beside_chils, name)) for name in TIMED))]
    if (file := files.parent / "cliques" / "vc-exact_151.gr").exists():
        seconds = capped(lambda: timed(lambda: proved_weight(pcdfs.read(file), None)))
        print_limit(10, seconds <= 10)
        parts.append(f"Without weights, {file.name} is read and proved in {duration(seconds)}.")
        print(parts[-1])
    return "\n\n".join(parts)
