"""What the web page asks of Python, without a browser."""

import json

import nbformat
import pytest
from support import ROOT, patchwork, storages

from pcdfs.tutorial import EXAMPLE
from pcdfs.tutorial._graphs.examples import as_lists
from pcdfs.tutorial._web.page import Page
from pcdfs.tutorial._web.typed_graphs import from_text, to_text

CELLS = nbformat.read(ROOT / "nbs" / "03_algorithm.ipynb", 4).cells
DEFINITIONS = [cell.source for cell in CELLS if cell.source.startswith("#| export")]


def ask(**request):
    return json.loads(Page().answer(json.dumps(request)))


def test_the_pages_graph_is_the_chapters():
    exec(CELLS[1].source, names := {})
    assert as_lists(names["G"]) == EXAMPLE


def test_a_typed_graph_reads_back():
    for seed in range(60):
        real = patchwork(seed, True)
        if len(real) <= 16:
            G = from_text(to_text(as_lists(storages(real, seed)[2])))
            arcs = {(str(G.label(u)), str(G.label(v))) for u in G.lists for v in G.neighbors(u)}
            assert len(G) == len(real) and arcs == {(str(u), str(v)) for u, v in real.edges}


def test_forms_that_people_type():
    assert from_text("2 -> 1,3\r\n\r\n1 → ALL BUT [3, 3]").lists == {1: [3], 2: [1, 3], 3: []}
    assert from_text("1: all  but 2").complemented == {1}
    pasted = from_text("AssertionError: With N={0: [1], 1: []}, complemented={0}: it fails.")
    assert (pasted.lists, pasted.complemented) == ({0: [1], 1: []}, {0})
    assert from_text("7: 07; 07:").labels == {1: "7", 2: "07"}


@pytest.mark.parametrize(
    "graph, words",
    [
        ("", "this graph has 0"),
        ("1: allbut 2", "'allbut' is listed, but has no line"),
        ("1: 2.", "no line of its own"),
        ("1: 2 2: 3", "line 1: expected"),
        ("1: 2\n1: 3", "line 2: '1' has a second list"),
        ("1: " + "x " * 6000, "may have 10,000"),
        (";".join(f"{v}:" for v in range(17)), "1 to 16 vertices"),
    ],
)
def test_a_bad_graph_is_refused(graph, words):
    assert words in ask(do="story", graph=graph)["error"]


def test_a_fault_that_the_example_hides_is_found_on_another_graph():
    edited = [
        source.replace("while w is not None and", "if w is not None and") for source in DEFINITIONS
    ]
    found = ask(do="verdict", definitions=edited)["result"]
    assert found["frame"]["fails"] and found["graph"]["text"].startswith("0:")


def test_an_exercise_does_not_see_earlier_answers():
    page = Page()
    for source in "preorder = [1, 3, 4, 5, 6, 2]", "check('preorder', preorder)":
        request = {"do": "exercise", "source": source, "name": "preorder"}
        [[kind, words]] = json.loads(page.answer(json.dumps(request)))["result"]
        assert kind == "error" and words.startswith(("Nothing was checked", "NameError"))


def test_a_box_counts_only_its_own_exercise():
    source = "check('preorder', [1, 3, 4, 5, 6, 2])"
    [[kind, words]] = ask(do="exercise", source=source, name="deletable")["result"]
    assert kind == "error" and 'check("deletable"' in words
    assert ask(do="exercise", source=source, name="preorder")["result"][0][0] == "passed"


def test_chapter_3s_cell_can_be_pasted_as_an_answer():
    [cell] = [source for source in DEFINITIONS if "def visit(v: int, U: LinkedList" in source]
    found = ask(do="exercise", source=f"{cell}\ncheck('visit', visit)", name="visit")
    [[kind, words]] = found["result"]
    assert kind == "passed" and words.startswith("✓ Correct. The forest was right")


@pytest.mark.parametrize("call", ["{}\nsorted(preorder)", "print({})", "verdict = {}"])
def test_a_verdict_counts_wherever_it_stands_in_the_cell(call):
    source = "preorder = [1, 3, 4, 5, 6, 2]\n" + call.format("check('preorder', preorder)")
    outputs = ask(do="exercise", source=source, name="preorder")["result"]
    assert [output for output in outputs if "✓" in output[1]] == [["passed", "✓ Correct."]]


def test_an_error_in_the_linked_list_is_blamed_on_the_line_in_the_editor():
    resume = "u_v = U.head() if w is None else U.next(w)"
    edited = [source.replace(resume, "u_v = U.next(u_v)") for source in DEFINITIONS]
    edited = [source.removeprefix("#| export\n") for source in edited]
    found = ask(do="cell", source="search({0: [], 1: []}, {0})", definitions=edited)
    assert found["result"][0][1].startswith("KeyError on line 22, `u_v = U.next(u_v)`")


def test_code_without_the_two_functions_is_refused():
    renamed = [source.replace("def visit", "def walk") for source in DEFINITIONS]
    assert "must define" in ask(do="verdict", definitions=renamed)["error"]
