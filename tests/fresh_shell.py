"""Run a notebook in a new process, without the second or two that a Jupyter kernel takes to start.

Each is forked from a server that has imported the large libraries, and no module under test.
"""

import gc
import multiprocessing
import os
from concurrent.futures import ProcessPoolExecutor

PRELOADED = ["execnb.shell", "matplotlib.pyplot", "networkx", "numpy", "scipy.sparse"]


def _outputs(path):
    from execnb.shell import CaptureShell, read_nb

    gc.freeze()  # or each collection would copy the server's memory
    gc.set_threshold(100_000)
    os.chdir(path.parent)
    shell, cells = CaptureShell(), read_nb(path).cells
    code = (cell.source for cell in cells if cell.cell_type == "code")
    return [dict(output) for source in code for output in shell.run(source, timeout=600)]


def outputs_in_a_fresh_shell(path):
    """The outputs of all the notebook's cells, errors among them, as dictionaries."""
    if "forkserver" in multiprocessing.get_all_start_methods():
        context = multiprocessing.get_context("forkserver")
        context.set_forkserver_preload(PRELOADED)
    else:
        context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(1, context) as pool:
        return pool.submit(_outputs, path).result()
