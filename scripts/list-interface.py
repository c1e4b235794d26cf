#!/usr/bin/env python3
"""Lists a binary's commands, flags, routes and answer fields, for tests/cli/promise to find in later ones.

Usage: scripts/list-interface.py BINARY > tests/data/interfaces/VERSION.jsonl
It needs PyYAML. Give each new command that prints results a line in RUNS.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from urllib.parse import urlencode
from urllib.request import urlopen

import yaml  # type: ignore[import-untyped, unused-ignore]

DATA = Path(__file__).resolve().parents[1] / "tests/data"
BINARY = Path(sys.argv[1]).resolve()
TEXT = "El niño come sopa con una cuchara."

# The files are those of `prepare` in tests/cli/promise/mod.rs too.
RUNS = """info
verify
count con
count --batch batch.txt
find con
find --batch batch.txt
freq con --by lemma,year
collocates come --min-count 1
triples comer con '*'
triples comer con '*' --count
triples comer con cuchara --examples
sketch comer --examples 1
compare comer beber
words
ngrams --length 2
keywords --where year=2001
trend con --by year
values year
show 5
synonyms 'Come con una cuchara.'
remove --where year=2001 --dry-run
similar agua
similar agua leche
prefers comer con
frames trasladar
frames trasladar --actants
frames --variants 'Trasladó la oficina a la plaza.'
frames --all
lexicon beber
attach come sopa con cuchara --explain
parse text.txt --trace
convert trees.txt --patterns
learn thesaurus
eval attach cases.tsv
eval parse gold.conllu
eval frames gold.conllu
eval clusters gold.conllu"""

# Spellings that the help leaves out.
ALIASES = {
    "--measure": "log-dice t tscore ll",
    "--input-format": "txt plain json ndjson tsv vrt vert tei",
    "--columns": "form token tag upos features - skip",
}


def run(*arguments: str) -> str:
    return subprocess.run([BINARY, *arguments], check=True, capture_output=True, text=True).stdout


def paths(value: Any, prefix: str = "") -> set[str]:
    """Such as `.lines.match`. The keys of `bytes` name files, which are no part of the promise."""
    if isinstance(value, list) and value:
        return {path for item in value for path in paths(item, prefix)}
    if isinstance(value, dict) and prefix != ".bytes":
        return {path for name, item in value.items() for path in paths(item, f"{prefix}.{name}")}
    return {prefix}


def commands(*command: str) -> Iterator[dict[str, Any]]:
    text = run(*command, "--help")
    flags, values = [], {}
    for entry in re.split(r"(?m)^(?= {2,6}(?:--?[a-zA-Z]|[<\[][A-Z]))", text)[1:]:
        names = re.findall(r"--?[\w-]+", re.split(r"[<\[]|\s\s", entry.strip())[0])
        flags += names
        listed = re.findall(r"(?m)^ +- ([\w-]+)(?::|$)", entry)
        for inline in re.findall(r"\[possible\s+values:([^]]*)\]", entry):
            listed += inline.replace(",", " ").split()
        if listed:
            flag = names[-1] if names else ""
            values[flag] = listed + ALIASES.get(flag, "").split()
    yield {"command": command, "flags": flags, "values": values}
    for section in re.findall(r"(?s)Commands:\n(.*?)\n\n", text):
        for name in re.findall(r"(?m)^  ([\w-]+)", section):
            if name != "help":
                yield from commands(*command, name)


def results() -> Iterator[dict[str, Any]]:
    for line in RUNS.splitlines():
        arguments = shlex.split(line)
        rows = [json.loads(row) for row in run(*arguments, "--format", "json").splitlines()]
        assert rows, line
        has_header = arguments[0] != "parse" and "--batch" not in arguments
        columns = run(*arguments, "--format", "tsv").split("\n")[0].split("\t") if has_header else []
        yield {"run": line, "fields": sorted(paths(rows)), "columns": columns}


def routes(url: str) -> Iterator[dict[str, Any]]:
    described = yaml.safe_load(urlopen(f"{url}/v1/openapi.yaml"))["paths"]
    for path in ["/", "/metrics", *described]:
        if f"{path}/batch" in described:
            question, values = {}, {}
            for field in described[path]["get"].get("parameters", []):
                name, schema = field["name"], field["schema"]
                usual = {"boolean": True, "array": [], "integer": 2}.get(schema["type"])
                given = schema["examples"][0] if field.get("required") else schema.get("default")
                question[name] = usual if given is None or given is False else given
                if "enum" in schema:
                    values[name] = schema["enum"]
            answer = json.load(urlopen(url + path, json.dumps(question).encode()))
            yield {"route": path, "question": question, "values": values, "fields": sorted(paths(answer))}
        elif not path.endswith("/batch") and "get" in described.get(path, ["get"]):
            fields = described[path]["get"].get("parameters", []) if path in described else []
            asked = {
                field["name"]: field["schema"]["examples"][0] for field in fields if field.get("required")
            }
            path += f"?{urlencode(asked, doseq=True)}" if asked else ""
            response = urlopen(url + path)
            is_json = response.headers["Content-Type"] == "application/json"
            yield {"get": path, "fields": sorted(paths(json.load(response))) if is_json else []}


def main() -> None:
    os.environ["ACERVO_INDEX"] = "index"
    Path("corpus.jsonl").write_bytes(10 * (DATA / "served.jsonl").read_bytes())
    Path("text.txt").write_text(TEXT, encoding="utf-8")
    Path("batch.txt").write_text("con\n[\n")
    Path("trees.txt").write_text("(S (sn (n gato)) (gv (v come)))")
    Path("cases.tsv").write_text("comer\tsopa\tcon\tcuchara\tV\n")
    run("build", "corpus.jsonl", "-o", "index", "--segment-size", "64K")
    run("learn", "--wordnet", str(DATA / "wordnet"))
    Path("gold.conllu").write_text(run("parse", "text.txt"), encoding="utf-8")
    command = [str(BINARY), "serve", "--port", "0", "--no-token"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            assert server.stderr
            served = list(routes(server.stderr.readline().split()[-1].rstrip("/")))
        finally:
            server.terminate()
    for entry in [*commands(), *results(), *served]:
        print(json.dumps(entry, ensure_ascii=False))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        main()
