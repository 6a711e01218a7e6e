"""Print one of: the `oldest` or `newest` usable Python here, or `pins` of the oldest packages."""

import os
import re
import subprocess
import sys
from configparser import ConfigParser
from pathlib import Path

settings = ConfigParser()
settings.read(Path(__file__).resolve().parent.parent / "settings.ini", encoding="utf-8")
PROBE = "import ensurepip, sys; assert sys.version_info[3] == 'final'; print(*sys.version_info[:3])"


def pins() -> str:
    """The least version that is allowed of each package that users install, as pip constraints."""
    wanted = f"{settings['extras']['requirements']} {settings['extras']['tutorial']}"
    wanted += " " + re.findall(r"pyarrow\S+", settings["extras"]["dev"])[0]  # new ones need NumPy 2
    return "\n".join(f"{name}=={least}" for name, least in re.findall(r"(\S+)>=([\d.]+)", wanted))


def pythons() -> list[Path]:
    """The interpreters on the PATH or under pyenv that can run pcdfs, oldest first."""
    pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"))
    folders = [*map(Path, os.get_exec_path()), *sorted(pyenv.glob("versions/*/bin"))]
    least = tuple(map(int, settings["DEFAULT"]["min_python"].split(".")))
    found = {sys.version_info[:3]: Path(sys.executable)}
    for path in (path for folder in folders for path in folder.glob("python3.*")):
        if re.fullmatch(r"python3\.\d+", path.name) and os.access(path, os.X_OK):
            printed = subprocess.run([path, "-c", PROBE], capture_output=True, text=True).stdout
            found.setdefault(tuple(map(int, printed.split())), path)
    return [found[version] for version in sorted(found) if version >= least]


answers = {"pins": pins, "oldest": lambda: pythons()[0], "newest": lambda: pythons()[-1]}
print(answers[sys.argv[1]]())
