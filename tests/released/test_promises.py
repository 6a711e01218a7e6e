"""What the releases left with their users still works.

The notebooks in `chapters/` are the nine that commit 61d107b copied to readers, without their
outputs. Those of each later release are in a folder inside it, named after the commit.
"""

import base64
import json
import pickle
import zlib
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
VIEW = """
eJxtU1tPFDEU3oGdvYCugomg/oH1ZRMTDTzwQmAluGaJmPDadDrd7cDc0nZYlkiiDygkTTSh/l497XR2N0CTzunpOf2+c5vv9b
+eX7Orq17kJByJHgowOaNp2DuP6ESrFjISZSN9p9UT5zLmOGdatVGR5hE5iykYuwOvqzyslRfAJrBDLbV6mRZJPu0hknHaS4pY
RphzPAUsxCnJUiF5QaQB962nVs00LF3u9KB2rfcA75c+NvgD/1qzjvJDOc0NpVqKtvXtTWldVt6OHg6Hn/7Bsp9BTergdq9bc8
tzctlJl3mt4SSEG7Cn7LlhZesVZwOUDWB6P2dibx7j2azwlxzXsjs/jlsvcYN3ixl8ezSDugfLoNxKcLyGfaVVPcUJBZFEKdXi
CmplLkV0SfXAF+IncNZUqx+O6Ylp5J1++wOedVXDdY9tQW9xeBpGUH61ca/5Cc7zKB0LrVa+FoRQITIuAIR9MPRFAH2lcpLxs4
seibEQVPTcUPgHVs74fEe3rXyUZiGE/PrBUzMcZsyAbvVjFEvKdyWYFoPG9oL1VWcIILtS8igoJF30iXFAY4BYd7nYkasuG5/L
A6SwYlJQq8EU5ZmIZJSl2pSP7QjIqzk82u+jo4FWmw/CHNnQTE0EyyY2mxk/jK9Vf+sua7MWa/wRAcDVTYk1+6KeubzCU0xoSq
azuNkJO2SEjVWzv39gmVmo2mmGSjbwA5h1hKpoEMGEUYQMZwuHoSvqq4fRFimxyanGiGeXNDV/TKd6IRBcJppdqFVOk+ycljig
ry3ocy9LRWGajNKplLl9w1xNaDRmkt63VQzV87UFfe7lk5hibv3tqTSDziY3MKpVX6BSLTQrFWd7bKsIoMBtOzKLsw6V7UMDjj
N3MzRTsoQi6DXMIs9g3NhhAT+KCKTu/QcE1O9c
"""


def test_a_stored_view_still_opens_with_its_edges_subgraph_and_row():
    C, edges, part, row = pickle.loads(zlib.decompress(base64.b64decode(VIEW)))
    assert (C.name, C.nodes["a"], list(row)) == ("mine", {"size": 5}, ["c", "d"])
    assert list(C.edges) == list(edges) == [("a", "c"), ("a", "d"), ("b", "d")]
    assert list(part.edges) == [("a", "c"), ("a", "d")] and part.nodes["a"] == {"size": 5}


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
