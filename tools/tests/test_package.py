"""The package as it is published."""

import subprocess
import tomllib
from pathlib import Path


def test_it_has_the_version_of_the_binary(binary: Path) -> None:
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())["project"]
    assert subprocess.check_output([binary, "--version"], text=True).split() == ["acervo", project["version"]]
