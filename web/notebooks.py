"""Turn a notebook into the page's copy of it. The tags on its cells say what comes to life."""

import base64
import json
import re
from copy import deepcopy
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell
from pygments import formatters, highlight, lexers

from pcdfs import tutorial
from pcdfs.tutorial import EXAMPLE
from pcdfs.tutorial._figures.frames import LEGEND
from pcdfs.tutorial._figures.panels import KEYS
from pcdfs.tutorial._graphs.examples import as_lists
from pcdfs.tutorial._tracing.variants import MISTAKES
from pcdfs.tutorial._web.page import PRELUDE, Page
from pcdfs.tutorial._web.typed_graphs import to_text
from pcdfs.tutorial._web.views import graph_view
from pcdfs.tutorial._widgets.stepper import PRESETS

WIDGETS = {"front", "stepper", "playground"}
HOW = "To run it, [install pcdfs and open the notebooks]({root}download.md)."


def _first_view(widget: str, earlier: list[NotebookNode]) -> Any:
    """What a widget shows before Python has loaded. A playground has its chapter's first graph."""
    if widget == "playground":
        names: dict[str, Any] = {}
        exec(next(cell.source for cell in earlier if cell.cell_type == "code"), names)
        return graph_view(as_lists(names["G"]))
    (page := Page()).define([])
    presets = {name: to_text(G) for name, G in PRESETS.items()}
    return {
        "story": page.story(to_text(EXAMPLE)),
        "presets": presets,
        "mistakes": ["none", *MISTAKES],
        "keys": KEYS,
        "legend": LEGEND,
    }


def _inline(svg: str, description: str) -> str:
    """Our own pictures go into the page, to take its colours. A plot keeps its white ground."""
    width = re.search(r'<svg[^>]* width="([\d.]+)(pt)?"', svg)
    if 'class="pc"' not in svg:
        data = base64.b64encode(svg.encode()).decode()
        source = f"data:image/svg+xml;base64,{data}"
        svg = f'<img class="dark-light" alt="{escape(description)}" src="{source}">'
    return f'<div class="picture" style="--width: {width[1] if width else 0}px">{svg}</div>'


def _code_cell(cell: NotebookNode, in_chapter: bool) -> NotebookNode:
    tags = cell.metadata.setdefault("tags", [])
    if cell.source.startswith("#| export") and in_chapter:
        tags.append("definition")
    if cell.metadata.pop("jupyter", {}).get("source_hidden"):
        tags.append("remove-input" if "still" in tags else "hide-input")
    cell.source = re.sub(r"(?m)^#\|.*\n?", "", cell.source)
    for data in (output.data for output in cell.outputs if "data" in output):
        if svg := data.pop("image/svg+xml", None):
            words = re.sub(r"^Picture\(description=.(.*).\)$", r"\1", data["text/plain"])
            data["text/html"] = _inline(svg, words)
        elif data.pop("text/markdown", None):
            data["text/html"] = highlight(
                data["text/plain"], lexers.PythonLexer(), formatters.HtmlFormatter()
            )
    return cell


def _relinked(text: str, depth: int) -> str:
    """The notebooks are at the site's root, so a link that leaves nbs/ climbs one folder less."""
    root = "../" * depth
    text = text.replace(f"]({root}../README.md", f"]({root}install.md")
    return text.replace(f"]({root}../", f"]({root}")


_EXPLORING = re.compile(r"`pcdfs.explore\(([A-Z]+)\)`")


def _link_to_the_stepper(call: re.Match[str]) -> str:
    """The page cannot run `explore`, but it has a stepper of its own."""
    graph = to_text(getattr(tutorial, call[1])).replace("\n", ";")
    return f'<a href="03_algorithm.html#{escape(urlencode({"graph": graph}))}">the stepper</a>'


def _is_exercise(cell: NotebookNode) -> bool:
    return "editable" in cell.metadata.get("tags", []) and not cell.source.startswith("#| export")


def _answer_sheet(notebook: NotebookNode, name: str, start: int) -> NotebookNode:
    """A cell that carries the notebook, for the page to fill in with answers and download.

    `start` is the index of the cell at which the exercises begin.
    """
    sheet = deepcopy(notebook)
    names = "# The names that an answer may use on the web page\nfrom pcdfs.paper import search"
    sheet.cells.insert(start, new_code_cell(names + PRELUDE.rstrip(), id="web-names"))
    for cell in sheet.cells:
        if cell.cell_type == "code":
            cell.outputs = []
            cell.execution_count = None
        if _is_exercise(cell):  # so that Run All goes on past an answer that raises an error
            cell.metadata.tags.append("raises-exception")
    text = escape(json.dumps(sheet))
    return new_markdown_cell(f'<div data-sheet="{text}" data-name="{name}"></div>')


def for_the_page(notebook: NotebookNode, place: Path) -> NotebookNode:
    """The notebook with widgets mounted and directives gone. `place` is its path under nbs/."""
    depth = len(place.parts) - 1
    if any(map(_is_exercise, notebook.cells)):
        heading = next(i for i, cell in enumerate(notebook.cells) if cell.source.startswith("## "))
        notebook.cells.insert(heading, _answer_sheet(notebook, place.name, heading))
    cells, how = [], HOW.format(root="../" * depth)
    why = f", since this cell needs packages that do not run in the browser. {how}"
    for i, cell in enumerate(notebook.cells):
        tags = set(cell.metadata.get("tags", []))
        if widget := next(iter(tags & WIDGETS), None):
            first = escape(json.dumps(_first_view(widget, notebook.cells[:i]), ensure_ascii=False))
            cells.append(
                new_markdown_cell(f'<div data-widget="{widget}" data-first="{first}"></div>')
            )
        elif cell.cell_type == "markdown":
            cell.source = _relinked(cell.source, depth)
            if not cell.source.startswith("<div data-sheet"):  # a downloaded notebook can explore
                cell.source = re.sub(_EXPLORING, _link_to_the_stepper, cell.source)
            cell.source = (
                f'<p class="tag_still">{escape(cell.source)}</p>'
                if "still" in tags
                else cell.source
            )
            cells.append(cell)
        elif _code_cell(cell, not depth).source:
            cells.append(cell)
            shows = cell.outputs or re.search(r"(?m)^(assert |pick_pivot\()", cell.source)
            if not depth and shows and not tags & {"live", "editable", "still"}:
                state = "Saved" if cell.outputs else "Not run here"
                cells.append(new_markdown_cell(f"{{.saved-note}}\n{state}{why}"))
                why = "."  # the reason is given once on a page
    if depth and any(cell.cell_type == "code" for cell in cells):
        cells.insert(1, new_markdown_cell(f"{{.saved-note}}\nThis page shows saved outputs. {how}"))
    notebook.cells = cells
    notebook.metadata.language_info["pygments_lexer"] = "python"
    return notebook
