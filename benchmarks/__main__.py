"""Run the benchmarks, and write their results into docs/performance.md. Needs Linux."""

import os
import platform
import re
from argparse import ArgumentParser
from functools import partial
from importlib.metadata import version
from pathlib import Path

import pcdfs
from benchmarks import (
    cliques,
    conversions,
    exact_cliques,
    growth,
    page,
    pairing,
    peers,
    questions,
    resources,
    scaling,
    switch,
    tricks,
    two_sides,
    view,
    waiting,
    weighted,
)
from pcdfs.tutorial import path

ROOT = Path(__file__).parent.parent
PAGE = ROOT / "docs" / "performance.md"


def machine() -> str:
    cpu = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    names = ["numpy", "numba", "scipy", "networkx", "highspy"]
    names += ["igraph", "passagemath-graphs", "chszlablib"]
    return (
        f"Measured on {os.cpu_count()} cores of {cpu[1] if cpu else platform.machine()} with "
        f"{memory:.0f} GiB, under {platform.system()} and Python {platform.python_version()}, with "
        f"{', '.join(f'{name} {version(name)}' for name in names)}."
    )


def main() -> None:
    parser = ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("sections", nargs="*", help="by default, all")
    parser.add_argument(
        "--files",
        type=Path,
        default=ROOT.parent / "shared" / "graphs",
        help="a folder with the public graph files; rows that need them are left out without it",
    )
    options = parser.parse_args()
    sections = {
        "machine": machine,
        "conversions": conversions.report,
        "peers": partial(peers.report, options.files),
        "questions": questions.report,
        "members": questions.members,
        "cliques": partial(cliques.report, options.files),
        "exact-cliques": partial(exact_cliques.report, options.files),
        "weighted": partial(weighted.report, options.files),
        "pairing": pairing.report,
        "two-sides": two_sides.report,
        "view": view.report,
        "scaling": partial(scaling.draw, PAGE.with_name("scaling.svg")),
        "unkind": partial(growth.unkind, options.files),
        "functions": growth.every_function,
        "families": growth.hard_families,
        "tricks": tricks.report,
        "memory": resources.memory,
        "threads": resources.threads,
        "start-up": partial(waiting.start_up, options.files),
        "switch": switch.report,
        "compiling": waiting.compiling,
        "reference-counts": resources.reference_counts,
        "interrupts": waiting.interrupts,
        "page": page.report,
    }
    if unknown := set(options.sections) - set(sections):
        parser.error(f"no section {unknown.pop()}; choose among {', '.join(sections)}")
    for job in growth.jobs(path(4), pcdfs.as_graph(path(4), directed=True)).values():
        job()  # compile here, so that the forks start warm
    for name in options.sections or sections:
        print(f"\n{name}\n", flush=True)
        result, start, end = sections[name](), f"<!-- {name} -->\n", "\n<!-- end -->"
        if result is None:
            continue
        before, rest = PAGE.read_text(encoding="utf-8").split(start)
        PAGE.write_text(before + start + result + end + rest.split(end, 1)[1], encoding="utf-8")


main()
