"""The work for each vertex and stored arc stays level on inputs that are built to be bad."""

import json
import os
from pathlib import Path

import pytest
from support import python

LOOSER = {  # quadratic work would show as 8
    "maximum_matching on sparse": 4,  # Edmonds's searches are not linear
    "maximum_assignment on sparse": 3,  # the phases grow as the square root
    "large_clique on cograph": 4,  # at these sizes its work is still rising towards its cap
}


@pytest.mark.slow
def test_eight_times_the_input_is_about_the_same_work_for_each_entry():
    done = python(
        Path(__file__).with_name("count_lines.py"), env=os.environ | {"NUMBA_DISABLE_JIT": "1"}
    )
    assert (done.returncode, done.stderr) == (0, "")
    growth = json.loads(done.stdout)
    assert len(growth) > 250
    assert {job: ratio for job, ratio in growth.items() if ratio > LOOSER.get(job, 1.5)} == {}
