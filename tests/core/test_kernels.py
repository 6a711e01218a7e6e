"""How compiled code is announced, and shared among threads."""

import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import pcdfs
from pcdfs.tutorial import random_graph


@pytest.fixture(autouse=True)
def always_compile(monkeypatch):
    monkeypatch.setenv("PCDFS_COMPILE", "always")


@pytest.mark.slow
@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
@pytest.mark.thorough
def test_a_person_is_told_of_compiling_once_and_a_pipe_never(tmp_path):
    def announced(call, terminal):
        reader, writer = os.openpty() if terminal else os.pipe()
        code = f"import pcdfs; G = pcdfs.as_graph({{0: [1]}}); {call}; {call}"
        settings = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
        subprocess.run([sys.executable, "-c", code], stderr=writer, env=settings, check=True)
        os.write(writer, b"end")
        said = b""
        while not said.endswith(b"end"):
            said += os.read(reader, 1000)
        os.close(reader), os.close(writer)
        return re.findall(r"compiling (\w+)", said.decode())

    assert announced("pcdfs.dfs(G)", terminal=True) == ["as_graph", "dfs"]
    assert announced("pcdfs.dfs(G)", terminal=True) == []
    assert announced("pcdfs.bfs(G)", terminal=False) == []


def test_one_graph_searched_from_several_threads():
    G = pcdfs.complement(random_graph(30_000, 60_000, directed=True), range(0, 30_000, 500))

    def answers(source):
        strong = pcdfs.strongly_connected_components(G).membership.tolist()
        return pcdfs.dfs(G, source).preorder, pcdfs.bfs(G, source).order, strong

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(answers, range(12))) == list(map(answers, range(12)))
