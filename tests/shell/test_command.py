"""The pcdfs command."""

import gzip
import json
import os
import subprocess
import sys
import zipfile
from importlib.metadata import version
from itertools import count
from pathlib import Path

import networkx as nx
import pytest
from support import python

from pcdfs._grouping import improving
from pcdfs._shell.command import main

COMMAND = str(Path(sys.executable).with_name("pcdfs"))


@pytest.fixture
def run(tmp_path, capsys):
    def run(command, *flags, text="1 2\n2 3\n3 4\n4 1\n"):
        (tmp_path / "g.txt").write_text(text)
        status = main([command, str(tmp_path / "g.txt"), *flags])
        out, err = capsys.readouterr()
        return out if status == 0 else (status, out, err)

    return run


def test_text_reports(run):
    assert run("info", "--complement") == "vertices\t4\nedges\t2\ndirected\tfalse\nstored_arcs\t8\n"
    assert run("dfs", "--complement") == "1\t-\n3\t1\n2\t-\n4\t2\n"
    assert run("bfs", "--source", "2") == "2\t-\t0\n1\t2\t1\n3\t2\t1\n4\t1\t2\n"
    assert run("components", "--complement") == "1\t3\n2\t4\n"
    assert run("components", "--directed", text="1 2\n") == "2\n1\n"
    assert run("components", "--directed", "--weak", text="1 2\n") == "1\t2\n"
    assert run("modules") == "#0\tseries\t#1\t#2\n#1\tparallel\t1\t3\n#2\tparallel\t2\t4\n"
    assert run("modules", text="@\n") == "#0\tleaf\t0\n"
    assert run("components", "--format", "graph6", text="A_\nA?\n") == "0\t1\n\n0\n1\n"


def test_names_members_and_warnings(run, tmp_path, capsys):
    nodes = 'node [ id 1 name "oak" ] node [ id 2 name "elm" ]'
    with zipfile.ZipFile(path := tmp_path / "g.zip", "w") as archive:
        archive.writestr("a.gml", f"graph [ {nodes} edge [ source 1 target 1 ] ]")
        archive.writestr("b.graph", "2 1\n2\n")
    for flags, status, out, err in (
        ([], 1, "", "give --member"),
        (["--member", "b.graph"], 1, "", "give --directed;"),
        (["--member", "a.gml", "--label", "name"], 0, "oak\telm\n", "loops were dropped"),
    ):
        assert main(["color", str(path), *flags]) == status
        printed = capsys.readouterr()
        assert printed.out == out and err in printed.err


def test_json_reports(run):
    assert json.loads(run("dfs", "--json", "--directed", "--source", "3")) == {
        "roots": [3],
        "preorder": [3, 4, 1, 2],
        "postorder": [2, 1, 4, 3],
        "edges": [[3, 4], [4, 1], [1, 2]],
    }
    assert json.loads(run("bfs", "--json"))["distances"] == [0, 1, 1, 2]
    assert json.loads(run("info", "--json"))["edges"] == 4
    assert json.loads(run("components", "--json", "--complement"))["components"] == [[1, 3], [2, 4]]
    nodes = json.loads(run("modules", "--json"))["nodes"]
    assert nodes[1] == {"kind": "parallel", "children": [{"vertex": 1}, {"vertex": 3}]}


def test_a_clique_with_time_to_improve(run, monkeypatch, capsys):
    monkeypatch.setattr(improving, "perf_counter", count(step=1e-3).__next__)
    text = "".join(f"{u} {v}\n" for u, v in nx.gnp_random_graph(40, 0.2, 3).edges)
    reports = [
        json.loads(run("clique", "--complement", "--json", *flags, text=text))
        for flags in ([], *[["--seconds", ".012", "--seed", "1"]] * 2)
    ]
    assert [report["size"] for report in reports] == [12, 13, 13] and reports[1] == reports[2]
    for bad in "-1", "nan", "1s":
        with pytest.raises(SystemExit, match="2"):
            run("clique", "--seconds", bad)
        assert f"a number that is 0 or more, not '{bad}'" in capsys.readouterr().err


def test_groups_pairs_and_classes(run):
    assert run("color") == run("color", "--strategy", "DSATUR") == "1\t3\n2\t4\n"
    assert run("cores", "--complement") == "1\t1\n2\t1\n3\t1\n4\t1\n"
    assert run("clique", "--complement", text="1 2\n2 3\n") == "1\t3\n# size 2, at most 2\n"
    assert run("matching", text="1 2\n1 3\n1 4\n") == "1\t2\n# barrier\t1\n"
    assert json.loads(run("matching", "--json", "--directed", text="1 2\n3 2\n"))["blocked"] == [
        1,
        2,
        3,
    ]
    assert (
        run("chordal").startswith("false\n# hole\t")
        and run("chordal", "--complement")[:4] == "true"
    )
    assert sorted(run("sample", "2", "--complement", "--seed", "1").splitlines()) == [
        "1\t3",
        "2\t4",
    ]


def test_writing_the_complement(run, tmp_path):
    assert run("complement", "-", "--to", "dimacs") == "p edge 4 2\ne 1 3\ne 2 4\n"
    assert run("complement", str(out := tmp_path / "out.csv")) == ""
    assert out.read_text() == "source,target\n1,3\n2,4\n"


def test_labels_stay_text(run):
    text = 'from,to\n7,007\n007,"a\tb"\n"a\tb",\x1b[2J\n\x1b[2J,=1\n'
    assert run("components", text=text) == '7\t007\t"a\\tb"\t"\\u001b[2J"\t"=1"\n'
    assert run("dfs", "--source", "007", text=text).startswith("007\t-\n")
    assert run("dfs", "--source", '"=1"', text=text).startswith('"=1"\t-\n')
    assert run("components", text='graph [ node [ id 1 ] node [ id "1" ] ]') == '1\n"1"\n'
    assert run("components", "--delimiter", r"\t", text="a b\tc\n") == '"a b"\tc\n'


@pytest.mark.parametrize(
    "arguments, text, message",
    [
        (["dfs", "--source", "9"], "1 2\n", "source 9 is not"),
        (["info"], "1 2\n3\n", "g.txt: line 2"),
        (["info"], "a,b\nc,d\n", "give --header to skip it or --no-header to"),
        (["info"], "1 2\n3 4 5\n", "give --columns 0 1"),
        (["info", "--max-vertices", "2"], "p tw 3 0\n", "--max-vertices 2; raise --max-vertices"),
        (["info"], "a b,c\n", "give --delimiter to say which\n"),
        (["info"], "1,2\n#N/A,3\n", "give --comments '#%' to"),
        (["dfs", "--source", "header=True"], "1 2\n", "source 'header=True' is not"),
        (["complement", "-", "--max-edges", "0"], "1 2\n2 3\n", "raise --max-edges"),
        (["complement", "out.pdf"], "1 2\n", "give --to as one of"),
        (["complement", "-"], "A_\nA?\n", "several graphs"),
        (["color", "--directed"], "1 2\n", "give --no-directed"),
        (["info"], "<graphml/>", "no graph"),
    ],
)
def test_an_error_is_one_line(run, arguments, text, message):
    status, out, err = run(*arguments, text=text)
    assert (status, out, err.count("\n")) == (1, "", 1) and message in err


@pytest.mark.parametrize("arguments", [[], ["dfs"], ["info", "absent.txt"], ["info", "."]])
def test_misuse_is_one_line(arguments):
    done = subprocess.run([COMMAND, *arguments], capture_output=True, text=True)
    assert done.returncode and not done.stdout and done.stderr.count("\n") == 1


@pytest.mark.parametrize("stream, name", [("stdin", "input"), ("stdout", "output")])
def test_a_closed_stream_is_one_line(stream, name, capsys, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, stream, None)
        assert main(["info", "-"]) == 1
    assert capsys.readouterr().err == f"pcdfs: standard {name} is closed\n"


def test_a_file_keeps_its_name_in_an_error(capsys):
    assert main(["info", "format=csv"]) == 1
    assert capsys.readouterr().err.startswith("pcdfs: format=csv: ")


def test_standard_input_and_a_closed_pipe():
    edges = gzip.compress("".join(f"{v} {v + 1}\n" for v in range(50_000)).encode())
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen([COMMAND, "dfs", "-"], **pipes) as process:
        process.stdin.write(edges)
        process.stdin.close()
        assert process.stdout.readline() == b"0\t-\n"
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_a_pipe_gets_utf_8_whatever_the_locale(encoding):
    settings = os.environ | {"LC_ALL": "C", "PYTHONIOENCODING": encoding}
    command = [COMMAND, "dfs", "-"]
    done = subprocess.run(command, input="é b\nb 李\n".encode(), capture_output=True, env=settings)
    assert (done.returncode, done.stdout.decode()) == (0, "é\t-\nb\té\n李\tb\n")


@pytest.mark.parametrize("system, status", [("Windows", 0), ("Linux", 1)])
def test_windows_calls_a_closed_pipe_an_invalid_argument(system, status):
    code = f"""
import errno, platform, sys
from pcdfs._shell import command
def report(options):
    raise OSError(errno.EINVAL, "Invalid argument")
command._report, platform.system = report, lambda: "{system}"
sys.exit(command.main(["dfs", "-"]))
"""
    done = python("-c", code)
    assert (done.returncode, bool(done.stderr)) == (status, bool(status))


def test_on_windows_jupyter_is_a_child_and_a_path_may_have_spaces(tmp_path):
    (tmp_path / "my notes").mkdir()
    stand_in = "import os, sys; print(os.getppid(), sys.argv[1]); sys.exit(7)"
    (tmp_path / "my notes" / "jupyterlab.py").write_text(stand_in)
    code = """
import os, platform, nbformat.sign
from pcdfs._shell.command import main
platform.system = lambda: "Windows"
print(os.getpid())
main(["tutorial", "my notes"])
"""
    done = python("-c", code, cwd=tmp_path, env=os.environ | {"JUPYTER_DATA_DIR": str(tmp_path)})
    parent, *_, last = done.stdout.splitlines()
    assert (done.returncode, last) == (7, f"{parent} index.ipynb")


@pytest.mark.parametrize("flag, text", [("--help", "components"), ("--version", version("pcdfs"))])
def test_help_and_version_load_nothing_heavy(flag, text):
    done = python("-X", "importtime", COMMAND, flag)
    assert text in done.stdout and "argparse" in done.stderr and "numpy" not in done.stderr


def test_two_sides(run):
    def ask(command, *flags):
        return run(command, *flags, "--bipartite", text="user,item\n1,1\n2,New York\n3,1\n")

    assert ask("info", "--complement") == "left\t3\nright\t2\nedges\t3\nstored_arcs\t3\n"
    assert ask("dfs", "--source", "right:1") == "right:1\t-\nleft:1\tright:1\nleft:3\tright:1\n"
    assert ask("bfs", "--source", 'right:"New York"').endswith('left:2\tright:"New York"\t1\n')
    assert (
        ask("components", "--complement") == 'left:1\tleft:3\tright:"New York"\nleft:2\tright:1\n'
    )
    assert ask("matching", "--complement") == '1\t"New York"\n2\t1\n# blocked\t1\t3\n'
    assert json.loads(ask("dfs", "--json"))["roots"] == [["left", 1], ["left", 2]]
    assert sorted(ask("sample", "3").splitlines()) == ["1\t1", '2\t"New York"', "3\t1"]
    assert (
        ask("complement", "-", "--to", "csv")
        == 'source,target\n1,"New York"\n2,"1"\n3,"New York"\n'
    )
    assert "left:X or right:Y" in ask("dfs", "--source", "1")[2]
    for command in "modules", "color", "cores", "clique", "chordal":
        status, _, error = ask(command)
        assert status == 1 and "--bipartite works with info, dfs" in error


def test_exact_cliques(run):
    petersen = "".join(f"{u} {v}\n" for u, v in nx.petersen_graph().edges)
    assert not run("clique", "--complement", text=petersen).endswith("at most 4\n")
    for flags in [], ["--seconds", "60"]:
        found = run("clique", "--exact", "--complement", *flags, text=petersen)
        assert found.endswith("# size 4, at most 4\n")
    assert sorted(run("cliques", "--complement").splitlines()) == ["1\t3", "2\t4"]
    facts = json.loads(run("cliques", "--json", "--complement", text=petersen))
    expected = sorted(map(sorted, nx.find_cliques(nx.complement(nx.petersen_graph()))))
    assert (facts["count"], sorted(facts["cliques"])) == (15, expected)
    with pytest.raises(SystemExit, match="2"):
        run("clique", "--exact", "--seed", "1")


def test_the_advice_for_a_piece_that_is_too_large_is_a_flag(run, monkeypatch):
    monkeypatch.setattr("pcdfs._cliques.largest.pieces.MOST_VERTICES", 9)
    petersen = "".join(f"{u} {v}\n" for u, v in nx.petersen_graph().edges)
    status, _, error = run("clique", "--exact", "--complement", text=petersen)
    assert status == 1 and "give --seconds to get" in error
    assert "# size" in run("clique", "--exact", "--complement", "--seconds", "0.01", text=petersen)


def test_cliques_are_printed_as_they_are_found():
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen([COMMAND, "cliques", "-", "--complement"], **pipes) as process:
        process.stdin.write("".join(f"{v} {v + 1}\n" for v in range(0, 200, 2)).encode())
        process.stdin.close()
        assert len(process.stdout.readline().split()) == 100  # the first of 2**100
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)
