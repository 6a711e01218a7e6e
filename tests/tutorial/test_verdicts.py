"""A verdict is about the code that the reader sees, and says what was checked."""

import re

import nbformat
import pytest
from fresh_shell import outputs_in_a_fresh_shell
from proof_oracle import VISIT, changed, run_cell, runs_right, versions_in
from support import ROOT

from pcdfs import paper, tutorial
from pcdfs.tutorial import EXAMPLE, assert_correct, assert_holds, check, prove


@pytest.mark.slow
@pytest.mark.parametrize("fact", ["invariant_1", "invariant_2", "in_step"])
def test_chapter_3_fails_if_a_fact_is_emptied(fact, tmp_path):
    chapter = nbformat.read(ROOT / "nbs" / "03_algorithm.ipynb", 4)
    [cell] = [cell for cell in chapter.cells if f"def {fact}(" in cell.source]
    cell.source = re.sub(r"    return .*", "    return True", cell.source)
    chapter.cells = [cell for cell in chapter.cells if "growth(counters" not in cell.source]
    nbformat.write(chapter, tmp_path / "emptied.ipynb")
    outputs = outputs_in_a_fresh_shell(tmp_path / "emptied.ipynb")
    assert {each["ename"] for each in outputs if "ename" in each} == {"AssertionError"}


TOOLS = {
    "assert_holds": lambda code: assert_holds(paper.invariant_1, code),
    "assert_correct": assert_correct,
    "prove": prove,
    "operations": lambda code: tutorial.operations(code, EXAMPLE),
    "histories": lambda code: tutorial.histories(code, EXAMPLE),
    "charges": lambda code: tutorial.charges(code, EXAMPLE).svg,
    "film": lambda code: tutorial.film(code, EXAMPLE, "drop").svg,
    "still": lambda code: tutorial.still(code, EXAMPLE, "erase").svg,
    "part": lambda code: tutorial.part(code, "restart"),
    "edited": lambda code: tutorial.operations(tutorial.edited(code, {}), EXAMPLE),
    "variant": lambda code: tutorial.part(tutorial.variant(code, "delete too eagerly"), "drop"),
}


@pytest.mark.parametrize("name", TOOLS)
def test_every_tool_takes_a_visit(name, capsys):
    said = [(str(TOOLS[name](code)), capsys.readouterr()) for code in (paper.search, paper.visit)]
    assert said[0] == said[1]


def test_a_visit_alone_is_the_one_that_is_judged():
    wrong = run_cell(changed("while u_v is not None", "while u_v"))["visit"]
    assert "The code is wrong" in prove(wrong).message
    with pytest.raises(AssertionError, match="With N="):
        assert_correct(wrong)


def test_a_tick_says_so_if_the_visit_is_not_the_readers(capsys):
    own = run_cell(VISIT, __name__="__main__")["visit"]
    for code, is_ours in (paper.search, True), (own, False):
        assert_correct(code)
        assert_holds(paper.in_step, code)
        ticks = [*capsys.readouterr().out.splitlines(), prove(code).message]
        assert [("visit of pcdfs.paper" in tick) for tick in ticks] == [is_ours] * 3


RESTART = VISIT[VISIT.index("children[u_v] = visit") : VISIT.index("    return children  # fin")]
REMEMBERING = changed(
    RESTART,
    """following = U.next(u_v)
            children[u_v] = visit(u_v, U, copies, complemented)
            if following is None or following in U:
                u_v = following
            else:
                n_v, u_v = L.head(), U.head()
""",
)
SWEEPING = """
def restart(U, L, u_v, n_v):
    w = L.prev(n_v)
    if w is not None and w not in U:
        for dead in [x for x in L if x < n_v and x not in U]:
            L.remove(dead)
        w = L.prev(n_v)
    return U.head() if w is None else U.next(w)
"""
SHORTCUTS = versions_in("shortcuts.txt")
TOO_SLOW = r"Algorithm 1 takes [\d,]+ operations, and this was stopped at [\d,]+"


@pytest.mark.slow
@pytest.mark.parametrize(
    "exercise, source",
    [("visit", REMEMBERING), ("restart", SWEEPING), *(("visit", x) for x in SHORTCUTS.values())],
    ids=["remembering", "sweeping", *SHORTCUTS],
)
def test_a_quadratic_shortcut_is_too_slow(exercise, source):
    assert exercise == "restart" or runs_right(source)
    assert re.search(TOO_SLOW, check(exercise, run_cell(source)[exercise]).message)


@pytest.mark.slow
@pytest.mark.parametrize("source", list(versions_in("visits.txt").values())[::5], ids=range(6))
def test_a_pass_says_what_was_counted_and_what_was_not(source):
    verdict = check("visit", run_cell(source)["visit"])
    assert verdict.passed
    assert "list operations" in verdict.message and "copying a dictionary" in verdict.message


@pytest.mark.slow
@pytest.mark.parametrize(
    "exercise, source, words",
    [
        ("visit", changed("u_v == n_v", "u_v is n_v"), r"past 256.*line 11"),
        ("visit", changed("if w is None else", "if w in (None, -1) else"), r"With N=\{-2"),
        (
            "neighbors",
            "def neighbors(v, N_v, is_complemented, n):\n"
            "    return [w for w in range(n) if w is not v and (w in N_v) != is_complemented]",
            r"past 256.*line 2",
        ),
        (
            "neighbors",
            "def neighbors(v, N_v, is_complemented, n):\n"
            "    [w for w in range(n) if w != v and (w in N_v) != is_complemented]",
            r"line 2, .* without a `return`",
        ),
        (
            "deletable",
            "def deletable(U, L):\n    return [w for w in L if w not in U][::-1]",
            r"right vertices, but line 2, .* ascending order",
        ),
        ("first_child", "def first_child(U, L):\n    return U[0]", r"^✗ U .*head\(\).*line 2"),
    ],
)
def test_the_true_cause_is_given_with_its_line(exercise, source, words):
    assert re.search(words, check(exercise, run_cell(source)[exercise]).message)


@pytest.mark.slow
def test_a_restart_that_cannot_be_proved_is_still_timed():
    from_the_head = """children[u_v] = visit(u_v, U, copies, complemented)
            w = U.head()
            while w is not None and w < u_v:
                w = U.next(w)
            u_v = w
"""
    message = prove(run_cell(changed(RESTART, from_the_head))["visit"], linear=True).message
    assert "needs an invariant of its own" in message and "the code is slow" in message
