"""Sharing a process with the user's program: its forks, threads, signals and imports."""


def hook_dirs() -> list[str]:
    """Where PyInstaller finds `hook-pcdfs.py`."""
    return list(__path__)
