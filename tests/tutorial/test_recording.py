"""Watching the reader's code: frames, facts, counts and endless loops."""

import ast
import gc
import sys

import nbformat
import networkx as nx
import pytest
from support import ROOT, cases

import pcdfs
from pcdfs import paper
from pcdfs.paper import in_step, invariant_1, invariant_2, search
from pcdfs.tutorial import (
    EXAMPLE,
    FAMILIES,
    assert_correct,
    assert_holds,
    edited,
    film,
    operations,
    part,
    variant,
    watchdog,
)
from pcdfs.tutorial._graphs.examples import as_lists
from pcdfs.tutorial._tracing.narration import narrate, standings
from pcdfs.tutorial._tracing.recording import record


def test_the_algorithm_is_one_short_cell_with_nothing_else_in_it():
    cells = nbformat.read(ROOT / "nbs" / "03_algorithm.ipynb", 4).cells
    [source] = [cell.source for cell in cells if "def visit(" in cell.source]
    names = [node.id for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Name)]
    assert len(source.splitlines()) <= 35 and "def search(" in source
    assert "._" not in source and not [name for name in names if name.startswith("_")]


def test_the_frames_are_the_calls_of_networkx_and_the_events_of_the_adapter():
    for real, G in cases(True)[-1200::13]:
        lists, events = as_lists(G), []
        frames = record(search, lists).frames
        arcs = [(lists.label(f.v), lists.label(f.w)) for f in frames if f.move == "descend"]
        assert arcs == list(nx.dfs_edges(real))
        paper.dfs(G, observer=events.append)
        assert [f.move for f in frames] == [e.kind.replace("call", "descend") for e in events]


def merges_at_each_call(G):
    """For each call, the vertex, list and cursors of the nearest merge on Python's own stack."""
    found = []

    def look(frame, event, _):
        if event == "call" and frame.f_code is paper.visit.__code__:
            while frame and "u_v" not in frame.f_locals:
                frame = frame.f_back
            at = frame and frame.f_locals
            found.append(at and (at["v"], tuple(at["L"]), (at["u_v"], at["n_v"])))

    sys.setprofile(look)
    try:
        search(G.lists, G.complemented)
    finally:
        sys.setprofile(None)
    return found


def test_the_waiting_merge_is_the_nearest_on_the_stack():
    for _, G in cases(True)[-1200::13]:
        story = narrate(search, lists := as_lists(G))
        starts = [i for i, frame in enumerate(story.frames) if frame.move == "discover"]
        shown = [each and (each.v, each.L, each.cursors) for each in map(story.waiting, starts)]
        assert shown == merges_at_each_call(lists)


def test_a_waiting_merge_loses_entries_and_is_still_checked():
    story = narrate(search, EXAMPLE)
    at = next(i for i, f in enumerate(story.frames) if (f.move, f.w) == ("discover", 3))
    assert story.said(at).endswith("Its entry in L of 1 dies (†).")
    assert [verdict for _, verdict, _ in standings(story, at)] == ["✓ holds while waiting"] * 3
    story.search = edited(search, {}, invariant_1=lambda N_v, U: 3 not in N_v or 3 in U)
    assert [standings(story, i)[0][1][0] for i in (at - 1, at)] == ["✓", "✗"]


def test_the_count_says_what_built_the_lists():
    building = 2 * len(EXAMPLE) + EXAMPLE.number_of_stored_arcs()
    assert f"{building} to build the lists, 2 since" in narrate(search, EXAMPLE).status(0)


def test_each_move_lights_the_lines_that_ran():
    recording = record(search, EXAMPLE)
    last = {f.move: recording.code[f.lines[-1]].split("#")[0].strip() for f in recording.frames}
    assert last["drop"] == last["erase"] == "L.remove(dead)"
    assert last["step over"] == "n_v, u_v = L.next(n_v), U.next(u_v)"
    assert last["resume"] == "u_v = U.head() if w is None else U.next(w)"


@pytest.mark.parametrize("family", FAMILIES)
def test_operations_stay_within_the_bound_of_chapter_4(family):
    G = family(400)
    for H in G, pcdfs.complement(G), pcdfs.complement(G, range(0, len(G), 2)):
        n, m = len(H), H.number_of_stored_arcs()
        assert 4 * n + m < operations(search, H) <= 10 * n + 6 * m


def test_a_move_may_set_its_cursors_on_separate_lines():
    apart = edited(search, {"step over": "n_v = L.next(n_v)\nu_v = U.next(u_v)"})
    assert_holds(in_step, apart)
    assert operations(apart, EXAMPLE) == operations(search, EXAMPLE)


@pytest.mark.parametrize(
    "changes, fact, message",
    [
        ({"drop": "L.remove(L.head()); n_v = L.head()"}, invariant_1, "Invariant 1 fails"),
        ({"restart": "u_v = None"}, invariant_2, "Invariant 2 fails"),
        ({"restart": "u_v = U.head()"}, in_step, "out of step"),
        ({"step over": "u_v = U.next(u_v)"}, in_step, "out of step"),
        ({"step over": "n_v = L.next(n_v)"}, in_step, "out of step"),
        ({"drop": "L.remove(n_v); n_v = L.next(n_v)"}, in_step, "does not hold"),
        ({"restart": "pass"}, in_step, "already left U"),
        ({"restart": "u_v = 1 / 0"}, in_step, "ZeroDivisionError"),
        ({"step over": "pass"}, in_step, "a loop may never end"),
        ({"drop": "while True: pass"}, in_step, "a loop may never end"),
        ({"drop": "n_v = L.next(n_v) if L.next(n_v) < inf else L.head()"}, in_step, "never end"),
    ],
)
@pytest.mark.slow
def test_a_broken_edit_is_named_by_the_checks_and_the_pictures(changes, fact, message):
    wrong = edited(search, changes)
    with pytest.raises(AssertionError, match=message):
        assert_holds(fact, wrong)
    with pytest.raises(AssertionError, match="With N="):
        assert_correct(wrong)
    assert narrate(wrong, EXAMPLE).fault
    assert "✗" in film(wrong, EXAMPLE, "start", after=999).svg
    assert sys.gettrace() is None


def test_an_edited_fact_is_the_one_that_is_checked():
    def invariant_2(U):
        return len(U) > 5

    assert (
        "Invariant 2 fails"
        in narrate(edited(search, {}, invariant_2=invariant_2), EXAMPLE).fault.words
    )


def test_the_watchdog_outlasts_a_handler_and_restores_the_tracer():
    def swallows():
        while True:
            try:
                sum(1 for _ in iter(int, 1))
            except BaseException:
                continue

    def tracer(*_):
        return None

    sys.settrace(tracer)
    try:
        with pytest.raises(RuntimeError, match="stopped after 500 lines"), watchdog(500):
            swallows()
        assert sys.gettrace() is tracer
    finally:
        sys.settrace(None)


def test_a_librarys_finalisers_are_not_charged_to_the_reader():
    freed = []

    def release():
        for handle in range(1000):
            freed.append(handle)

    class Leftover:
        def __del__(self):
            release()

    def collects(then):
        garbage = [Leftover()]
        garbage.append(garbage)
        del garbage
        gc.collect()
        then()

    with watchdog(500):
        collects(list)
    assert len(freed) == 1000
    with pytest.raises(RuntimeError, match="stopped after 500 lines"), watchdog(500):
        collects(release)


@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
def test_the_readers_own_finaliser_is_watched():
    cell = "class Slow:\n  def __del__(self):\n    for _ in range(1000):\n      pass\nSlow()"
    with pytest.raises(RuntimeError, match="stopped after 500 lines"), watchdog(500):
        exec(cell, {})


def test_a_right_edit_that_prints_or_never_deletes_is_followed_quietly(capsys):
    lazy = edited(search, {"drop": "print(n_v); n_v = L.next(n_v)"})
    assert "No 'drop' was seen" in film(lazy, EXAMPLE, "drop").description
    assert capsys.readouterr().out == ""


def test_the_vertices_may_be_given_in_any_order():
    assert search({0: [1], 2: [], 1: []}, {0}) == {0: {2: {}}, 1: {}}


def test_unknown_names_are_refused():
    with pytest.raises(LookupError, match="# reverse"):
        part(search, "reverse")
    with pytest.raises(ValueError, match="restart too far on"):
        variant(search, "typo")
    with pytest.raises(TypeError, match="not for stack"):
        assert_holds(lambda stack: True, search)
