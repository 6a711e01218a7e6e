"""Pictures and widgets, without a browser."""

import sys
from itertools import combinations
from xml.etree import ElementTree

import networkx as nx
import pytest
from support import patchwork, storages

import pcdfs
from pcdfs import TooLargeError, paper
from pcdfs._core.pictures.layouts import arrange
from pcdfs.tutorial import EXAMPLE, path, pick_pivot, variant
from pcdfs.tutorial._figures.frames import frame_picture
from pcdfs.tutorial._graphs.examples import as_lists
from pcdfs.tutorial._tracing.narration import narrate
from pcdfs.tutorial._tracing.variants import MISTAKES
from pcdfs.tutorial._widgets.playground import _Playground
from pcdfs.tutorial._widgets.stepper import _Stepper


def texts(svg):
    root = ElementTree.fromstring(svg)
    tags = {element.tag.split("}")[1] for element in root.iter()}
    assert tags <= {"svg", "style", "g", "rect", "path", "polygon", "text"}
    return [element.text or "" for element in root.iterfind("{*}text")]


def test_labels_stay_text():
    labels = ["<b>", "<script>x</script>", '"&', "a\0\ud800"]
    G = pcdfs.complement(nx.relabel_nodes(nx.path_graph(4), dict(enumerate(labels))))
    for thing in G, pcdfs.dfs(G), pcdfs.bfs(G), pcdfs.modular_decomposition(G):
        assert "<script>x" in " ".join(texts(thing._repr_svg_()))
    story = narrate(paper.search, as_lists(G))
    for i in range(len(story.frames)):
        assert "<b>" in texts(frame_picture(story, i).svg)
    assert "<script>" not in pick_pivot(nx.Graph(G.to_networkx()), "<b>").children[1].value


@pytest.mark.slow
def test_any_small_graph_can_be_drawn_and_stepped():
    for seed in range(30):
        G = storages(patchwork(seed, seed % 2), seed)[seed % 3]
        for thing in G, pcdfs.dfs(G), pcdfs.modular_decomposition(G):
            shown = ", ".join(texts(thing._repr_svg_())).replace(",,", ",").split(", ")
            assert set(map(str, G)) <= set(shown)
        for mistake in ["none", *MISTAKES] if len(G) <= 10 else ():
            story = narrate(variant(paper.search, mistake), as_lists(G))
            shown = [texts(frame_picture(story, i).svg) for i in range(len(story.frames))]
            assert all(words.count("▶") == 1 for words in shown)
            assert ("✗ FAILS" in shown[-1]) == bool(story.fault)
    empty = pcdfs.as_graph({})
    for thing in empty, pcdfs.dfs(empty), pcdfs.modular_decomposition(empty):
        assert len(texts(thing._repr_svg_())) <= 2


def test_layouts_keep_vertices_and_components_apart():
    for seed in range(60):
        real = nx.convert_node_labels_to_integers(patchwork(seed, seed % 2))
        places = arrange(dict.fromkeys(real, 26), real.edges, real.is_directed(), 700)
        assert all(abs(a - b) > 26 for a, b in combinations(places.values(), 2))
        parts = [
            [places[v] for v in part] for part in nx.connected_components(real.to_undirected())
        ]
        for a, b in combinations(parts, 2):
            right = max(z.real for z in a) < min(z.real for z in b) or max(z.real for z in b) < min(
                z.real for z in a
            )
            below = max(z.imag for z in a) < min(z.imag for z in b) or max(z.imag for z in b) < min(
                z.imag for z in a
            )
            assert right or below


def test_a_dag_points_one_way_and_a_tree_hangs_in_levels():
    dag = nx.gn_graph(12, seed=1)
    dag.add_edges_from([(11, 3), (9, 2)])
    places = arrange(dict.fromkeys(dag, 26), dag.edges, True, 700)
    assert all(places[u].real < places[v].real for u, v in dag.edges)
    tree = nx.balanced_tree(2, 3)
    places = arrange(dict.fromkeys(tree, 26), tree.edges, False, 700)
    assert [places[v].imag for v in tree] == [
        56 * nx.shortest_path_length(tree, 0, v) for v in tree
    ]


@pytest.mark.parametrize("show", ["draw", "explore", "playground"])
def test_a_large_graph_gets_a_message(show):
    with pytest.raises(TooLargeError, match="at most .* has 1,000; try"):
        getattr(pcdfs, show)(path(1000))
    assert path(1000)._repr_svg_() is None


@pytest.mark.parametrize("show", ["explore", "playground"])
def test_without_the_extra_a_widget_says_what_to_install(show, monkeypatch):
    monkeypatch.setitem(sys.modules, "ipywidgets", None)
    with pytest.raises(ImportError, match="pip install jupyter ipywidgets matplotlib z3-solver$"):
        getattr(pcdfs, show)()


def test_the_stepper_stops_at_each_restart():
    stepper, stops = _Stepper(EXAMPLE, paper.search), []
    while not stepper.restart.disabled:
        stepper.restart.click()
        stops.append(stepper.story.frames[stepper.slider.value].w)
    assert stops == [4, 5, 2, 8, 7]
    for name in stepper.graph.options[::-1]:
        stepper.graph.value = name
        assert stepper.status.value.startswith("Frame 1 of")
        stepper.go_to(10**6)
        assert "finishes" in stepper.picture.value


def test_the_playground_compacts_without_changing_the_graph():
    toy = _Playground(as_lists(pcdfs.as_graph(nx.complete_graph(4), directed=True)))
    toy.show(toy.graph.compact())
    assert [flag.value for flag in toy.flags.values()] == [True] * 4
    assert {"Stored lists: m̃ = 0", "Real graph: 12 arcs"} <= set(texts(toy.picture.value))
