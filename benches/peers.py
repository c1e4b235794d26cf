"""Measure acervo beside tantivy and tokengrams in one run. `scripts/bench` installs both.

peers.py build   CORPUS WORK           build times, peak memory and size
peers.py queries CORPUS WORK QUERIES   warm query times on the indexes that `build` left in WORK

The queries are those of the file, and phrases that are drawn from the corpus.
"""

import array
import json
import random
import re
import shutil
import statistics
import sys
import time
from functools import partial
from pathlib import Path

import tantivy
import tokengrams
from running import ask, build, latencies, median_micros, micros, paragraphs

TOKEN = re.compile(r"\w+|[^\w\s]")
ENGINES = ("micros", "tantivy", "tokengrams")
RANDOM_PHRASES = 1000


def build_tantivy(corpus: Path, folder: Path) -> float:
    """Bare words with positions, one stored document a paragraph."""
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    began = time.perf_counter()
    schema = tantivy.SchemaBuilder().add_text_field("text", stored=True).build()
    writer = tantivy.Index(schema, path=str(folder)).writer(heap_size=2_000_000_000)
    for paragraph in paragraphs(corpus):
        writer.add_document(tantivy.Document(text=paragraph))
    writer.commit()
    writer.wait_merging_threads()
    return time.perf_counter() - began


def answers(index: Path) -> bytes:
    return ask(index, "triples", "*", "*", "*", "-n", "10000") + ask(index, "freq", '"con" []', "-n", "10000")


def compare_builds(corpus: Path, work: Path) -> None:
    tight, tight_peak = build(corpus, work / "tight.idx", "--memory", "512M")
    ours, peak = build(corpus, work / "acervo.idx")
    theirs = build_tantivy(corpus, work / "tantivy")
    info = json.loads(ask(work / "acervo.idx", "info"))
    same = answers(work / "acervo.idx") == answers(work / "tight.idx")
    print(f"tantivy: {theirs:.1f} s")
    print(f"acervo: {ours:.1f} s, {ours / theirs:.2f} times tantivy; peak {peak:.0f} MB")
    print(f"--memory 512M: {tight:.1f} s; peak {tight_peak:.0f} MB; same answers: {same}")
    print(f"segments and postings: {info['bytes_per_word']:.2f} bytes a word; all parts: {info['bytes']}")
    (work / "tantivy.seconds").write_text(str(theirs))


def open_tokengrams(corpus: Path, work: Path) -> tuple[tokengrams.MemmapIndex, dict[str, int]]:
    """A suffix array over 32-bit word ids, which is built the first time."""
    tokens, table, names = (work / f"tokengrams.{part}" for part in ("tokens", "table", "json"))
    if not names.exists():
        ids: dict[str, int] = {}
        with tokens.open("wb") as out:
            for paragraph in paragraphs(corpus):
                words = TOKEN.findall(paragraph)
                array.array("I", [ids.setdefault(word, len(ids)) for word in words]).tofile(out)
        tokengrams.MemmapIndex.build(str(tokens), str(table), vocab=2**17 + len(ids))
        names.write_text(json.dumps(ids))
    ids = json.loads(names.read_text())
    return tokengrams.MemmapIndex(str(tokens), str(table), vocab=2**17 + len(ids)), ids


def random_phrases(work: Path, ids: dict[str, int]) -> list[list[str]]:
    """Two to five words from random places of the corpus, with no punctuation between them."""
    words, tokens, draw = list(ids), work / "tokengrams.tokens", random.Random(1)
    phrases: list[list[str]] = []
    with tokens.open("rb") as file:
        while len(phrases) < RANDOM_PHRASES:
            file.seek(4 * draw.randrange(tokens.stat().st_size // 4 - 5))
            phrase = [words[word] for word in array.array("I", file.read(4 * (2 + len(phrases) % 4)))]
            if all(word.isalnum() for word in phrase):
                phrases.append(phrase)
    return phrases


def compare_random(work: Path, suffixes: tokengrams.MemmapIndex, ids: dict[str, int]) -> None:
    phrases, workload = random_phrases(work, ids), work / "random-phrases.tsv"
    queries = (" ".join(f'"{word}"' for word in phrase) for phrase in phrases)
    workload.write_text("class\tquery\n" + "".join(f"random\t{query}\n" for query in queries))
    rows = latencies(work / "acervo.idx", workload)
    calls = [partial(suffixes.count, [ids[word] for word in phrase]) for phrase in phrases]
    same = sum(call() == row["count"] for call, row in zip(calls, rows, strict=True))
    once = [micros(call) for call in calls]
    for name, key, times in (("repeated", "micros", map(median_micros, calls)), ("once", "once", once)):
        ours, theirs = (statistics.geometric_mean(side) for side in ((row[key] for row in rows), times))
        print(f"{len(rows)} random phrases, {name}: acervo {ours:.1f} µs, tokengrams {theirs:.1f} µs", end="")
        print(f"; {ours / theirs:.1f} times its time")
    median = statistics.median(row["count"] for row in rows)
    print(f"their median count is {median:.0f}; {same} are equal, as only acervo splits contractions")


def compare_queries(corpus: Path, work: Path, workload: Path) -> None:
    suffixes, ids = open_tokengrams(corpus, work)
    index = tantivy.Index.open(str(work / "tantivy"))
    searcher = index.searcher()
    rows = latencies(work / "acervo.idx", workload)
    phrases = [row for row in rows if row["class"] == "phrase"]
    for row in phrases:
        words = re.findall(r'"([^"]+)"', row["query"])
        phrase = tantivy.Query.phrase_query(index.schema, "text", [word.lower() for word in words])
        row["tantivy"] = median_micros(partial(searcher.search, phrase, 1, count=True))
        row["tokengrams"] = median_micros(partial(suffixes.count, [ids[word] for word in words]))
    print(f"{'acervo µs':>10} {'tantivy':>10} {'tokengrams':>10} {'count':>9}  query")
    for row in rows:
        times = " ".join(f"{row[key]:10.1f}" if key in row else " " * 10 for key in ENGINES)
        print(f"{times} {row['count']:9}  {row['query']}")
    ours, theirs, suffix = (statistics.geometric_mean(row[key] for row in phrases) for key in ENGINES)
    everything = statistics.geometric_mean(row["micros"] for row in rows)
    print(f"phrases: acervo {ours:.0f} µs, tantivy {theirs:.0f} µs, tokengrams {suffix:.1f} µs")
    print(f"tantivy takes {theirs / ours:.1f} times our time; we take {ours / suffix:.0f} times tokengrams's")
    print(f"all {len(rows)} queries: {everything:.0f} µs, {everything / theirs:.2f} of tantivy's for phrases")
    compare_random(work, suffixes, ids)


def main() -> None:
    match sys.argv[1:]:
        case ["build", corpus, work]:
            Path(work).mkdir(parents=True, exist_ok=True)
            compare_builds(Path(corpus), Path(work))
        case ["queries", corpus, work, workload]:
            compare_queries(Path(corpus), Path(work), Path(workload).resolve())
        case _:
            sys.exit(__doc__)


if __name__ == "__main__":
    main()
