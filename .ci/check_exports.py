"""Fail if pcdfs/ is not exactly what the notebooks export. The working tree is not touched."""

import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parent.parent


def modules(root: Path) -> dict[str, bytes]:
    return {str(path.relative_to(root)): path.read_bytes() for path in root.glob("pcdfs/**/*.py")}


with TemporaryDirectory() as name:
    copy = Path(name)
    shutil.copytree(ROOT / "nbs", copy / "nbs")
    for path in ROOT / "pyproject.toml", *ROOT.glob("pcdfs/**/__init__.py"):  # not exported
        (target := copy / path.relative_to(ROOT)).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(path, target)
    subprocess.run([Path(sys.executable).with_name("nbdev-export")], cwd=copy, check=True)
    stale = sorted({file for file, _ in modules(ROOT).items() ^ modules(copy).items()})

if stale:
    sys.exit(f"These modules differ from the notebooks; run `make export`: {', '.join(stale)}")
print("The exports match the notebooks.")
