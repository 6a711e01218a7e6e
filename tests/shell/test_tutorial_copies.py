"""`pcdfs tutorial` keeps a reader's folder current, and never touches their work."""

import json
import shutil

import nbformat
import pytest
from support import ROOT

from pcdfs._shell import notebooks
from pcdfs._shell.command import main


@pytest.fixture
def update(tmp_path, capsys):
    def update():
        assert main(["tutorial", str(tmp_path / "mine"), "--no-open"]) == 0
        return capsys.readouterr().out

    return update


def change(path, edit):
    notebook = nbformat.read(path, 4)
    edit(notebook.cells)
    nbformat.write(notebook, path)
    return path.read_bytes()


def is_current(folder, name):
    return (folder / name).read_bytes() == (ROOT / "nbs" / name).read_bytes()


def test_released_copies_are_replaced_unless_edited(tmp_path, update):
    folder = shutil.copytree(ROOT / "tests" / "released" / "chapters", tmp_path / "mine")
    change(folder / "04_linear.ipynb", lambda cells: cells.append(nbformat.v4.new_code_cell()))
    answers = change(folder / "08_exercises.ipynb", lambda cells: cells[3].update(source="x = 1"))
    (folder / "index.ipynb").write_text("not even JSON")
    (folder / "01_why.ipynb").rename(tmp_path / "elsewhere.ipynb")
    (folder / "01_why.ipynb").symlink_to(tmp_path / "elsewhere.ipynb")

    said = update()
    assert "updated 3, removed 3" in said and said.count("alone, since it was edited") == 3
    assert "08_exercises.ipynb alone, since it was edited; the current one is 05_exercises" in said
    assert is_current(folder, "05_exercises.ipynb")
    assert is_current(folder, "03_algorithm.ipynb") and is_current(folder, "04_linear.ipynb")
    assert (folder / "08_exercises.ipynb").read_bytes() == answers
    assert (folder / "index.ipynb").read_text() == "not even JSON"
    assert (folder / "01_why.ipynb").is_symlink()

    (folder / "index.ipynb").unlink()
    assert "copied 1 notebooks, updated 0" in update() and is_current(folder, "index.ipynb")


def test_the_links_of_an_edited_copy_lead_on_to_renumbered_chapters(tmp_path, update):
    folder = shutil.copytree(ROOT / "tests/released/chapters/54eac90", tmp_path / "mine")
    record = {path.name: [notebooks.fingerprint(path)] for path in folder.iterdir()}
    (folder / ".pcdfs-copies.json").write_text(json.dumps(record))
    change(folder / "04_linear.ipynb", lambda cells: cells[1].update(source="x = 1"))
    answers = change(folder / "08_exercises.ipynb", lambda cells: cells[3].update(source="x = 1"))

    for _ in range(2):
        assert update().count("alone, since it was edited") == 2
        signpost = nbformat.read(folder / "05_before.ipynb", 4)
        nbformat.validate(signpost)
        assert signpost.cells[0].source.endswith("](06_before.ipynb).")
        assert (folder / "08_exercises.ipynb").read_bytes() == answers
        assert not (folder / "11_two_sides.ipynb").exists()
        nbformat.write(signpost, folder / "05_before.ipynb")  # as Jupyter saves what it opens

    (folder / "04_linear.ipynb").unlink()
    assert "left 08_exercises.ipynb alone" in update()
    assert not (folder / "05_before.ipynb").exists()


def test_a_later_release_knows_this_one(tmp_path, update, monkeypatch):
    update()
    folder, originals = tmp_path / "mine", notebooks._originals()
    ran = change(folder / "02_pc_lists.ipynb", lambda cells: cells[1].update(outputs=[]))
    change(folder / "08_problems.ipynb", lambda cells: cells.pop())
    later = originals | {"index.ipynb": originals["01_why.ipynb"]}
    del later["06_before.ipynb"], later["08_problems.ipynb"]
    monkeypatch.setattr(notebooks, "_originals", lambda: later)

    said = update()
    assert "updated 1, removed 1" in said and "left 08_problems.ipynb alone" in said
    assert not (folder / "06_before.ipynb").exists() and (folder / "08_problems.ipynb").exists()
    assert (folder / "02_pc_lists.ipynb").read_bytes() == ran
