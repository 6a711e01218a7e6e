"""The site as a book: links, mathematics, search, phones, and no JavaScript."""

import re
from html.parser import HTMLParser
from urllib.parse import unquote, urlsplit

import pytest
from playwright.sync_api import expect
from support import ROOT

from web.preview import SITE

KINDS = ["index", "02_pc_lists", "03_algorithm", "06_before", "05_exercises", "install", "api"]
KINDS += ["docs/performance", "docs/site", "library/index", "library/search/dfs", "licences"]


class Links(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.ids, self.links = set(), []
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        self.ids.add(attributes.get("id"))
        self.links += [(tag, attributes[name]) for name in ("href", "src") if name in attributes]


def test_every_link_leads_somewhere_inside_the_folder(site):
    pages = {path: Links(path) for path in SITE.rglob("*.html") if "_static" not in path.parts}
    assert len(pages) > len(list(ROOT.glob("nbs/library/*/*.ipynb")))
    for path, page in pages.items():
        for tag, link in page.links:
            scheme, host, place, _, anchor = urlsplit(link)
            if scheme or host:
                assert scheme == "data" or tag == "a", (path, link)
                continue
            target = (path.parent / unquote(place)).resolve() if place else path
            assert target.is_file() and target.is_relative_to(SITE), (path, link)
            assert not anchor or unquote(anchor) in pages[target].ids, (path, link)


def test_no_directive_or_path_of_this_machine_shows(site):
    for path in SITE.rglob("*.html"):
        text = path.read_text("utf-8")
        assert not re.search(r"#\| ?(export|default_exp)", text) and str(ROOT) not in text, path


@pytest.mark.parametrize("name", KINDS)
def test_a_page_fits_a_phone_and_loads_no_python(visit, name):
    page = visit(f"{name}.html", viewport={"width": 360, "height": 740}, color_scheme="dark")
    page.wait_for_load_state("networkidle")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
    assert not [address for address in page.requests if re.search("wasm|worker|zip", address)]


def test_it_reads_without_javascript(visit):
    page = visit("03_algorithm.html", java_script_enabled=False)
    expect(page.locator(".tag_still svg")).to_be_visible()
    expect(page.locator(".katex").first).to_be_visible()
    expect(page.locator(".tag_editable pre")).to_contain_text("def visit(")

    page = visit("05_exercises.html", java_script_enabled=False)
    solution = page.locator("details", has_text="Solution").first
    expect(solution.locator("pre")).to_be_hidden()
    solution.locator("summary").click()
    expect(solution.locator("pre")).to_contain_text("[1, 3, 4, 5, 6, 2]")


def test_search_finds_a_chapter_and_a_docstring(visit):
    expect(visit("search.html?q=amortised").locator(".search")).to_contain_text("Why it is linear")
    expect(visit("search.html?q=two_coloring").locator(".search")).to_contain_text("API reference")


def test_a_cell_that_cannot_run_here_says_how_to_run_it(visit):
    page = visit("08_problems.html")
    page.locator(".saved-note a").first.click()
    expect(page.locator("article")).to_contain_text("make tutorial")
