"""The built site, in Chromium. Any console error or outside request fails its test."""

import os

import pytest
from playwright.sync_api import expect

from web.preview import CHROMIUM, previewed

expect.set_options(timeout=40_000)


@pytest.fixture(scope="module")
def site():
    if not os.environ.get("PCDFS_TEST_SITE"):
        pytest.skip("`make test-site` builds the site and runs these; it needs Node")
    assert CHROMIUM, "Chromium is required, and is not on the PATH"
    with previewed() as address_and_browser:
        yield address_and_browser


@pytest.fixture
def visit(site):
    """Opens a page. Its `requests` are the addresses that it and its worker have asked for."""
    address, browser = site
    contexts, faults = [], []

    def route(route, requests):
        requests.append(route.request.url)
        if route.request.url.startswith(address):
            return route.continue_()
        faults.append(f"a request for {route.request.url}")
        return route.abort()

    def visit(path, **options):
        contexts.append(context := browser.new_context(**options))
        page = context.new_page()
        page.requests, page.faults = [], faults
        context.route("**", lambda each: route(each, page.requests))
        context.on("console", lambda said: said.type == "error" and faults.append(said.text))
        context.on("weberror", lambda error: faults.append(str(error.error)))
        page.goto(address + path)
        return page

    yield visit
    for context in contexts:
        context.close()
    assert faults == []
