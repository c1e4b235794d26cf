"""Times each learner, and checks it against the least memory budget.

benches/learners.py INDEX [--tantivy SECONDS] [--wordnet PATH]...
"""

import argparse
from pathlib import Path

from running import measure

NEED_WORDNET = ["taxonomy", "classes", "hypernyms"]
OTHERS = ["thesaurus", "em", "frames", "clusters", "vectors"]
TIGHT_MIB = 256


def compare(index: Path, wordnets: list[str], tantivy_seconds: float | None) -> None:
    """Leaves the index with the models of the default budget."""
    total = 0.0
    for model in (NEED_WORDNET if wordnets else []) + OTHERS:
        flags = [f"--wordnet={path}" for path in wordnets if model == "taxonomy"]
        learn = ["learn", model, "-i", str(index), *flags]
        tight, tight_peak = measure(*learn, "--memory", f"{TIGHT_MIB}M")
        seconds, peak = measure(*learn)
        total += seconds
        verdict = "kept" if tight_peak * 1e6 <= TIGHT_MIB << 20 else "EXCEEDED"
        print(f"{model}: {seconds:.1f} s, peak {peak:.0f} MB", end="; ")
        print(f"--memory {TIGHT_MIB}M: {tight:.1f} s, peak {tight_peak:.0f} MB, {verdict}", flush=True)
    ratio = f", {total / tantivy_seconds:.2f} times tantivy's build" if tantivy_seconds else ""
    print(f"all learners{'' if wordnets else ' that need no wordnet'}: {total:.1f} s{ratio}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("index", type=Path)
    parser.add_argument("--tantivy", type=float, help="the seconds of tantivy's build of the same corpus")
    parser.add_argument("--wordnet", action="append", default=[])
    arguments = parser.parse_args()
    compare(arguments.index, arguments.wordnet, arguments.tantivy)
