"""What a user's type checker and editor learn from the package."""

import inspect
import re
from typing import get_type_hints

import pytest
from support import ROOT, python

import pcdfs
from pcdfs._files.read import _Options

RIGHT = """
from pathlib import Path
from typing import assert_type

import numpy as np
import pcdfs
import rustworkx

G = pcdfs.read(Path("g.csv"), header=False, columns=(0, 2))
assert_type(pcdfs.complement(G), pcdfs.PCGraph)
B = pcdfs.read(open("ratings.csv"), bipartite=True)
assert_type(pcdfs.complement(B), pcdfs.PCBigraph)
pcdfs.maximum_assignment(B), pcdfs.dfs({0: [1]}), pcdfs.dfs(np.eye(2))
pcdfs.dfs(rustworkx.PyGraph()), pcdfs.paper.search({0: []}, set())
"""
WRONG = {
    'pcdfs.dfs("g.csv")': 'Argument 1 to "dfs"',
    "pcdfs.dfs([(0, 1)])": 'Argument 1 to "dfs"',
    "pcdfs.maximum_matching(B)": '"maximum_matching" has incompatible type "PCBigraph"',
    'pcdfs.read("g.csv", heder=True)': '"heder".*"read"',
}


@pytest.mark.slow
@pytest.mark.thorough
def test_mypy_passes_a_right_program_and_names_each_wrong_call():
    program = RIGHT + "\n".join(WRONG)
    said = python(
        "-m", "mypy", "--config-file=", "--follow-imports=silent", "-c", program, cwd=ROOT
    )
    errors = dict(re.findall(r"<string>:(\d+): error: (.*)", said.stdout)[::-1])
    first = RIGHT.count("\n") + 1
    assert sorted(map(int, errors)) == list(range(first, first + len(WRONG))), said.stdout
    for line, words in enumerate(WRONG.values(), first):
        assert re.search(words, errors[str(line)])


def test_read_has_the_keywords_of_read_all():
    own, shared = (inspect.signature(each).parameters for each in (pcdfs.read, pcdfs.read_all))
    assert own == shared
    assert get_type_hints(_Options) == {name: own[name].annotation for name in list(own)[4:]}
    with pytest.raises(TypeError, match=r"^read\(\) got an unexpected keyword argument 'heder'"):
        pcdfs.read("g.csv", heder=True)
