"""Measure how a quick build grows: a tenth of a corpus, the whole, ten copies, a line of 1 GB; merge and add.

scale.py CORPUS QUERIES WORK    CORPUS is a folder of 1 GB of .txt files; WORK needs 25 GB
"""

import json
import shutil
import sys
from pathlib import Path

from running import ask, build, measure, paragraphs

COPIES = 10
ROWS = "1000000"


def write_tenth(corpus: Path, work: Path) -> Path:
    """One in ten of the corpus's runs of a thousand paragraphs."""
    tenth = work / "tenth.txt"
    with tenth.open("w", encoding="utf-8") as out:
        out.writelines(line for number, line in enumerate(paragraphs(corpus)) if number // 1000 % 10 == 0)
    return tenth


def report(name: str, index: Path, cost: tuple[float, float]) -> None:
    # The vocabulary is written when the last segment is done, and the manifest after the tables.
    (vocabulary,) = index.glob("*/vocabulary")
    tables = (index / "manifest.json").stat().st_mtime - vocabulary.stat().st_mtime
    info = json.loads(ask(index, "info"))
    sizes = ", ".join(f"{part} {size / 1e6:.0f}" for part, size in info["bytes"].items())
    print(f"{name}: {info['words']:,} words in {cost[0]:.1f} s, {tables:.1f} of them for the tables")
    print(f"  peak {cost[1]:.0f} MB; MB on disk: {sizes}", flush=True)


def counts(index: Path, queries: list[str]) -> dict[str, int]:
    info = json.loads(ask(index, "info"))
    found = {name: info[name] for name in ("words", "sentences", "documents", "triples")}
    found |= {query: json.loads(ask(index, "count", query))["count"] for query in queries}
    for table in ("triples", "patterns"):
        for row in map(json.loads, ask(index, "triples", *"***", "--table", table, "-n", ROWS).splitlines()):
            count = row.pop("count")
            found[f"{table} {row}"] = count
    return found


def main(corpus: Path, workload: Path, work: Path) -> None:
    copies, line = work / "copies", work / "line.txt"
    shutil.rmtree(copies, ignore_errors=True)
    copies.mkdir(parents=True)
    for number in range(COPIES):
        (copies / str(number)).symlink_to(corpus.resolve())
    with line.open("w", encoding="utf-8") as out:
        out.writelines(paragraph.replace("\n", " ") for paragraph in paragraphs(corpus))
    print(f"the line has {line.stat().st_size:,} bytes")
    sources = {"tenth": write_tenth(corpus, work), "whole": corpus, "line": line, "copies": copies}
    for name, source in sources.items():
        index = work / f"{name}.idx"
        report(name, index, build(source, index, "--triples=chunks"))
    whole, merged = work / "whole.idx", work / "merged.idx"
    report("merged", merged, measure("merge", work / "tenth.idx", whole, "-o", merged, "--force"))

    rows = (row.split("\t") for row in workload.read_text(encoding="utf-8").splitlines())
    queries = [row[1] for row in rows if len(row) > 1 and row[1].startswith(("[", '"'))]
    once, often = counts(whole, queries), counts(work / "copies.idx", queries)
    wrong = [name for name, count in once.items() if often.get(name) != COPIES * count]
    print(f"{len(once):,} counts compared, {len(queries)} of them of queries")
    print(f"{len(wrong)} are not {COPIES} times as large", *wrong[:10], sep="\n")
    grown = work / "copies.idx"
    report("added", grown, measure("add", sources["tenth"], "-i", grown))
    sys.exit(bool(wrong))


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(*map(Path, sys.argv[1:]))
