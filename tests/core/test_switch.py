"""When a kernel runs as plain Python and when it is compiled, and that it makes no difference."""

import itertools
import json
import os
import threading
from collections import namedtuple
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from unittest.mock import patch

import numba
import numpy as np
import pytest
from support import ROOT, python

import pcdfs
from pcdfs._core.arrays import kernels
from pcdfs._core.arrays.kernels import unsigned
from pcdfs._core.machine_code import compiling, starting
from pcdfs._search.dfs import search_depth_first

HEAVY = "numba llvmlite scipy networkx"
SMALL_JOBS = """
import io, pcdfs
from pcdfs._shell.command import main
digraph, graph = pcdfs.as_graph({0: [1, 2], 2: [1]}), pcdfs.read(io.StringIO("a b\\nb c\\nc d"))
pcdfs.modular_decomposition(digraph), pcdfs.maximum_assignment(digraph), pcdfs.dfs(digraph)
pcdfs.interval_model(graph), pcdfs.large_clique(graph), pcdfs.sample_edges(graph, 2)
pcdfs.write(pcdfs.complement(graph), io.BytesIO(), "csv")
pcdfs.read(io.StringIO("%%MatrixMarket matrix coordinate real general\\n2 2 1\\n1 2 0.5"))
"""
LARGE_JOB = """
import numpy, pcdfs
pcdfs.dfs(pcdfs.PCGraph.from_edges(numpy.random.default_rng(0).integers(0, 10**5, (10**6, 2))))
"""


def loaded_by(code, **settings):
    done = python("-c", f"{code}\nimport sys; print(*sys.modules)", env=os.environ | settings)
    assert (done.returncode, done.stderr) == (0, "")
    return set(done.stdout.split())


@pytest.mark.parametrize(
    "code, absent",
    [
        ("import pcdfs", f"numpy {HEAVY}"),
        ("import networkx", "numba pcdfs._core pcdfs._backend.dispatch"),
        (SMALL_JOBS, f"{HEAVY} tqdm matplotlib ipywidgets pcdfs.tutorial"),
    ],
)
def test_imports_are_light(code, absent):
    assert loaded_by(code, PCDFS_COMPILE="").isdisjoint(absent.split())


@pytest.mark.parametrize(
    "code, settings, compiles",
    [
        ("import pcdfs; pcdfs.dfs({0: [1]})", {"PCDFS_COMPILE": "always"}, True),
        (
            "import pcdfs; pcdfs.dfs({})",
            {"PCDFS_COMPILE": "always", "NUMBA_DISABLE_JIT": "1"},
            False,
        ),
        (
            "import pcdfs; pcdfs.dfs(pcdfs.tutorial.edgeless(10**6))",
            {"PCDFS_COMPILE": "never"},
            False,
        ),
    ],
)
@pytest.mark.slow
@pytest.mark.thorough
def test_the_environment_forces_either_way(code, settings, compiles):
    assert ("numba" in loaded_by(code, **settings)) == compiles


def test_a_misspelt_setting_is_refused():
    done = python("-c", "import pcdfs; pcdfs.dfs({})", env=os.environ | {"PCDFS_COMPILE": "yes"})
    assert "PCDFS_COMPILE is 'yes'; set it to auto, always or never" in done.stderr


@pytest.mark.slow
@pytest.mark.thorough
def test_a_large_input_goes_straight_to_compiled_code():
    check = """
from pcdfs._core.arrays.sorting import count_keys, drop_values
from pcdfs._search.dfs import search_depth_first
for kernel in count_keys, drop_values, search_depth_first:
    assert kernel.compiled and not kernel.rent
"""
    assert "numba" in loaded_by(LARGE_JOB + check, PCDFS_COMPILE="auto")


@pytest.mark.slow
@pytest.mark.thorough
def test_many_draws_go_straight_to_compiled_code():
    code = """
import numpy, pcdfs
from pcdfs._sampling.neighbors import _look_up
G = pcdfs.complement(pcdfs.tutorial.random_graph(2000, 20_000))
pcdfs.sample_neighbor_index(G, numpy.arange(100_000) % 2000, 4)
assert _look_up.compiled and not _look_up.rent
"""
    assert "numba" in loaded_by(code, PCDFS_COMPILE="auto")


def test_these_tests_run_the_compiled_kernels():
    pcdfs.dfs({0: [1]})
    assert search_depth_first.compiled.signatures and search_depth_first.rent == 0
    assert search_depth_first.compiled.targetoptions["nogil"]


def total(values):
    result = 0
    for value in values:
        result += value
    return result


@pytest.fixture
def new_process(monkeypatch):
    """No rent has been paid, and by the clock each plain run takes a sixteenth of a second."""
    clocks = threading.local()
    monkeypatch.setattr(
        kernels, "perf_counter", lambda: next(vars(clocks).setdefault("it", itertools.count())) / 16
    )
    monkeypatch.setattr(kernels, "POLICY", "auto")
    monkeypatch.setattr(kernels.Kernel, "rent_of_all", 0.0)
    monkeypatch.setattr(kernels.Kernel, "numba_is_started", False)


def plain_runs(kernel):
    """How many small calls the kernel answers before it is compiled."""
    count = -1
    while not kernel.compiled and count < 100:
        assert kernel(np.arange(4)) == 6
        count += 1
    return count


def test_small_calls_add_up_to_the_price(new_process):
    kernel = kernels.kernel(total)
    assert plain_runs(kernel) == 8
    assert (kernel(np.arange(3)), kernel.rent) == (3, 0.5)  # compiled for good


def test_kernels_share_the_price_of_starting_and_pay_their_own_after(new_process, monkeypatch):
    several = [kernels.kernel(total) for _ in range(9)]
    for kernel in several:
        assert not kernels.Kernel.numba_is_started
        kernel(np.arange(4))
    assert kernels.Kernel.numba_is_started and not any(kernel.compiled for kernel in several)
    monkeypatch.setattr(compiling, "is_on_disk", lambda _: True)
    assert plain_runs(kernels.kernel(total)) == 1


def test_effort_brings_the_switch_forward(new_process):
    easy, hard = kernels.kernel(total), kernels.kernel(effort=100)(total)
    assert easy(np.ones(20_000, int)) == hard(np.ones(20_000, int)) == 20_000
    assert hard.compiled and not easy.compiled


def test_threads_that_meet_at_the_switch(new_process):
    kernel, start = kernels.kernel(total), threading.Barrier(8)

    def work(size):
        start.wait()
        return [kernel(np.arange(size)) for _ in range(50)]

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(work, range(8))) == [[sum(range(size))] * 50 for size in range(8)]
    assert len(kernel.compiled.signatures) == 1 and kernel.rent == kernels.Kernel.rent_of_all >= 0.5


def test_it_goes_on_where_numba_refuses_an_option(monkeypatch):
    monkeypatch.setattr(compiling, "_LEAN", {"no_such_option": True})
    kernel = kernels.kernel(total)
    assert kernel(np.arange(4)) == 6
    assert kernel.compiled.signatures and "no_such_option" not in kernel.compiled.targetoptions


def test_arguments_of_other_types_get_their_own_machine_code():
    kernel = kernels.kernel(total)
    for _ in range(2):
        assert [kernel(np.arange(4)), kernel(np.arange(4) / 4)] == [6, 1.5]
    assert len(kernel.by_types) == 2


def first(pair):
    return pair.a


def test_a_named_tuple_that_is_defined_again():
    """As when a cell is run twice. numba's dispatcher takes the second class for the first."""
    for value in 1, 2:
        assert kernels.kernel(first)(namedtuple("Pair", "a b")(value, 0)) == value


def double(x):
    return 2 * x


def test_a_narrow_first_argument_does_not_narrow_later_ones():
    kernel = kernels.kernel(double)
    assert [kernel(np.int32(3)), kernel(2**40)] == [6, 2**41]


def misspelt(values):
    return values.lenght


@contextmanager
def falling_back(cause):
    with (
        patch.multiple(starting, failures=[], _is_told=False),
        pytest.warns(RuntimeWarning, match=f"runs as plain Python.*({cause})") as caught,
    ):
        yield
    assert len(caught) == 1


def test_a_fault_in_a_kernel_reaches_the_caller():
    with falling_back("lenght"), pytest.raises(AttributeError, match="lenght"):
        kernels.kernel(misspelt)(np.arange(4))


@pytest.mark.parametrize(
    "name",
    [
        "numba.core.compiler_lock._CompilerLock.is_locked",
        "numba.core.dispatcher.Dispatcher.compile",
        "numba.core.dispatcher.Dispatcher.disable_compile",
        "numba.core.dispatcher.Dispatcher.get_overload",
        "numba.core.event.install_listener",
        "numba.njit",
        "numba.typeof",
    ],
)
def test_where_a_part_of_numba_has_changed(name):
    kernels.kernel(double)(1)  # numba itself has started
    with patch(name, None), falling_back("not callable"):
        for kernel in kernels.kernel(total), kernels.kernel(total):
            assert [kernel(np.arange(4)), kernel(np.arange(4) / 4)] == [6, 1.5]


def test_numba_may_refuse_other_types_in_any_words(monkeypatch):
    kernel = kernels.kernel(total)
    assert kernel(np.arange(4)) == 6
    kernel.compiled._explain_matching_error = lambda *_: numba.typeof(object())  # a ValueError
    assert kernel(np.arange(4) / 4) == 1.5


def refusing(values):
    values[0] += 1
    raise TypeError("No matching definition of mine")


def test_a_kernel_that_raises_is_not_run_again():
    with pytest.raises(TypeError, match="of mine"):
        kernels.kernel(refusing)(runs := np.zeros(1, int))
    assert runs[0] == 1


def last(values):
    return values[unsigned(len(values) - 1)]


def test_the_plain_form_refuses_a_negative_unsigned_index():
    with kernels.uncompiled():
        assert kernels.kernel(last)(np.arange(4)) == 3
        with pytest.raises(IndexError, match="unsigned index is -1"):
            kernels.kernel(last)(np.arange(0))


def test_numba_can_be_switched_off_from_within(monkeypatch):
    monkeypatch.setattr("numba.config.DISABLE_JIT", 1)
    kernel = kernels.kernel(total)
    assert kernel(np.int32([2**30] * 4)) == 2**32 and kernel.rent > 0


def call_everything(graphs, **settings):
    script = Path(__file__).with_name("call_everything.py")
    done = python(script, graphs, env=os.environ | {"PYTHONPATH": str(ROOT / "tests")} | settings)
    assert (done.returncode, done.stderr) == (0, "")
    *answers, report = done.stdout.splitlines()
    return answers, json.loads(report)


@pytest.mark.slow
@pytest.mark.thorough
def test_every_public_function_answers_alike_either_way():
    """Plain Python checks every index, so this also catches a step outside an array."""
    answers, report = call_everything(100, PCDFS_COMPILE="always")
    assert report["for dfs"] == ["dfs", "tidying"]  # only what is called is compiled,
    assert report["compiled"] == dict.fromkeys(report["kernels"], 1)  # and only once
    assert report["rented"] == []

    plain, report = call_everything(100, NUMBA_DISABLE_JIT="1")
    assert plain == answers and (report["compiled"], report["rented"]) == ({}, report["kernels"])

    for policy in "always", "auto":  # now they are on disk; the second changes over midway
        again, report = call_everything(10, PCDFS_COMPILE=policy)
        assert report["uncached"] == []
        assert len(again) > 3000 and again == answers[: len(again)]
