"""The complement of a table: negatives for each source, and assignment."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from scipy.sparse import csgraph, csr_array

import pcdfs
from benchmarks.peers import Row, compare, comparison

USERS, ITEMS, PAIRS, SOURCES = 200_000, 30_000, 10**7, 2 * 10**6


def skewed(rng: np.random.Generator, count: int, power: float, is_shuffled: bool = True) -> Any:
    """Ids whose frequency falls as a power of their rank. Unless shuffled, an id is its rank."""
    weights = np.arange(1, count + 1) ** -power
    ids = rng.permutation(count) if is_shuffled else np.arange(count)
    return ids[rng.choice(count, PAIRS, p=weights / weights.sum())]


def by_rejection(matrix: Any, sources: Any) -> Any:
    rng = np.random.default_rng(0)
    items, waiting = np.empty(len(sources), np.int64), np.arange(len(sources))
    while len(waiting):
        items[waiting] = rng.integers(0, ITEMS, len(waiting))
        waiting = waiting[matrix[sources[waiting], items[waiting]]]
    return items


def negatives(is_shuffled: bool) -> Iterator[Row]:
    rng = np.random.default_rng(0)
    users, items = skewed(rng, USERS, 0.6), skewed(rng, ITEMS, 0.8, is_shuffled)
    matrix = csr_array((np.ones(PAIRS, bool), (users, items)), shape=(USERS, ITEMS))
    unseen = pcdfs.complement(pcdfs.as_bigraph(matrix))
    batches = {"from the pairs": users[:SOURCES], "at random": rng.integers(0, USERS, SOURCES)}
    for title, sources in batches.items():

        def are_absent(ours: Any, theirs: Any, sources: Any = sources) -> bool:
            return not (matrix[sources, ours[:, 0]].any() or matrix[sources, theirs].any())

        yield compare(
            f"`sample_neighbor_index`, {'shuffled ids' if is_shuffled else 'popular ids low'}, "
            f"sources {title}",
            "rejection, by SciPy's indexing",
            0.6,
            partial(pcdfs.sample_neighbor_index, unseen, sources, 1, 0),
            partial(by_rejection, matrix, sources),
            are_absent,
        )


def assignment() -> Row:
    ends = np.random.default_rng(0).integers(0, (3000, 4000), (15_000, 2)).T
    forbidden = csr_array((np.ones(15_000, bool), tuple(ends)), shape=(3000, 4000))

    def agree(found: Any, theirs: Any) -> bool:
        is_allowed = not forbidden[np.arange(3000), found.mate_index].any()
        return is_allowed and len(set(found.mate_index)) == np.count_nonzero(theirs >= 0) == 3000

    return compare(
        "`maximum_assignment`, 3,000 by 4,000",
        "dense SciPy",
        0.01,
        lambda: pcdfs.maximum_assignment(pcdfs.complement(pcdfs.as_bigraph(forbidden))),
        lambda: csgraph.maximum_bipartite_matching(csr_array(~forbidden.toarray())),
        agree,
    )


def report() -> str:
    return comparison([*negatives(True), *negatives(False), assignment()])
