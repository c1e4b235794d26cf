"""Build one index on many machines with Dask: `python -m acervo.cluster CORPUS -o INDEX`.

Every worker must see the input, the `acervo` command and the output's folder under the same paths.
"""

import argparse
import contextlib
import logging
import shutil
import subprocess
import sys
import tempfile
import uuid
from collections.abc import Sequence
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


def _run(command: Sequence[str]) -> subprocess.CompletedProcess[str]:
    try:
        done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", check=False)
    except OSError as error:
        raise BuildError(f"cannot run {command[0]}: {error.strerror}; give --binary") from None
    if done.returncode:
        raise BuildError(done.stderr.strip() or f"{command[0]} ended with status {done.returncode}")
    return done


def _make_index(command: Sequence[str], scratch: Path, *parts: _Made) -> _Made:
    """Each attempt writes a folder of its own, since the command of a killed worker may still be running."""
    index = str(scratch / uuid.uuid4().hex)
    said = _run([*command, *(part.folder for part in parts), "-o", index]).stderr.splitlines()
    warnings = [warning for part in parts for warning in part.warnings]
    warnings += [line for line in said if line.startswith("acervo: warning:")]
    return _Made(index, list(dict.fromkeys(warnings)))


def _among(options: Sequence[str], names: Sequence[str]) -> list[str]:
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    for name in names:
        parser.add_argument(name, dest=name)
    given = vars(parser.parse_known_args(options)[0])
    return [f"{name}={value}" for name, value in given.items() if value is not None]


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
    target.parent.mkdir(parents=True, exist_ok=True)
    scratch = Path(tempfile.mkdtemp(prefix=f".{target.name}.parts-", dir=target.parent))
    tasks: Any = client

    def submit(command: Sequence[str], *needs: object) -> Any:
        return tasks.submit(_make_index, command, scratch, *needs, retries=retries, pure=False)

    level = [submit([binary, "build", *paths, "--part", part, *options]) for part in parts]
    try:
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
        tasks.cancel(level)
        shutil.rmtree(scratch, ignore_errors=True)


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
    sys.exit(main())
