"""Zip and tar archives, as the public collections ship them."""

import gzip
import io
import sys
import tarfile
import tracemalloc
import zipfile
from functools import partial

import pytest
from support import python, read_text

import pcdfs
from pcdfs import GraphError, TooLargeError

MTX = "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 1\n2 1\n"
GML = "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]"
PROSE = "The file karate.gml has the ties in a club,\nas described in 1977. Please\ncite it."


def as_bytes(content):
    return content if isinstance(content, bytes) else content.encode()


def zipped(files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(saved := io.BytesIO(), "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return saved.getvalue()


def tarred(files, compression=""):
    with tarfile.open(fileobj=(saved := io.BytesIO()), mode=f"w:{compression}") as archive:
        for name, content in files.items():
            info = tarfile.TarInfo(name)
            info.size = len(as_bytes(content))
            info.type = tarfile.DIRTYPE if name.endswith("/") else tarfile.REGTYPE
            archive.addfile(info, io.BytesIO(as_bytes(content)))
    return saved.getvalue()


PACKERS = [
    zipped,
    partial(zipped, method=zipfile.ZIP_BZIP2),
    partial(zipped, method=zipfile.ZIP_LZMA),
    tarred,
    partial(tarred, compression="gz"),
    partial(tarred, compression="bz2"),
]


@pytest.mark.parametrize("pack", PACKERS)
@pytest.mark.parametrize(
    "files",
    [
        {"readme.html": "<html>", "g.mtx": MTX},
        {
            "g/": "",
            "__MACOSX/g/._g.mtx": b"\0\5",
            "g/.DS_Store": b"\0",
            "g/._g.mtx": b"\0",
            "g/g.mtx": MTX,
        },
        {"karate.txt": PROSE, "karate.gml": GML},
        {
            "x/README.x": "1 2",
            "x/meta.x": "a: b\nc: d",
            "x/ent.x.name": "a b",
            "x/out.x": "% sym\n1 2",
        },
        {"g/g.mtx": MTX, "g/g_coord.mtx": MTX, "g/g_nodename.txt": "Ann Lee\nBo Li"},
        {
            "g.edges": "1 2",
            "g.node_labels": "1,5\n2,6",
            "LICENSE": "MIT License",
            "data.bin": b"\0",
        },
        {"g.mtx": MTX, "README_g.txt": "A club.", "LICENSE-MIT": "MIT License", "md5sums": "1 g"},
        {"citation.txt": "1 2", "info.txt": "Author: x\nDate: 2020", "metadata.json": '{"a": 1}'},
        {"./license.csv": "1,2", "./notes": PROSE},
        {"../../g.adjlist.gz": gzip.compress(b"1 2\n2"), "README.txt": "1 2 3"},
        {"inner.zip": zipped({"g.mtx": MTX}), "about": PROSE},
    ],
)
def test_the_graph_is_found_and_nothing_is_extracted(pack, files, tmp_path, monkeypatch):
    (folder := tmp_path / "a" / "b").mkdir(parents=True)
    monkeypatch.chdir(folder)
    assert list(read_text(pack(files)).edges()) == [(1, 2)]
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == []


@pytest.mark.parametrize("pack", [zipped, tarred])
@pytest.mark.parametrize(
    "other",
    ["5 6", "ann bo\nbo cy", "Ann Lee\tBo\nBo\tCy de la Rue", "Al B,C\nC,D\nE F,G H", "Bg", GML],
)
def test_several_graphs_are_listed(pack, other):
    data = pack({"d/g.mtx": MTX, "d/h.txt": other, "README": PROSE})
    with pytest.raises(GraphError, match="several graphs, 'd/g.mtx', 'd/h.txt'; give member="):
        read_text(data)
    assert len(read_text(data, member="g.mtx")) == len(read_text(data, member="d/g.mtx")) == 3
    with pytest.raises(GraphError, match="no member 'k'; it holds 'd/g.mtx'"):
        read_text(data, member="k")


@pytest.mark.parametrize(
    "files, message",
    [
        ({}, "holds no file"),
        ({"README": "1 2"}, "none of 'README' looks like a graph"),
        ({"g.mtx": MTX[:-4]}, "<file>/g.mtx: line 2: the file ends after 0"),
        ({"\x1b.dl": "DL n=2 data: 1 2"}, r"<file>/\\x1b.dl: .*UCINET"),
        ({"a": zipped({"b": zipped({"c": tarred({"d": "1 2"}, "gz")})})}, "archived more than 4"),
    ],
)
def test_errors(files, message):
    with pytest.raises(GraphError, match=message):
        read_text(zipped(files))


@pytest.mark.parametrize(
    "name, other",
    [
        ("rel.txt", "5 6"),
        ("h.txt", "oak elm ash fir\nelm ash\nash\nfir yew box"),
        ("x.npy", b"\x93NUMPY"),
    ],
)
def test_what_may_be_the_graph_is_not_passed_over(name, other):
    data = zipped({name: other, "g.txt": "1 2"})
    with pytest.raises(GraphError, match=f"several graphs, '{name}', 'g.txt'"):
        read_text(data)
    assert list(read_text(data, member="g.txt").edges()) == [(1, 2)]


def test_the_later_copy_of_a_member_counts():
    with tarfile.open(fileobj=(saved := io.BytesIO()), mode="w") as archive:
        for content in b"1 2", b"1 3":
            (info := tarfile.TarInfo("g.txt")).size = len(content)
            archive.addfile(info, io.BytesIO(content))
    assert list(read_text(saved.getvalue()).edges()) == [(1, 3)]


def test_a_member_of_an_inner_archive():
    data = tarred({"README": PROSE, "d/in.zip": zipped({"a.mtx": MTX, "b.gml": GML})})
    assert [len(read_text(data, member=name)) for name in ("a.mtx", "d/in.zip/b.gml")] == [3, 2]


def test_a_link_is_not_followed(tmp_path):
    (target := tmp_path / "g.txt").write_text("1 2")
    with tarfile.open(fileobj=(saved := io.BytesIO()), mode="w") as archive:
        link = tarfile.TarInfo("g.txt")
        link.type, link.linkname = tarfile.SYMTYPE, str(target)
        archive.addfile(link)
    with pytest.raises(GraphError, match="holds no file"):
        read_text(saved.getvalue())


def test_an_encrypted_member():
    data = bytearray(zipped({"g": "1 2"}))
    data[data.index(b"PK\1\2") + 8] |= 1
    with pytest.raises(GraphError, match="encrypted"):
        read_text(bytes(data))


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_an_archive_that_is_cut_short(pack):
    data = pack({"g.mtx": MTX, "h.mtx": MTX})
    for size in range(300, len(data.rstrip(b"\0")), 37) if pack is tarred else range(4, len(data)):
        with pytest.raises(GraphError, match="cut short"):
            read_text(data[:size])


@pytest.mark.slow
@pytest.mark.parametrize("pack", PACKERS[:3] + PACKERS[4:])
@pytest.mark.thorough
def test_the_limit_holds_for_what_is_unpacked(pack):
    data = pack({"g": b"\n" * 10**8})
    tracemalloc.start()
    with pytest.raises(TooLargeError, match="max_bytes"):
        read_text(data, max_bytes=10**6)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 8 * 10**7


@pytest.mark.parametrize(
    "legend", ["0 = North\n1 = South\n2 = East", "0: North\n1: South", '0="N"\n1="S"']
)
def test_prose_with_a_legend_is_no_graph(legend):
    for notes in f"The regions are:\n{legend}", f"A club.\n{legend}\nCite it.":
        assert len(read_text(zipped({"g.gml": GML, "g.txt": notes}))) == 2
    for edges in "Members\n0 Ann\n1 Bo", "from,to\nHome,Zoo\n5 - Main St,Zoo\n2001: A Film,Zoo":
        with pytest.raises(GraphError, match="several graphs"):
            read_text(zipped({"g.gml": GML, "g.txt": edges}))


def test_a_declared_size_is_refused_before_anything_is_unpacked(tmp_path):
    with zipfile.ZipFile(saved := io.BytesIO(), "w") as archive:
        archive.writestr("g.txt", "1 2")
        archive.getinfo("g.txt").file_size = int(4.3 * 2**30)
    with pytest.raises(TooLargeError, match="4,617,089,843 bytes, more than max_bytes"):
        read_text(saved.getvalue())
    (tmp_path / "g.txt").write_text("1 2\n" * 2**20)
    with pytest.raises(TooLargeError, match="4,194,304 bytes, more than max_bytes"):
        pcdfs.read(tmp_path / "g.txt", max_bytes=100)


OUT_OF_MEMORY = """
import resource, sys, pcdfs
pcdfs.read(sys.argv[1])
size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (size + 2**25, size + 2**25))
for path in sys.argv[2:]:
    try:
        pcdfs.read(path)
    except pcdfs.TooLargeError as error:
        print(isinstance(error, MemoryError), error)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="limits the address space")
def test_running_out_of_memory_is_a_clear_error(tmp_path):
    large = b"1 2\n" * 2**24
    files = {"g.txt": b"1 2", "g.zip": zipped({"g": large}), "g.gz": gzip.compress(large, 1)}
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    assert python("-c", OUT_OF_MEMORY, *files, cwd=tmp_path).stdout.splitlines() == [
        f"True {name}: there is too little memory to read it" for name in ("g.zip", "g.gz")
    ]
