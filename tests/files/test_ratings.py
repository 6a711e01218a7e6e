"""Tables as people hold them: ratings, saved crosstabs, and lists of items."""

import io
import random
import re
import warnings

import pandas
import pytest
import scipy.io
from support import read_text

import pcdfs
from pcdfs import GraphError
from pcdfs._shell.command import main

pytestmark = pytest.mark.filterwarnings("error")
BANNER = "%%MatrixMarket matrix coordinate"
NAMES, IDS = [("Anna", "Kettle"), ("Bo", "Lamp")], [(1, 10), (2, 20)]


def pairs(text, **options):
    return list(read_text(text.replace("/", "\n"), bipartite=True, **options).edges())


def line_in(message):
    return re.search(r"take (pcdfs\..*\))", str(message))[1]


@pytest.mark.parametrize(
    "text, expected",
    [
        ("user,item,rating/Anna,Kettle,4/Bo,Lamp,5", NAMES),
        ("Kunde;Ware;Sterne/Anna;Kettle;4,5/Bo;Lamp;5", NAMES),
        ("user,item,rating/Anna,Kettle,NA/Bo,Lamp,5", NAMES),
        ("user,item,rating/Anna,Kettle,4/Bo,Lamp,", NAMES),
        ("Anna,Kettle,4/Bo,Lamp,5", NAMES),
        ("userId,movieId,rating,timestamp/1,10,4.0,964982703/2,20,5.0,964981247", IDS),
        ("user_id:token\titem_id:token\trating:float/1\t10\t4/2\t20\t5", IDS),
        ("user,movie,rating/1,10,4/2,20,5", IDS),
        (",user,item,rating/0,1,10,4/1,2,20,5", IDS),
        (
            "User-ID;ISBN;Book-Rating/1;034545104X;0/2;0155061224;5",
            [(1, "034545104X"), (2, "0155061224")],
        ),
        ("1,10,5/2,5,3", [(1, 10), (2, 5)]),
        ("Ann,10,5/Bo,5,3", [("Ann", 10), ("Bo", 5)]),
        ("1::10::5::978300760", [(1, 10)]),
        ("1::10::5::978300760/2::20::3::978302109", IDS),
    ],
)
def test_pairs_with_extras_need_no_option(text, expected):
    assert pairs(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "rating,user,item/4,Anna,Kettle/4,Bo,Lamp",
        "id,Kunde,Ware,Sterne/1,Anna,Kettle,4/2,Bo,Lamp,5",
        "Nr,Kunde,Ware/1,Anna,Kettle/2,Bo,Lamp/3,Bo,Pot",
        "Anna,likes,Kettle/Bo,likes,Lamp",
        "Anna,Kettle,NA/Bo,Lamp,5",
        "A2SU,B0000137/A3XY,0000013714",
    ],
)
def test_it_still_asks_where_the_pair_may_be_elsewhere_or_the_first_row_one(text):
    with pytest.raises(GraphError, match="give (columns|header)="):
        pairs(text)


def test_a_repeated_mark_as_the_delimiter():
    assert pairs("1::10::5/2::20::3", delimiter="::") == IDS
    assert pairs("1::10::a fine film, truly::9/2::20::dull::8", columns=(0, 1)) == IDS
    assert pairs('a\tb||"c||d"||5', delimiter="||") == [("a\tb", "c||d")]
    assert pairs("1::10::20", format="adjlist", delimiter="::") == [(1, 10), (1, 20)]
    assert list(read_text("1::2::5\n2::3::4").edges()) == [(1, 2), (2, 3)]
    assert list(read_text("a::b::c d::e").edges()) == [("a::b::c", "d::e")]


def ratings(seed):
    """Random ratings, in which every user and item occurs."""
    rng = random.Random(seed)
    names = ["Ann", "Bo", "Cy", "Di", "Ed"], ["cook", "drive", "sing", "weld", "type"]
    users, items = (
        rng.choice([words, range(5), range(10, 60, 10), [f"{words[0]}{i}" for i in range(1, 6)]])[
            : rng.randint(3, 5)
        ]
        for words in names
    )
    chosen = {(u, rng.choice(items)) for u in users} | {(rng.choice(users), v) for v in items}
    rows = [(u, v, rng.randint(1, 5)) for u, v in sorted(chosen)]
    return pandas.DataFrame(rows, columns=[rng.choice(["user_id", "worker"]), "job", "stars"])


@pytest.mark.parametrize("kind", ["crosstab", "pivot", "counts", "booleans"])
@pytest.mark.thorough
def test_a_saved_crosstab_is_refused_with_a_line_that_makes_the_graph(kind, tmp_path):
    for seed in range(60):
        frame, path = ratings(seed), tmp_path / "table.txt"
        pivot = frame.pivot(index=frame.columns[0], columns="job", values="stars")
        marks = pivot.notna()
        table = {
            "crosstab": marks * 1,
            "pivot": pivot,
            "counts": pivot.fillna(0),
            "booleans": marks,
        }[kind]
        table.to_csv(path, sep=",;\t"[seed % 3])
        for options in {}, {"header": True}, {"header": False}:
            with pytest.raises(GraphError, match="may be a crosstab") as refusal:
                pcdfs.read(path, bipartite=True, **options)
        B = eval(line_in(refusal.value), {"pcdfs": pcdfs, "pandas": pandas, "path": path})
        assert sorted(B.edges()) == list(zip(frame.iloc[:, 0], frame.job))


@pytest.mark.parametrize(
    "text, expected",
    [
        ("user_id,10,20,30/1,1,1,0/2,1,0,0", [(1, 10), (1, 20), (2, 10)]),
        (
            "worker,cook,drive,sing/Ann,1,1,0/Bo,1,0,0",
            [("Ann", "cook"), ("Ann", "drive"), ("Bo", "cook")],
        ),
        ("Skills/worker cook drive/Ann 1 0/Bo 0 1", [("Ann", "cook"), ("Bo", "drive")]),
        (",10,20,/Ann,1,0,/Bo,0,1,", [("Ann", 10), ("Bo", 20)]),
    ],
)
def test_the_line_comes_through_the_command_too(text, expected, tmp_path, capsys):
    (path := tmp_path / "table.csv").write_text(text.replace("/", "\n"))
    assert main(["info", str(path), "--bipartite"]) == 1
    line = line_in(capsys.readouterr().err)
    assert list(eval(line, {"pcdfs": pcdfs, "pandas": pandas, "path": path}).edges()) == expected


def test_the_same_ratings_as_pairs_are_not_taken_for_a_crosstab():
    for seed in range(100):
        frame = ratings(seed)
        if frame.iloc[:, 0].duplicated().any():
            text = frame.to_csv(index=False, sep=",;\t"[seed % 3])
            assert sorted(pairs(text)) == list(zip(frame.iloc[:, 0], frame.job))


def test_a_line_of_items_for_each_user():
    text = "0 0 1 2/1 1 3/2"
    with pytest.raises(GraphError, match="give format='adjlist'"):
        pairs(text)
    assert pairs(text, format="adjlist") == [(0, 0), (0, 1), (0, 2), (1, 1), (1, 3)]
    B = read_text("Ann 10 2\nBo\n", format="adjlist", bipartite=True)
    assert (list(B.left), list(B.right)) == (["Ann", "Bo"], [2, 10])


@pytest.mark.parametrize(
    "body, shape, count",
    [
        ("pattern general/% 5 5 3/2 3 2/1 1/2 3", (2, 3), 2),
        ("real general/% 5 5 3/2 3 2/1 1 7/2 3 7", (2, 3), 2),
        ("real general/% 5 5 3/2 3 3/1 1 7/2 3 7/1 2 7", (2, 3), 3),
        ("real general/% 5 5 3/2 3 2/1 1 7/4 3 7", (5, 5), 3),
        ("pattern general/% 2 3 2/1 1/2 3", (2, 3), 2),
    ],
)
def test_sizes_in_a_comment_do_not_overrule_the_files_own(body, shape, count):
    B = read_text(f"{BANNER} {body}".replace("/", "\n"), bipartite=True)
    assert (B.shape, B.number_of_edges()) == (shape, count)


@pytest.mark.parametrize("zero", ["0", "0.0", "-0.00e+00"])
def test_a_zero_in_matrix_market(zero):
    text = f"{BANNER} real general\n2 3 2\n1 1 0.5\n2 3 {zero}\n"
    with pytest.warns(UserWarning, match=r"A = scipy\.io\.mmread\(path\), stores a zero") as caught:
        assert pairs(text) == [(1, 1)]
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):  # SciPy's own
        names = {"pcdfs": pcdfs, "A": scipy.io.mmread(io.BytesIO(text.encode()))}
    assert eval(line_in(caught[0].message), names).number_of_edges() == 2


@pytest.mark.parametrize("kind, bipartite", [("bip", True), ("bip", False), ("asym", False)])
def test_a_dynamic_network_that_removes_an_edge(kind, bipartite):
    rows = "1 2 +1 10\n1 3 +1 11\n1 2 -1 12\n"
    with pytest.warns(UserWarning, match="line 4: .* -1 removes an edge.* sum to more than 0"):
        assert read_text(f"% {kind} dynamic\n{rows}", bipartite=bipartite).number_of_edges() == 2
    sums = pandas.read_csv(io.StringIO(rows), sep=" ", header=None).groupby([0, 1])[2].sum()
    assert list(pcdfs.PCBigraph.from_edges(sums[sums > 0].index).edges()) == [(1, 3)]
    for quiet in f"% {kind} dynamic\n1 2 +1 10\n", f"% {kind} signed\n1 2 -1 10\n":
        assert read_text(quiet, bipartite=bipartite).number_of_edges() == 1
