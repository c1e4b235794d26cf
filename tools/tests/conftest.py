"""The real binary, which ACERVO names."""

import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def binary() -> Path:
    path = Path(os.environ.get("ACERVO", Path(__file__).parents[2] / "target/release/acervo")).resolve()
    if not path.is_file():
        pytest.fail(f"no acervo binary at {path}; build it, or name it in ACERVO", pytrace=False)
    return path
