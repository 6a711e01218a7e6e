"""The package as users install it: away from the checkout, in a clean environment."""

import os
import shutil
import subprocess
import sys
from zipfile import ZipFile

import pytest
from support import ROOT, python

pytestmark = [
    pytest.mark.thorough,
    pytest.mark.skipif(
        not os.environ.get("PCDFS_TEST_INSTALLS"),
        reason="these download packages and take minutes; set PCDFS_TEST_INSTALLS=1",
    ),
]
PYTHONS = [sys.executable, *os.environ.get("PCDFS_OTHER_PYTHONS", "").split()]
USE = """
import networkx as nx, pcdfs
assert "site-packages" in pcdfs.__file__
G = pcdfs.complement(nx.path_graph(4))
assert pcdfs.dfs(G).preorder == [0, 2, 3, 1] and nx.is_connected(G) and G._repr_svg_()
assert len(pcdfs.paper.dfs(pcdfs.complement(nx.empty_graph(100_000)), check=False).roots) == 1
"""


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, timeout=1500, **options)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
    return done.stdout


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """A new repository that holds the working tree's files."""
    copy = tmp_path_factory.mktemp("repository")
    for name in run("git", "ls-files", "-co", "--exclude-standard", cwd=ROOT).splitlines():
        if not (ROOT / name).exists():
            continue
        (copy / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, copy / name)
    author = "-c", "user.name=pcdfs tests", "-c", "user.email=tests@example.invalid"
    for arguments in ["init"], ["add", "."], [*author, "commit", "-m", "Copy the working tree"]:
        run("git", *arguments, cwd=copy)
    return copy


@pytest.fixture(scope="module")
def wheel(repository):
    done = python("-m", "build", cwd=repository)  # an sdist, and then a wheel from that
    assert done.returncode == 0, done.stderr
    [wheel] = repository.glob("dist/*.whl")
    assert {"pcdfs/py.typed", "pcdfs/_released/first_copies.json", "pcdfs/nbs/index.ipynb"} <= set(
        ZipFile(wheel).namelist()
    )
    return wheel


@pytest.mark.parametrize(
    "source, interpreter", [("git", PYTHONS[0]), *(("wheel", p) for p in PYTHONS)]
)
def test_install(source, interpreter, repository, wheel, tmp_path):
    run(interpreter, "-m", "venv", tmp_path / "env")
    tools = tmp_path / "env" / "bin"
    address = wheel.as_uri() if source == "wheel" else f"git+{repository.as_uri()}"
    run(tools / "pip", "install", address)
    run(tools / "python", "-c", USE, cwd=tmp_path)
    assert run(tools / "pcdfs", "components", "-", "--complement", input="1 2\n") == "1\n2\n"
    bare = subprocess.run(
        [tools / "pcdfs", "tutorial"], cwd=tmp_path, capture_output=True, text=True
    )
    assert bare.returncode == 1 and "pip install" in bare.stderr

    proof = [tools / "python", "-c", "import pcdfs; pcdfs.tutorial.prove(pcdfs.paper.search)"]
    unproved = subprocess.run(proof, cwd=tmp_path, capture_output=True, text=True)
    assert "ImportError: prove needs" in unproved.stderr
    assert unproved.stderr.split("pip install")[-1].strip() in bare.stderr
    run(tools / "pip", "install", *bare.stderr.split("pip install")[1].split())  # as it advises
    chapters = sorted(tmp_path.glob("pcdfs-tutorial/*.ipynb"))
    assert [path.name for path in chapters] == sorted(
        path.name for path in ROOT.glob("nbs/*.ipynb")
    )
    run(
        tools / "jupyter-execute", *(chapters if source == "wheel" else chapters[-2:]), cwd=tmp_path
    )
