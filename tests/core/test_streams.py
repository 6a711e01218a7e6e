"""Standard error may be anything that a program has put there."""

import pytest
from support import python

PROGRAM = """
import io, sys, types
class Logger:
    def write(self, text): pass
    def flush(self): pass
(closed := io.StringIO()).close()
sys.stderr = {stream}
sys.modules.update(dict.fromkeys({modules}, types.ModuleType("stand-in")))

import networkx as nx, pcdfs
from pcdfs._core.messages.notices import announce_compiling
from pcdfs._shell.command import main
pcdfs.write(nx.petersen_graph(), saved := io.BytesIO(), "csv")
G = pcdfs.read(io.BytesIO(saved.getvalue()))
print(len(pcdfs.large_independent_set(G, seconds=0.001)) >= 3)
announce_compiling("dfs")
if sys.stderr is not closed:
    print(main(["info", "no such file"]))
"""


@pytest.mark.parametrize("modules", [[], ["ipykernel"]])
@pytest.mark.parametrize("stream", ["Logger()", "None", "closed"])
@pytest.mark.thorough
def test_calls_work_and_nothing_strays_to_standard_output(stream, modules):
    done = python("-c", PROGRAM.format(stream=stream, modules=modules))
    assert done.stdout.split() == ["True", "1"][: 1 if stream == "closed" else 2]
