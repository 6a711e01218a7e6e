"""The live parts, running Python in the browser."""

import re
from urllib.parse import urlencode

import nbformat
import pytest
from playwright.sync_api import expect
from support import ROOT

from pcdfs.paper import search
from pcdfs.tutorial import variant
from pcdfs.tutorial._tracing.narration import narrate
from pcdfs.tutorial._web.typed_graphs import from_text
from pcdfs.tutorial._web.views import story_view

CELLS = nbformat.read(ROOT / "nbs" / "05_exercises.ipynb", 4).cells
SOLUTIONS = [code for c in CELLS for code in re.findall(r"```python\n(.*?)```", c.source, re.S)]
BLANKS = [cell.source for cell in CELLS if "editable" in cell.metadata.get("tags", [])]
[ALGORITHM] = [
    cell.source.removeprefix("#| export\n")
    for cell in nbformat.read(ROOT / "nbs" / "03_algorithm.ipynb", 4).cells
    if "editable" in cell.metadata.get("tags", [])
]
TWELVE = "; ".join(
    f"{v}: {'all but' * (v % 3 == 1)} {v % 12 + 1} {(v + 4) % 12 + 1}" for v in range(1, 13)
)


def press(within, name):
    within.get_by_role("button", name=name, exact=True).click()


def run(cell, source):
    cell.locator(".cm-content").click()
    cell.page.keyboard.press("Control+a")
    cell.page.keyboard.insert_text(source)
    cell.page.keyboard.press("Shift+Enter")


def test_the_front_page_runs_at_once_and_loads_python_when_touched(visit):
    page = visit("index.html", viewport={"width": 1280, "height": 720})
    box = page.locator(".stepper").bounding_box()
    assert box["y"] + box["height"] <= 720
    expect(page.locator(".said")).to_contain_text("Step over it")
    assert not [address for address in page.requests if "wasm" in address]

    for vertex in 2, 2, 2, 5:
        press(page, f"vertex {vertex}")
    expect(page.locator(".runtime progress")).to_be_visible()
    expect(page.locator(".stored")).to_contain_text("2 → all but [5]")
    expect(page.locator(".sizes")).to_have_text("26 arcs, 8 stored.")
    assert len([address for address in page.requests if "wasm" in address]) == 1


def test_stepping_by_button_key_and_slider(visit):
    page = visit("03_algorithm.html")
    said = page.locator(".stepper .said")
    for name, words in (
        ("Forward", "merge starts"),
        ("Next restart", "so restart"),
        ("Back", "4 fin"),
    ):
        press(page, name)
        expect(said).to_contain_text(words)
    for key, words in ("ArrowRight", "so restart"), ("ArrowRight", "erase"), ("End", "1 finishes"):
        page.keyboard.press(key)
        expect(said).to_contain_text(words)
    page.get_by_label("Frame", exact=True).fill("2")
    expect(page.locator("span.lit").last).to_contain_text("n_v, u_v = L.next(n_v), U.next(u_v)")

    page.get_by_label("Mistake").select_option("restart too far on")
    expect(page.locator(".stepper .status")).to_contain_text("Frame 1 of 15")
    press(page, "Next restart")
    press(page, "Forward")
    expect(page.locator(".fails").first).to_contain_text("Invariant 2")


@pytest.mark.parametrize("mistake", ["none", "delete too eagerly", "restart from the head"])
def test_the_page_and_the_notebook_give_the_same_frames(visit, mistake):
    expected = story_view(narrate(variant(search, mistake), from_text(TWELVE)))
    page = visit(f"03_algorithm.html#{urlencode({'graph': TWELVE, 'mistake': mistake})}")
    expect(page.locator(".stored")).to_contain_text("12 →")
    shown = page.evaluate(
        """frames => frames.map((frame, i) => {
            const slider = document.querySelector(".stepper [type=range]");
            const want = document.createElement("p");
            slider.value = i;
            slider.dispatchEvent(new Event("input"));
            want.innerHTML = frame.lists + frame.forest;
            const all = (css, part) => [...document.querySelectorAll(css)].map(e => e[part]);
            return [all(".stepper .said", "textContent")[0], all("span.lit", "textContent"),
                    all(".stepper .status", "textContent")[0],
                    all(".moment > div > svg", "outerHTML").join("") === want.innerHTML];
        })""",
        expected["frames"],
    )
    assert shown == [
        [
            frame["said"],
            [f"{expected['code'][number]}\n" for number in sorted(frame["lines"])],
            frame["status"],
            True,
        ]
        for frame in expected["frames"]
    ]


def test_a_graph_of_ones_own_its_errors_and_its_link(visit):
    page = visit("03_algorithm.html")
    page.get_by_text("Type a graph of your own").click()
    for text, words in (
        ("1: 2\n2 3", "line 2: expected"),
        ("0: " + " ".join(map(str, range(1, 40))), "has 40"),
    ):
        page.get_by_label("Your graph", exact=True).fill(text)
        press(page, "Use this graph")
        expect(page.locator(".stepper details .trouble")).to_contain_text(words)

    page.get_by_label("Your graph", exact=True).fill(
        "<b>x</b>: all but <i>\n<i>: '\"&\n'\"&: print(1)\nprint(1):"
    )
    press(page, "Use this graph")
    expect(page.locator(".stepper .said")).to_contain_text("Discover <b>x</b>")
    press(page, "Next restart")
    said, link = page.locator(".stepper .said").inner_text(), page.get_by_text("Link to this frame")
    other = visit("03_algorithm.html" + link.get_attribute("href"))
    expect(other.locator(".stepper .said")).to_have_text(said)
    expect(other.locator(".stepper i, .moment b, .graph b")).to_have_count(0)


def test_the_playground(visit):
    page = visit("02_pc_lists.html")
    for vertex in "cc":
        press(page, f"vertex {vertex}")
    expect(page.locator(".stored")).to_contain_text("c → all but []")
    page.get_by_label("Complementing keeps").select_option("the real arcs")
    for vertex in "bb":
        press(page, f"vertex {vertex}")
    expect(page.locator(".sizes")).to_have_text("17 arcs, 7 stored.")
    press(page, "Store the shorter lists")
    expect(page.locator(".sizes")).to_have_text("17 arcs, 4 stored.")


def test_editing_and_breaking_the_algorithm(visit):
    page = visit("03_algorithm.html")
    cell, live = page.locator(".tag_editable"), page.locator(".tag_live")
    run(cell, ALGORITHM.replace("U.head() if w is None else U.next(w)", "U.head()"))
    expect(cell.locator(".said")).to_contain_text("The cursors are out of step")
    expect(cell.locator(".verdict svg rect.alert").first).to_be_visible()
    expect(page.locator("pre.code")).not_to_contain_text("if w is None else")
    expect(live.filter(has_text="assert_holds(in_step, search")).to_contain_text(
        "AssertionError: With N="
    )

    run(cell, ALGORITHM.replace("U.remove(v)", "U.remove(v"))
    expect(cell.locator(".verdict")).to_contain_text("SyntaxError on line 2")
    run(cell, ALGORITHM.replace("n_v, u_v = L.next(n_v), U.next(u_v)", "pass"))
    expect(cell.locator(".said")).to_contain_text("a loop may never end")

    press(cell, "Reset")
    expect(cell.locator(".said")).to_contain_text("✓ Every call")
    expect(live.filter(has_text="assert_holds(in_step, search")).to_contain_text("✓ in_step held")
    expect(page.locator("[aria-busy=true]")).to_have_count(0)
    expect(live.locator(".trouble")).to_have_count(0)


def test_every_exercise_can_be_passed(visit):
    page = visit("05_exercises.html")
    for i, (solution, blank) in enumerate(zip(SOLUTIONS, BLANKS, strict=True)):
        cell = page.locator(".tag_editable").nth(i)
        run(cell, f"{solution}\n{blank.splitlines()[-1]}")
        expect(cell.locator(".cell_output")).to_contain_text("✓ Correct.")


def test_a_wrong_answer_survives_a_reload_and_can_be_reset(visit):
    page = visit("05_exercises.html")
    cell = page.locator(".tag_editable").nth(5)
    run(cell, BLANKS[5].replace("...", "U.head()"))
    expect(cell.locator(".cell_output")).to_contain_text("0→1 is not an arc")
    page.reload()
    expect(cell.locator(".cm-content")).to_contain_text("return U.head()")
    press(cell, "Reset")
    expect(cell.locator(".cell_output")).to_contain_text("waiting for you")
    page.reload()
    expect(cell.locator(".cm-content")).to_contain_text("return ...")


def test_loops_and_floods_are_stopped_and_the_page_recovers(visit):
    page = visit("05_exercises.html")
    cell = page.locator(".tag_editable").first
    for source, words in (
        ("while True: pass", "a loop may never end"),
        ("while True:\n    print('<b>')", "stopped after printing"),
        ("def f():\n    f()\nf()", "the calls may go on for ever"),
    ):
        run(cell, source)
        expect(cell.locator(".cell_output")).to_contain_text(words)

    run(cell, "import itertools; sum(itertools.count())")  # no line of Python ever runs
    press(cell, "Check")
    press(page.locator(".runtime"), "Stop")
    expect(cell.locator(".cell_output")).to_contain_text("Stopped.")
    expect(cell.locator(".cm-content")).to_contain_text("itertools.count()")
    expect(page.locator(".runtime")).to_be_hidden()

    page.clock.install()
    press(cell, "Check")
    expect(page.locator(".runtime")).to_contain_text("Running")
    page.clock.fast_forward(61_000)
    expect(cell.locator(".cell_output")).to_contain_text("Stopped after 60 seconds")
    run(cell, "1 + 1")
    expect(cell.locator(".cell_output pre").first).to_have_text("2")


def test_a_failed_download_can_be_tried_again(visit):
    page = visit("05_exercises.html")
    cell = page.locator(".tag_editable").first
    page.context.route("**/*.wasm", lambda route: route.abort(), times=1)
    press(cell, "Check")
    expect(cell.locator(".cell_output")).to_contain_text("could not be fetched")
    page.faults.clear()  # the browser rightly reports that failure
    run(cell, "1 + 1")
    expect(cell.locator(".cell_output pre").first).to_have_text("2")
