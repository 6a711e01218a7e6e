"""What is imported, what is compiled, and how compiled code is kept."""

import ast
import os
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from support import python

import pcdfs
from pcdfs._families import random_graph
from pcdfs._kernels import SKIPS_IMPORTS

PACKAGE = Path(pcdfs.__file__).parent


@pytest.mark.parametrize(
    "code, absent",
    [
        ("import pcdfs", "numpy numba networkx"),
        ("import networkx", "pcdfs numba"),
        ("import pcdfs; pcdfs.dfs({0: [1]})", "networkx tqdm matplotlib ipywidgets pcdfs._drawing"),
    ],
)
def test_imports_are_light(code, absent):
    done = python("-c", f"{code}; import sys; print(*sys.modules)")
    assert done.returncode == 0 and set(done.stdout.split()).isdisjoint(absent.split())


def imports(module):
    source = (PACKAGE / f"{module}.py").read_text()
    nodes = ast.walk(ast.parse(source.replace("from pcdfs.", "from .")))  # nbdev leaves some
    return [node for node in nodes if isinstance(node, ast.ImportFrom) and node.level]


def test_type_checkers_see_the_same_names():
    names = {alias.asname for node in imports("__init__") for alias in node.names} - {"_Drawable"}
    assert names == set(pcdfs.__all__) and all(hasattr(pcdfs, name) for name in names)


def test_imports_point_one_way():
    layers = [
        "_errors _kernels _sorting _labels _names _edges _display _graph _matrices _convert "
        "_forest",
        "paper _dfs _verify _bfs",
        "_components _lowest _strong _cycles _blocks",
        "_partition _forcing _tree _decompose _modules",
    ]
    allowed = set()
    for layer in map(str.split, layers):
        allowed.update(layer)
        assert all(node.module in allowed for module in layer for node in imports(module))
    assert {node.module for node in imports("paper")} <= set(layers[0].split())


def test_only_what_is_called_is_compiled_and_only_once(tmp_path):
    """Runs with bounds checks on, so it also catches a kernel that steps outside an array."""
    settings = {"NUMBA_CACHE_DIR": str(tmp_path), "NUMBA_BOUNDSCHECK": "1"}
    for _ in "compiling", "from the cache":
        done = python(Path(__file__).with_name("call_everything.py"), env=os.environ | settings)
        assert done.returncode == 0, done.stderr
    code = "import pcdfs, sys; pcdfs.dfs({0: [1]}); print('numba.np.linalg' in sys.modules)"
    assert python("-c", code, env=os.environ | settings).stdout == f"{not SKIPS_IMPORTS}\n"


@pytest.fixture
def copy(tmp_path):
    shutil.copytree(PACKAGE, tmp_path / "pcdfs", ignore=shutil.ignore_patterns("__pycache__"))
    return tmp_path


def test_a_kernel_is_rebuilt_when_one_that_it_calls_changes(copy):
    code = "import pcdfs; print(pcdfs.strongly_connected_components({0: [1], 1: [0]}).sizes)"
    assert python("-c", code, cwd=copy).stdout == "[2]\n"
    assert list(copy.glob("pcdfs/__pycache__/*.nbi"))
    search = copy / "pcdfs" / "_dfs.py"
    search.write_text(
        search.read_text().replace(
            "return (np.int64(targets[i]) if i < end else n), i", "return n, i"
        )
    )
    assert python("-c", code, cwd=copy).stdout == "[1 1]\n"


def test_it_runs_where_no_cache_can_be_written(copy):
    blocked = copy / "pcdfs" / "__pycache__"
    blocked.write_text("a file where the folder would go")
    homes = dict.fromkeys(["HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"], str(blocked))
    code = "import pcdfs; print(pcdfs.dfs({0: [1]}).preorder)"
    assert python("-c", code, cwd=copy, env=os.environ | homes).stdout == "[0, 1]\n"
    assert not list(copy.rglob("*.nbi"))


def test_one_graph_searched_from_several_threads():
    G = pcdfs.complement(random_graph(30_000, 60_000, directed=True), range(0, 30_000, 500))

    def answers(source):
        strong = pcdfs.strongly_connected_components(G).membership.tolist()
        return pcdfs.dfs(G, source).preorder, pcdfs.bfs(G, source).order, strong

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(answers, range(12))) == list(map(answers, range(12)))
    assert pcdfs._dfs.search_depth_first.targetoptions["nogil"]
