"""Versions of `visit`, their mutants, and what running them shows."""

import ast
import copy
import inspect
import random
import re
import sys
from itertools import pairwise, product
from pathlib import Path

import networkx as nx

from pcdfs.paper import _algorithm, in_step, invariant_1, invariant_2, search
from pcdfs.paper._parts import remembered
from pcdfs.tutorial import prove
from pcdfs.tutorial._graphs.worst_cases import SHAPES, arrangements

FACTS = [invariant_1, invariant_2, in_step]
VISIT = inspect.getsource(_algorithm.visit)
CELL = "\n".join(map(inspect.getsource, [_algorithm.LinkedList, _algorithm.visit, search]))


def run_cell(source, **names):
    """The names that a reader has after running this cell."""
    names = vars(_algorithm) | names
    exec(compile(source, remembered(source), "exec"), names)
    return names


def edited(*changes, then=""):
    """Chapter 3's search, with each old text replaced by the new one after it."""
    source = CELL
    for old, new in zip(changes[::2], changes[1::2]):
        assert old in source
        source = source.replace(old, new)
    return run_cell(f"{source}\n{then}")["search"]


def graphs():
    """pc-lists with their forests by NetworkX. Vertex 0 is seldom the first root."""
    rng = random.Random(0)
    for n, _ in product(range(1, 9), range(40)):
        vertices = range(first := -rng.randrange(n), first + n)
        complemented = {v for v in vertices if rng.random() < 0.5}
        share = {v: rng.choice([0.3, 0.7] if v in complemented else [0, 0.3]) for v in vertices}
        N = {v: [w for w in vertices if rng.random() < share[v]] for v in vertices}
        G = nx.DiGraph({v: [w for w in N if (w in N[v]) != (v in complemented)] for v in N})
        yield N, complemented, list(nx.dfs_edges(G))


GRAPHS = list(graphs())


def arcs(tree):
    for v, children in tree.items():
        for child, below in children.items():
            yield v, child
            yield from arcs({child: below})


def runs_right(source):
    """Whether this `visit` gives every graph's forest, with a limit on the turns of its loops."""
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, (ast.While, ast.For)):
            node.body.insert(0, ast.parse("next(fuel)").body[0])
    names = run_cell(f"{ast.unparse(tree)}\n{inspect.getsource(search)}")
    for N, complemented, forest in GRAPHS:
        names["fuel"] = iter(range(500))
        try:
            found = names["search"](N, complemented)
            children = [child for _, child in forest]
            if list(arcs(found)) != forest or list(found) != [v for v in N if v not in children]:
                return False
        except Exception:
            return False
    return True


ALIKE = [
    ["u_v", "n_v", "w", "dead", "v"],
    ["U", "L"],
    ["next", "prev"],
    [ast.Eq, ast.NotEq, ast.Gt, ast.GtE, ast.Lt],
    [ast.In, ast.NotIn],
    [ast.Is, ast.IsNot],
    [ast.And, ast.Or],
]


def others(thing):
    return [other for group in ALIKE if thing in group for other in group if other != thing]


def replacements(node):
    """Each small change to one node: another name or operator, a lost test, a lost statement."""
    match node:
        case ast.Name(id=name, ctx=ctx):
            yield from (ast.Name(other, ctx) for other in others(name))
        case ast.Attribute(value=owner, attr=name, ctx=ctx):
            yield from (ast.Attribute(owner, other, ctx) for other in others(name))
        case ast.cmpop() | ast.boolop():
            yield from (other() for other in others(type(node)))
        case ast.Compare(left=left, ops=[ast.IsNot()]):
            yield left
        case ast.Compare(left=left, ops=[ast.Is()]):
            yield ast.UnaryOp(ast.Not(), left)
        case ast.BoolOp(values=values):
            yield from [*values, ast.BoolOp(node.op, values[::-1])]
        case ast.IfExp(body=body, orelse=orelse):
            yield from [body, orelse]
        case ast.Call(func=ast.Attribute(attr="next" | "prev"), args=[argument]):
            yield argument
        case ast.While(test=test, body=body):
            yield from [ast.Pass(), ast.If(test, body, [])]
        case ast.If(body=body, orelse=orelse):
            yield from [ast.If(ast.Constant(truth), body, orelse) for truth in (True, False)]
        case ast.Assign() | ast.Expr() | ast.Return() | ast.For():
            yield ast.Pass()


def mutations(node):
    """Copies of a tree, each with one node changed or two neighbouring statements swapped."""
    yield from replacements(node)
    for field, value in ast.iter_fields(node):
        changed = mutations(value) if isinstance(value, ast.AST) else []
        if isinstance(value, list):
            changed = [
                [*value[:i], new, *value[i + 1 :]]
                for i, child in enumerate(value)
                for new in mutations(child)
            ]
        if field in ("body", "orelse") and isinstance(value, list):
            swaps = enumerate(pairwise(value))
            changed += [[*value[:i], b, a, *value[i + 2 :]] for i, (a, b) in swaps]
        for new in changed:
            mutant = copy.copy(node)
            setattr(mutant, field, new)
            yield mutant


def mutants_of(source):
    return sorted({ast.unparse(tree) for tree in mutations(ast.parse(source))})


def proof_of(source, **options):
    return prove(run_cell(f"{source}\n{inspect.getsource(search)}")["search"], **options)


def changed(*changes):
    """Chapter 3's `visit`, with each old text replaced by the new one after it."""
    source = VISIT
    for old, new in zip(changes[::2], changes[1::2]):
        assert old in source
        source = source.replace(old, new)
    return source


def operations_of(source, N, complemented):
    """The calls of the linked list's methods, and one for each entry that is linked."""
    names = run_cell(f"{source}\n{inspect.getsource(search)}")
    count = 2 * len(N) + sum(map(len, N.values()))
    methods = {"head", "next", "prev", "remove", "__contains__"}

    def tally(frame, event, _):
        nonlocal count
        count += event == "call" and frame.f_code.co_name in methods

    sys.setprofile(tally)
    try:
        names["search"](N, complemented)
    finally:
        sys.setprofile(None)
    return count


HARD = [shape(200).as_lists() for shape in SHAPES] + [G for _, G in arrangements(60)]
HARD = [(G.lists, G.complemented) for G in HARD] + [(G.lists, set(G.lists)) for G in HARD]


def stays_under_its_bound(source, proof):
    a, b = map(int, re.search(r"(\d+)·n \+ (\d+)·m̃", proof.message).groups())
    return all(
        operations_of(source, N, complemented) <= a * len(N) + b * sum(map(len, N.values()))
        for N, complemented, *_ in HARD + GRAPHS[::8]
    )


def versions_in(name):
    """The versions of `visit` in a file of students/, by title. A language model wrote them."""
    text = (Path(__file__).with_name("students") / name).read_text("utf-8")
    return dict(part.split("\n", 1) for part in text.split("# --- ")[1:])
