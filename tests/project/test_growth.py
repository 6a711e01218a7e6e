"""The work for each vertex and stored arc stays level on inputs that are built to be bad."""

import json
import os
from pathlib import Path

import pytest
from support import python

pytestmark = pytest.mark.thorough
LOOSER = {  # quadratic work would show as 8
    "large_clique on cograph, undirected": 4,  # its work is still rising towards its cap
    "connected_components on sparse, undirected": 2,  # it stops early on the smaller
}


def too_steep(*arguments):
    """How many jobs were counted, and those whose work for each entry grew too much."""
    script = Path(__file__).with_name("count_lines.py")
    done = python(script, *arguments, env=os.environ | {"PCDFS_COMPILE": "never"})
    assert (done.returncode, done.stderr) == (0, "")
    growth = json.loads(done.stdout)
    return len(growth), {job: by for job, by in growth.items() if by > LOOSER.get(job, 1.5)}


@pytest.mark.slow
def test_eight_times_the_input_is_about_the_same_work_for_each_entry():
    count, steep = too_steep()
    assert count > 600 and steep == {}


@pytest.mark.slow
def test_a_quadratic_restart_would_be_caught():
    _, steep = too_steep("planted")
    assert steep["dfs on stubborn, digraph"] > 2
    assert steep["strong components on stubborn, digraph"] > 2
    assert "bfs on stubborn, digraph" not in steep
