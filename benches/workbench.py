"""The workbench's speed targets, as whole commands on a warm index.

python3 benches/workbench.py target/release/acervo INDEX
"""

import json
import os
import statistics
import subprocess
import sys
import time

RUNS = 3
SORTED_HITS = 100_000


def run(command: list[str]) -> tuple[float, float, float]:
    """The seconds, the CPU seconds and the peak megabytes, mapped files included."""
    began = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{' '.join(command)} failed")
    return time.perf_counter() - began, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def main(binary: str, index: str) -> None:
    def rows(*arguments: str) -> list[dict[str, str]]:
        text = subprocess.check_output([binary, *arguments, "-i", index, "--format", "json"], text=True)
        return [json.loads(line) for line in text.splitlines()]

    largest = "file=" + max(rows("values", "file"), key=lambda row: int(row["words"]))["value"]
    near = min(rows("words", "-n", "1000"), key=lambda row: abs(int(row["count"]) - SORTED_HITS))
    verbs = rows("words", "--by", "lemma", "--pos", "VERB", "-n", "20", "--where", largest)
    commonest, twentieth = verbs[0]["item"], verbs[-1]["item"]
    cases: list[tuple[list[str], int | None]] = [
        (["words"], 2),
        (["ngrams", "--length", "3"], 2),
        (["keywords", "--where", largest], 2),
        *((["sketch", verb, "--where", largest], 2) for verb in (twentieth, commonest)),
        *((["find", near["item"], "--sort", order], 1) for order in ("left", "match", "right", "good")),
        (["keywords", "--where", largest, "--terms"], None),
        (["sketch", commonest], None),
    ]
    print(f"`{near['item']}` has {near['count']} matches.\n")
    print("| Command | Seconds | Target | CPU seconds | Peak MB |\n|---|--:|--:|--:|--:|")
    for arguments, target in cases:
        runs = [run([binary, *arguments, "-i", index]) for _ in range(RUNS + 1)][1:]
        seconds, cpu, megabytes = map(statistics.median, zip(*runs, strict=True))
        print(f"| `{' '.join(arguments)}` | {seconds:.2f} | {target or ''} | {cpu:.2f} | {megabytes:.0f} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
