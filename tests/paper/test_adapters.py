"""`paper.dfs` and `paper.Search`: their counts, events, checks and replaceable steps."""

import pickle
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from own_steps import (
    restart_from_head,
    restart_too_far,
    restart_without_erasing,
    step_over_and_delete,
)
from support import python

import pcdfs
from pcdfs import InvariantViolation, paper
from pcdfs.paper._parts import with_parts
from pcdfs.tutorial import FAMILIES, edgeless, path, stubborn, swallowed

GRAPH = pcdfs.PCGraph.from_lists(
    {1: [2, 3, 6, 8], 2: [], 3: [], 4: [1, 3, 6], 5: [2, 7, 8], 6: [3], 7: [2], 8: [5]}, [1, 5]
)
EVENTS = (  # as commit 61d107b reports them
    "discover 1 3, start 1 2 4, step over 1 2 6, step over 1 3 8, call 1 4 8, discover 4 10, skip"
    " 4 1 11, call 4 3 13, discover 3 15, finish 3 15, call 4 6 17, discover 6 19, skip 6 3 20, "
    "finish 6 21, finish 4 22, return 1 4 22, erase 1 3 26, resume 1 5 28, call 1 5 28, discover "
    "5 30, start 5 2 31, step over 5 2 33, step over 5 7 35, step over 5 8 37, finish 5 37, "
    "return 1 5 37, resume 1 7 40, drop 1 6 42, call 1 7 42, discover 7 44, call 7 2 45, discover"
    " 2 47, finish 2 47, finish 7 48, return 1 7 48, erase 1 2 52, resume 1 8 53, step over 1 8 "
    "55, finish 1 55, discover 8 64, skip 8 5 65, finish 8 66"
)


def count(G, **steps):
    search = paper.Search(G, check=False, **steps)
    assert search.run() == pcdfs.dfs(G)
    return search.steps / (7 * len(G) + 5 * G.number_of_stored_arcs())


@pytest.mark.parametrize("family", FAMILIES)
def test_steps_are_linear_on_hard_inputs(family):
    G = family(1500)
    for H in G, pcdfs.complement(G), pcdfs.complement(G, range(0, len(G), 2)):
        assert count(H) <= 1


def test_the_hard_inputs_are_hard():
    assert count(stubborn(500), restart=restart_from_head) > 10
    assert count(swallowed(500), restart=restart_without_erasing) > 10


def test_checks_and_observers_add_no_steps():
    events, plain = [], paper.Search(GRAPH, check=False)
    watched = paper.Search(GRAPH, observer=events.append)
    assert plain.run() == watched.run() and plain.steps == watched.steps
    assert [e.vertex for e in events if e.kind == "discover"] == [1, 4, 3, 6, 5, 7, 2, 8]
    assert [e[:3] for e in events if e.kind == "erase"] == [("erase", 1, 3), ("erase", 1, 2)]
    with pytest.raises(RuntimeError, match="once"):
        plain.run()


@pytest.mark.parametrize(
    "number, code",
    [
        (1, {"step over": "dead, n_v, u_v = n_v, L.next(n_v), U.next(u_v)\nL.remove(dead)"}),
        (2, {"restart": "u_v = U.next(7)"}),
    ],
)
def test_dfs_checks_both_invariants(number, code, monkeypatch):
    monkeypatch.setattr("pcdfs.paper._adapters.visit", with_parts(paper.visit, code))
    with pytest.raises(InvariantViolation) as caught:
        paper.dfs(GRAPH)
    assert caught.value.invariant == number


@pytest.mark.parametrize(
    "mistake, expected",
    [({"step_over": step_over_and_delete}, (1, 1, 2)), ({"restart": restart_too_far}, (2, 1, 5))],
)
def test_a_planted_mistake_is_caught(mistake, expected):
    with pytest.raises(InvariantViolation) as caught:
        paper.Search(GRAPH, **mistake).run()
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.invariant, error.vertex, error.witness) == expected


@pytest.mark.slow
def test_the_checks_survive_python_O():
    code = (
        "import pcdfs; G = pcdfs.complement({0: [], 1: [], 2: []}, [0])\n"
        "pcdfs.paper.Search(G, restart=lambda search, call: search.advance(call, None)).run()"
    )
    assert "InvariantViolation: Invariant 2 fails at vertex 0" in python("-O", "-c", code).stderr


def test_events_and_counts_are_those_of_the_release():
    events = []
    paper.dfs(GRAPH, observer=events.append)
    assert ", ".join(" ".join(str(x) for x in e if x is not None) for e in events) == EVENTS


@pytest.mark.slow
def test_a_deep_search_restores_the_recursion_limit():
    limit, G = sys.getrecursionlimit(), pcdfs.complement(edgeless(100_000))
    assert len(paper.dfs(G, check=False).path(99_999)) == 100_000

    def fail_at_the_bottom(event):
        if event.vertex == 99_999:
            raise ZeroDivisionError

    try:
        paper.dfs(G, check=False, observer=fail_at_the_bottom)
    except ZeroDivisionError:
        assert sys.getrecursionlimit() == limit
    else:
        pytest.fail("the observer's error was swallowed")


def test_deep_searches_in_several_threads():
    limit, graphs = sys.getrecursionlimit(), [path(n) for n in (20_000, 1_500, 9_000, 15_000)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(paper.dfs, graphs)) == list(map(pcdfs.dfs, graphs))
    assert sys.getrecursionlimit() == limit
