"""Public graph files with answers computed by other means. They are not part of the repository."""

import json
from hashlib import sha256

import pytest
from support import ROOT

import pcdfs

pytestmark = pytest.mark.thorough
FOLDER = ROOT.parent / "shared" / "graphs"
if not FOLDER.is_dir():
    pytest.skip("the public graph files are not beside this checkout", allow_module_level=True)
EXPECTED = json.loads((FOLDER / "expected.json").read_text())


def searched(G):
    forest, position = pcdfs.dfs(G), {v: str(i) for i, v in enumerate(G)}
    assert forest == pcdfs.paper.dfs(G, check=G.number_of_stored_arcs() < 20_000)
    pcdfs.verify_dfs(G, forest)
    found = {
        "dfs_trees": len(forest.roots),
        "strong_components": len(pcdfs.strongly_connected_components(G)),
    }
    for name in "preorder", "postorder":
        text = " ".join(position[v] for v in getattr(forest, name))
        found[name] = sha256(text.encode()).hexdigest()[:16]
    return found


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", EXPECTED)
@pytest.mark.slow
def test_file(name):
    expected = EXPECTED[name]
    if "graphs" in expected:
        assert len(list(pcdfs.read_all(FOLDER / name))) == expected["graphs"]
        return
    G = pcdfs.read(FOLDER / name)
    found = {
        "vertices": len(G),
        "edges": G.number_of_edges(),
        "directed": G.directed,
        "graph": searched(G),
        "complement": searched(pcdfs.complement(G)),
        "even_positions_complemented": searched(pcdfs.complement(G, G.nodes[::2])),
    }
    if "modular_decomposition" in expected:
        found["modular_decomposition"] = pcdfs.modular_decomposition(G).counts()
    assert found == expected
