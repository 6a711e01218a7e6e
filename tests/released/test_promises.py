"""What the releases left with their users still works.

The notebooks in `chapters/` are the nine that commit 61d107b copied to readers, without their
outputs. Those of each later release are in a folder inside it, named after the commit.
"""

import base64
import json
import pickle
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from support import ROOT, edge_set, python

import pcdfs
from pcdfs._shell.notebooks import RENUMBERED, fingerprint

CHAPTERS = sorted(Path(__file__).with_name("chapters").glob("*.ipynb"))
PICKLE = """
gASVaQEAAAAAAACMDHBjZGZzLl9ncmFwaJSMCV91bnBpY2tsZZSTlChLAYwBYZSMAWKUjAFjlIeUjBZudW1weS5fY29yZS5t
dWx0aWFycmF5lIwMX3JlY29uc3RydWN0lJOUjAVudW1weZSMB25kYXJyYXmUk5RLAIWUQwFilIeUUpQoSwFLBIWUaAqMBWR0
eXBllJOUjAJpOJSJiIeUUpQoSwOMATyUTk5OSv////9K/////0sAdJRiiUMgAAAAAAAAAAABAAAAAAAAAAIAAAAAAAAAAgAA
AAAAAACUdJRiaAloDEsAhZRoDoeUUpQoSwFLAoWUaBOMAmk0lImIh5RSlChLA2gXTk5OSv////9K/////0sAdJRiiUMIAQAA
AAIAAACUdJRiaAloDEsAhZRoDoeUUpQoSwFLA4WUaBOMAmIxlImIh5RSlChLA4wBfJROTk5K/////0r/////SwB0lGKJQwMB
AACUdJRiiHSUUpQu
"""


def test_a_stored_pickle_still_opens():
    G = pickle.loads(base64.b64decode(PICKLE))
    assert (G.complemented, edge_set(G)) == ({"a"}, {("a", "c"), ("b", "c")})


def test_it_opens_before_pcdfs_is_imported():
    code = f"import base64, pickle; print(pickle.loads(base64.b64decode({PICKLE!r})).nodes)"
    assert python("-c", code).stdout == "('a', 'b', 'c')\n"


def test_new_pickles_name_the_same_function():
    assert pickle.dumps(pcdfs.as_graph({}), 0).startswith(b"cpcdfs._graph\n_unpickle\n")


def test_these_are_the_chapters_that_were_released():
    record = Path(pcdfs.__file__).parent / "_released" / "first_copies.json"
    released = {
        name: marks for name, marks in json.loads(record.read_text()).items() if "/" not in name
    }
    assert {path.name: [fingerprint(path)] for path in CHAPTERS} == released and len(released) == 9


def code_of(path):
    return [cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]


def changed_since(release):
    """Its chapters whose code is not that of today's, which are run by another test."""
    paths = sorted(Path(__file__).with_name("chapters").glob(f"{release}/*.ipynb"))
    today = [ROOT / "nbs" / RENUMBERED.get(path.name, path.name) for path in paths]
    return [old for old, new in zip(paths, today, strict=True) if code_of(old) != code_of(new)]


@pytest.mark.slow
@pytest.mark.parametrize(
    "path",
    CHAPTERS + changed_since("5730fb1") + changed_since("54eac90") + changed_since("518303a"),
    ids=lambda path: f"{path.parent.name}/{path.stem}",
)
def test_a_released_chapter_runs(path, tmp_path):
    notebook = nbformat.read(path, 4)
    NotebookClient(notebook, timeout=600, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert [output for output in outputs if output.output_type == "error"] == []
    assert (
        "image/svg+xml"
        in next(cell for cell in notebook.cells if cell.get("outputs")).outputs[0].data
    )
