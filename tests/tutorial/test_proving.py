"""The prover, against running the code that it judges."""

import os
import random
import re
import sys
from math import inf

import nbformat
import pytest
from proof_oracle import (
    FACTS,
    VISIT,
    changed,
    edited,
    mutants_of,
    proof_of,
    run_cell,
    runs_right,
    stays_under_its_bound,
)
from support import ROOT, python

from pcdfs import paper
from pcdfs.paper import in_step, invariant_1, invariant_2, search
from pcdfs.tutorial import prove, variant
from pcdfs.tutorial._proving import logic
from pcdfs.tutorial._proving.obligations import ledger_of


@pytest.mark.slow
def test_no_mutant_that_runs_wrong_is_proved():
    mutants = mutants_of(VISIT)
    assert runs_right(VISIT) and len(mutants) > 200
    if not os.environ.get("PCDFS_ALL_MUTANTS"):
        mutants = random.Random(0).sample(mutants, 30)
    wrong = [source for source in mutants if not runs_right(source)]
    verdicts = [proof_of(source).message[0] for source in wrong]
    assert [source for source, verdict in zip(wrong, verdicts) if verdict == "✓"] == []
    assert verdicts.count("✗") > len(mutants) / 2  # and refusing to read them is not the reason


@pytest.mark.slow
def test_no_mutant_takes_longer_than_is_proved():
    verdicts = []
    for source in filter(runs_right, mutants_of(VISIT)):
        proof = proof_of(source, linear=True)
        assert not proof or stays_under_its_bound(source, proof), source
        verdicts.append(proof.message.partition(".")[0])
    assert {"✓ Proved for every graph", "✗ Not proved linear"} <= set(verdicts)


def test_the_algorithm_is_proved_from_premises_that_can_hold():
    proof = prove(search)
    assert proof and proof.message.startswith("✓ Proved for every graph")
    assert all(move in proof.message for move in ("scan", "start", "drop", "restart", "finish"))
    ledger = ledger_of(paper.visit, FACTS)
    for state in {each.state for each in ledger.obligations + ledger.bill.obligations}:
        assert logic.small_example(state.premises) is not None


WALK_BACK = VISIT[VISIT.index("w = L.prev(n_v)") : VISIT.index("u_v = U.head() if")]
RESTART = WALK_BACK + "u_v = U.head() if w is None else U.next(w)"
DROP = "dead, n_v = n_v, L.next(n_v)\n            L.remove(dead)"
SCAN = VISIT[VISIT.index("for w in L:") : VISIT.index("        return children")]
CALL = "children[u_v] = visit(u_v, U, copies, complemented)"
FINISH = "return children  # finish"


def lines(*texts, depth=3):
    """Lines to stand in for others that are indented this deep."""
    return "".join(f"{text}\n{'    ' * depth}" for text in texts)


def scan(test, *step):
    body = "    if w in U:", "        children[w] = visit(w, U, copies, complemented)"
    return lines("w = L.head()", f"while {test}:", *body, *step, depth=2) + "\n"


RIGHT = {
    "as in chapter 3": (),
    "other cursors": (
        "u_v",
        "a",
        "n_v",
        "z",
        "w ",
        "back ",
        "w)",
        "back)",
        "w]",
        "back]",
        "w,",
        "back,",
    ),
    "the cursors' names exchanged": ("u_v", "@", "n_v", "u_v", "@", "n_v"),
    "a walrus": (
        WALK_BACK,
        lines("while (w := L.prev(n_v)) is not None and w not in U:", "    L.remove(w)"),
    ),
    "no w": (
        RESTART,
        lines(
            "while L.prev(n_v) not in U:", "    L.remove(L.prev(n_v))", "u_v = U.next(L.prev(n_v))"
        ),
    ),
    "an inner loop that drops": (
        DROP,
        lines("while n_v < u_v:", "    dead, n_v = n_v, L.next(n_v)", "    L.remove(dead)"),
    ),
    "a scan that stops on ∞": (SCAN, scan('w != float("inf")', "    w = L.next(w)")),
    "a scan that runs past ∞": (SCAN, scan("w is not None", "    w = L.next(w)")),
    "dict()": ("{}", "dict()"),
    "assert": (CALL, lines("assert u_v in U and u_v < n_v, 'a neighbour'", CALL)),
    "print": (CALL, lines("print('from', v, f'to {u_v}')", CALL)),
    "a = b = c": ("w = L.prev(n_v)", "w = last = L.prev(n_v)"),
    "return {}": (
        "    n_v, u_v = L.head()",
        "    if U.head() is None:\n        return {}\n    n_v, u_v = L.head()",
    ),
    "a tree that is stored late": (
        CALL,
        "child, t = u_v, visit(u_v, U, copies, complemented)",
        "U.next(w)",
        "U.next(w)\n            children[child] = t",
    ),
    "a flag": ("if v not in complemented:", "plain = v not in complemented\n    if plain:"),
    "== False": ("if v not in complemented:", "if (v in complemented) == False:"),
    "update": (CALL, "children.update({u_v: visit(u_v, U, copies, complemented)})"),
    "a comprehension": (
        SCAN,
        "return {w: visit(w, U, copies, complemented) for w in L if w in U}\n",
    ),
    "other names": ("dead", "gone", "children", "below", "complemented", "flags"),
    "None is in every linked list": ("w is not None and w not in U", "w not in U"),
    "the vertex after None is the first": ("U.head() if w is None else ", ""),
    "a break": (
        "while u_v is not None:  # merge",
        "while True:\n        if u_v is None:\n            break",
    ),
    "a drop that deletes nothing": ("L.next(n_v)\n            L.remove(dead)", "L.next(n_v)"),
}


@pytest.mark.parametrize("name", RIGHT)
def test_right_edits_are_proved_and_keep_to_the_bound_that_is_stated(name):
    source = changed(*RIGHT[name])
    proof = proof_of(source, linear=True)
    assert proof, proof.message
    assert runs_right(source) and stays_under_its_bound(source, proof)


SLOW = {
    "from the head": (RESTART, "n_v, u_v = L.head(), U.head()", "n_v moves back"),
    "without erasing": (
        "w = w, L.prev(w)\n                L.remove(dead)",
        "w = w, L.prev(w)",
        "erases no entry",
    ),
    "next": (RESTART, "u_v = next((w for w in U if w > u_v), None)", "may go through a whole list"),
    "all": (CALL, lines("assert all(x in L for x in U if x < u_v)", CALL), "may go through"),
    "any": ("elif u_v > n_v:", "elif not any(x == v for x in U) and u_v > n_v:", "may go through"),
    "print": (CALL, lines("print(list(U))", CALL), "`list(U)` may go through"),
    "for": (
        "for w in L:\n            if w in U:",
        "for _ in L:\n          for w in L:\n            if w in U:",
        "calls no child",
    ),
    "back and forth in one turn": (
        RESTART,
        lines(
            RESTART,
            "n_v, u_v = L.head(), U.head()",
            "while u_v == n_v:",
            "    n_v, u_v = L.next(n_v), U.next(u_v)",
        ),
        "n_v moves back",
    ),
}


@pytest.mark.parametrize("name", SLOW)
def test_slow_code_is_right_but_not_linear(name):
    *change, words = SLOW[name]
    source = changed(*change)
    assert runs_right(source) and proof_of(source)
    proof = proof_of(source, linear=True)
    assert not proof and proof.message.startswith("✗ Not proved linear") and words in proof.message
    assert "nobody pays for the loop at line" in proof.message and "<svg" in proof._repr_svg_()
    assert not stays_under_its_bound(source, prove(search, linear=True))


def test_a_failure_says_whether_the_code_is_wrong():
    wrong = prove(variant(search, "delete too eagerly"))
    assert "The code is wrong" in wrong.message and "The code is wrong" in wrong._repr_svg_()
    graph = re.search(r"With (N=.*?, complemented=.*?):", wrong.message)[1]
    arguments = eval(f"dict({graph})")
    assert variant(search, "delete too eagerly")(**arguments) != search(**arguments)
    assert "The tests pass, so the code may be right" in prove(search, FACTS[:2]).message
    step = "n_v, u_v = L.next(n_v), U.next(u_v)"
    deleting = lines("passed = n_v", step, "L.remove(passed)")
    exercise_8 = changed(step, deleting, RESTART, "u_v = next((w for w in U if w > u_v), None)")
    assert runs_right(exercise_8) and "the facts may not fit" in proof_of(exercise_8).message
    unread = prove(edited("L.head(), U", "L.head() + 0, U"))
    assert unread.message.endswith("The tests pass.")


@pytest.mark.parametrize(
    "old, new, move, words",
    [
        ("while u_v is not None", "while u_v", "finish", "v leaves a neighbour in U"),
        ("U.head() if w is None else", "U.head() if not w else", "restart", "out of step"),
        ("if w in U:", "if w and w in U:", "scan", "passes over an undiscovered neighbour"),
        ("n_v, u_v = L.next(n_v), U.next(u_v)", "pass", "step over", "may never end"),
        ("L.head(), U.head()", "L.head(), None", "start", "Invariant 2 fails"),
        ("children[w] =", "children[v] =", "scan", "stored under another vertex"),
        ("U.next(w)", "U.next(u_v)", "restart", "U.next is given something that is not in U"),
        ("w = L.prev(n_v)", "w = L.prev(None)", "restart", "walking_back fails at `w is None or"),
        ("w = L.prev(n_v)", "w = None", "restart", "walking_back fails at `all("),
        (DROP, "L.remove(n_v)\n            n_v = n_v", "drop", "in_place fails at `n_v in L`"),
        ("v not in complemented:", "(v in complemented) is True:", "scan", "passes over"),
        (CALL, "children.update({v: visit(u_v, U, copies, complemented)})", "descend", "another"),
        (SCAN, "return {w: visit(w, U, copies, complemented) for w in L if w}\n", "scan", "not an"),
        (FINISH, "return {}  # finish", "finish", "a child's tree is left out"),
        (CALL, "t = visit(u_v, U, copies, complemented)", "restart", "is not stored"),
        (CALL, lines("assert u_v > n_v", CALL), "descend", "the assertion fails"),
        ("return children  # finish", "pass  # finish", "finish", "without returning"),
    ],
)
def test_a_failure_names_the_move_and_draws_the_state(old, new, move, words):
    proof = prove(edited(old, new))
    assert not proof and f"In the move “{move}”" in proof.message and words in proof.message
    assert "<svg" in proof._repr_svg_() and "L of " in proof._repr_svg_()


def test_a_counterexample_obeys_the_facts_before_the_move_and_breaks_one_after_it():
    message = prove(variant(search, "delete too eagerly")).message
    N_v = eval(message.partition("its stored list is ")[2].partition(".")[0])
    lines = message.replace("∞", "inf").splitlines()[2:-1]
    before, after = (eval(f"dict({line.partition(':')[2][:-1]})", {"inf": inf}) for line in lines)
    assert in_step(**before) and invariant_2(before["U"], before["L"], before["u_v"])
    assert invariant_1(N_v, before["U"], before["L"])
    assert not invariant_1(N_v, after["U"], after["L"])


@pytest.mark.parametrize("left_out", FACTS)
def test_each_fact_is_needed(left_out):
    proof = prove(search, [fact for fact in FACTS if fact is not left_out])
    assert proof.message.startswith("✗ Not proved")


@pytest.mark.parametrize(
    "body, words",
    [
        ("return False", "“start”, fact fails"),
        ("u_v is None", "line 2 of fact"),
        ("return u_v < inf", "fact compares None with a number"),
        ("return len(U) >= 0", "line 2 of fact"),
        ("return all(all(x in U for x in U) for all in U)", "line 2 of fact"),
        ("if u_v is None:\n        return True\n    return not any(u_v < x < u_v for x in U)", "✓"),
    ],
)
def test_a_fact_of_the_readers(body, words):
    fact = run_cell(f"def fact(U, u_v):\n    {body}")["fact"]
    assert words in prove(search, [*FACTS, fact]).message


def test_the_facts_are_those_beside_the_readers_visit():
    proof = prove(edited(then="def in_step(U):\n    return True"))
    assert "“drop”, Invariant 1 fails" in proof.message


@pytest.mark.parametrize(
    "changes, then, words",
    [
        (("U.remove(v)", "U.remove(v); print(v + 1)"), "", "line 2 of visit"),
        (("L.head(), U", "L.head() + 0, U"), "", "line 9 of visit"),
        (("copies[v], {}", "copies[U.head()], {}"), "", "line 3 of visit"),
        (("elif u_v > n_v", "elif u_v is n_v"), "", "line 13 of visit"),
        (("if w in U:", "if L and w in U:"), "", "`L` is not a vertex"),
        (("if w in U:", "if w in complemented:"), "", "its own vertex"),
        (("if w in U:", "if any(U.next(x) == w for x in U):"), "", "inside a generator"),
        (("w, U, copies, comp", "w, L, copies, comp"), "", "`L` is not U"),
        (("children[w] = visit", "visit"), "", "line 7 of visit"),
        ((CALL, lines("children = {}", CALL)), "", "make the dictionary before the loop"),
        ((CALL, lines(CALL, "children[u_v] = {}")), "", "latest child's tree"),
        (("w is not None and", "None != (w := w) != v and"), "", "a line of its own"),
        (
            (
                "w is not None and",
                "w is not None and (x := w) is not None and",
                "U.next(w)",
                "U.next(x)",
            ),
            "",
            "x is not known",
        ),
        ((CALL, "children.update({v: visit(v := u_v, U, copies, complemented)})"), "", "write ch"),
        ((FINISH, f"{FINISH}\n    yield"), "", "`yield`"),
        (
            ("        return children\n", "        return children\n        global u_v\n"),
            "",
            "global",
        ),
        (
            ("set[int]) -> Tree:\n    U.r", "set[int], depth=0) -> Tree:\n    U.r"),
            "",
            "nothing else",
        ),
        (("n_v, u_v = L.head(), U.head()", "n_v = L.head()"), "", "no variable has that role"),
        (("sorted(N))", "sorted(N)[1:])"), "", "line 1 of search"),
        ((), "sorted = list", "line 1 of search"),
        ((), "inf = 9", "line 1 of search"),
        (("return self.before[w]", "return self.after[w]"), "", "LinkedList.prev is not as in"),
        ((), "LinkedList.__getattribute__ = None", "LinkedList.__getattribute__"),
        ((), "pairwise = zip", "LinkedList.__init__"),
        ((), "class LinkedList(LinkedList): pass", "LinkedList is not as in"),
        ((), "import functools; visit = functools.wraps(visit)(lambda *_: {})", "cannot be found"),
        ((), "visit.__code__ = visit.__code__.replace(co_names=('head',) * 5)", "not the code"),
        ((), "del visit", "cannot be found"),
    ],
)
def test_what_is_not_understood_is_not_judged(changes, then, words):
    proof = prove(edited(*changes, then=then))
    assert not proof and proof.message.startswith("? Cannot prove") and words in proof.message
    assert re.search(r"; \w.*\.\nThe (tests|code)", proof.message)  # advice, and then the tests


@pytest.mark.parametrize(
    "changes, then",
    [
        (
            (" for v in sorted(N) if v in U}", "\n        for v in sorted(N)\n        if v in U}"),
            "",
        ),
        (("self.before[b] = b, a", "self.before[b] = (\n            b,\n            a)"), ""),
        ((), "import typing; typing.get_type_hints(LinkedList)"),
        ((), "import copy; copy.copy(LinkedList([]))"),
    ],
)
def test_what_changes_no_meaning_is_no_edit(changes, then):
    assert prove(edited(*changes, then=then))


def test_reading_the_code_is_not_charged_to_its_watchdog():
    long = edited("while u_v is not None:", "while u_v:", "{}\n", "{}\n" + "    x = v\n" * 200)
    assert "The code is wrong" in prove(long).message


def test_giving_up_is_not_proving(monkeypatch):
    monkeypatch.setattr(logic, "_EFFORT", 1)
    assert "Z3 could not rule out" in prove(search).message


def test_wrong_arguments_and_a_missing_solver(monkeypatch):
    for arguments in ["search"], [search, in_step], [search, ["in_step"]]:
        with pytest.raises(TypeError, match="search|list of functions"):
            prove(*arguments)
    monkeypatch.setitem(sys.modules, "z3", None)
    with pytest.raises(ImportError, match="pip install z3-solver"):
        prove(search)


def test_z3_is_not_imported_until_a_proof_is_asked_for():
    code = "import sys; from pcdfs.tutorial import prove; print('z3' in sys.modules)"
    assert python("-c", code).stdout == "False\n"


def test_the_chapters_copy_differs_from_chapter_3_in_one_line():
    cells = nbformat.read(ROOT / "nbs" / "07_proving.ipynb", 4).cells
    [cell] = [cell.source for cell in cells if cell.source.startswith("def visit")]
    assert cell.replace("while u_v:", "while u_v is not None:").startswith(VISIT)
