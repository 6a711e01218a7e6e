"""A choice that could have gone another way is told, and an ordinary table is read with no word."""

import random
import re
import shlex
import warnings
from ast import literal_eval
from collections import Counter

import pytest
from drawn_tables import draw
from support import read_text

import pcdfs
from pcdfs import GraphError
from pcdfs._shell.command import main


def outcome(text, sides=1, **options):
    """The edges as text, or None if the file is refused; and all that was said."""
    options = {"bipartite" if sides == 2 else "directed": True} | options
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            edges = {(str(u), str(v)) for u, v in read_text(text, **options).edges()}
        except GraphError as error:
            return None, [str(error)]
    return edges, [str(warning.message) for warning in caught]


def is_a_weighted_list_in_disguise(table):
    """With no header, nothing tells `user count item` from `user item count`."""
    ends = [role for role in table.roles[2:] if role in ("tail", "head")]
    is_displaced_by_a_count = "count" in table.roles[:2]
    return not table.has_header and is_displaced_by_a_count and set(ends) <= table.whole_numbers


def test_every_drawn_table_is_read_rightly_or_something_is_said():
    seen = Counter()
    for seed in range(700):
        table = draw(seed)
        edges, said = outcome(table.text, table.sides)
        is_right = edges == table.edges
        assert is_right or said or is_a_weighted_list_in_disguise(table), (seed, table.text[:300])
        assert sum("columns=" in words for words in said) <= 1, seed
        seen[table.is_in_the_usual_order(), is_right and not said] += 1
        if said and edges is not None:
            columns = table.roles.index("tail"), table.roles.index("head")
            assert outcome(table.text, table.sides, columns=columns) == (table.edges, []), seed
    assert seen[False, False] > 150
    assert seen[True, True] >= 0.85 * (seen[True, True] + seen[True, False])


CHECK_INS = (
    "0\t2010-10-19T23:55:27Z\t30.23\t-97.79\t22847/0\t2010-10-18T22:17:43Z\t30.26\t-97.7\t4203"
)
MANY_ITEMS = "/".join(" ".join(map(str, [u, *range(100 + u, 199 + u)])) for u in (1, 2, 1))
BY_USER = "/".join(f"r{i},film{i % 7},{1 + i // 150}" for i in range(3000))


@pytest.mark.parametrize(
    "text, sides, taken",
    [
        ("review_id,user_id,business_id,stars/r1,u1,b1,5/r2,u1,b2,3", 2, ("review_id", "user_id")),
        ("Order ID,Customer ID,Product ID/1,1,2/2,1,3", 2, ("Order ID", "Customer ID")),
        (CHECK_INS, 2, (0, 1)),
        ("ann\tlikes\tbo/bo\towes\tann/ann\tknows\tbo", 1, (0, 1)),
        ("ann\tlikes\tbo/bo\towes\tann/ann\tknows\tbo", 2, (0, 1)),
        ("01\t_is\t02/02\t_is\t03", 2, (0, 1)),
        ("head_id,relation_id,tail_id/1,7,2/2,7,3", 1, ("tail_id", "head_id")),
        ("head,predicate,tail/a,likes,b/b,owes,c", 1, ("tail", "head")),
        ("tail,predicate,head/a,likes,b/b,owes,c", 1, ("tail", "head")),
        ("child,parent/a,b/b,c", 1, ("parent", "child")),
        ("Kunde;Tag;Sterne/ann;2024-01-31;4/bo;2024-02-01;5", 2, ("Kunde", "Tag")),
        ("target,weight/bo,14/cy,25", 1, ("target", "weight")),
        ("ann 4.5/bo 3", 2, (0, 1)),
        ("0,17,23/1,23,31/2,17,31/3,31,45", 2, (0, 1)),
        ("1001,17,503/1002,23,611/1003,17,611/1004,31,503", 1, (0, 1)),
        ("1246262420 11 12/1246262440 11 13", 1, (0, 1)),
        (MANY_ITEMS, 2, (0, 1)),
        (BY_USER, 2, (0, 1)),
    ],
    ids=lambda value: str(value)[:30],
)
def test_one_warning_names_the_columns_and_the_option_that_settles_it(
    text, sides, taken, tmp_path, capsys
):
    text = text.replace("/", "\n")
    edges, [said] = outcome(text, sides)
    assert f"columns {taken[0]!r} and {taken[1]!r}" in said
    assert literal_eval(re.search(r"columns=(\(.*?\))", said)[1]) == taken
    assert outcome(text, sides, columns=taken) == (edges, [])
    (path := tmp_path / "table").write_text(text)
    command = ["info", str(path), "--bipartite" if sides == 2 else "--directed"]
    assert main(command) == 0
    flags = re.search("give (--columns .*) if that is right", capsys.readouterr().err)[1]
    assert main(command + shlex.split(flags)) == 0 and not capsys.readouterr().err


def weighted(n, m, most, is_sorted):
    rng = random.Random(n)
    rows = [(rng.randrange(n), rng.randrange(n), rng.randint(1, most)) for _ in range(m)]
    return "/".join("{} {} {}".format(*row) for row in (sorted(rows) if is_sorted else rows))


@pytest.mark.parametrize("sides", [1, 2])
@pytest.mark.parametrize(
    "text",
    [
        "user,item,rating,timestamp/1,10,4,964982703/1,20,5,964981247",
        "196\t242\t3\t881250949/186\t302\t3\t891717742",
        "user,item,plays/ann,pot,57/bo,pan,120",
        "source,target,label,venue/a,b,knows,Oslo/b,c,owes,Bern",
        "head,relation,tail/a,likes,b/b,owes,c",
        "1 2 57/2 3 12/3 10 8",
        "0.5 1.5/1.5 2",
        "userId,movieId,rating/11,120,10/11,130,7/12,120,8",
        "% asym positive/1 2 57 11 12 13/2 3 12 14 15 16",
        *(
            weighted(n, m, most, is_sorted)
            for n, m in [(9, 30), (40, 120), (3000, 9000)]
            for most in (9, 100, 10**4)
            for is_sorted in (False, True)
        ),
    ],
    ids=lambda text: text[:30],
)
def test_an_ordinary_table_is_quiet(text, sides):
    edges, said = outcome(text.replace("/", "\n"), sides)
    assert edges and not said


def test_a_direction_is_no_guess_in_an_undirected_graph():
    assert outcome("head,tail\na,b\n", directed=False) == ({("b", "a")}, [])


@pytest.mark.parametrize("gap", ["#N/A", "inf", "-Infinity", "?", "#DIV/0!", "-"])
def test_a_header_is_known_above_a_gap(gap):
    text = f"user,item,rating,date\nann,pot,{gap},2024-01-31\nbo,pan,4,2024-02-01\n"
    assert outcome(text, 2) == ({("ann", "pot"), ("bo", "pan")}, [])


@pytest.mark.parametrize("delimiter", "\t,;")
def test_rows_that_a_quote_swallows(delimiter):
    rows = ["from to remark", 'a b "Great', "b c fine", 'c d 12"', "d e x"]
    edges, [said] = outcome("\n".join(rows).replace(" ", delimiter))
    assert edges == {("a", "b"), ("d", "e")} and "line 3: a quote on line 2" in said
    prose = f'from{delimiter}to{delimiter}remark\na{delimiter}b{delimiter}"Well,\nyes, and, no"\n'
    assert outcome(prose) == ({("a", "b")}, [])


@pytest.mark.parametrize("rows", ["0\t1\t0\n1\t2\t0", "ann\tbo\nbo\tcy", "ann,bo\ncy,di"])
def test_a_line_that_counts_the_rows(rows):
    edges, [said] = outcome(f"2\n{rows}\n")
    assert edges is None and "give header=True" in said
    edges, said = outcome(f"2\n{rows}\n", header=True)
    assert edges == {tuple(re.split("[\t,]", row)[:2]) for row in rows.split("\n")} and not said


def test_the_command_advises_flags_that_work(tmp_path, capsys):
    (path := tmp_path / "a.mtx").write_text(
        "%%MatrixMarket matrix coordinate real general\n2 3 2\n1 1 0.5\n2 3 0\n"
    )
    assert main(["info", str(path), "--bipartite"]) == 0
    said = capsys.readouterr().err
    assert "stores a zero" in said and "scipy" not in said and "pcdfs." not in said
    assert main(["info", str(path), "--bipartite", *shlex.split(said.split("give ")[1])]) == 0
    assert "edges\t2" in capsys.readouterr().out
    (path := tmp_path / "arcs.txt").write_text("# Directed graph\n0 1\n1 2\n")
    command = ["complement", str(path), str(tmp_path / "out.g6")]
    assert main(command) == 1
    assert main(command + shlex.split(capsys.readouterr().err.split("with ")[1])) == 0
    assert pcdfs.read(tmp_path / "out.g6").number_of_edges() == 4
