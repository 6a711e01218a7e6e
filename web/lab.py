"""Open the tutorial in JupyterLab as `pcdfs tutorial` does, for tests and benchmarks."""

import json
import os
import re
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Page, expect

ROOT = Path(__file__).parent.parent
_SETTINGS = {
    "notebook-extension/tracker": {"windowingMode": "none"},
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
}
_CONFIG = {
    "ServerApp": {"ip": "127.0.0.1", "port": 0, "open_browser": False},
    "LabApp": {"open_browser": False, "extension_manager": "readonly"},
}


def _configured(home: Path) -> dict[str, str]:
    """Write Jupyter's settings to this folder, and return the variables that name it."""
    for name, values in _SETTINGS.items():
        path = home / "lab" / "user-settings" / "@jupyterlab" / f"{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(values))
    (home / "jupyter_server_config.json").write_text(json.dumps(_CONFIG))
    return dict.fromkeys(
        ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR"], str(home)
    )


@contextmanager
def jupyter_lab(
    home: Path, checkout: Path | None = ROOT, tools: Path = Path(sys.executable).parent
) -> Iterator[Callable[[str], str]]:
    """Serve the tutorial from `home`. The result gives a chapter's address.

    It is this checkout's, or else the one that is installed beside these `tools`.
    """
    environment = os.environ | _configured(home) | {"PYTHONPATH": str(checkout or "")}
    command = [tools / "pcdfs", "tutorial", home / "work"]
    log = home / "log"
    with log.open("w") as output:
        process = subprocess.Popen(command, env=environment, stdout=output, stderr=output)
    try:
        for _ in range(600):
            found = re.search(r"(http://127.0.0.1:\d+)/lab\?(token=\w+)", log.read_text())
            if found or process.poll() is not None:
                break
            time.sleep(0.2)
        if not found:
            raise RuntimeError(f"JupyterLab did not start:\n{log.read_text()}")
        yield lambda name: f"{found[1]}/lab/workspaces/{name}/tree/{name}.ipynb?{found[2]}"
    finally:
        process.terminate()
        process.wait(60)


def open_notebook(page: Page, address: str) -> None:
    """Also waits for the kernel, since cells that are run before it connects are skipped."""
    page.goto(address)
    status = page.locator("#jp-main-statusbar")
    expect(status).to_contain_text("(ipykernel) | Idle", timeout=120_000)


def run_all(page: Page) -> None:
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.locator(".lm-Menu").get_by_text("Run All Cells", exact=True).click()
