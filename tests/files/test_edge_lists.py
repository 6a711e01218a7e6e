"""Edge lists, CSV and TSV, as people save them."""

import csv
import io
import random
import re
from itertools import product

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, strategies as st
from support import edge_set, ordered, read_text, same_graph

import pcdfs
from pcdfs import GraphError

NUMBERS = ordered([1, 2, 3, 40], [(1, 2), (2, 3), (40, 1)], True)
NAMES = ordered(
    ["Zoë", "Al B", "NA", "007"], [("Zoë", "Al B"), ("Al B", "NA"), ("007", "Zoë")], True
)


@pytest.mark.parametrize(
    "text",
    [
        "1 2\n2 3\n40 1",
        "  1   2  \n\n \n2\t3\n40 \t 1\n\n",
        "1\t\t2\n2\t\t3\n40\t\t1\n",
        "# a, b; c\n% d\n1 2\n# between\n2 3 # after\n40 1\n",
        "1 2 0,5\n2 3 1,5\n40 1 2\n",
        "1;2;0,5\n2;3;1,5\n40;1;2,5\n",
        "1,2,a;b\n2,3,c;d\n40,1,e;f\n",
        "1 2 {'w': 1, 'c': 2}\n2 3 {}\n40 1 {}\n",
        "1,2.0\n2,3.0\n40,1.0\n",
        "1 2\n\ufeff2 3\n40 1\n",
        "1|2\n2|3\n40|1\n",
        '"1","2"\n 2 , 3 \n"40" , "1"\n',
        "1,2,,\n2,3,,\n,,,\n40,1,,\n",
        "1.0,2.0\n2.0,3.0\n40.0,1.0\n",
        "u v\n1 2\n2 3\n40 1\n",
        "person,friend\n1,2\n2,3\n40,1\n",
        "V1,V2\n1,2\n2,3\n40,1\n",
        "TARGET,SOURCE\n2,1\n3,2\n1,40\n",
        "id,weight,dst,src\n0,5,2,1\n1,5,3,2\n2,5,1,40\n",
        "weight,hero,villain\n5,1,2\n5,2,3\n5,40,1\n",
        "Source Node\tTarget Node\n1\t2\n2\t3\n40\t1\n",
        "# ToNodeId\tFromNodeId\n2\t1\n3\t2\n1\t40\n",
        "My edges\n\nfrom,to\n1,2\n2,3\n40,1\n",
        "My edges,,\nMade today,,\nfrom,to,w\n1,2,1\n2,3,1\n40,1,1\n",
        "Edges of a network\nsource target\n1 2\n2 3\n40 1\n",
        "Edges, as of May\nsource,target,w\n1,2,1\n2,3,1\n40,1,1\n",
        "sep=;\nfrom;to\n1;2\n2;3\n40;1\n",
        "from,to\n1,2\nfrom,to\n2,3\n40,1\n\x1a",
        "1,2 # x\n2,3\n40,1 # y, z\n",
        '"1","2" # x\n"2","3"\n"40","1"\n',
        "1 2 2020-01-01\n2 3 never\n40 1 x\n",
        "#w,node1,node2\n5,1,2\n5,2,3\n5,40,1\n",
        "# Columns: to from\n# made by hand\n2 1\n3 2\n1 40\n",
        "#Interaction ID\tGene Interactor A\tGene Interactor B\n7\t1\t2\n8\t2\t3\n9\t40\t1\n",
        "# t src dst\n7\t1\t2\n8\t2\t3\n9\t40\t1\n",
        "#,Person,Friend\n7,1,2\n8,2,3\n9,40,1\n",
        "to_address,from_address,value\n2,1,5\n3,2,5\n1,40,5\n",
        "# author, date, version\n1,2,5\n2,3,4\n40,1,4\n",
        "# user,item,rating\n1,2,5\n2,3,4\n40,1,4\n",
        "start,end,capacity,flow\n1,2,3,4\n2,3,4,5\n40,1,1,1\n",
        "1\t2\t# x\n2\t3# y\n40\t1\n",
        "from,to,text,n\n1,2,2020 #tag,5\n2,3,x,5\n40,1,y,5\n",
        "from,,to\n1,,2\n2,,3\n40,,1\n",
        "from\t\tto\n1\t\t2\n2\t\t3\n40\t\t1\n",
        "from,to\n1,2\nFrom,To\n2,3\n#9,9\n40,1\n",
        "| from | to |\n|---|---|\n| 1 | 2 |\n| 2 | 3 |\n| 40 | 1 |\n",
        " 0 1\n0 1 2\n1 2 3\n2 40 1\n",
        "u,v,key,length\n1,2,0,.5\n2,3,0,.5\n40,1,0,.5\n",
        "employee_id,manager_id\n1,2\n2,3\n40,1\n",
        "Von;Nach\n" + "1;2\n2;3\n40;1\n" * 4,
        '"from" "to"\n"1" 1 2\n"2" 2 3\n"7" 40 1\n',
        "from_name,from_id,to_name,to_id\na,1,b,2\nb,2,c,3\nd,40,a,1\n",
        "amount,currency,from,to\n9,USD,1,2\n9,USD,2,3\n9,NOK,40,1\n",
        "My edges\nu\tv\n1\t2\n2\t3\n40\t1\n",
        "head,relation,tail\n1,r,2\n2,r,3\n40,r,1\n",
        ",0,1\n0,1,2\n1,2,3\n2,40,1\n",
        'from,to,note\n1,2,"two\n# lines"\n2,3,\n40,1,x\n',
    ],
)
def test_numbers(text):
    same_graph(read_text(text, directed=True), NUMBERS)


@pytest.mark.parametrize(
    "text",
    [
        "Zoë,Al B\nAl B,NA\n007,Zoë\n",
        "Zoë\tAl B\t1\nAl B\tNA\t2\n007\tZoë\t3\n",
        'Zoë "Al B"\n"Al B" NA\n007 Zoë\n',
        'Source;Target\n"Zoë"; Al B \n" Al B";NA\n007;Zoë\xa0\n',
        "node_1,node_2\nZoë,Al B\nAl B,NA\n007,Zoë\n",
        "hero,villain,weight\nZoë,Al B,1\nAl B,NA,2\n007,Zoë,3\n",
        "Friends\nTo,From\nAl B,Zoë\nNA,Al B\nZoë,007\n",
    ],
)
def test_names(text):
    same_graph(read_text(text, directed=True), NAMES)


@pytest.mark.parametrize(
    "text, nodes",
    [
        ("7 007\n", ("7", "007")),
        ("1 2\n1 +2\n", ("1", "2", "+2")),
        ("NA 1\n1 2\n", ("NA", "1", "2")),
        ("1 2\n2 1.0\n", ("1", "2", "1.0")),
        ("1e3 1000\n", ("1e3", "1000")),
        ("9007199254740993 9007199254740992\n", (2**53, 2**53 + 1)),
        ("18446744073709551615 18446744073709551614\n-1 0\n", (-1, 0, 2**64 - 2, 2**64 - 1)),
        ("a b\nc d\n", ("a", "b", "c", "d")),
        ("u v\nv w\n", ("u", "v", "w")),
        ("node1,node2\nnode2,node3\n", ("node1", "node2", "node3")),
        ("a,b,1\nc,d,2\n", ("a", "b", "c", "d")),
        ("a b {'w': 1, 'c': 2}\n", ("a", "b")),
        ("end" * 1000 + "x,b\nb,c\n", ("end" * 1000 + "x", "b", "c")),
        ("a b 0,5\nb c 1,5\n", ("a", "b", "c")),
        ("x|1 x|2\nx|2 x|3\n", ("x|1", "x|2", "x|3")),
        ("a,b;c,d\nc,d;e,f\n", ("a,b", "c,d", "e,f")),
        ("a, b\nb, c\n", ("a", "b", "c")),
        ("n1 n2\nn3 n4\n", ("n1", "n2", "n3", "n4")),
        ("(0, 0) (0, 1) {}\n", ("(0, 0)", "(0, 1)")),
        ('"Weird Al" Y\tb\nb\tc\n', ('"Weird Al" Y', "b", "c")),
        ('a,Apt #5\na,"b # c"\n', ("a", "Apt #5", "b # c")),
        ("ann 10 5\nbob 10 3\n", ("ann", "10", "bob")),
        ("Flights from A to B\nnode1,node2\nAl B,Cy D\n", ("Al B", "Cy D")),
        ("from,to\nal,bo\n# al,bo\n# well, now\n", ("al", "bo")),
        ("Protein links, v2\nprotein1,protein2,score\nA1,B1,5\n", ("A1", "B1")),
        ("Al Bo\t5\nBo Cy\t7\n", ("Al Bo", "5", "Bo Cy", "7")),
        ("from,to\nAl,5 #12B\n", ("Al", "5 #12B")),
        ("from,to,proto,n\n10.0.0.1,10.0.0.2,tcp,5\n", ("10.0.0.1", "10.0.0.2")),
        ("u1,i1,buy\ni1,i2,buy\n", ("u1", "i1", "i2")),
        ("s 1 5\ns 2 4\n1 2 3\n", ("s", "1", "2")),
        ("a #b\n", ("a", "#b")),
        ('"a,b","c ""d"""\n', ("a,b", 'c "d"')),
        ("source,target\n", ()),
    ],
)
def test_labels_are_never_merged_or_dropped(text, nodes):
    assert tuple(read_text(text).nodes) == nodes


@pytest.mark.parametrize(
    "text, option, settled, nodes",
    [
        ("ann,bob\ncy,di\n", "header=", {"header": True}, ("cy", "di")),
        ("ann,bob\n1,2\n", "header=", {"header": False}, ("ann", "bob", "1", "2")),
        ("person friend\nann bob\n", "header=", {"header": True}, ("ann", "bob")),
        ("source,sink\nsource,a\n", "header=", {"header": False}, ("source", "sink", "a")),
        ("node1,node2\nnode3,node4\n", "header=", {"header": True}, ("node3", "node4")),
        ("Made,today\nfrom,to\na,b\n", "header=", {"header": True}, ("a", "b")),
        ("Student Course\nAnn Math\n", "header=", {"header": True}, ("Ann", "Math")),
        ("Word,Synonym\nWord,Term\n", "header=", {"header": True}, ("Word", "Term")),
        ("Friends, 2020\nnode1,node2\nAl,Bo\n", "title", {"header": True}, ("Al", "Bo")),
        ("Karate club\nu v\n1 2\n", "title", {"header": True}, (1, 2)),
        ("My edges\n1,2\n", "title", {"header": True}, (1, 2)),
        ("# trips from to\n1 2 9\n", "columns=", {"columns": ("from", "to")}, (2, 9)),
        ("id,friend_id,since\n1,2,9\n2,3,9\n", "columns=", {"columns": (0, 1)}, (1, 2, 3)),
        ("drug,target,source\na,b,PubMed\n", "columns=", {"columns": (0, 1)}, ("a", "b")),
        ("a\tpp\tb\na\tpp\tc\n", "columns=", {"columns": (0, 2)}, ("a", "b", "c")),
        ("0,10,20\n1,20,30\n", "columns=", {"columns": (1, 2)}, (10, 20, 30)),
        (",x,y\nAl,0,1\nBo,1,1\nCy,1,0\n", "matrix", {"columns": (1, 2)}, (0, 1)),
        ("from,to\n#py,al\n", "comments=", {"comments": ""}, ("#py", "al")),
        ("from,to\nal,bo\n% fat,al\n", "comments=", {"comments": "#"}, ("al", "bo", "% fat")),
        ("u v\na b\nb c\n", "header=", {"header": True}, ("a", "b", "c")),
        ("0,1\na,b\n", "header=", {"header": True}, ("a", "b")),
        ("who,whom\na,b\nwho,whom\nb,c\n", "header=", {"header": True}, ("a", "b", "c")),
        ("5 3\n0 1\n1 2\n2 0\n", "numbers of.*header=", {"header": True}, (0, 1, 2, 3, 4)),
        ("4 4 3\n1 2\n2 4\n4 1\n", "numbers of.*header=", {"header": True}, (1, 2, 3, 4)),
        ("a,b;c,d\n", "delimiter=", {"delimiter": ";"}, ("a,b", "c,d")),
        ("a b 0,5\n", "delimiter=", {"delimiter": " "}, ("a", "b")),
        ("x|1 x|2\n", "delimiter=", {"delimiter": " "}, ("x|1", "x|2")),
        ("Ann Lee,Bob\n", "delimiter=", {"delimiter": ","}, ("Ann Lee", "Bob")),
        ("e 1 2\ne 3 4\n", "columns=", {"columns": (1, 2)}, (1, 2, 3, 4)),
        ("a\tknows\tb\nb\tknows\tc\n", "columns=", {"columns": (0, 2)}, ("a", "b", "c")),
        ("from to\n1 5 6\n", "fewer names than", {"columns": (np.int8(1), 2)}, (5, 6)),
        ("home,away,start,end\na,b,1,2\n", "columns=", {"columns": (0, 1)}, ("a", "b")),
        ("who,whom,from,to\na,b,1999,2004\n", "columns=", {"columns": (0, 1)}, ("a", "b")),
        ("from,to\na,b # c\n", "line 2.*comments=", {"comments": "#"}, ("a", "b")),
        ("from,to\na,b # c\n", "line 2.*comments=", {"comments": ""}, ("a", "b # c")),
        ("buyer,item,shop\n1,2,3\n", "columns=", {"columns": ["Shop", 0]}, (1, 3)),
        ("node1,node2,start,end\na,b,1,2\n", "columns=", {"columns": (0, 1)}, ("a", "b")),
        ("from,to,node1,node2\na,b,1,2\n", "columns=", {"columns": (2, 3)}, (1, 2)),
        ("1 2\n3 4 5\n", "columns=", {"columns": (0, 1)}, (1, 2, 3, 4)),
        ("0 2 0\n2 0 5\n0 5 0\n", "matrix", {"columns": (0, 1)}, (0, 2, 5)),
        (",a,b\na,0,1\nb,1,0\n", "matrix", {"columns": (1, 2)}, (0, 1)),
        ("1 -> 2\n2 -> 3\n", "columns=", {"columns": (0, 2)}, (1, 2, 3)),
        ("a pp b\nb pp c\n", "columns=", {"columns": (0, 2)}, ("a", "b", "c")),
        ("0,1,0\n1,0,1\n0,1,0\n", "matrix", {"columns": (0, 1)}, (0, 1)),
        ("from,to\na,b\n#c,a\n", "comments=", {"comments": ""}, ("a", "b", "#c")),
        ("from,to\na,b\n#c,a\n", "comments=", {"comments": "#"}, ("a", "b")),
        ("1,2\n#N/A,3\n", "comments=", {"comments": "#"}, (1, 2)),
        ("3 3\n2 3\n1 3\n1 2\n", "format=", {"format": "metis"}, (1, 2, 3)),
    ],
)
def test_an_ambiguous_file_names_the_option_that_settles_it(text, option, settled, nodes):
    with pytest.raises(GraphError, match=option):
        read_text(text)
    assert tuple(read_text(text, **settled).nodes) == nodes


@pytest.mark.parametrize(
    "text, arcs",
    [
        ("1 2\n", {(1, 2), (2, 1)}),
        ("# Directed graph: x\n1 2\n", {(1, 2)}),
        ("# Undirected graph: x\n1 2\n", {(1, 2), (2, 1)}),
        ("% asym unweighted\n1 2\n", {(1, 2)}),
        ("% sym unweighted\n1 2\n", {(1, 2), (2, 1)}),
        ("Source,Target,Type\n1,2,Directed\n", {(1, 2)}),
        ("# Source,Target,Type\n1,2,Directed\n", {(1, 2)}),
        ("Source,Target,TYPE\n1,2,undirected\n", {(1, 2), (2, 1)}),
        ("Source,Target,Type\n1,2,Directed\n2,3,Undirected\n", {(1, 2), (2, 3), (3, 2)}),
        ("Source,Target,Type\n1,2,friend\n", {(1, 2), (2, 1)}),
    ],
)
def test_direction(text, arcs):
    assert edge_set(read_text(text)) == arcs
    assert read_text(text, directed=False).has_edge(2, 1)
    assert not read_text(text, directed=True).has_edge(2, 1)


@pytest.mark.parametrize(
    "text, label, message",
    [
        ("1 2\n3 4\n4 x\n", "x", "'x' is not, so all are read as text"),
        ("from,to\n1,1.2E+17\n", "1.2E+17", "may be an id that a spreadsheet rounded"),
        ("Zoë Zoe\u0308\n", "Zoe\u0308", "look alike"),
        ("from,to\nAl B,Al\xa0B\n", "Al\xa0B", "look alike"),
    ],
)
def test_a_doubtful_label_is_kept_with_a_warning(text, label, message):
    with pytest.warns(UserWarning, match=message):
        assert label in read_text(text)


@pytest.mark.parametrize(
    "text", ["# from to\n1 2\n2 3\n", "0,1\n0,1\n1,2\n", "employee,manager\nCEO,none\n2,1\n"]
)
def test_saying_that_there_is_a_header_loses_no_edge(text):
    assert read_text(text, header=True).number_of_edges() == 2


def test_the_ending_csv_speaks_against_white_space(tmp_path):
    (tmp_path / "roles.csv").write_text("Tom Hanks,Big\nMeg Ryan,Big\n")
    assert pcdfs.read(tmp_path / "roles.csv").nodes == ("Tom Hanks", "Big", "Meg Ryan")


def test_declared_vertices_are_kept():
    assert read_text("% sym unweighted\n% 1 4 4\n1 2\n").nodes == range(1, 5)
    assert read_text("# Nodes: 4 Edges: 1\n0 2\n").nodes == range(4)
    assert read_text("# Nodes: 4 Edges: 1\n4 2\n").nodes == range(1, 5)
    with pytest.warns(UserWarning, match="2 declared vertices"):
        read_text("# Nodes: 4 Edges: 1\n10 20\n")
    for counts in "", "% 2 1 2\n":
        G = read_text(f"% bip unweighted\n{counts}1 1\n1 2\n")
        assert G.neighbors(("left", 1)) == [("right", 1), ("right", 2)]


@pytest.mark.parametrize(
    "text, message",
    [
        ("1 2\n3\n4 5\n", "line 2: an edge needs two"),
        ("5\n1 2\n3 4\n", "line 1: an edge needs two"),
        ("from,to\na,\n", "line 2: an edge needs two"),
        ("1\t2\t9\n1\t\t5\n2\t3\t9\n", "line 2: "),
        ("from,to,w\na,b,1\nb,c", "line 3: expected 3 cells"),
        ("from,to\na,b\nSmith, J,c\n", "line 3: expected 2 cells"),
        ('from,to\na,b\n"b,c\nc,d\n', "line 3: a quote is not closed"),
        ('from,to,n\na,b,"x\nc,d,"y"\n', "line 2: a quote is not closed"),
        ('a b\nb "c d\n', "line 2: a quote is not closed"),
        ("# Nodes: 3 Edges: 2\n1 2\n", "line 2: the file ends after 1 of its 2"),
        ("% sym x\n% 2 3 3\n1 2\n\n2 4\n", "line 5: the vertices must be"),
        ("from,to,type\n1,2,Directed\n2,3,Dire", "line 3: the type"),
        ("0 1 2\n1 2\n", "line 2: .*adjacency list"),
        ("(1, 2)\n(2, 3)\n", "line 1: .*every row has brackets"),
        ("1: 2\n2: 3\n", "line 1: .*or punctuation"),
        ("from,to;;\n1,2;;\n", "or punctuation"),
        ("1 2 {'w': 1}\n2 3 {'w", "line 2: a brace is not closed"),
        ("\n# nothing\n", "no graph"),
        ("1 2\n3\0", "line 2: found a zero byte"),
    ],
)
def test_a_malformed_file_names_the_line(text, message):
    with pytest.raises(GraphError, match=message):
        read_text(text)


def test_a_long_cell_leaves_the_csv_module_as_it_was():
    limit = csv.field_size_limit()
    assert read_text("from,to,shape\na,b," + "x" * 2 * limit).nodes == ("a", "b")
    assert csv.field_size_limit() == limit


@pytest.mark.parametrize(
    "name, value",
    [
        ("header", 0),
        ("comments", ["#"]),
        ("delimiter", 9),
        ("columns", "ab"),
        ("columns", (0, 1.5)),
    ],
)
def test_an_option_of_the_wrong_type(name, value):
    with pytest.raises(TypeError, match=f"{name}="):
        read_text("1 2\n", **{name: value})


def test_files_written_by_other_programs(tmp_path):
    path, pairs = tmp_path / "edges.txt", list(NUMBERS.edges)
    for write in (
        lambda: np.savetxt(path, pairs),
        lambda: np.savetxt(path, pairs, "%d", ",", header="source,target"),
        lambda: nx.write_edgelist(NUMBERS, path),
        lambda: nx.to_pandas_edgelist(NUMBERS).to_csv(path),
        lambda: pd.DataFrame(pairs).to_csv(path, sep="\t"),
    ):
        write()
        same_graph(pcdfs.read(path, directed=True), NUMBERS)


labels = st.text("ab7,;\t \"'é|", min_size=1, max_size=5).map(lambda s: f"x{s}x")


@given(st.lists(st.tuples(labels, labels), min_size=1), st.sampled_from(",;\t|"))
def test_whatever_the_csv_module_writes(pairs, delimiter):
    file = io.StringIO()
    csv.writer(file, delimiter=delimiter).writerows([("source", "target"), *pairs])
    nodes = dict.fromkeys(v for pair in pairs for v in pair)
    same_graph(read_text(file.getvalue(), directed=True), ordered(nodes, pairs, True))


STYLES = ["{}", "n{}", "Ann L{}", "sp|P{}|X", "Lee, A{}", "({}, 0)", "a;{}", "Apt #{}"]
HEADERS = [None, ("source", "target"), ("Hero", "Villain"), ("u", "v"), ("node_1", "node_2")]


@pytest.mark.parametrize("delimiter", ",;\t| ")
@pytest.mark.slow
@pytest.mark.thorough
def test_any_layout_gives_the_right_graph_or_a_question(delimiter):
    rng, answered = random.Random(1), 0
    for style, header, extra in product(STYLES, HEADERS, ["", "0.5", "0,5", "see above"]):
        ends = [(i, rng.randrange(i + 1, 9)) for i in range(6)] + [(0, 8)]
        pairs = [(style.format(u), style.format(v)) for u, v in ends]
        rows = [(*header, "w")] if header else []
        rows += [(*pair, extra) for pair in pairs]
        file = io.StringIO()
        csv.writer(file, delimiter=delimiter).writerows(row[: 2 + bool(extra)] for row in rows)
        try:
            G = read_text(file.getvalue(), directed=True)
        except GraphError as error:
            assert re.search("give (header|delimiter|columns)=", str(error)), file.getvalue()
            G = read_text(
                file.getvalue(),
                directed=True,
                header=bool(header),
                delimiter=delimiter,
                columns=(0, 1),
            )
        else:
            answered += 1
        assert {(str(u), str(v)) for u, v in edge_set(G)} == set(pairs), file.getvalue()
    assert answered > 100
