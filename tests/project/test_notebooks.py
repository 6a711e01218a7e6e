"""Every notebook, docstring example and documentation example runs."""

import doctest
import re
import subprocess
import sys
from configparser import ConfigParser
from operator import attrgetter
from pathlib import Path

import nbformat
import networkx as nx
import pytest
from fresh_shell import outputs_in_a_fresh_shell
from support import ROOT, python

import pcdfs

NOTEBOOKS = sorted(path for path in ROOT.glob("nbs/**/*.ipynb") if "checkpoints" not in str(path))
CHAPTERS = [path for path in NOTEBOOKS if path.parent.name == "nbs"]
LIBRARY = [pytest.param(p, marks=pytest.mark.thorough) for p in NOTEBOOKS if p not in CHAPTERS]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
PUBLIC = [
    *pcdfs.__all__,
    *(f"{name}.{x}" for name in ("paper", "tutorial") for x in getattr(pcdfs, name).__all__),
]


def name(path):
    return f"{path.parent.name}/{path.stem}"


def faults(outputs):
    """The errors, even of cells that are tagged to allow them, and any that were only printed."""
    return [o for o in outputs if o["output_type"] == "error" or "Traceback" in str(o.get("text"))]


@pytest.mark.slow
@pytest.mark.parametrize("path", CHAPTERS + LIBRARY, ids=name)
def test_notebook_runs_in_a_new_process(path):
    """The test of the wheel runs the chapters in Jupyter itself."""
    assert faults(outputs_in_a_fresh_shell(path)) == []


@pytest.mark.slow
def test_a_failing_cell_is_noticed(tmp_path):
    sources = "import sys; assert 'pcdfs._core' not in sys.modules", "1 / 0", "print('Traceback')"
    cells = list(map(nbformat.v4.new_code_cell, sources))
    nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / "bad.ipynb")
    found = faults(outputs_in_a_fresh_shell(tmp_path / "bad.ipynb"))
    assert [fault.get("ename") for fault in found] == ["ZeroDivisionError", None]


@pytest.mark.parametrize("path", NOTEBOOKS, ids=name)
def test_notebook_reads_well_without_running(path):
    notebook = nbformat.read(path, 4)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert faults(output for cell in code for output in cell.outputs) == []
    assert "widgets" not in notebook.metadata and "widget-view" not in path.read_text("utf-8")
    if path in CHAPTERS and path.stem != "references":
        assert "?**" in notebook.cells[0].source and "image/svg+xml" in code[0].outputs[0].data


def test_nbdevs_own_commands_change_nothing(tmp_path):
    """If it is a notebook that you have just run, `make export` cleans it."""
    own = [*NOTEBOOKS, ROOT / "README.md", ROOT / "pyproject.toml"]
    copies = {path: tmp_path / path.relative_to(ROOT) for path in own}
    for path, copy in copies.items():
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_bytes(path.read_bytes())
    for command in "nbdev-clean", "nbdev-readme":  # the second would need Quarto to do any harm
        subprocess.run([Path(sys.executable).with_name(command)], cwd=tmp_path, check=True)
    assert [path for path, copy in copies.items() if copy.read_bytes() != path.read_bytes()] == []


@pytest.mark.parametrize("path", NOTEBOOKS + PAGES, ids=name)
def test_links_lead_somewhere(path):
    text = path.read_text("utf-8")
    links = re.findall(r"\]\(([\w./-]+\.(?:ipynb|md|png|svg))[#)]", text)
    assert [link for link in links if not (path.parent / link).exists()] == []


@pytest.mark.parametrize("public", PUBLIC)
def test_docstring_examples(public):
    thing = attrgetter(public)(pcdfs)
    assert thing.__doc__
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


def test_the_readmes_times_are_those_of_the_performance_page():
    readme, page = (
        (ROOT / name).read_text("utf-8") for name in ("README.md", "docs/performance.md")
    )
    rows = re.findall(r"\| ([\d.]+ m?s) \| ([\d.]+ m?s) for", readme)
    assert rows and [row for row in rows if "| {} | {} |".format(*row) not in page] == []


def test_the_citation_is_of_this_version_and_of_the_paper_in_the_references():
    settings = ConfigParser()
    settings.read(ROOT / "settings.ini", "utf-8")
    citation = (ROOT / "CITATION.cff").read_text("utf-8")
    assert f"\nversion: {settings['DEFAULT']['version']}\n" in citation
    [doi] = re.findall(r"doi: (\S+)", citation)
    assert doi in (ROOT / "nbs" / "references.ipynb").read_text("utf-8")


@pytest.mark.slow
@pytest.mark.thorough
def test_the_demo():
    done = python(ROOT / "examples" / "demo.py")
    assert done.returncode == 0 and done.stdout.count("verified") == 2, done.stderr
    assert "1,000,000 of 1,000,000 vertices" in done.stdout
