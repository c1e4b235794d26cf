#!/usr/bin/env python3
"""Write tests/data/format-N: two small indexes in the current format, their text, and some answers.

Run it once, when a format is released. The tests then hold every later version to that folder.

    scripts/make-fixture.py ACERVO FOLDER
"""

import json
import shlex
import shutil
import subprocess
import sys
import tempfile
from itertools import product
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# Between them these read every kind of file, section and table. None tags a word or uses fitted weights.
QUESTIONS = """
info
count '"con" "una"'
count 'LOS NIÑOS'
count '[word="."%l]'
count '"con" []' --where year=2005
count '[isa="bebida"]'
count '[class="thing"]'
find '"del" "barrio"'
freq '[lemma="comer"]' --by word,lemma,pos,feats,file
collocates '"sopa"' -n 3
triples '*' '*' '*' -n 5
triples comer con '*' --table patterns
sketch jugar -n 2
prefers beber '>' --by association
prefers beber '>' --by classes
prefers jugar con --by summed
prefers jugar con --by averaged
count '[lemma="tomar"] -obj-> [lemma="decisión"]'
count 'los niños comen con'
count '[]' --where @early
triples comer con '*' --table unambiguous
show 400
similar comer -n 2
similar comer -n 2 --method lin
similar agua leche
frames comer -n 3
lexicon comer -n 3
lexicon cuchara -n 3
attach comer sopa con cuchara --method em
attach comer sopa con cuchara --method classes
attach comer sopa con cuchara --method lasim
attach jugar sopa con leche --method wordnet
triples -i parsed '*' '*' '*' -n 5
triples -i parsed comer con cuchara --examples
freq -i parsed '[deprel="nsubj"]' --by xpos
"""


def made_up() -> list[str]:
    """Repeats enough for roaring postings, stored sketches and hypernyms, and clusters."""
    tools = ["una cuchara", "un tenedor", "una taza", "un cuchillo", "un plato"]
    drinks = ["el agua", "la leche", "el café", "la sopa"]
    meals = product(["comen", "cenan", "almuerzan"], tools * 5)
    drinking = product(["beben", "toman", "compran"], drinks * 5)
    return [
        " ".join(f"Los niños {verb} con {tool}." for verb, tool in meals),
        " ".join(f"Las niñas {verb} {drink}." for verb, drink in drinking),
        " ".join(f"Juega con el tren{''.join(name)}o." for name in product("cdfgst", "aeioué", "bclmnr")),
        "Juega con una cuchara. Comen la sopa con una cuchara. " + "Sí. " * 200,
    ]


def main(binary: str, folder: Path) -> None:
    def acervo(command: str) -> str:
        return subprocess.check_output([binary, *shlex.split(command)], cwd=folder, encoding="utf-8")

    shutil.copy(ROOT / "scripts/sample.txt", folder)
    shutil.copytree(ROOT / "tests/data/wordnet", folder / "wordnet")
    records = ({"text": text, "year": year} for year, text in enumerate(made_up(), 2005))
    lines = (json.dumps(record, ensure_ascii=False) + "\n" for record in records)
    (folder / "made-up.jsonl").write_text("".join(lines), encoding="utf-8")
    acervo("build sample.txt -o index --segment-size 1K")
    acervo("add made-up.jsonl -i index")
    acervo("subcorpus early -i index --where year=2005..2006")
    acervo("learn -i index --wordnet wordnet")
    rows = [line.split("\t") for line in acervo("parse sample.txt --no-index").split("\n")]
    with_xpos = ([*row[:4], row[3].lower(), *row[5:]] if row[0].isdigit() else row for row in rows)
    (folder / "trees.conllu").write_text("\n".join(map("\t".join, with_xpos)), encoding="utf-8")
    acervo("build trees.conllu -o parsed --triples parsed")
    (folder / "trees.conllu").unlink()
    shutil.rmtree(folder / "wordnet")
    with (folder / "answers.jsonl").open("w", encoding="utf-8") as answers:
        for question in QUESTIONS.strip().splitlines():
            index = "" if " -i " in question else "-i index"
            rows = [json.loads(row) for row in acervo(f"{question} {index} --format json").splitlines()]
            if not rows:
                sys.exit(f"`{question}` has no answer, so it would test nothing")
            print(json.dumps({"question": question, "rows": rows}, ensure_ascii=False), file=answers)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as neutral:
        main(str(Path(sys.argv[1]).resolve()), Path(neutral))
        shutil.copytree(neutral, sys.argv[2])
