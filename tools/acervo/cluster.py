"""Build one index on many machines with Dask: `python -m acervo.cluster CORPUS -o INDEX`.

Every worker must see the input, the `acervo` command and the output's folder under the same paths.
"""

import argparse
import contextlib
import hashlib
import logging
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import uuid
from collections.abc import Callable, Sequence
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

import distributed

AnyPath = str | PathLike[str]

# The options of `acervo build` that `merge` and `split` must be given too.
_MERGE_OPTIONS = ("--memory", "--threads")
_SPLIT_OPTIONS = ("--segment-size",)


class BuildError(RuntimeError):
    """An `acervo` command failed. The message is what it printed."""


class _Made(NamedTuple):
    folder: str
    # Those of the commands that made it and its parts, each once.
    warnings: list[str]


def _run(command: Sequence[str], folder: Path | None = None) -> subprocess.CompletedProcess[str]:
    """A command that runs in `folder` is stopped when that is removed."""
    pipe = subprocess.PIPE
    try:
        process = subprocess.Popen(
            command, cwd=folder, stdout=pipe, stderr=pipe, encoding="utf-8", errors="replace"
        )
    except OSError as error:
        if folder and not folder.is_dir():
            raise BuildError(f"a worker does not see {folder}; put the output on shared storage") from None
        raise BuildError(f"cannot run {command[0]}: {error.strerror}; give --binary") from None
    with process:
        while True:
            try:
                output, said = process.communicate(timeout=1)
                break
            except subprocess.TimeoutExpired:
                if folder and not folder.is_dir():
                    process.kill()
    if process.returncode:
        raise BuildError(said.strip() or f"{command[0]} ended with status {process.returncode}")
    return subprocess.CompletedProcess(command, 0, output, said)


def _module_check() -> Callable[[], str | None]:
    """Says what is wrong with a worker's package. It is nested, so that it travels whole and needs none."""
    name, digest = __name__, hashlib.sha256(Path(__file__).read_bytes()).digest()

    def check() -> str | None:
        import importlib

        try:
            source = Path(importlib.import_module(name).__file__ or "").read_bytes()
        except ImportError:
            return "lacks the Python package acervo"
        is_same = hashlib.sha256(source).digest() == digest
        return None if is_same else "has another version of the Python package acervo"

    return check


def _check_workers(client: Any) -> None:
    # Run as a program, this module travels whole with each task.
    if __name__ == "__main__":
        return
    check = _module_check()
    # A task brings the first worker of a cluster that starts them on demand.
    faults = {"": client.submit(check, pure=False).result(), **client.run(check)}
    for worker, fault in reversed(faults.items()):
        if fault:
            who = f"the worker {worker}" if worker else "a worker"
            raise BuildError(f"{who} {fault}; install the same one on every worker")


def _remove(scratch: Path) -> None:
    """Commands that still run may add a file while it is being emptied."""
    for _ in range(50):
        shutil.rmtree(scratch, ignore_errors=True)
        if not scratch.exists():
            return
        time.sleep(0.1)
    logging.getLogger(__name__).warning("could not remove %s", scratch)


def _make_index(command: Sequence[str], version: str, scratch: Path, *parts: _Made) -> _Made:
    """Each attempt writes a folder of its own, since the command of a killed worker may still be running.

    Its path is relative, so that such a command cannot make `scratch` again once that has been removed.
    """
    if (own := _run([command[0], "--version"]).stdout.strip()) != version:
        raise BuildError(f"a worker has {own}, and this machine {version}; install the same one on all")
    index = uuid.uuid4().hex
    said = _run([*command, *(part.folder for part in parts), "-o", index], scratch).stderr.splitlines()
    warnings = [warning for part in parts for warning in part.warnings]
    warnings += [line for line in said if line.startswith("acervo: warning:")]
    return _Made(str(scratch / index), list(dict.fromkeys(warnings)))


def _among(options: Sequence[str], names: Sequence[str]) -> list[str]:
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    for name in names:
        parser.add_argument(name, dest=name)
    given = vars(parser.parse_known_args(options)[0])
    return [f"{name}={value}" for name, value in given.items() if value is not None]


def _with_whole_paths(options: Sequence[str]) -> list[str]:
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--model", type=Path)
    given, rest = parser.parse_known_args(options)
    return [*rest, f"--model={given.model.absolute()}"] if given.model else rest


def build(
    inputs: Sequence[AnyPath],
    output: AnyPath,
    *,
    client: distributed.Client,
    options: Sequence[str] = (),
    part_size: str = "256M",
    fan_in: int = 64,
    retries: int = 2,
    force: bool = False,
    binary: str = "acervo",
) -> None:
    """Index `inputs` in the folder `output`, with the answers of one local build.

    `options` go to each `acervo build`. The parts are merged `fan_in` at a time. Dask runs a task again
    when its worker dies, and up to `retries` times when its command fails. The commands' warnings are
    logged at the end.
    """
    target = Path(output).absolute()
    if target.exists() and not force and (target.is_file() or any(target.iterdir())):
        raise BuildError(f"{target} exists; give --force to replace an index that is there")
    if fan_in < 2:
        raise BuildError("--fan-in must be at least 2")
    binary = str(Path(found).absolute()) if (found := shutil.which(binary)) else binary
    paths = [str(Path(path).absolute()) for path in inputs]
    split = [binary, "split", *paths, "--part-size", part_size, *_among(options, _SPLIT_OPTIONS)]
    parts = _run(split).stdout.split()
    if not parts:
        raise BuildError("the input has no files; name a file or a folder with text in it")
    merge = [binary, "merge", *_among(options, _MERGE_OPTIONS)]
    options, version = _with_whole_paths(options), _run([binary, "--version"]).stdout.strip()
    _check_workers(client)
    target.parent.mkdir(parents=True, exist_ok=True)
    scratch = Path(tempfile.mkdtemp(prefix=f".{target.name}.parts-", dir=target.parent))
    tasks: Any = client

    def submit(command: Sequence[str], *needs: object) -> Any:
        return tasks.submit(_make_index, command, version, scratch, *needs, retries=retries, pure=False)

    level = []
    try:
        level = [submit([binary, "build", *paths, "--part", part, *options]) for part in parts]
        while len(level) > 1:
            step = [*merge, "--partial"] if len(level) > fan_in else merge
            level = [submit(step, *level[first : first + fan_in]) for first in range(0, len(level), fan_in)]
        whole, warnings = level[0].result()
        for warning in warnings:
            logging.getLogger(__name__).warning("%s", warning)
        if target.exists():
            _run([*merge, whole, "-o", str(target), "--force"])
        else:
            Path(whole).rename(target)
    finally:
        try:
            tasks.cancel(level)
        finally:
            _remove(scratch)


def main(arguments: Sequence[str] | None = None) -> int:
    """The command line. Everything after `--` goes to `acervo build`."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    cut = words.index("--") if "--" in words else len(words)
    parser = argparse.ArgumentParser(
        prog="python -m acervo.cluster",
        description="Build one index on a Dask cluster. Options after -- go to `acervo build`.",
        epilog="Example: python -m acervo.cluster corpus/ -o es.idx --workers 4 -- --memory 4G",
    )
    parser.add_argument("inputs", nargs="+", metavar="INPUT", help="files or folders")
    parser.add_argument("-o", "--output", required=True, metavar="INDEX", help="the folder for the new index")
    where = parser.add_mutually_exclusive_group()
    where.add_argument(
        "--scheduler", metavar="ADDRESS", help="a running scheduler (default: a local cluster)"
    )
    where.add_argument("--workers", type=int, default=2, help="the workers of the local cluster (default: 2)")
    parser.add_argument(
        "--part-size", default="256M", help="about how much input a task takes (default: 256M)"
    )
    parser.add_argument("--fan-in", type=int, default=64, help="how many parts a merge joins (default: 64)")
    parser.add_argument("--binary", default="acervo", help="the acervo command (default: the one on PATH)")
    parser.add_argument("--force", action="store_true", help="replace the index that is there")
    given = parser.parse_args(words[:cut])
    dask: Any = distributed
    try:
        with contextlib.ExitStack() as stack:
            cluster = given.scheduler or stack.enter_context(
                dask.LocalCluster(n_workers=given.workers, threads_per_worker=1, dashboard_address=None)
            )
            build(
                given.inputs,
                given.output,
                client=stack.enter_context(dask.Client(cluster)),
                options=words[cut + 1 :],
                part_size=given.part_size,
                fan_in=given.fan_in,
                force=given.force,
                binary=given.binary,
            )
    except (BuildError, OSError) as error:
        print(error, file=sys.stderr)
        return 1
    print(f"{given.output}: built", file=sys.stderr)
    return 0


if __name__ == "__main__":
    # A job that is cancelled still clears away its parts.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    sys.exit(main())
