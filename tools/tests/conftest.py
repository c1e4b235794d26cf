"""The real binary, which ACERVO names, servers that it runs on a small index, and that index opened."""

import os
import subprocess
from collections.abc import Callable, Iterator
from importlib.util import find_spec
from pathlib import Path

import pytest

import acervo
from acervo import Client

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="session")
def binary() -> Path:
    path = Path(os.environ.get("ACERVO", ROOT / "target/release/acervo")).resolve()
    if not path.is_file():
        pytest.fail(f"no acervo binary at {path}; build it, or name it in ACERVO", pytrace=False)
    return path


@pytest.fixture(scope="session")
def index(binary: Path, tmp_path_factory: pytest.TempPathFactory) -> Path:
    """Ten copies of tests/data/served.jsonl, with every model."""
    folder = tmp_path_factory.mktemp("served")
    (folder / "corpus.jsonl").write_bytes(10 * (ROOT / "tests/data/served.jsonl").read_bytes())
    subprocess.run([binary, "build", "corpus.jsonl", "-o", "idx"], cwd=folder, check=True)
    subprocess.run(
        [binary, "learn", "-i", "idx", "--wordnet", ROOT / "tests/data/wordnet"], cwd=folder, check=True
    )
    return folder / "idx"


@pytest.fixture(scope="session")
def serve(binary: Path, index: Path) -> Iterator[Callable[..., str]]:
    """Starts a server with some flags, and gives its URL."""
    servers = []

    def start(*flags: str, token: str | None = None, index: Path = index) -> str:
        command = [binary, "serve", "-i", index, "--port", "0", *(flags if token else [*flags, "--no-token"])]
        environment = {**os.environ, "ACERVO_TOKEN": token or ""}
        servers.append(subprocess.Popen(command, stderr=subprocess.PIPE, text=True, env=environment))
        line = servers[-1].stderr.readline()
        assert "http://127.0.0.1:" in line
        return line.split()[-1].rstrip("/")

    yield start
    for server in servers:
        server.terminate()
    for server in servers:
        assert "panicked" not in server.communicate(timeout=60)[1]
        assert server.returncode == 0


@pytest.fixture(scope="session")
def url(serve: Callable[..., str]) -> str:
    return serve()


@pytest.fixture
def client(url: str) -> Iterator[Client]:
    with Client(url) as client:
        yield client


@pytest.fixture
def native() -> None:
    if not find_spec("acervo._native"):
        pytest.skip("it needs the wheel")


@pytest.fixture
def opened(native: None, index: Path) -> acervo.Index:
    return acervo.open(index)
