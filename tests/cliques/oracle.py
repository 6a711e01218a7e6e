"""The heaviest independent set by plain recursion, and a check of any set against the lists."""

from contextlib import nullcontext
from functools import cache

import numpy as np
import pytest

from pcdfs._core.arrays.kernels import uncompiled

WAYS = [
    pytest.param(nullcontext, id="compiled"),
    pytest.param(uncompiled, id="plain", marks=pytest.mark.thorough),
]


def heaviest(graph, weight):
    """The greatest weight of an independent set of a NetworkX graph."""

    @cache
    def best(left):
        if not left:
            return 0
        v = max(left, key=graph.degree)
        return max(best(left - {v}), weight[v] + best(left - {v, *graph[v]}))

    return best(frozenset(graph))


def check(found, conflicts, weights=None):
    """The set is independent and maximal in the PCGraph, and weighs what it says."""
    is_member = np.array([v in found.vertices for v in conflicts], bool)
    assert is_member.sum() == len(found)
    assert ((conflicts.to_scipy() @ is_member.astype(int) == 0) == is_member).all()
    assert found.weight == sum(weights[v] if weights else 1 for v in found.vertices)
    assert found.weight <= found.upper_bound
