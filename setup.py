"""Build pcdfs from the metadata in settings.ini."""

import shutil
from configparser import ConfigParser
from pathlib import Path

from setuptools import find_packages, setup
from setuptools.command.build_py import build_py

settings = ConfigParser()
settings.read_string(Path("settings.ini").read_text(encoding="utf-8"))
package = settings.defaults()


def lists_in(section: str) -> dict[str, list[str]]:
    """The section's own keys, each with its value split at spaces."""
    return {key: value.split() for key, value in settings[section].items() if key not in package}


class BuildWithNotebooks(build_py):
    """Put the notebooks inside the package, where `pcdfs tutorial` finds them."""

    def run(self) -> None:
        super().run()
        target = Path(self.build_lib, "pcdfs", "nbs")
        hidden = shutil.ignore_patterns(".*", "__pycache__")
        shutil.copytree("nbs", target, ignore=hidden, dirs_exist_ok=True)


setup(
    version=package["version"],
    description=package["description"],
    long_description=Path("README.md").read_text(encoding="utf-8"),
    long_description_content_type="text/markdown",
    author=package["author"],
    license_expression=package["license"],
    keywords=package["keywords"].split(),
    classifiers=package["classifiers"].strip().splitlines(),
    python_requires=f">={package['min_python']}",
    install_requires=package["requirements"].split(),
    extras_require=lists_in("extras"),
    entry_points=lists_in("entry_points"),
    packages=find_packages(include=["pcdfs", "pcdfs.*"]),
    package_data={"": ["py.typed", "*.pyi", "*.json"]},
    cmdclass={"build_py": BuildWithNotebooks},
)
