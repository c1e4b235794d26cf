#!/usr/bin/env python3
"""Copy AnCora's noun senses into the CoNLL-U that `acervo convert` makes of the same files.

  acervo convert FILE... | scripts/sense-corpus.py MAP.tsv FILE... > senses.conllu

MAP.tsv has WordNet 1.6 noun offsets, which AnCora uses, each with that of WordNet 3.0.
"""

import sys
import xml.etree.ElementTree as xml

FORM, UPOS, MISC = 1, 3, 9


def main(table: str, *files: str) -> None:
    with open(table, encoding="utf-8") as lines:
        synsets = dict(line.split() for line in lines)
    trees = (tree for file in files for tree in xml.parse(file).iter("sentence"))
    sentences = (
        leaves for tree in trees if (leaves := [node for node in tree.iter() if "wd" in node.attrib])
    )
    blocks = sys.stdin.buffer.read().decode().strip().split("\n\n")
    for leaves, block in zip(sentences, blocks, strict=True):
        rows = [line.split("\t") for line in block.split("\n")]
        words = [row for row in rows if row[0].isdigit()]
        # A leaf may have become several words, so the nth of a spelling is matched with the nth.
        seen: dict[str, int] = {}
        for leaf in leaves:
            for part in leaf.attrib["wd"].split("_"):
                seen[part] = seen.get(part, -1) + 1
            synset = synsets.get(leaf.get("sense", "").removeprefix("16:") + "-n")
            alike = [word for word in words if word[FORM] == leaf.attrib["wd"]]
            for word in alike[seen.get(leaf.attrib["wd"], 0) :][:1]:
                if synset and word[UPOS] == "NOUN":
                    word[MISC] = f"Sense={synset}"
        sys.stdout.buffer.write(("\n".join(map("\t".join, rows)) + "\n\n").encode())


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
