"""How quickly the web page answers. Needs `make site` and Chromium."""

from statistics import median
from urllib.parse import urlencode

from benchmarks.harness import duration, table
from web.preview import CHROMIUM, SITE, previewed

GRAPH = ";".join(
    f"{v}: {'all but' * (v % 3 == 1)} {v % 12 + 1} {(v + 4) % 12 + 1}" for v in range(1, 13)
)
TIMED = """async ([labels, watched]) => {
    const now = () => document.querySelector(watched).textContent, before = now();
    const start = performance.now();
    const buttons = [...document.querySelectorAll("button")];
    for (const label of labels) buttons.find(b => (b.ariaLabel || b.textContent) === label).click();
    while (now() === before) await new Promise(setTimeout);
    await new Promise(done => requestAnimationFrame(() => setTimeout(done)));  // painted
    return (performance.now() - start) / 1000;
}"""


def report() -> str | None:
    if not (SITE.is_dir() and CHROMIUM):
        print("Left as it was: this needs `make site` and Chromium.")
        return None
    with previewed() as (address, browser):
        page = browser.new_page()
        page.goto(f"{address}03_algorithm.html#{urlencode({'graph': GRAPH})}")
        page.locator(".stored", has_text="12 →").wait_for(timeout=120_000)
        loaded = page.evaluate("performance.now()") / 1000
        steps = [page.evaluate(TIMED, [["Forward"], ".stepper .status"]) for _ in range(50)]
        edits = [
            page.evaluate(TIMED, [["vertex 2", f"vertex {v}"], ".sizes"]) for v in range(4, 13)
        ]
    rows = [
        [
            "a step",
            duration(median(steps)),
            duration(max(steps)),
            "100 ms " + ("met" if max(steps) <= 0.1 else "missed"),
        ],
        [
            "an edit of the graph, which is searched again",
            duration(median(edits)),
            duration(max(edits)),
            "",
        ],
        ["opening a link, with Python loaded from this machine", duration(loaded), "", ""],
    ]
    return table(["on 12 vertices", "median", "slowest", "goal"], rows)
