"""What the benchmarks share: running and timing acervo, and reading the corpus."""

import json
import os
import shlex
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

ACERVO = os.environ.get("ACERVO", "target/release/acervo")
LATENCY = shlex.split(os.environ.get("ACERVO_LATENCY", "cargo bench --quiet --bench latency --"))


def measure(*arguments: str | Path) -> tuple[float, float]:
    """The seconds that a command takes, and its peak resident megabytes.

    A child's peak includes its parent's memory at the time of the fork, so call this before loading much.
    """
    began = time.perf_counter()
    process = subprocess.Popen([ACERVO, *arguments])
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"acervo {arguments[0]} failed")
    return time.perf_counter() - began, usage.ru_maxrss * 1024 / 1e6


def build(source: Path, index: Path, *flags: str) -> tuple[float, float]:
    shutil.rmtree(index, ignore_errors=True)
    return measure("build", source, "-o", index, *flags)


def ask(index: Path, *question: str) -> bytes:
    return subprocess.check_output([ACERVO, *question, "-i", index, "--format", "json"])


def latencies(index: Path, workload: Path) -> list[dict[str, Any]]:
    """The count and the time of each query of the workload, as latency.rs measures them."""
    lines = subprocess.check_output(
        [*LATENCY, workload.resolve()], env={**os.environ, "ACERVO_INDEX": str(index)}
    )
    return [json.loads(line) for line in lines.splitlines()]


def micros(call: Callable[[], object]) -> float:
    began = time.perf_counter()
    call()
    return (time.perf_counter() - began) * 1e6


def median_micros(call: Callable[[], object], calls: int = 15) -> float:
    call()
    return statistics.median(micros(call) for _ in range(calls))


def paragraphs(corpus: Path) -> Iterator[str]:
    for path in sorted(corpus.glob("*.txt")):
        with path.open(encoding="utf-8") as lines:
            yield from filter(str.strip, lines)
