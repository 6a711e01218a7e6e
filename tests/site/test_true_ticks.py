"""What the page shows is of the text in its editor, and no text of the reader's is lost."""

from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect
from test_live import ALGORITHM, BLANKS, SOLUTIONS, press, run

PROJECTOR = {"width": 1280, "height": 720}
BROKEN = ALGORITHM.replace("U.head() if w is None else U.next(w)", "U.head()")
SOLVED = f"{SOLUTIONS[0]}\n{BLANKS[0].splitlines()[-1]}"


def test_after_a_reload_the_ticks_of_other_code_are_marked(visit):
    page = visit("03_algorithm.html")
    cell = page.locator(".tag_editable")
    ticks = page.locator(".tag_live .cell_output:not(.outdated)", has_text="✓")
    expect(ticks.first).to_be_visible()
    run(cell, BROKEN)
    expect(cell.locator(".said")).to_contain_text("out of step")
    page.reload()
    expect(cell).to_contain_text("Your text from last time")
    expect(ticks).to_have_count(0)
    expect(page.locator(".stepper .outdated")).to_be_visible()


def test_a_link_shows_its_own_frame_in_a_tab_that_has_run_an_edit(visit):
    page = visit("03_algorithm.html")
    press(page, "Next restart")
    press(page, "Next restart")
    link = page.get_by_text("Link to this frame")
    address, said = link.get_attribute("href"), page.locator(".stepper .said").inner_text()
    run(page.locator(".tag_editable"), BROKEN)
    expect(link).to_be_hidden()
    page.evaluate("address => { location.hash = address }", address)
    expect(page.locator(".stepper .said")).to_have_text(said)
    expect(page.locator(".stepper .outdated")).to_be_visible()


def test_solved_goes_with_the_text_and_reset_can_be_undone(visit):
    page = visit("05_exercises.html")
    cell, solved = page.locator(".tag_editable").first, page.locator(".solved").first
    run(cell, SOLVED)
    expect(solved).to_have_text("1 of 9 solved")
    page.keyboard.type("x")
    expect(cell.locator(".cell_output")).to_have_text("Not solved yet.")
    page.keyboard.press("Backspace")
    for undo in lambda: page.keyboard.press("Control+z"), lambda: press(cell, "Undo reset"):
        page.wait_for_timeout(600)  # the editor joins changes that come closer together
        press(cell, "Reset")
        expect(cell.locator(".cell_output")).to_contain_text("waiting for you")
        undo()
        expect(solved).to_have_text("1 of 9 solved")


def test_two_tabs_agree(visit):
    older = visit("05_exercises.html")
    newer = older.context.new_page()
    newer.goto(older.url)
    run(newer.locator(".tag_editable").first, SOLVED)
    expect(newer.locator(".solved").first).to_have_text("1 of 9 solved")
    older.locator(".cm-content").nth(1).click()
    older.keyboard.type("# mine")
    with older.expect_download() as download:
        older.get_by_role("button", name="Download my answers").first.click()
    assert download.value.path().read_text("utf-8").count("[1, 3, 4, 5, 6, 2]") == 2
    expect(newer.locator(".cm-content").nth(1)).to_contain_text("# mine")
    for page in older, newer:
        expect(page.locator(".solved").first).to_have_text("1 of 9 solved")


def test_a_draft_of_a_graph_outlasts_the_menus_and_a_reload(visit):
    page = visit("03_algorithm.html")
    page.get_by_text("Type a graph of your own").click()
    draft = page.get_by_label("Your graph", exact=True)
    draft.fill("1: 2\n2 3")
    page.get_by_label("Mistake").select_option("restart too far on")
    expect(page.locator(".stepper .status")).to_contain_text("Frame 1 of 15")
    expect(draft).to_have_value("1: 2\n2 3")
    page.reload()
    expect(draft).to_have_value("1: 2\n2 3")


def test_a_double_click_answers_one_question(visit):
    page = visit("03_algorithm.html", viewport=PROJECTOR)
    page.get_by_label("Predict").first.check()
    expect(page.get_by_text("Link to this frame")).to_be_visible()
    page.get_by_role("button", name="step over").dblclick()
    expect(page.locator(".stepper .status")).to_contain_text("Frame 3 of")


@pytest.mark.parametrize(
    "graph",
    [
        "; ".join(f"{v}: all but {(v - 1) % 12} {(v + 1) % 12}" for v in range(12)),
        "; ".join(f"student{letter}: all but" for letter in "abcdefghijklmnop"),
    ],
    ids=["a cycle's complement", "sixteen names"],
)
def test_every_label_can_be_read_on_a_projector(visit, graph):
    page = visit(
        f"03_algorithm.html#{urlencode({'graph': graph, 'step': 999})}", viewport=PROJECTOR
    )
    expect(page.locator(".stored")).to_contain_text("11 →" if "11" in graph else "studentp")
    sizes = "all => all.map(t => parseFloat(getComputedStyle(t).fontSize) * t.getScreenCTM().a)"
    assert min(page.locator(".forest text").evaluate_all(sizes)) >= 9
    page.locator(".stepper").press("Home")
    boxes = page.locator(".lists text").evaluate_all(
        "all => all.map(t => t.getBoundingClientRect().toJSON())"
    )
    rows = sorted((round(box["top"]), box["left"], box["right"]) for box in boxes)
    assert len(rows) > 10
    assert [a for a, b in zip(rows, rows[1:]) if a[0] == b[0] and a[2] > b[1]] == []


def test_the_page_waits_for_a_python_that_is_slow_to_start(visit):
    page = visit("05_exercises.html")
    page.clock.install()
    press(page.locator(".tag_editable").first, "Check")
    page.wait_for_function("document.querySelector('.runtime').textContent.includes('Starting')")
    page.clock.fast_forward(300_000)
    expect(page.locator(".tag_editable .cell_output").first).to_contain_text("waiting for you")


def test_the_first_solution_leads_to_its_graph_in_the_stepper(visit):
    page = visit("05_exercises.html")
    solution = page.locator("article details").first
    solution.locator("summary").click()
    solution.get_by_role("link").click()
    expect(page.locator(".stored")).to_contain_text("6 →")
    expect(page.locator(".stored")).not_to_contain_text("8 →")
    expect(page.locator(".stepper .legend")).to_be_visible()
