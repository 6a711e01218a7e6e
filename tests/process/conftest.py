"""A copy of the package that a test may damage, and new processes that import it."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import pcdfs


class Copy:
    def __init__(self, folder):
        self.folder, self.package = folder, folder / "pcdfs"
        ignored = shutil.ignore_patterns("__pycache__")
        shutil.copytree(Path(pcdfs.__file__).parent, self.package, ignore=ignored)

    def edit(self, file, old, new):
        source = (self.package / file).read_text("utf-8")
        assert old in source
        (self.package / file).write_text(source.replace(old, new), "utf-8")

    def cached(self, pattern="*"):
        return sorted(self.package.rglob(f"{pattern}.nb[ics]"))

    def start(self, code, **settings):
        usual = {name: x for name, x in os.environ.items() if name != "NUMBA_CACHE_DIR"}
        usual |= {"PCDFS_COMPILE": "always", "PYTHONDONTWRITEBYTECODE": "1"}
        pipes = dict.fromkeys(["stdout", "stderr"], subprocess.PIPE)
        command = [sys.executable, "-c", f"import pcdfs\n{code}"]
        return subprocess.Popen(command, cwd=self.folder, env=usual | settings, text=True, **pipes)

    def finish(self, process):
        """What the process prints. It must succeed, and complain of nothing."""
        try:
            printed, complaints = process.communicate(timeout=300)
        finally:
            process.kill()
        assert (process.returncode, complaints) == (0, ""), complaints
        return printed.strip()

    def run(self, code, **settings):
        return self.finish(self.start(code, **settings))


@pytest.fixture
def copy(tmp_path):
    return Copy(tmp_path)
