"""Time relation queries beside DuckDB, which joins a table of the same words and trees.

relations.py WORK QUERIES   asks WORK/acervo.idx, and makes WORK/words.duckdb from it the first time

A query here has `_`, a lemma or a tag for each word, no parentheses, and a type of its own on each branch.
"""

import re
import statistics
import sys
from functools import partial
from pathlib import Path

import duckdb
import numpy as np
import pyarrow as pa
from index_files import UPOS, IndexFiles
from running import latencies, median_micros

PIECE = re.compile(r'(;)?\s*(!)?-([a-z:]*)->\s*(?:_|\[(lemma|pos)="(\w+)"\])\s*')


def load(index: Path, path: Path) -> None:
    """One row a word, in the order of the corpus."""
    files, start = IndexFiles(index), 0
    lemmas, unfinished = pa.array(files.lemmas), path.with_suffix(".unfinished")
    unfinished.unlink(missing_ok=True)
    with duckdb.connect(unfinished) as database:
        database.execute("CREATE TABLE words (id UINTEGER, head UINTEGER, lemma TEXT, pos TEXT, deprel TEXT)")
        for types, offsets, relations, names in files.segments():
            ids = np.arange(start, start + len(types))
            columns = {
                "id": ids,
                "head": pa.array(ids + offsets, mask=(offsets == 0) | (offsets == -(2**15))),
                "lemma": lemmas.take(types["lemma"].copy()),
                "pos": pa.array(UPOS).take(types["upos"].copy()),
                "deprel": pa.array(names).take(relations.copy()),
            }
            database.from_arrow(pa.table(columns)).insert_into("words")
            start += len(types)
    unfinished.rename(path)


def sql(query: str) -> str:
    """The top word is read as the dependent of an arrow of any type."""
    if PIECE.sub("", "--> " + query):
        sys.exit(f"this script cannot write `{query}` in SQL")
    tables, conditions, head = [], [], 0
    for number, (is_branch, is_negated, deprel, name, value) in enumerate(PIECE.findall("--> " + query)):
        head = head if is_branch else number - 1
        tests = [f"w{number}.head = w{head}.id"] if number else []
        tests += [
            f"w{number}.{column} = '{text}'" for column, text in (("deprel", deprel), (name, value)) if text
        ]
        if is_negated:
            conditions.append(f"NOT EXISTS (FROM words w{number} WHERE {' AND '.join(tests)})")
        else:
            tables.append(f"words w{number}")
            conditions += tests
    return f"SELECT count(*) FROM {', '.join(tables)} WHERE {' AND '.join(conditions)}"


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    work, workload = map(Path, sys.argv[1:])
    if not (work / "words.duckdb").exists():
        load(work / "acervo.idx", work / "words.duckdb")
    rows, database = (
        latencies(work / "acervo.idx", workload),
        duckdb.connect(work / "words.duckdb", read_only=True),
    )
    print(f"{'acervo µs':>10} {'DuckDB':>10} {'count':>9} {'DuckDB':>9}  query")
    for row in rows:
        count = partial(lambda text: database.execute(text).fetchall()[0][0], sql(row["query"]))
        row["duckdb"], row["joined"] = median_micros(count, calls=3), count()
        print(
            f"{row['micros']:10.0f} {row['duckdb']:10.0f} {row['count']:9} {row['joined']:9}  {row['query']}"
        )
    ours, theirs = (statistics.geometric_mean(row[key] for row in rows) for key in ("micros", "duckdb"))
    print(
        f"relations: acervo {ours:.0f} µs, DuckDB {theirs:.0f} µs, which is {theirs / ours:.0f} times as long"
    )
    if any(row["count"] != row["joined"] for row in rows):
        sys.exit("the counts differ")


if __name__ == "__main__":
    main()
