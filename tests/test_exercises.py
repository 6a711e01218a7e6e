"""The exercises: the printed solutions pass, and wrong answers get a counterexample."""

import re

import nbformat
import numpy as np
import pytest
from support import ROOT

import pcdfs
from pcdfs import paper
from pcdfs._checkers import check
from pcdfs._families import stubborn

CELLS = nbformat.read(ROOT / "nbs" / "08_exercises.ipynb", 4).cells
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
        (
            2,
            lambda v, stored, flag, n: stored,
            r"\(0, \[\], True, 2\) gave \[\], but should give \[1\]",
        ),
        (3, lambda ds: sum(min(d, len(ds) - d) for d in ds), r"\(\[0, 1\]\) gave 1"),
        (4, lambda U, stored: U[0], r"\(\[\], \[5\]\) raised IndexError"),
        (5, lambda U, stored: stored, r"\(\[1\], \[1\]\) gave \[1\]"),
        (6, lambda search, call: None, "not in U"),
        (6, lambda search, call: search.advance(call, None), "from_lists.*Invariant 2"),
        (6, lambda search, call: search.advance(call, search.U.head()), "from_lists.*calls are"),
        (6, paper._restart_too_far, "from_lists.*Invariant 2"),
        (6, follows_the_stale_link, "not in that list"),
        (6, erases_survivors, "Invariant 1|not in U"),
        (6, paper._restart_from_head, "stay undiscovered.*linear"),
        (6, paper._restart_without_erasing, "first child.*linear"),
        (6, takes_0_for_null, "from .*calls are"),
        (6, scans_U, "linear"),
        (6, never_ends, "linear"),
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
