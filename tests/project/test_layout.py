"""The package's shape: one direction of imports, and folders that mirror one another."""

import ast
import importlib.util
import re
from collections import Counter
from graphlib import TopologicalSorter

import nbformat
import pytest
from support import ROOT, python

import pcdfs

pytestmark = pytest.mark.thorough
FOLDERS = """
_process
_core.messages _core.machine_code _core.arrays _core.pictures _core _core.inputs
_search _sampling
_files.source _files.readers _files.edge_lists _files.writers _files
_modular _grouping _pairing _classes
_cliques _cliques.listing _cliques.linear _cliques.largest
paper
tutorial._graphs tutorial._tracing tutorial._figures tutorial._proving tutorial._widgets
tutorial._exercises tutorial._web tutorial
_backend _shell _released
""".split()  # noqa: SIM905
MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts): path
    for path in sorted((ROOT / "pcdfs").glob("*/**/*.py"))
    if "nbs" not in path.parts
}
FROM_CHAPTERS = "paper._algorithm", "paper._two_sides", "paper._modular"
CHAPTERS = sorted(ROOT.glob("nbs/*.ipynb"))


def imported(source, package=""):
    """The full name of everything that this code imports, at any depth."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = importlib.util.resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{base}.{alias.name}" for alias in node.names)


def own_imports(module):
    names = imported(MODULES[module].read_text("utf-8"), module.rpartition(".")[0])
    return {name for name in names if name.split(".")[0] == "pcdfs"}


def folder_of(name):
    """The innermost folder that holds this module, or this member of one."""
    holders = (folder for folder in FOLDERS if f"{name}.".startswith(f"pcdfs.{folder}."))
    return max(holders, key=len, default=None)


def may_import(folder, other):
    """A folder imports only from those before it. The files' code stands apart from the rest."""
    package, other_package = folder.split(".")[0], other.split(".")[0]
    if package == "_files" and other_package not in ("_process", "_core", "_files"):
        return False
    if other_package == "_files" and package not in ("_files", "_backend", "_shell", "_released"):
        return False
    return FOLDERS.index(other) <= FOLDERS.index(folder)


@pytest.mark.parametrize("module", MODULES)
def test_imports_point_one_way(module):
    folder = module.removeprefix("pcdfs.").rpartition(".")[0]
    assert folder in FOLDERS
    for name in own_imports(module):
        if folder_of(name) is None:  # the public names
            assert folder in ("_backend", "_shell") or module.endswith(FROM_CHAPTERS)
        else:
            assert may_import(folder, folder_of(name)), name


def test_no_folder_holds_more_than_a_dozen_modules():
    folders = Counter(path.parent for path in MODULES.values() if path.stem != "__init__")
    assert [folder for folder, count in folders.items() if count > 12] == []


def test_no_modules_import_one_another():
    needs = {
        module: {
            name if name in MODULES else name.rpartition(".")[0] for name in own_imports(module)
        }
        for module in MODULES
    }
    assert set(TopologicalSorter(needs).static_order()) >= set(MODULES)  # a cycle raises


@pytest.mark.parametrize("module", MODULES)
def test_a_module_says_what_it_is_and_lies_beside_its_notebook(module):
    source = MODULES[module].read_text("utf-8")
    assert ast.get_docstring(ast.parse(source))
    parts = [part.lstrip("_") for part in module.split(".")[1:]]
    assert (ROOT / "tests" / parts[0]).is_dir()
    if not module.endswith(("__init__", *FROM_CHAPTERS)):
        place = f"{'/'.join(parts)}.ipynb"
        assert f"nbs/library/{place}" in source
        assert f"({place})" in (ROOT / "nbs" / "library" / "index.ipynb").read_text("utf-8")


@pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)
def test_a_chapter_uses_no_private_name(path):
    for cell in nbformat.read(path, 4).cells:
        if cell.cell_type == "code":
            attributes = (
                n.attr for n in ast.walk(ast.parse(cell.source)) if isinstance(n, ast.Attribute)
            )
            names = [*imported(cell.source), *attributes]
            assert not [name for name in names if re.search(r"(^|\.)_(?!_)", name)]


@pytest.mark.parametrize("module", MODULES)
def test_an_import_inside_a_function_holds_forks_back(module):
    """Or a child could inherit a module's lock. The command and the sheltered work need not."""
    if not re.search(r"_shell|\.prove$|\.starting$|\.kernels$", module):
        source = MODULES[module].read_text("utf-8")
        late = re.findall(r"(.*)\n(?= +(?:import|from \S+ import) )", source)
        assert [
            line
            for line in late
            if not re.search(r"with unforked\(\):|if TYPE_CHECKING:|import ", line)
        ] == []


def test_every_public_name_loads():
    for package in pcdfs, pcdfs.paper, pcdfs.tutorial:
        assert all(hasattr(package, name) for name in package.__all__)
        assert set(package.__all__) <= set(dir(package))


def test_the_teaching_core_needs_only_the_standard_library():
    code = """
import sys, pcdfs
before = set(sys.modules)
from pcdfs.paper import invariant_1, search
from pcdfs.tutorial import EXAMPLE, assert_holds, charges, check, film, still, variant
assert_holds(invariant_1, search)
still(variant(search, "delete too eagerly"), EXAMPLE, "drop"), charges(search, EXAMPLE)
assert not check("restart", lambda U, L, u_v, n_v: None).passed
print({name.split(".")[0] for name in set(sys.modules) - before} - sys.stdlib_module_names)
"""
    assert python("-c", code).stdout.endswith("{'pcdfs'}\n")


def test_no_message_sends_anyone_to_a_package_index_for_pcdfs():
    sources = "".join(path.read_text("utf-8") for path in MODULES.values())
    assert "pip install" in sources and not re.search(r"pip install \W?pcdfs", sources)


def test_advice_that_the_command_can_meet_is_data():
    """Or the command would show it as Python."""
    for module, path in MODULES.items():
        if re.search(r"\._(files|cliques)\.", module):
            assert not re.findall(r"give \w+=", path.read_text("utf-8")), module


def test_no_pattern_repeats_a_group_possessively():
    """Python 3.11.2 gets `(...)*+` wrong. The atomic group `(?>(...)*)` means the same."""
    sources = {module: path.read_text("utf-8") for module, path in MODULES.items()}
    assert [module for module, source in sources.items() if re.search(r"\)[*+?]\+", source)] == []
