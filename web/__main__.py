"""Write the site to build/site. `make site` installs what this needs, and runs it."""

import inspect
import re
import shutil
import subprocess
import sys
from importlib.metadata import distribution
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, ZipFile

import nbformat
from sphinx.cmd.build import build_main

import pcdfs
from pcdfs._core.pictures.canvas import STYLE
from pcdfs._shell.notebooks import RENUMBERED
from pcdfs.tutorial._figures.panels import PANEL_STYLE
from web.notebooks import for_the_page

ROOT = Path(__file__).parent.parent
BOOK, SITE = ROOT / "build" / "book", ROOT / "build" / "site"
STATIC = BOOK / "_static"
GROUPS = {1: "The hour", 6: "More on the search", 8: "Uses", 11: "Modules"}  # by first chapter


def contents(caption: str, pages: list[str]) -> str:
    option = f":caption: {caption}\n" * bool(caption)
    return "\n\n```{toctree}\n:hidden:\n" + option + "\n".join(pages) + "\n```"


def linked(text: str, ending: str) -> list[str]:
    """The pages that a text links to, in order, without their ending."""
    return list(dict.fromkeys(re.findall(rf"\]\((\w[\w/-]*)\.{ending}\)", text)))


def chapters() -> str:
    """The contents of the tutorial, in the index's groups."""
    groups: dict[str, list[str]] = {}
    for path in sorted(ROOT.glob("nbs/[0-9]*.ipynb")):
        first = max(number for number in GROUPS if number <= int(path.stem[:2]))
        groups.setdefault(GROUPS[first], []).append(path.stem)
    return "".join(contents(caption, pages) for caption, pages in groups.items())


def lay_out_notebooks() -> None:
    readme = (ROOT / "README.md").read_text("utf-8")
    for path in sorted(ROOT.glob("nbs/**/[!.]*.ipynb")):
        if ".ipynb_checkpoints" in (place := path.relative_to(ROOT / "nbs")).parts:
            continue
        notebook = for_the_page(nbformat.read(path, 4), place)
        if place == Path("index.ipynb"):
            manual = [
                "download",
                "install",
                *linked(readme.partition("## Documentation")[2], "md"),
                "api",
                "licences",
            ]
            notebook.cells[-1].source += (
                chapters()
                + contents("The manual", manual)
                + contents("How it works", ["library/index", "references"])
            )
        elif place == Path("library/index.ipynb"):
            notebook.cells[-1].source += contents("", linked(notebook.cells[0].source, "ipynb"))
        (BOOK / place).parent.mkdir(parents=True, exist_ok=True)
        nbformat.write(notebook, BOOK / place)


def lay_out_manual() -> None:
    """The notebooks are at the site's root, so links to them lose their `nbs/`."""
    shutil.copytree(ROOT / "docs", BOOK / "docs")
    shutil.copy(ROOT / "README.md", BOOK / "install.md")
    for path in ROOT.glob("CITATION.cff"):
        shutil.copy(path, BOOK)
    shutil.copy(ROOT / "LICENSE", STATIC / "licences" / "pcdfs.txt")
    for path in BOOK.rglob("*.md"):
        text = re.sub(r"\]\((\.\./)?nbs/", r"](\1", path.read_text("utf-8"))
        text = text.replace("](LICENSE)", "](licences.md)").replace("../README.md", "../install.md")
        path.write_text(re.sub(r"\A# pcdfs\n", "# Install and use\n", text), "utf-8")


def write_reference() -> None:
    text = "API reference\n=============\n"
    for package in pcdfs, pcdfs.paper, pcdfs.tutorial:
        title = package.__name__
        text += f"\n{title}\n{'-' * len(title)}\n\n.. module:: {title}\n"
        for name in sorted(package.__all__, key=str.lower):
            thing = getattr(package, name)
            if package is not pcdfs and getattr(pcdfs, name, None) is thing:
                continue
            if inspect.isclass(thing):
                options = "\n   :members:\n   :inherited-members: BaseException, tuple\n"
                text += f"\n.. autoclass:: {name}{options}"
            elif inspect.isfunction(thing):
                text += f"\n.. autofunction:: {name}\n"
    (BOOK / "api.rst").write_text(text, "utf-8")


def write_licences() -> None:
    for name in "sphinx", "sphinx-book-theme", "pydata-sphinx-theme", "myst-nb":
        file = next(
            f for f in distribution(name).files or () if re.search(r"dist-info/.*LICEN", str(f))
        )
        shutil.copy(str(file.locate()), STATIC / "licences" / f"{name}.txt")
    links = (
        f'<li><a href="_static/licences/{p.name}">{p.stem}</a></li>'
        for p in sorted(STATIC.glob("licences/*"))
    )
    (BOOK / "licences.md").write_text(
        "# Licences\n\nThis site carries its own copy of all that it uses, and asks nothing of any "
        "other host. Pyodide is unmodified, and its source is published by the Pyodide project. "
        "The notices of Bootstrap and Font Awesome lie beside their scripts.\n\n"
        f"<ul>{''.join(links)}</ul>\n",
        "utf-8",
    )


def pack_python() -> None:
    """The package, for the browser. Only its teaching core is ever imported there."""
    with ZipFile(STATIC / "live" / "pcdfs.zip", "w", ZIP_DEFLATED) as archive:
        for path in sorted([*ROOT.glob("pcdfs/**/*.py"), *ROOT.glob("pcdfs/**/*.pyi")]):
            archive.write(path, path.relative_to(ROOT))


def offer_the_wheel() -> None:
    """Put the wheel at the site's root, and write the page that says what to do with it."""
    with TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "build", "-qq", "--outdir", folder, ROOT]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        [wheel] = Path(folder).glob("*.whl")
        SITE.mkdir()
        shutil.copy(wheel, SITE)
    text = (ROOT / "web" / "download.md").read_text("utf-8")
    (BOOK / "download.md").write_text(text.format(wheel=wheel.name), "utf-8")


def write_redirects() -> None:
    """A chapter that has a new number keeps its old address, with whatever follows the name."""
    for names in RENUMBERED.items():
        old, new = (name.replace(".ipynb", ".html") for name in names)
        (SITE / old).write_text(
            '<!doctype html><html lang="en"><meta charset="utf-8"><title>Moved</title>'
            f'<script>location.replace("{new}" + location.search + location.hash)</script>'
            f'<noscript><meta http-equiv="refresh" content="0; url={new}"></noscript>'
            f'<p>This chapter is now <a href="{new}">{new}</a>.</p></html>\n',
            "utf-8",
        )


def main() -> int:
    for folder in BOOK, SITE:
        shutil.rmtree(folder, ignore_errors=True)
    subprocess.run(["npm", "run", "--silent", "bundle", str(STATIC)], cwd=ROOT / "web", check=True)
    (STATIC / "pictures.css").write_text(STYLE + PANEL_STYLE, "utf-8")
    pack_python()
    lay_out_notebooks()
    lay_out_manual()
    write_reference()
    write_licences()
    offer_the_wheel()
    write_redirects()
    options = [
        "--quiet",
        "--fail-on-warning",
        "--conf-dir",
        ROOT / "web",
        "--doctree-dir",
        BOOK / ".doctrees",
    ]
    status = build_main(list(map(str, [*options, BOOK, SITE])))
    (SITE / ".nojekyll").touch()  # or GitHub Pages would hide _static
    print(
        f"The site is in {SITE.relative_to(ROOT)}." if not status else "Sphinx failed, or warned."
    )
    return status


sys.exit(main())
