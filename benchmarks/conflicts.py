"""Conflicts as they arise in practice, each as a sparse matrix. All are seeded."""

from typing import Any

import networkx as nx
import numpy as np
import scipy.sparse as sp
from scipy.spatial import KDTree


def of_pairs(n: int, pairs: Any) -> Any:
    pairs = np.asarray(pairs)
    pairs = pairs[pairs[:, 0] != pairs[:, 1]]
    A = sp.coo_array((np.ones(len(pairs), bool), pairs.T), shape=(n, n))
    return (A + A.T).tocsr()


def of_graph(graph: Any) -> Any:
    return of_pairs(len(graph), nx.convert_node_labels_to_integers(graph).edges)


def discs(n: int, degree: float) -> Any:
    """Equal discs in a square, each of which overlaps about so many others."""
    centres = np.random.default_rng(n).random((n, 2))
    reach = np.sqrt(degree / (np.pi * n))
    return of_pairs(n, KDTree(centres).query_pairs(reach, output_type="ndarray"))


def bookings(n: int, at_once: float) -> Any:
    """Intervals of many lengths, of which about so many cover each moment."""
    rng = np.random.default_rng(n)
    starts = np.sort(rng.random(n) * n)
    stops = starts.searchsorted(starts + rng.exponential(at_once, n))
    pairs = [(i, j) for i, stop in enumerate(stops) for j in range(i + 1, stop)]
    return of_pairs(n, rng.permutation(n)[np.array(pairs)])


def map_labels(places: int, crowding: float) -> Any:
    """Four rectangles at each place, one at each corner. A place takes at most one."""
    points = np.random.default_rng(places).random((places, 2)) * np.sqrt(places / crowding)
    centres = (points[:, None] + [(0, 0), (0, 1), (1, 0), (1, 1)]).reshape(-1, 2)
    overlaps = KDTree(centres).query_pairs(1 + 1e-9, p=np.inf, output_type="ndarray")
    return of_pairs(4 * places, overlaps)


def random_pairs(n: int, m: int) -> Any:
    return of_pairs(n, np.random.default_rng(n).integers(n, size=(m, 2)))


def weights_for(A: Any) -> Any:
    return np.random.default_rng(0).integers(1, 201, A.shape[0])
