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


def run(command: list[str]) -> tuple[float, float]:
    """The seconds and the peak megabytes, mapped files included."""
    began = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{' '.join(command)} failed")
    return time.perf_counter() - began, usage.ru_maxrss / 1024


def main(binary: str, index: str) -> None:
    def rows(*arguments: str) -> list[dict[str, str]]:
        text = subprocess.check_output([binary, *arguments, "-i", index, "--format", "json"], text=True)
        return [json.loads(line) for line in text.splitlines()]

    largest = "file=" + max(rows("values", "file"), key=lambda row: int(row["words"]))["value"]
    near = min(rows("words", "-n", "1000"), key=lambda row: abs(int(row["count"]) - SORTED_HITS))
    verb = rows("words", "--by", "lemma", "--pos", "VERB", "-n", "1", "--where", largest)[0]["item"]
    cases: list[tuple[list[str], int | None]] = [
        (["words"], 2),
        (["ngrams", "--length", "3"], 2),
        (["keywords", "--where", largest], 2),
        (["sketch", verb, "--where", largest], 2),
        *((["find", near["item"], "--sort", order], 1) for order in ("left", "match", "right", "good")),
        (["keywords", "--where", largest, "--terms"], None),
        (["sketch", verb], None),
    ]
    print(f"`{near['item']}` has {near['count']} matches.\n")
    print("| Command | Seconds | Target | Peak MB |\n|---|--:|--:|--:|")
    for arguments, target in cases:
        runs = [run([binary, *arguments, "-i", index]) for _ in range(RUNS + 1)][1:]
        seconds, megabytes = statistics.median(one[0] for one in runs), max(one[1] for one in runs)
        print(f"| `{' '.join(arguments)}` | {seconds:.2f} | {target or ''} | {megabytes:.0f} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
