"""The first release's exercises: the solutions pass, and wrong answers are shown why."""

import re

import nbformat
import numpy as np
import pytest
from own_steps import restart_from_head, restart_too_far, restart_without_erasing
from pcdfs._checkers import check
from support import ROOT

import pcdfs
from pcdfs.tutorial import stubborn

pytestmark = pytest.mark.slow
CELLS = nbformat.read(ROOT / "tests" / "released" / "chapters" / "08_exercises.ipynb", 4).cells
SOLUTIONS = [
    code for cell in CELLS for code in re.findall(r"```python\n(.*?)```", cell.source, re.S)
]
BLANKS = [cell.source for cell in CELLS if re.search(r"^check\(", cell.source, re.M)]


def verdict(code, blank):
    names = {"pcdfs": pcdfs, "check": check}
    exec(code, names)
    return eval(blank.splitlines()[-1], names)


@pytest.mark.parametrize("i", range(7))
def test_the_solution_passes_and_the_blank_waits(i):
    assert len(SOLUTIONS) == len(BLANKS) == 7
    assert verdict(SOLUTIONS[i], BLANKS[i]).passed
    blank = verdict(BLANKS[i], BLANKS[i])
    assert not blank.passed and "waiting" in blank.message


def follows_the_stale_link(search, call):
    search.advance(call, search.U.next(call.u_v))


def erases_survivors(search, call):
    while (w := call.stored.prev(call.n_v)) is not None:
        search.delete(call, w)


def scans_U(search, call):
    search.advance(call, next((u for u in search.U if u > call.u_v), None))


def takes_0_for_null(search, call):
    w = call.stored.prev(call.n_v)
    while w and w not in search.U:
        dead, w = w, call.stored.prev(w)
        search.delete(call, dead)
    search.advance(call, search.U.next(w) if w else search.U.head())


def counts_upwards(search, call):
    search.advance(call, next((u for u in range(call.u_v, 1000) if u in search.U), None))


def forgets_to_drop(U, stored):
    i = j = 0
    while i < len(U):
        if U[i] == stored[j]:
            i, j = i + 1, j + 1
        elif U[i] < stored[j]:
            return U[i]
    return None


def never_ends(search, call):
    while call.n_v not in search.U:
        pass


@pytest.mark.parametrize(
    "number, attempt, message",
    [
        (1, [1, 3, 4, 2, 5, 6], r"right up to \[1, 3, 4\], but 2"),
        (1, [1, 3, 4, 5, 6], "each of the 6"),
        (1, [1, 3, 4, 5, 6, 2, None], "each of the 6"),
        (1, "134562", "a list of vertices"),
        (2, [1], "the function itself"),
        (1, 134562, "not the kind of answer"),
        (1, [1, 3, 4, 5, 6, 2, 2], "once"),
        (2, lambda v, stored, flag, n: stored, r"n=2\) gave \[\], but should give \[1\]"),
        (3, lambda ds: sum(min(d, len(ds) - d) for d in ds), r"\[0, 1\]\) gave 1"),
        (4, lambda U, stored: U[0], "IndexError"),
        (4, forgets_to_drop, "never end"),
        (5, lambda U, stored: stored, r"gave \[0\]"),
        (6, lambda search, call: None, "not in U"),
        (6, lambda search, call: search.advance(call, None), "Invariant 2"),
        (6, lambda search, call: search.advance(call, search.U.head()), "not an arc"),
        (6, restart_too_far, "Invariant 2"),
        (6, follows_the_stale_link, "does not hold"),
        (6, erases_survivors, "Invariant 1|not in U"),
        (6, restart_from_head, "stubborn.*linear"),
        (6, restart_without_erasing, "swallowed.*linear"),
        (6, takes_0_for_null, "out of step"),
        (6, scans_U, "linear"),
        (6, counts_upwards, "operations"),
        (6, never_ends, "never end"),
        (7, stubborn(60), "within the bound"),
        (7, stubborn(61), "at most 60"),
    ],
)
def test_a_wrong_answer_is_shown_why(number, attempt, message):
    result = check(number, attempt)
    assert not result.passed and re.search(message, result.message)


def test_an_answer_may_be_an_array_or_a_generator_and_may_use_up_its_arguments():
    def pops(U, stored):
        while stored:
            if (w := stored.pop(0)) not in U:
                yield w

    assert check(1, np.array([1, 3, 4, 5, 6, 2])).passed and check(5, pops).passed
    assert verdict(SOLUTIONS[5] + "    return ...", BLANKS[5]).passed
    with pytest.raises(pcdfs.GraphError, match="1 to 7"):
        check(0, pops)
