"""The site on a projector, from the keyboard alone, and handed in to a teacher."""

from urllib.parse import urlencode

import nbformat
import pytest
from nbclient import NotebookClient
from playwright.sync_api import expect
from support import ROOT
from test_live import ALGORITHM, BLANKS, SOLUTIONS, press, run

from web.preview import PREFIX, SITE

PROJECTOR = {"width": 1280, "height": 720}
SIXTEEN = "1: all but 2 3 4 5 6 7; " + "; ".join(f"{v}:" for v in range(2, 17))
FOCUSED = "document.activeElement"


@pytest.mark.parametrize("graph", [None, SIXTEEN])
def test_the_whole_stepper_fits_a_projector(visit, graph):
    link = f"#{urlencode({'graph': graph})}" if graph else ""
    page = visit(f"03_algorithm.html{link}", viewport=PROJECTOR)
    stepper = page.locator(".stepper")
    expect(page.locator(".stored")).to_contain_text("16 →" if graph else "8 →")
    stepper.evaluate("box => box.scrollIntoView({behavior: 'instant'})")
    expect(stepper).to_be_in_viewport(ratio=1)
    expect(stepper).to_contain_text("PageDown")

    press(page, "Full screen")
    expect(page.locator(".stepper:fullscreen")).to_be_focused()
    for key, number in ("PageDown", 2), ("PageDown", 3), ("PageUp", 2):
        page.keyboard.press(key)
        expect(stepper.locator(".status")).to_contain_text(f"Frame {number} of")
    for panel in (
        ".said",
        ".lists",
        ".touchable",
        ".stored",
        ".forest",
        ".code",
        ".facts",
        ".footer",
    ):
        expect(stepper.locator(panel)).to_be_in_viewport(ratio=0.99)
    assert stepper.locator(".said").evaluate("p => parseInt(getComputedStyle(p).fontSize)") >= 24


def test_a_class_predicts_by_keyboard(visit):
    page = visit("03_algorithm.html", viewport=PROJECTOR)
    stepper = page.locator(".stepper")
    page.get_by_label("Predict").first.press("Space")
    for keys, words in (
        ([], "What does 1 do next?"),
        (["2"], "✗ A merge drops an entry when u_v is past n_v, but here both cursors are on 2."),
        (["1", "1", "3"], "What does 1 do next?"),
        (["4"], "Where does the walk back stop?"),
        (["3"], "✗ 3 has left U, so the walk erases it and goes on."),
        (["2"], "Where does u_v resume?"),
        (["7"], "✗ That jumps over 5"),
        (["5"], "✓ You said 5. The walk stopped at w = 2"),
    ):
        for key in keys:
            page.keyboard.press(key)
        expect(stepper).to_contain_text(words)
    page.keyboard.press("PageUp")
    stepper.evaluate("box => box.scrollIntoView({behavior: 'instant'})")
    expect(stepper).to_be_in_viewport(ratio=1)
    press(page, "Full screen")
    expect(page.locator(".stepper:fullscreen")).to_be_focused()
    assert stepper.evaluate("box => box.scrollHeight") <= 720


def test_full_screen_loads_python_and_takes_a_typed_graph(visit):
    page = visit("03_algorithm.html", viewport=PROJECTOR)
    with page.context.expect_event("request", lambda request: "wasm" in request.url):
        press(page, "Full screen")
    page.locator(".stepper select").first.select_option("your graph")
    typed = page.get_by_label("Your graph", exact=True)
    expect(typed).to_be_in_viewport(ratio=1)
    expect(typed).to_be_focused()
    typed.fill("1: all but\n2:")
    press(page, "Use this graph")
    expect(page.locator(".stored")).to_contain_text("1 → all but []")
    expect(typed).to_be_hidden()


def test_tab_passes_through_the_chapter_and_changes_nothing(visit):
    page = visit("03_algorithm.html")
    before = page.locator(".cm-content").inner_text()
    reached = []
    while "Next" not in reached[-1:] and len(reached) < 400:
        page.keyboard.press("Tab")
        name = page.evaluate(f"{FOCUSED}.ariaLabel || {FOCUSED}.textContent.trim()")
        reached.append("Next" if page.evaluate(f"{FOCUSED}.matches('.right-next')") else name)
    wanted = ["Python code", "Run", "Forward", "Full screen", "vertex 1", "vertex 8", "Next"]
    assert [name for name in reached if name in wanted] == wanted
    assert page.locator(".cm-content").inner_text() == before
    assert not [key for key in page.evaluate("Object.keys(localStorage)") if "pcdfs" in key]


def test_the_editor_and_the_stepper_need_no_mouse(visit):
    page = visit("03_algorithm.html")
    page.locator(".cm-content").focus()
    page.keyboard.press("Control+]")
    assert page.locator(".cm-line").first.text_content().startswith("    def visit")

    page.get_by_role("button", name="Next restart").focus()
    for key in ["Enter"] * 5 + ["Home"]:  # the fifth restart is the last, and disables the button
        page.keyboard.press(key)
    expect(page.locator(".stepper .status")).to_contain_text("Frame 1 of")
    page.get_by_label("vertex 2").focus()
    for key in "Enter", "Tab", "Space":
        page.keyboard.press(key)
    expect(page.locator(".stored")).to_contain_text("2 → [3]")
    expect(page.get_by_label("vertex 3")).to_be_focused()


def test_an_edit_that_cannot_be_followed_leaves_no_old_frames(visit):
    page = visit("03_algorithm.html")
    cell = page.locator(".tag_editable")
    run(cell, ALGORITHM.replace("U.next(w)", "U.after[w]"))
    expect(cell.locator(".said")).to_contain_text("✓ The forest was right")
    expect(page.locator(".stepper > .trouble")).to_contain_text("No verdict")
    expect(page.locator(".pc-panels")).to_be_hidden()


@pytest.mark.parametrize("name", ["pyodide.asm.wasm", "python_stdlib.zip", "pcdfs.zip"])
@pytest.mark.parametrize("fault", ["cut short", "a web page"])
def test_a_bad_download_is_an_error_and_can_be_tried_again(visit, name, fault):
    page = visit("05_exercises.html")
    whole = (SITE / "_static" / "live" / name).read_bytes()
    body = whole[: len(whole) // 2] if fault == "cut short" else b"<!doctype html><p>Not found"
    page.context.route(f"**/{name}", lambda route: route.fulfill(body=body), times=1)
    cell = page.locator(".tag_editable").first
    press(cell, "Check")
    expect(cell.locator(".cell_output")).to_contain_text(f"{name} was cut short")
    expect(page.locator(".runtime")).to_be_hidden()
    if name.endswith(".wasm"):
        press(cell, "Try again")
        expect(cell.locator(".cell_output")).to_contain_text("waiting for you")


def test_answers_are_counted_and_a_teacher_can_run_them(visit, tmp_path):
    page = visit("05_exercises.html")
    cells, solved = page.locator(".tag_editable"), page.locator(".solved").first
    expect(solved).to_have_text("0 of 9 solved")
    for i in 0, 1, 4:
        run(cells.nth(i), f"{SOLUTIONS[i]}\n# “mine” <b>\n{BLANKS[i].splitlines()[-1]}")
    run(cells.nth(2), "def fewest_stored_arcs(:")
    run(cells.nth(3), BLANKS[3].replace("...", "None"))
    expect(cells.nth(3).locator(".cell_output")).to_contain_text("✗")
    expect(solved).to_have_text("3 of 9 solved")
    page.reload()
    expect(solved).to_have_text("3 of 9 solved")
    said = cells.locator(".cell_output").all_inner_texts()
    assert "".join(words.strip(" \n'")[0] for words in said) == "✓✓NN✓TTTT"  # Not yet; This waits
    press(cells.nth(1), "Reset")
    expect(solved).to_have_text("2 of 9 solved")

    with page.expect_download() as download:
        page.get_by_role("button", name="Download my answers").first.click()
    assert download.value.suggested_filename == "05_exercises.ipynb"
    notebook = nbformat.read(download.value.path(), 4)
    nbformat.validate(notebook)
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    answers = [cell for cell in notebook.cells if "editable" in cell.metadata.get("tags", [])]
    said = [out.get("ename") or out.data["text/plain"] for cell in answers for out in cell.outputs]
    assert [words[0] for words in said] == list("✓TS✗✓TTTT")  # This is waiting; SyntaxError
    assert "“mine” <b>" in answers[0].source


def test_an_answer_saved_at_the_old_address_opens(visit):
    page = visit("05_exercises.html")
    key = f"pcdfs {PREFIX}08_exercises.html preorder"
    save = "key => localStorage.setItem(key, 'preorder = [7]')"
    page.evaluate(save, key)
    page.evaluate(save, f"{key} passed")
    page.goto(page.url.replace("05_", "08_"))
    expect(page.locator(".cm-content").first).to_have_text("preorder = [7]")
    expect(page.locator(".solved").first).to_have_text("1 of 9 solved")


def test_the_sidebar_groups_the_chapters_as_the_index_does(visit):
    page = visit("index.html")
    groups = page.locator(".bd-docs-nav .caption + ul").evaluate_all(
        "all => all.map(list => [...list.querySelectorAll('a')].map(a => parseInt(a.text) || 0))"
    )
    assert groups[:4] == [[1, 2, 3, 4, 5], [6, 7], [8, 9, 10], [11, 12]]
    assert sum(map(len, groups[:4])) == len(list(ROOT.glob("nbs/[0-9]*.ipynb")))
    expect(page.locator(".bd-docs-nav a[href='references.html']")).to_be_visible()
    expect(visit("04_linear.html").locator(".right-next")).to_contain_text("Exercises")


def test_chapter_3_has_its_contents_on_a_projector(visit):
    page = visit("03_algorithm.html", viewport=PROJECTOR)
    expect(page.locator(".bd-sidebar-primary a[href='#three-facts']")).to_be_in_viewport()
