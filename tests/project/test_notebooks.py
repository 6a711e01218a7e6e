"""Every notebook, docstring example and documentation example runs."""

import doctest
import re
from operator import attrgetter

import nbformat
import networkx as nx
import pytest
from nbclient import NotebookClient
from support import ROOT, python

import pcdfs

NOTEBOOKS = sorted(path for path in ROOT.glob("nbs/**/*.ipynb") if "checkpoints" not in str(path))
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
PUBLIC = [
    *pcdfs.__all__,
    *(f"{name}.{x}" for name in ("paper", "tutorial") for x in getattr(pcdfs, name).__all__),
]


def name(path):
    return f"{path.parent.name}/{path.stem}"


@pytest.mark.slow
@pytest.mark.parametrize("path", NOTEBOOKS, ids=name)
def test_notebook_runs_in_a_fresh_kernel(path):
    notebook = nbformat.read(path, 4)
    NotebookClient(notebook, timeout=600, resources={"metadata": {"path": path.parent}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert not [output for output in outputs if output.output_type == "error"]  # even if tagged
    assert not [output for output in outputs if "Traceback" in output.get("text", "")]


@pytest.mark.parametrize("path", NOTEBOOKS, ids=name)
def test_notebook_reads_well_without_running(path):
    notebook = nbformat.read(path, 4)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert "widgets" not in notebook.metadata and "widget-view" not in path.read_text("utf-8")
    if path.parent.name == "nbs":
        assert "?**" in notebook.cells[0].source and "image/svg+xml" in code[0].outputs[0].data


@pytest.mark.parametrize("path", NOTEBOOKS + PAGES, ids=name)
def test_links_lead_somewhere(path):
    text = path.read_text("utf-8")
    links = re.findall(r"\]\(([\w./-]+\.(?:ipynb|md|png|svg))[#)]", text)
    assert [link for link in links if not (path.parent / link).exists()] == []


@pytest.mark.parametrize("public", PUBLIC)
def test_docstring_examples(public):
    thing = attrgetter(public)(pcdfs)
    assert thing.__doc__ or public.startswith("paper.")
    for test in doctest.DocTestFinder().find(thing, public, globs={"nx": nx, "pcdfs": pcdfs}):
        assert doctest.DocTestRunner().run(test).failed == 0


@pytest.mark.parametrize("path", PAGES, ids=name)
def test_documentation_examples(path):
    text = path.read_text("utf-8").replace("\n```", "\n\n```")
    test = doctest.DocTestParser().get_doctest(text, {}, path.name, str(path), 0)
    assert doctest.DocTestRunner().run(test).failed == 0
    assert test.examples or "```python" not in text


def test_the_interface_page_lists_every_name():
    page = (ROOT / "docs" / "interface.md").read_text("utf-8")
    assert [name for name in PUBLIC if not re.search(rf"[`.]{name.split('.')[-1]}\b", page)] == []


@pytest.mark.slow
def test_the_demo():
    done = python(ROOT / "examples" / "demo.py")
    assert done.returncode == 0 and done.stdout.count("verified") == 2, done.stderr
    assert "1,000,000 of 1,000,000 vertices" in done.stdout
