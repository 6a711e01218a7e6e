"""Settings shared by all tests."""

import gc
import os
from pathlib import Path
from unittest.mock import patch

import pytest
from filelock import FileLock
from hypothesis import HealthCheck, settings

# The tests' own process runs the compiled kernels, which check no bounds, however small the graph.
# The processes that it starts, notebooks among them, decide for themselves as a user's would.
with patch.dict(os.environ, PCDFS_COMPILE=os.environ.get("PCDFS_COMPILE", "always")):
    import pcdfs._core.arrays.kernels  # noqa: F401
    from pcdfs._core.machine_code import starting

gc.set_threshold(100_000)  # the oracles make and drop millions of small containers

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=150,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")

# `make test` leaves these folders to `make test-all`. They test no kernel, nor Algorithm 1.
THOROUGH = [
    Path(__file__).with_name(name)
    for name in ("backend", "process", "released", "shell", "site", "tutorial")
]


def pytest_ignore_collect(collection_path, config):
    return (config.option.markexpr == "not thorough" and collection_path in THOROUGH) or None


def pytest_itemcollected(item):
    if item.path.parent in THOROUGH:
        item.add_marker("thorough")


def pytest_collection_modifyitems(items):
    """The notebooks come last, so that their processes find the kernels compiled."""
    items.sort(key=lambda item: item.originalname == "test_notebook_runs_in_a_new_process")


@pytest.fixture(params=["a fifth", pytest.param("the rest", marks=pytest.mark.thorough)])
def share(request):
    """Divides a sweep of thousands of cases between `make test` and `make test-all`."""
    is_quick = request.param == "a fifth"
    return lambda cases: [case for i, case in enumerate(cases) if (i % 5 == 0) == is_quick]


@pytest.fixture(scope="session", autouse=True)
def one_compilation_of_each_kernel(tmp_path_factory):
    """A worker waits for another that is compiling the same kernel, and then loads it."""
    from pcdfs._core.machine_code import compiling

    shared, through_cache = tmp_path_factory.getbasetemp().parent, compiling._through_cache

    def in_turn(routine, types):
        with FileLock(shared / f"{routine.py_func.__module__}.{routine.__name__}.lock"):
            return through_cache(routine, types)

    with patch.object(compiling, "_through_cache", in_turn):
        yield


@pytest.fixture(autouse=True)
def no_kernel_falls_back():
    """A kernel that numba cannot compile still answers rightly, so nothing else would notice."""
    earlier = len(starting.failures)
    yield
    assert starting.failures[earlier:] == []
