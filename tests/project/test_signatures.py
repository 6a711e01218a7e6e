"""Each call that the manual spells out is one that the code takes in that form."""

import ast
import inspect
import re

import pytest
from support import ROOT

import pcdfs

PAGE = (ROOT / "docs" / "interface.md").read_text("utf-8")
OWNERS = {"G": pcdfs.PCGraph, "B": pcdfs.PCBigraph}


def calls():
    """Those in the first column of a table, with the namespace that its heading names."""
    for heading, rows in re.findall(r"(?m)^\| (.*?) \|.*\n\|-.*\n((?:\|.*\n)+)", PAGE):
        space = {"call": pcdfs, "in `paper`": pcdfs.paper, "in `tutorial`": pcdfs.tutorial}
        for row in rows.splitlines() if heading in space else ():
            for name, shown in re.findall(r"`([\w.]+)\((.*?)\)`", row.split(" | ")[0]):
                if name != "len":
                    yield pytest.param(space[heading], name, shown, id=name)


def faults(function, shown):
    """A table may leave out options at the end, but what it shows must be so."""
    arguments = ast.parse(f"def f({shown}): pass").body[0].args
    real = inspect.signature(function).parameters
    real = {name: each for name, each in real.items() if name not in ("self", "cls")}
    defaults = [None] * (len(arguments.args) - len(arguments.defaults)) + arguments.defaults
    by_place = [name for name, each in real.items() if each.kind is each.POSITIONAL_OR_KEYWORD]
    names = [each.arg for each in arguments.args]
    if names != by_place[: len(names)]:
        yield f"by position it takes {by_place}"
    by_name = [each.arg for each in arguments.kwonlyargs]
    yield from (f"{name} is not keyword-only" for name in by_name if name in by_place)
    for name, default in zip(names + by_name, defaults + arguments.kw_defaults):
        value = eval(ast.unparse(default)) if default else inspect.Parameter.empty
        if name not in real or real[name].default != value:
            yield f"{name} is not as shown"
    needed = (n for n, each in real.items() if each.default is each.empty and "*" not in str(each))
    yield from (f"{name} is missing" for name in needed if name not in names + by_name)


@pytest.mark.parametrize("space, name, shown", list(calls()))
def test_a_signature_in_the_manual(space, name, shown):
    *owner, name = name.split(".")
    if owner:
        space = OWNERS.get(owner[0]) or getattr(space, owner[0])
    assert list(faults(getattr(space, name), shown)) == []


def test_a_wrong_signature_would_be_noticed():
    assert len(list(calls())) > 80
    for shown in "G, weights=None", "G, *, weights=1", "G, *, weight=None", "*, seconds=None":
        assert list(faults(pcdfs.maximum_clique, shown))
