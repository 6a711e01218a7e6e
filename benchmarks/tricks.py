"""What each trick in the main kernels buys: the package beside a copy with that trick taken out."""

import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from types import ModuleType
from typing import Any, NamedTuple

import pcdfs
from benchmarks.harness import best, capped, duration, table
from benchmarks.peers import M, N, Row
from pcdfs.tutorial import cograph, random_graph

GRAPHS: dict[str, Callable[[], Any]] = {
    "the random digraph": lambda: random_graph(N, M, directed=True),
    "the random digraph's complement": lambda: pcdfs.complement(random_graph(N, M, directed=True)),
    "G(40,000; 320,000)": lambda: random_graph(40_000, 320_000),
    "the cograph, n = 1,024": lambda: cograph(2**16),
}


class Trick(NamedTuple):
    title: str
    function: str
    graph: str
    module: str
    code: str
    without: str  # what replaces that code


DFS, STRONG, MODULAR = "dfs", "strongly_connected_components", "modular_decomposition"
PLAIN, COMPLEMENT, SPARSE, DENSE = GRAPHS
TRICKS = [
    Trick(
        "comparing sixteen entries at once",
        DFS,
        COMPLEMENT,
        "_search/dfs",
        "if not _is_surely_unlisted(",
        "if True or _is_surely_unlisted(",
    ),
    Trick(
        "fetching rows on the way back", DFS, PLAIN, "_search/dfs", "if depth >= 16:", "if False:"
    ),
    Trick(
        "guessing where the child's row is",
        DFS,
        PLAIN,
        "_search/dfs",
        "prefetch(targets, near)",
        "pass",
    ),
    Trick(
        "fetching rows early",
        "bfs",
        PLAIN,
        "_core/arrays/rows",
        "if i + 16 < end:\n        prefetch(lists.offsets",
        "if False:\n        prefetch(lists.offsets",
    ),
    Trick(
        "leaving a row unread at the limit 0",
        STRONG,
        PLAIN,
        "_search/lowest_neighbor",
        "if limit == 0:",
        "if False:",
    ),
    Trick(
        "looking at the bottom of the stack first",
        "find_cycle",
        COMPLEMENT,
        "_search/lowest_neighbor",
        "return not is_listed",
        "return False",
    ),
    Trick(
        "dropping edges between single vertices",
        MODULAR,
        SPARSE,
        "_modular/partition",
        "(has_several | (stop > start + 1))",
        "True",
    ),
    Trick(
        "writing to both places",
        MODULAR,
        SPARSE,
        "_modular/partition",
        "(start < R_stop)\n",
        "(start < R_stop)\n            if start != S_start and not is_in_R: continue\n",
    ),
    Trick(
        "fetching the next list early",
        MODULAR,
        SPARSE,
        "_modular/partition",
        "prefetch(lists.other, ",
        "(lists.other, ",
    ),
    Trick(
        "one run for the uniform vertices",
        MODULAR,
        DENSE,
        "_modular/partition",
        "unsigned(relation)] == size_of_S",
        "unsigned(relation)] < 0",
    ),
]


@contextmanager
def package_without(trick: Trick) -> Iterator[ModuleType]:
    home = Path(pcdfs.__path__[0])
    with TemporaryDirectory() as folder:
        for path in home.rglob("*.py*"):
            if path.suffix in (".py", ".pyi"):
                source = path.read_text("utf-8").replace("pcdfs", "simpler")
                if path == home / f"{trick.module}.py":
                    assert source.count(trick.code) == 1, trick
                    source = source.replace(trick.code, trick.without)
                # numba's quick dispatch knows a named tuple by its name, so the copy's need others.
                for name in re.findall(r"(?m)^class (\w+)\(NamedTuple\)", source):
                    source += f"\n{name}.__name__ = 'Simpler{name}'"
                copy = Path(folder, "simpler", path.relative_to(home))
                copy.parent.mkdir(parents=True, exist_ok=True)
                copy.write_text(source, "utf-8")
        sys.path.append(folder)
        yield import_module("simpler")


def row(trick: Trick, G: pcdfs.PCGraph) -> Row:
    with package_without(trick) as simpler:
        same = import_module("simpler._core.graph").assemble(G._labels, *G._lists[:3], G.directed)
        jobs = (
            partial(getattr(pcdfs, trick.function), G),
            partial(getattr(simpler, trick.function), same),
        )
        assert repr(jobs[0]()) == repr(jobs[1]())
        ours, without = best(*jobs, rounds=7 if len(G) == N else 41)
    job = f"`{trick.function}` of {trick.graph}"
    return [trick.title, job, duration(ours), duration(without), f"{1 - ours / without:.0%}"]


def report() -> str:
    graphs = {title: make() for title, make in GRAPHS.items()}
    rows = (capped(partial(row, trick, graphs[trick.graph])) for trick in TRICKS)
    return table(["trick", "job", "with it", "without it", "saved"], rows)
