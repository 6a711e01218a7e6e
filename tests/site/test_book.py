"""The site as a book: links, mathematics, search, phones, and no JavaScript."""

import re
import subprocess
import venv
from html.parser import HTMLParser
from urllib.parse import unquote, urlsplit

import pytest
from playwright.sync_api import expect
from support import ROOT

from web.lab import jupyter_lab, open_notebook, run_all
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
            is_a_frame = target.name == "03_algorithm.html" and anchor.startswith("graph=")
            assert not anchor or is_a_frame or unquote(anchor) in pages[target].ids, (path, link)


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
    expect(page.locator("article")).to_contain_text("pcdfs tutorial")


@pytest.mark.parametrize("old", sorted(ROOT.glob("tests/released/chapters/54eac90/*.ipynb")))
def test_an_old_address_leads_to_its_chapter(visit, old):
    page = visit(f"{old.stem}.html?from=mail#top")
    page.wait_for_url(re.compile(rf"/\d*{old.stem.lstrip('0123456789')}\.html\?from=mail#top$"))
    expect(page.locator("article h1")).to_be_visible()


def test_the_wheel_and_its_two_commands_lead_to_the_prover(visit, tmp_path):
    page = visit("07_proving.html")
    page.locator(".saved-note a").first.click()
    with page.expect_download() as download:
        page.locator("article a[download]").click()
    download.value.save_as(tmp_path / download.value.suggested_filename)
    install, start = page.locator("article pre").inner_text().strip().splitlines()
    assert start == "pcdfs tutorial"

    venv.create(tmp_path / "env", with_pip=True)
    tools = tmp_path / "env" / "bin"
    subprocess.run(f"{tools}/{install}", shell=True, cwd=tmp_path, check=True)
    with jupyter_lab(tmp_path, checkout=None, tools=tools) as address_of:
        lab = page.context.browser.new_page()
        open_notebook(lab, address_of("07_proving"))
        run_all(lab)
        prompts = lab.locator(".jp-CodeCell .jp-InputPrompt")
        expect(prompts.last).to_have_text("[*]:")
        expect(prompts.last).to_have_text(re.compile(r"\d"), timeout=300_000)
        expect(lab.locator(".jp-Notebook")).to_contain_text("✓ Proved for every graph")
        expect(lab.locator("[data-mime-type$=error], [data-mime-type$=stderr]")).to_have_count(0)
        lab.close()
