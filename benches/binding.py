"""Measure what Python adds to a call, and `acervo.parse` beside spaCy. Run it with the wheel installed.

binding.py calls INDEX    beside the same calls from Rust, in benches/calls.rs
binding.py parse TEXT     one paragraph a line; it needs spaCy as parse.py does

A call's time is the best of 20 medians, taken in turn with Rust's. Parsing is timed in CPU seconds, on one
core with AVX2 at most, from strings to Python objects; loading the models is left out on both sides.
"""

import os
import shlex
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from running import micros

import acervo
from parse import time_spacy

RUST = shlex.split(os.environ.get("ACERVO_RUST_CALLS", "cargo bench --quiet --bench calls"))
CALLS = [
    ("triple_count", "comer", "con", "cuchara"),
    ("count", "cuchara"),
    ("count", "fin de año"),
    ("attach", "comer", "sopa", "con", "cuchara"),
    ("find", "fin de año"),
    ("sketch", "cuchara"),
]


def median(call: Callable[[], object]) -> float:
    end, times = time.perf_counter() + 0.03, [micros(call) for _ in range(7)]
    while time.perf_counter() < end:
        times.append(micros(call))
    return statistics.median(times)


def calls(path: str) -> None:
    index, environment = acervo.open(path), os.environ | {"ACERVO_CALLS": os.path.abspath(path)}
    pipe = subprocess.PIPE
    with subprocess.Popen(RUST, stdin=pipe, stdout=pipe, encoding="utf-8", env=environment) as rust:
        assert rust.stdin and rust.stdout
        for name, *words in CALLS:
            theirs, ours = [], []
            for _ in range(20):
                print(name, *words, sep="\t", file=rust.stdin, flush=True)
                theirs.append(float(rust.stdout.readline()))
                ours.append(median(partial(getattr(index, name), *words)))
            base, python = min(theirs), min(ours)
            print(
                f"{name} {' '.join(words)}: Rust {base:.1f} µs, Python {python:.1f}, {python - base:.1f} more"
            )
    began = time.process_time()
    index.triple_count_many([CALLS[0][1:]] * 10_000)
    print(f"10,000 triple counts: {time.process_time() - began:.2f} s")


def parse(path: str) -> None:
    os.environ["ACERVO_KERNEL"] = "avx2"
    text = Path(path).read_text(encoding="utf-8")
    words, paragraphs = len(text.split()), [line for line in text.splitlines() if line.strip()]
    acervo.parse("")
    began = time.process_time()
    acervo.parse(paragraphs, threads=1)
    seconds, peer = time.process_time() - began, time_spacy(text)
    print(f"{words:,} words\nspaCy: {words / peer:,.0f} words a second")
    print(f"acervo.parse: {words / seconds:,.0f} words a second, {peer / seconds:.1f} times spaCy")


if __name__ == "__main__":
    if len(sys.argv) != 3 or sys.argv[1] not in ("calls", "parse"):
        sys.exit(__doc__)
    {"calls": calls, "parse": parse}[sys.argv[1]](sys.argv[2])
