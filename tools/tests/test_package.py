"""The package as it is published."""

import shutil
import subprocess
import sys
import tomllib
from pathlib import Path


def test_it_has_the_version_of_the_binary(binary: Path) -> None:
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())["project"]
    assert subprocess.check_output([binary, "--version"], text=True).split() == ["acervo", project["version"]]


def test_the_wheel_describes_the_same_package() -> None:
    tools = Path(__file__).parents[1]
    plain, native = (
        tomllib.loads((folder / "pyproject.toml").read_text())["project"]
        for folder in (tools, tools / "native")
    )
    del plain["optional-dependencies"]["test"]
    for key in ("name", "license", "requires-python", "dependencies", "optional-dependencies"):
        assert plain[key] == native[key]
    assert plain["entry-points"].items() <= native["entry-points"].items()


def test_the_plain_client_says_what_it_lacks(tmp_path: Path) -> None:
    shutil.copytree(
        Path(__file__).parents[1] / "acervo", tmp_path / "acervo", ignore=shutil.ignore_patterns("*.so")
    )
    command = [sys.executable, "-S", "-c", "import acervo; acervo.Client(); acervo.open('i')"]
    assert "install the wheel" in subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stderr
