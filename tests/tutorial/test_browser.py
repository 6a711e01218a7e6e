"""The widgets, driven in real JupyterLab as `pcdfs tutorial` opens it."""

import os
import re

import nbformat
import pytest
from playwright.sync_api import expect, sync_playwright
from support import ROOT

from web.lab import jupyter_lab, open_notebook, run_all
from web.preview import CHROMIUM

if not CHROMIUM and not os.environ.get("PCDFS_REQUIRE_BROWSER"):
    pytest.skip("Chromium is not on the PATH", allow_module_level=True)
pytestmark = pytest.mark.slow
expect.set_options(timeout=120_000)

CHAPTER_3 = nbformat.read(ROOT / "nbs" / "03_algorithm.ipynb", 4)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with jupyter_lab(tmp_path_factory.mktemp("jupyter")) as address_of:
        yield address_of


@pytest.fixture
def open_chapter(server):
    def open_chapter(name, run=True):
        open_notebook(page, server(name))
        if run:
            run_all(page)
            expect(page.locator(".jupyter-widgets svg.pc").first).to_be_attached()
        return page

    assert CHROMIUM, "Chromium is required, and is not on the PATH"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM)
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        yield open_chapter
        browser.close()


def test_figures_show_before_anything_is_run(open_chapter):
    expect(open_chapter("index", run=False).locator(".jp-RenderedSVG img").first).to_be_visible()


def test_the_stepper(open_chapter):
    page = open_chapter("03_algorithm")
    picture = page.locator(".pc-panels")
    status = page.get_by_text(re.compile(r"^Frame \d"))
    expect(picture).to_contain_text("Discover 1")
    for button, text in (
        ("Forward", "the merge starts"),
        ("Next restart", "u_v still points at 4"),
        ("Forward", "erase its entry"),
        ("Back", "so restart"),
    ):
        page.get_by_role("button", name=button, exact=True).click()
        expect(picture).to_contain_text(text)
    assert picture.bounding_box()["x"] + picture.bounding_box()["width"] <= 1280

    stepper = page.locator(".pc-stepper")
    notebook = page.locator(".jp-WindowedPanel-outer").first
    assert stepper.bounding_box()["height"] <= notebook.bounding_box()["height"]
    expect(stepper).to_contain_text("1 → all but [2, 3, 6]")
    picture.locator(".said").click()
    expect(stepper).to_be_focused()
    page.keyboard.press("PageDown")
    expect(picture).to_contain_text("erase its entry")
    page.get_by_role("button", name="Full screen").click()
    expect(page.locator(".pc-stepper:fullscreen")).to_be_focused()
    page.keyboard.press("PageUp")
    expect(picture).to_contain_text("so restart")
    restart = page.get_by_role("button", name="Next restart")
    for child in 5, 2, 8, 7:
        restart.press("Enter")
        expect(picture).to_contain_text(f"still points at {child}")
    expect(restart).to_be_disabled()
    page.keyboard.press("Home")
    expect(picture).to_contain_text("Discover 1")
    assert stepper.evaluate("box => box.scrollHeight") <= 720
    page.get_by_label("Predict").press("Space")
    expect(page.get_by_role("button", name="finish (key 5)")).to_be_visible()
    for key, text in (
        ("2", "✗ A merge drops an entry when"),
        ("1", "✓ You said step over. 2 is undiscovered"),
    ):
        page.keyboard.press(key)
        expect(stepper).to_contain_text(text)
    restart.press("Enter")
    for question, key in (
        ("Where does the walk back stop?", "2"),
        ("Where does u_v resume?", "7"),
    ):
        expect(stepper).to_contain_text(question)
        expect(page.get_by_role("button", name="None (key n)")).to_be_visible()
        page.keyboard.press(key)
    expect(picture).to_contain_text("That jumps over 5")
    assert stepper.evaluate("box => box.scrollHeight") <= 720
    page.get_by_role("button", name="Full screen").click()
    expect(page.locator(":fullscreen")).to_have_count(0)
    assert stepper.bounding_box()["height"] <= notebook.bounding_box()["height"]

    page.get_by_label("Mistake").select_option("restart too far on")
    expect(status).to_contain_text("Frame 2 of 15")  # the first that has a question
    page.locator(".widget-play button").first.click()
    expect(status).to_contain_text(re.compile("Frame [3-9] of"))
    page.locator(".widget-play button").first.click()
    page.locator(".noUi-handle").press("End")
    expect(picture).to_contain_text("FAILS")


def edit_and_run_on(page, old, new):
    """Type a change into the cell that holds `visit`, and run from there to the end."""
    cell = page.locator(".jp-CodeCell", has_text="def visit(v: int").first
    editor = cell.locator(".cm-content")
    source = next(c.source for c in CHAPTER_3.cells if "def visit(v: int" in c.source)
    assert old in source
    editor.click()
    page.keyboard.press("Control+a")
    page.keyboard.insert_text(source.replace(old, new))
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.locator(".lm-Menu").get_by_text("Run Selected Cell and All Below").click()


def test_the_chapter_follows_an_edit(open_chapter):
    page = open_chapter("03_algorithm")
    outputs, picture = page.locator(".jp-OutputArea"), page.locator(".pc-panels")
    expect(page.locator(".jp-InputPrompt", has_text="*")).to_have_count(0)
    expect(outputs.filter(has_text="✓ in_step held")).to_have_count(1)

    edit_and_run_on(page, "U.head() if w is None else U.next(w)", "U.head()")
    failure = outputs.filter(has_text="the cursors are out of step (").first
    expect(failure).to_contain_text("AssertionError")
    expect(outputs.filter(has_text="✓ in_step held")).to_have_count(0)
    expect(outputs.locator("code", has_text="u_v = U.head()").first).not_to_contain_text("else")
    expect(page.locator(".jp-InputPrompt", has_text="*")).to_have_count(0)
    page.locator(".noUi-handle").press("End")
    expect(picture).to_contain_text("Resume at the head of U")
    expect(picture).to_contain_text("FAILS")
    expect(picture).not_to_contain_text("if w is None else")

    edit_and_run_on(page, "n_v, u_v = L.next(n_v), U.next(u_v)", "pass")
    expect(outputs.filter(has_text="a loop may never end").first).to_be_visible()
    expect(page.locator(".jp-InputPrompt", has_text="*")).to_have_count(0)
    page.locator(".noUi-handle").press("End")
    expect(picture).to_contain_text("a loop may never end")


def test_the_playground(open_chapter):
    page = open_chapter("02_pc_lists")
    picture, grid = page.locator(".jupyter-widgets svg.pc"), page.locator(".widget-gridbox")
    expect(picture).to_contain_text("Real graph: 12 arcs")
    grid.get_by_role("checkbox").nth(2).click()
    expect(picture).to_contain_text("c → all but []")
    expect(picture).to_contain_text("Real graph: 17 arcs")
    grid.get_by_role("button").nth(1).click()  # a -> b
    expect(picture).to_contain_text("m̃ = 3")
    expect(picture).to_contain_text("Real graph: 18 arcs")


def test_picking_a_pivot(open_chapter):
    page = open_chapter("11_modules")
    expect(page.locator(".jupyter-widgets li").first).to_have_text("add MlleBaptistine")
    page.get_by_label("Pivot").select_option("Napoleon")
    expect(page.locator(".jupyter-widgets li").first).to_have_text("add Count")
