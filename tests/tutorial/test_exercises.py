"""The exercises: the printed solutions pass, and plausible wrong answers get their cause."""

import inspect
import re
from itertools import count

import nbformat
import pytest
from support import ROOT

import pcdfs
from pcdfs.paper import search
from pcdfs.tutorial import check, edited, variant

CELLS = nbformat.read(ROOT / "nbs" / "05_exercises.ipynb", 4).cells
BLANKS = {m[1]: c.source for c in CELLS if (m := re.search(r'^check\("(\w+)"', c.source, re.M))}
CODES = [code for cell in CELLS for code in re.findall(r"```python\n(.*?)```", cell.source, re.S)]
SOLUTIONS = dict(zip(BLANKS, CODES, strict=True)) | {"visit": inspect.getsource(pcdfs.paper.visit)}
SLOW_ABOVE_A_SURVIVOR = """
    if U.head() is None or U.head() > u_v:
        return U.head()
    w = L.prev(n_v)
    while w not in U:
        w = L.prev(w)
    return U.next(w)
"""
LOOKS_AHEAD = """
    w = n_v
    while w is not None:
        w = L.next(w)
    w = L.prev(n_v)"""


def judged(name, code):
    """The verdict in the notebook, whose first cell of code gives the names."""
    names = {"count": count}
    exec(CELLS[1].source, names)
    exec(code, names)
    return check(name, names[name])


@pytest.mark.parametrize("name", BLANKS)
@pytest.mark.slow
def test_the_solution_passes_and_the_blank_waits(name):
    assert judged(name, SOLUTIONS[name]).passed
    assert "waiting" in judged(name, BLANKS[name]).message


@pytest.mark.parametrize(
    "name, old, new, message",
    [
        ("preorder", "5, 6, 2", "2, 5, 6", r"right up to \[1, 3, 4\], but 2"),
        ("preorder", "[1,", "[True,", "starts at 1"),
        ("preorder", "[1, 3, 4, 5, 6, 2]", "count(1)", "each of the 6"),
        ("neighbors", "w != v and ", "", r"neighbors\(v=0, N_v=\[\], is_complemented=True, n=1\)"),
        ("neighbors", "in range(n) if", "in count() if w < n and", "never end"),
        (
            "neighbors",
            "return [w for w in range(n) if w != v and (w in N_v) != is_complemented]",
            "return list(set(range(n)) - {v, *N_v} if is_complemented else set(N_v))",
            "ascending",
        ),
        ("fewest_stored_arcs", " - 1 - d", " - d", r"degrees=\[0, 1\]"),
        ("first_child", "        n_v = L.next(n_v)", "            n_v = L.next(n_v)", "never end"),
        ("first_child", "u_v >= n_v", "u_v == n_v", "is in L, so it is no neighbour"),
        ("first_child", "u_v >= n_v", "u_v in L", "`in` is not allowed"),
        ("first_child", "u_v is not None", "u_v", r"U=\[0\], L=\[0, inf\]"),
        ("first_child", "    n_v, u_v", "    set(L)\n    n_v, u_v", "only as far as the answer"),
        ("first_child", "L.head()", "L[0]", "has no positions"),
        ("deletable", "not in U", "not in U and (not U or w < U[0])", "Invariant 1 needs exactly"),
        (
            "restart",
            "U.head() if w is None else U.next(w)",
            "U.head()",
            "0→1 is not an arc: the cursors are out of step",
        ),
        ("restart", "else U.next(w)", "else w", "not an arc"),
        ("restart", "else U.next(w)", "else U.next(u_v)", "does not hold"),
        ("restart", "else U.next(w)", "else None", "Invariant 2 fails"),
        ("restart", "U.head() if w is None", "U.head() if not w", "out of step"),
        ("restart", " and w not in U", "", "Invariant 1 fails"),
        ("restart", "while w", "if w", "does not hold"),
        (
            "restart",
            "dead, w = w, L.prev(w)\n        L.remove(dead)",
            "L.remove(w)\n        w = L.prev(w)",
            "does not hold",
        ),
        ("restart", "L.remove(dead)", "pass", "swallowed.*linear"),
        ("restart", "L.remove(dead)", "U.remove(U.head())", "`remove` is not allowed"),
        (
            "restart",
            "    w = L.prev(n_v)",
            "    return next((w for w in U if w > u_v), None)",
            "stubborn.*linear",
        ),
        ("restart", "    w = L.prev(n_v)", "    return U.after.get(u_v)", "has no `after`"),
        (
            "restart",
            "    w = L.prev(n_v)",
            "    return next(w for w in count(u_v) if w in U)",
            "never end",
        ),
        (
            "restart",
            "    w = L.prev(n_v)",
            "    if U.head() is None or U.prev(None) < u_v: return None\n"
            "    return next(w for w in count(u_v) if w in U)",
            "linear",
        ),
        ("restart", "    w = L.prev(n_v)", "    raise SystemExit", "SystemExit"),
        ("restart", "    w = L.prev(n_v)", SLOW_ABOVE_A_SURVIVOR, "1 stubborn.*linear"),
        ("restart", "    w = L.prev(n_v)", LOOKS_AHEAD, "linear"),
        ("adversary", "(0, 30)", "(0,)", "within the bound"),
        ("adversary", "range(60)", "range(61)", "at most 60"),
        ("adversary", ", {0}", ", {99}", "99 is complemented, but is not in the graph"),
        ("adversary", ", {0}", "", "give the pair"),
        (
            "invariant",
            "all(w in N_v for w in behind) and ",
            "",
            "too weak.*never calls its neighbour",
        ),
        ("invariant", " and all(w in L for w in ahead if w in N_v)", "", "too weak.*no neighbour"),
        ("invariant", "all(w in N_v for w in behind)", "all(w in L for w in behind)", "not true"),
        ("invariant", "w < u_v", "w <= u_v", "not true"),
        ("invariant", "u_v is None or ", "", "TypeError"),
        ("invariant", "return all", "all", "not True or False"),
        ("invariant", "u_v is None or", "not u_v or", "not true"),
        ("visit", "while u_v is not None", "while u_v", r"visit\(1\), 1 finishes, though 0 is"),
        ("visit", "while w is not None and", "while w and", r"first call is visit\(\d\)"),
        ("visit", "complemented: set[int])", "complemented, depth)", "can be called as"),
        ("adversary", "range(1, 30)", "range(29, 0, -1)", r"ascending order.*Sort N\[0\]"),
        ("adversary", "range(1, 30))", "range(1, 30)) + [29]", "without repeats"),
        ("adversary", "range(1, 30)", "range(30)", "0 is in its own list"),
        ("adversary", "range(1, 30)", "range(31, 99)", "60 is listed, but N has no list"),
        ("adversary", "list(range", "set(range", "must be a sorted list"),
        ("visit", "    U.remove(v)", "", "0→0 is not an arc"),
        (
            "visit",
            "U.head() if w is None else U.next(w)",
            "U.head()",
            "0→1 is not an arc: the cursors are out of step",
        ),
        ("visit", "children[w] = visit", "visit", "but the forest is"),
        ("visit", "            if w in U:", "            if w != inf:", "discovered"),
        ("visit", "elif u_v > n_v", "elif False", "is not an arc"),
        ("visit", "if u_v == n_v:", "if u_v == n_v and u_v in list(L):", "linear"),
        ("visit", "{}\n", "{}\n    U_too = list(U)\n", "linear"),
        (
            "visit",
            "    while u_v is not None:",
            "    listed = list(L)\n    while (u_v in listed or True) and u_v is not None:",
            "linear",
        ),
    ],
)
@pytest.mark.slow
def test_a_wrong_answer_is_shown_why(name, old, new, message):
    assert old in SOLUTIONS[name]
    result = judged(name, SOLUTIONS[name].replace(old, new))
    assert not result.passed and re.search(message, result.message)


@pytest.mark.parametrize(
    "mistake",
    [
        "delete too eagerly",
        "restart too far on",
        "restart from the head",
        "restart without erasing",
    ],
)
@pytest.mark.slow
def test_no_planted_mistake_passes_for_visit(mistake):
    assert not check("visit", variant(search, mistake).__globals__["visit"]).passed


@pytest.mark.slow
def test_another_right_and_linear_visit_passes():
    own_stack = {
        "start": "n_v, u_v, passed = L.head(), U.head(), [None]",
        "step over": "passed.append(u_v)\nn_v, u_v = L.next(n_v), U.next(u_v)",
        "drop": "n_v = L.next(n_v)",
        "restart": "while passed[-1] is not None and passed[-1] not in U:\n"
        "    passed.pop()\nu_v = U.next(passed[-1])",
    }
    assert check("visit", edited(search, own_stack).__globals__["visit"]).passed


@pytest.mark.slow
def test_visit_may_take_a_further_argument():
    code = SOLUTIONS["visit"].replace("complemented: set[int])", "complemented, depth=0)")
    assert judged("visit", code.replace("copies, complemented)", "copies, complemented, 1)")).passed


def test_the_adversary_may_give_a_list_of_lists():
    low = list(range(1, 30))
    assert check("adversary", ([low if v in (0, 30) else [] for v in range(60)], [0])).passed


@pytest.mark.parametrize(
    "name, old, new, reason",
    [
        ("neighbors", "range(n)", "range(min(n, 50))", "A plain vertex points"),
        ("neighbors", "range(n)", "range(n if n < 9 else 1 / 0)", "It raises ZeroDivisionError"),
        ("first_child", "u_v >= n_v", "n_v <= u_v < 20", "20 is in L"),
        ("deletable", "in L if", "in L[:9] if", "Invariant 1 needs"),
    ],
)
def test_the_reason_comes_before_the_numbers(name, old, new, reason):
    assert judged(name, SOLUTIONS[name].replace(old, new)).message.startswith(f"✗ {reason}")


def test_an_unknown_exercise_is_refused():
    with pytest.raises(pcdfs.GraphError, match="preorder, neighbors"):
        check(3, None)
