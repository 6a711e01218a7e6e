"""A call works wherever it is made, and leaves the process as it found it."""

import os
import runpy
import shutil
from importlib.metadata import entry_points
from pathlib import Path

import pytest
from support import ROOT

import pcdfs

slow = pytest.mark.slow
posix = pytest.mark.skipif(os.name != "posix", reason="needs forks and interval timers")
LARGE = """
import numpy
def large():
    return pcdfs.PCGraph.from_edges(numpy.arange(600_000)[::-1].reshape(-1, 2)).number_of_edges()
"""


@pytest.mark.parametrize("kind", ["ImportError", "OSError"])
@pytest.mark.parametrize("policy", ["always", pytest.param("auto", marks=slow)])
def test_without_numba_it_runs_plainly_and_says_why_once(copy, kind, policy):
    (copy.folder / "numba.py").write_text(f"raise {kind}('NumPy is too new')")
    job = "large()" if policy == "auto" else "len(pcdfs.bfs({0: [1]}).order) * 150_000"
    code = f"""{LARGE}
import warnings
with warnings.catch_warnings(record=True, action="always") as caught:
    print({job}, pcdfs.dfs({{0: [1]}}).preorder)
[warning] = caught
print(warning.filename, warning.message)
"""
    answers, warning = copy.run(code, PCDFS_COMPILE=policy).splitlines()
    assert answers == "300000 [0, 1]"
    assert warning.startswith("<string> pcdfs runs as plain Python")
    assert warning.endswith(f"({kind}: NumPy is too new)")


def test_numba_lacks_a_private_name(copy):
    code = """
import numba, warnings
del numba.core.compiler_lock._CompilerLock.is_locked
with warnings.catch_warnings(record=True, action="always") as caught:
    print(pcdfs.dfs({0: [1]}).preorder, pcdfs.bfs({0: [1]}).order)
[warning] = caught
print(warning.message)
"""
    answers, warning = copy.run(code).splitlines()
    assert answers == "[0, 1] [0, 1]" and "plain Python" in warning and "is_locked" in warning


@slow
def test_from_a_zip(copy):
    shutil.copytree(ROOT / "nbs", copy.package / "nbs", ignore=shutil.ignore_patterns("library"))
    archive = shutil.make_archive(copy.folder / "all", "zip", copy.folder, "pcdfs")
    shutil.rmtree(copy.package)
    code = """
from pathlib import Path
from pcdfs._shell.notebooks import copy_notebooks
print("all.zip" in pcdfs.__file__, pcdfs.dfs({0: [1]}).preorder, pcdfs.paper.dfs({0: [1]}).preorder)
print("index.ipynb" in copy_notebooks(Path("copies"))["copied"])
"""
    home = str(copy.folder / "home")
    assert copy.run(code, PYTHONPATH=archive, XDG_CACHE_HOME=home) == "True [0, 1] [0, 1]\nTrue"


RAISING = """
import signal
raised = caught = 0
def handler(*_):
    global raised
    raised += 1
    raise {kind}
signal.signal(signal.SIGALRM, handler)
while True:
    try:
        signal.setitimer(signal.ITIMER_REAL, 0.05)
        answer = {call}
        signal.setitimer(signal.ITIMER_REAL, 0)
        break
    except {kind}:
        caught += 1
        if caught == {times}:
            answer = {call}
            break
print(answer, raised == caught > 0)
"""


@slow
@posix
@pytest.mark.parametrize("kind", ["TimeoutError", "ImportError", "KeyboardInterrupt"])
def test_a_signal_stops_a_call_that_waits_for_numba(copy, kind):
    """The signals fall all through numba's start and its compiling, and none may be lost."""
    set_up = """
from pcdfs._core.arrays.kernels import uncompiled
with uncompiled():
    G = pcdfs.as_graph({0: [1]})
    pcdfs.dfs(G)
"""
    code = RAISING.format(kind=kind, call="pcdfs.dfs(G).preorder", times=100)
    assert copy.run(set_up + code) == "[0, 1] True"


@slow
@posix
def test_compiling_stops_when_its_call_is_interrupted(copy):
    code = """
import os, signal, sys
from pcdfs._core.arrays import kernels
with kernels.uncompiled():
    G = pcdfs.as_graph({0: [1]})
kernels.announce_compiling = lambda called: os.kill(os.getpid(), signal.SIGINT)
signal.signal(signal.SIGINT, lambda *_: sys.exit())
pcdfs.dfs(G)
print("not interrupted")
"""
    assert copy.run(code) == "" and not copy.cached("dfs.*")


@slow
@posix
def test_ctrl_c_stops_a_proof(copy):
    set_up = "prove, search = pcdfs.tutorial.prove, pcdfs.paper.search"
    code = RAISING.format(kind="KeyboardInterrupt", call="prove(search).passed", times=2)
    real = """
import os, threading
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    while prove(search).passed:
        pass
except KeyboardInterrupt:
    print("stopped")
"""
    assert copy.run(set_up + code + real) == "True True\nstopped"


@slow
def test_proofs_in_two_threads(copy):
    code = """
from concurrent.futures import ThreadPoolExecutor
searches = pcdfs.paper.search, pcdfs.tutorial.variant(pcdfs.paper.search, "delete too eagerly")
with ThreadPoolExecutor(2) as pool:
    print(*(proof.message.split()[1] for proof in pool.map(pcdfs.tutorial.prove, 2 * searches)))
"""
    assert copy.run(code) == "Proved Not Proved Not"


@slow
@posix
def test_forks_while_another_thread_starts_numba(copy):
    code = """
import os, signal, threading, time, warnings
warnings.simplefilter("ignore", DeprecationWarning)  # Python's own, of forking beside a thread
def call():
    import numpy
    from pcdfs._core.arrays.sorting import owners
    return owners(numpy.array([0, 1, 3])).tolist() == [0, 1, 1]
pcdfs.dfs
thread = threading.Thread(target=call)
thread.start()
children = []
while len(children) < 4:
    time.sleep(0.05)
    if (child := os.fork()) == 0:
        signal.alarm(120)
        os._exit(not call())
    children.append(child)
print([os.waitpid(child, 0)[1] for child in children])
"""
    assert copy.run(code) == "[0, 0, 0, 0]"


@posix
def test_a_fork_while_another_thread_imports_a_name_or_fills_a_property(copy):
    code = """
import os, signal, threading, warnings
warnings.simplefilter("ignore", DeprecationWarning)
def forked(call):
    if (child := os.fork()) == 0:
        signal.alarm(60)
        os._exit(not call())
    print(os.waitpid(child, 0)[1])

threading.Thread(target=lambda: pcdfs.dfs).start()
forked(lambda: pcdfs.dfs({0: [1]}).preorder)

inside, done = threading.Event(), threading.Event()
class Label:
    def __hash__(self):
        if threading.current_thread().name == "slow":
            inside.set()
            done.wait()
        return 0
G = pcdfs.complement({Label(): []})
threading.Thread(target=lambda: G.complemented, name="slow").start()
inside.wait()
forked(lambda: pcdfs.complement({0: []}).complemented)
done.set()
"""
    assert copy.run(code, PCDFS_COMPILE="never") == "0\n0"


@posix
def test_nothing_that_we_import_late_prepares_for_a_fork(copy):
    """A fork that waited for that import would skip the preparation, and yet undo it."""
    code = """
import os, sys
def note(before=None, **_):
    if before:
        print(sys._getframe(1).f_globals["__name__"])
os.register_at_fork = note
import concurrent.futures.thread, highspy, networkx, numba, scipy.io, scipy.sparse, tqdm.std, z3
"""
    assert copy.run(code) == ""


@slow
def test_a_spawned_worker(copy):
    code = """
import multiprocessing
from pcdfs._core.arrays.kernels import uncompiled
with uncompiled():
    G = pcdfs.complement({0: [1], 1: [], 2: []})
with multiprocessing.get_context("spawn").Pool(1) as pool:
    print(pool.apply(pcdfs.dfs, [G]).preorder)
"""
    assert copy.run(code) == "[0, 2, 1]"


@slow
def test_after_the_main_thread_has_ended(copy):
    code = f"""{LARGE}
import atexit, threading
atexit.register(lambda: print(large(), pcdfs.dfs({{0: [1]}}).preorder))
threading.Thread(target=lambda: (threading.main_thread().join(), print(large()))).start()
"""
    assert copy.run(code, PCDFS_COMPILE="auto") == "300000\n300000 [0, 1]"


def test_while_python_takes_its_modules_apart(copy):
    code = """
import numpy, os
from pcdfs._core.arrays.sorting import group
class Last:
    def __del__(self, group=group, keys=numpy.arange(300_000) % 3, write=os.write):
        write(1, b"%d" % group(keys, keys, 3)[0][1])
last = Last()
"""
    assert copy.run(code) == "100000"


@slow
def test_from_inside_one_of_numbas_compilations(copy):
    code = """
import numba, numpy
from pcdfs._core.arrays.sorting import owners
def count(): ...
@numba.extending.overload(count)
def _():
    size = len(owners(numpy.array([0, 1, 3])))
    return lambda: size
print(numba.njit(lambda: count())())
"""
    assert copy.run(code) == "3"


def test_where_no_thread_can_be_started(copy):
    code = f"""{LARGE}
import threading
def refuse(thread):
    raise RuntimeError("can't start new thread")
threading.Thread.start = refuse
print(large())
"""
    assert copy.run(code, PCDFS_COMPILE="never") == "300000"


STATE = '''
import contextlib, csv, io, multiprocessing, signal, sys, threading, warnings
from concurrent.futures import ThreadPoolExecutor
import matplotlib, scipy.sparse
from pcdfs import paper, tutorial

class Terminal(io.StringIO):
    def isatty(self):
        return True

def state():
    return (
        csv.field_size_limit(), list(warnings.filters), sys.stdout, sys.getrecursionlimit(),
        signal.getsignal(signal.SIGINT), threading.active_count(),
        multiprocessing.get_start_method(allow_none=True), matplotlib.rcParams["svg.fonttype"],
    )

def work(_):
    pcdfs.read(io.StringIO("source,target,shape\\n" + f'"a""",b,{"x" * 140_000}\\n' * 3))
    pcdfs.read(io.StringIO("%%MatrixMarket matrix array real general\\n30 30\\n" + "1\\n" * 900))
    pcdfs.large_clique(pcdfs.complement(tutorial.random_graph(60, 300)), seconds=0.001)
    paper.dfs(tutorial.path(50))
    tutorial.operations(paper.search, tutorial.path(100))
    print("heard")

def plot(_):
    tutorial.plot({"": {"a": ([1, 2], [1, 2])}}, "x", scale="linear")

plot(0)
pcdfs.read(io.StringIO("1 2"))
before = state()
sys.setswitchinterval(1e-4)
with contextlib.redirect_stderr(Terminal()), ThreadPoolExecutor(3) as pool:
    list(pool.map(work, range(9)))
    list(pool.map(plot, range(4)))
assert state() == before, (before, state())
'''


@slow
def test_threads_leave_the_settings_of_the_process_alone(copy):
    assert copy.run(STATE, PCDFS_COMPILE="never").count("heard") == 9


def test_the_switch_of_other_lazy_loaders_does_no_harm(copy):
    code = "print(pcdfs.paper.modular_tree({0: [1], 1: [0]})[0], pcdfs.dfs({0: [1]}).preorder)"
    assert copy.run(code, EAGER_IMPORT="1", PCDFS_COMPILE="never") == "series [0, 1]"


def test_the_hook_gives_pyinstaller_what_it_cannot_find():
    [declared] = entry_points(group="pyinstaller40", module="pcdfs._process")
    [folder] = declared.load()()
    hook = runpy.run_path(str(Path(folder, "hook-pcdfs.py")))
    assert {pcdfs.dfs.__module__, pcdfs.paper.search.__module__} <= set(hook["hiddenimports"])
    stubs = {Path(place).as_posix() for file, place in hook["datas"] if file.endswith(".pyi")}
    assert stubs == {"pcdfs", "pcdfs/paper", "pcdfs/tutorial"}
