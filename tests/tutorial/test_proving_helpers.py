"""The prover on `visit` as students write it: with helpers, flags and names that hide others."""

import os
import random

import pytest
from proof_oracle import (
    VISIT,
    changed,
    mutants_of,
    proof_of,
    runs_right,
    stays_under_its_bound,
    versions_in,
)

WITH_HELPERS = """
def landmark(U, L, n_v):
    w = L.prev(n_v)
    while w is not None and w not in U:
        dead, w = w, L.prev(w)
        L.remove(dead)
    return w

def scan(L, U, copies, complemented):
    children = {}
    for w in L:
        if w in U:
            children[w] = visit(w, U, copies, complemented)
    return children

def merge(L, U, copies, complemented):
    children = {}
    n_v, u_v = L.head(), U.head()
    while u_v is not None:
        if u_v == n_v:
            n_v, u_v = L.next(n_v), U.next(u_v)
        elif u_v > n_v:
            n_v = L.next(n_v)
        else:
            children[u_v] = visit(u_v, U, copies, complemented)
            u_v = U.next(landmark(U, L, n_v))
    return children

def visit(v, U, copies, complemented):
    U.remove(v)
    if v in complemented:
        return merge(copies[v], U, copies, complemented)
    return scan(copies[v], U, copies, complemented)
"""
WALK_BACK = VISIT[VISIT.index("w = L.prev(n_v)") : VISIT.index("u_v = U.head() if")]
WITH_A_FLAG = changed(
    WALK_BACK,
    """found = False
            while not found:
                w = L.prev(n_v)
                if w is None or w in U:
                    found = True
                else:
                    L.remove(w)
            """,
)
WITH_A_TAIL_CALL = """
def after(U, w):
    print(w)
    return U.next(w)

def landmark(U, L, n_v, w):
    if w is None or w in U:
        return w
    L.remove(w)
    return landmark(U, L, n_v, L.prev(n_v))

""" + changed(
    WALK_BACK,
    "",
    "U.head() if w is None else U.next(w)",
    "after(U, landmark(U, L, n_v, L.prev(n_v)))",
)
FORMS = {"helpers": WITH_HELPERS, "a flag": WITH_A_FLAG, "a tail call": WITH_A_TAIL_CALL}


@pytest.mark.parametrize("name", FORMS)
def test_helpers_and_flags_are_proved(name):
    proof = proof_of(FORMS[name], linear=True)
    assert proof and runs_right(FORMS[name]) and stays_under_its_bound(FORMS[name], proof)


@pytest.mark.slow
@pytest.mark.parametrize("name", FORMS)
def test_no_mutant_of_them_is_proved_if_it_is_wrong_or_slow(name):
    mutants = mutants_of(FORMS[name])
    if not os.environ.get("PCDFS_ALL_MUTANTS"):
        mutants = random.Random(0).sample(mutants, 12)
    marks = []
    for source in mutants:
        proof = proof_of(source, linear=True)
        assert not proof or (runs_right(source) and stays_under_its_bound(source, proof)), source
        marks.append(proof.message[0])
    assert marks.count("✗") >= len(mutants) / 4  # and refusing to read them is not the reason


@pytest.mark.parametrize(
    "old, new",
    [
        (  # a comprehension's variable hides the function
            "    children = {}\n    for w in L:\n        if w in U:\n"
            "            children[w] = visit(w, U, copies, complemented)\n    return children",
            "    return {visit: visit(visit, U, copies, complemented) "
            "for visit in L if visit in U}",
        ),
        ("def scan(L, U, copies, complemented):", "def scan(L, U, copies, complemented, visit=0):"),
        ("    U.remove(v)\n", "    U.remove(v)\n    merge = scan\n"),
        ("    n_v, u_v = L.head()", "    landmark = None\n    n_v, u_v = L.head()"),
        ("def landmark(U, L, n_v):", "def landmark(L, U, n_v):"),
        ("    return w\n", "    u_v = w\n"),  # the helper's u_v is not its caller's
        ("landmark(U, L, n_v):\n    w = L.prev(n_v)", "landmark(U, L, x):\n    w = L.prev(n_v)"),
        ("    return scan(", "    def merge(*_):\n        pass\n    return scan("),
        ("def visit(", "def landmark(U, L, n_v):\n    return None\n\ndef visit("),
    ],
)
def test_a_name_means_to_the_prover_what_it_means_to_python(old, new):
    assert WITH_HELPERS.count(old) == 1
    source = WITH_HELPERS.replace(old, new)
    assert not runs_right(source) and not proof_of(source)


def test_a_failure_of_the_time_bound_is_not_stated_as_a_fact():
    resume = "u_v = U.head() if w is None else U.next(w)"
    source = changed(resume, f"{resume}\n            if w is None:\n                n_v = L.head()")
    proof = proof_of(source, linear=True)
    assert "The tests pass, so the code may be linear" in proof.message


@pytest.mark.slow
def test_most_of_what_students_write_is_proved():
    versions = versions_in("visits.txt")
    proofs = {source: proof_of(source, linear=True) for source in versions.values()}
    proved = [source for source, proof in proofs.items() if proof]
    assert len(versions) == 30 and len(proved) >= 25
    assert all(map(runs_right, proofs))
    assert all(stays_under_its_bound(source, proofs[source]) for source in proved[::4])


@pytest.mark.slow
@pytest.mark.parametrize("name", versions_in("shortcuts.txt"))
def test_no_quadratic_shortcut_is_proved_linear(name):
    assert not proof_of(versions_in("shortcuts.txt")[name], linear=True)
