"""Machine code is loaded only for the code that was imported, and the cache never costs a call."""

import os

import pytest

pytestmark = pytest.mark.slow

PLAINLY = """
from pcdfs._core.arrays.kernels import uncompiled
with uncompiled():
    G = pcdfs.complement({0: [1, 2], 1: [], 2: [], 3: [0]})
"""
DFS = PLAINLY + "print(pcdfs.dfs(G).preorder)"
OWNERS = """
import numpy
from pcdfs._core.arrays.sorting import owners, write_owners
print(owners(numpy.array([0, 1, 3])), "loaded" if write_owners.compiled.stats.cache_hits else "new")
"""


def test_a_constant_in_another_file_changes(copy):
    assert copy.run(DFS) == "[0, 3, 1, 2]"
    copy.edit("_search/forest.py", "EVERY_VERTEX = -1", "EVERY_VERTEX = -2")
    assert copy.run(DFS) == "[0, 3, 1, 2]"


def test_an_upgrade_under_a_running_process(copy):
    """The new step never finds an entry in a row, so the search treats the graph as complete."""
    upgrade = """
import pathlib
pcdfs.dfs
rows = pathlib.Path("pcdfs/_core/arrays/rows.py")
rows.write_text(rows.read_text().replace("return i, i < end and", "return i, False and"))
"""
    assert copy.run(upgrade + DFS) == "[0, 3, 1, 2]"
    assert copy.run(DFS) == copy.run(DFS, PCDFS_COMPILE="never") == "[0, 1, 2, 3]"


def test_the_fields_of_an_argument_change_places(copy):
    code = PLAINLY + "print(list(G.subgraph([0, 1, 3]).edges()))"
    expected = copy.run(code, PCDFS_COMPILE="never")
    copy.run(code)
    fields = "    offsets: Array\n", "    targets: Array\n"
    copy.edit("_core/arrays/rows.py", "".join(fields), "".join(fields[::-1]))
    copy.edit(
        "_core/graph.py",
        "(self._offsets, self._targets, self._c",
        "(self._targets, self._offsets, self._c",
    )
    assert copy.run(code) == expected


def test_an_instruction_changes(copy):
    assert [copy.run(OWNERS), copy.run(OWNERS)] == ["[0 1 1] new", "[0 1 1] loaded"]
    copy.edit("_core/machine_code/instructions.py", "1 << 20", "1 << 21")
    assert copy.run(OWNERS) == "[0 1 1] new"


def test_old_entries_do_not_pile_up(copy):
    for version in range(6):
        copy.edit("_core/arrays/sorting.py", "out[i] = v", "out[i] = v + 1")
        assert copy.run(OWNERS) == f"[{version + 1} {version + 2} {version + 2}] new"
    assert len(copy.cached()) == 4 * 3
    assert copy.run(OWNERS).endswith("loaded")


DAMAGE = {
    "cut short": lambda data: data[: len(data) // 2],
    "emptied": lambda data: b"",
    "zeroed within": lambda data: data[:100] + bytes(len(data[100:900])) + data[900:],
}


@pytest.mark.parametrize(
    "suffix, damage",
    [("nbc", "cut short"), ("nbi", "cut short"), ("nbc", "zeroed within"), ("nbs", "emptied")],
)
def test_a_damaged_entry_is_compiled_again_and_mended(copy, suffix, damage):
    copy.run(OWNERS)
    [file] = copy.package.rglob(f"*.{suffix}")
    file.write_bytes(DAMAGE[damage](file.read_bytes()))
    assert [copy.run(OWNERS), copy.run(OWNERS)] == ["[0 1 1] new", "[0 1 1] loaded"]


def test_a_damaged_entry_that_cannot_be_deleted(copy):
    copy.run(OWNERS)
    [index] = copy.package.rglob("*.nbi")
    index.unlink()
    index.mkdir()
    assert copy.run(OWNERS) == "[0 1 1] new"


@pytest.mark.skipif(os.name != "posix", reason="needs a limit on the size of files")
@pytest.mark.parametrize("size", [0, 3000], ids=["nothing fits", "only the index fits"])
def test_a_full_disk(copy, size):
    limit = f"import resource; resource.setrlimit(resource.RLIMIT_FSIZE, ({size}, {size}))"
    assert copy.run(limit + OWNERS) == "[0 1 1] new"
    assert not copy.cached("*seal")
    assert [copy.run(OWNERS), copy.run(OWNERS)] == ["[0 1 1] new", "[0 1 1] loaded"]


def test_no_folder_can_be_written(copy):
    for package in copy.package.rglob("__init__.py"):
        (blocked := package.with_name("__pycache__")).write_text("a file where the folder would go")
    homes = dict.fromkeys(["HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"], str(blocked))
    assert copy.run(OWNERS, **homes) == "[0 1 1] new"
    assert not copy.cached()


def test_the_source_is_gone_before_it_is_compiled(copy):
    removal = "import shutil, pcdfs._core.machine_code.compiling, pcdfs._core.arrays.sorting\n"
    assert copy.run(f"{removal}shutil.rmtree('pcdfs'){OWNERS}") == "[0 1 1] new"


def test_processes_that_start_together_on_an_empty_cache(copy):
    processes = [copy.start(DFS + OWNERS) for _ in range(4)]
    for process in processes:
        assert copy.finish(process).startswith("[0, 3, 1, 2]\n[0 1 1]")
    assert copy.run(DFS + OWNERS).startswith("[0, 3, 1, 2]\n[0 1 1]")
    assert copy.run(OWNERS) == "[0 1 1] loaded"
