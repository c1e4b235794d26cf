"""The words and trees of an index as arrays, read as schema/format.md lays them out."""

import json
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import zstandard

UPOS = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X".split()  # noqa: SIM905
TYPE = np.dtype([("form", "u4"), ("lemma", "u4"), ("rest", "V10"), ("upos", "u2")])
BLOCK_WORDS, SHORT_IDS, ESCAPE = 2048, 160, 255


def sections(path: Path) -> list[np.ndarray]:
    data = np.memmap(path, np.uint8, "r").view(np.ndarray)
    count = int(data[-8:-4].view("u4")[0])
    return [data[start:end] for start, end in data[-8 - 16 * count : -8].view("u8").reshape(-1, 2)]


def pieces(items: np.ndarray, ends: np.ndarray) -> list[bytes]:
    data, bounds = items.tobytes(), [0, *ends.view("u4").tolist()]
    return [data[start:end] for start, end in zip(bounds, bounds[1:], strict=False)]


def strings(text: np.ndarray, ends: np.ndarray) -> list[str]:
    return [piece.decode() for piece in pieces(text, ends)]


def local_ids(block: bytes, words: int) -> np.ndarray:
    data = np.frombuffer(block + bytes(3), np.uint8).astype("i4")
    first = data[:words]
    sizes = (first >= SHORT_IDS) + 2 * (first == ESCAPE)
    at = words + np.cumsum(sizes) - sizes
    ids = np.where(sizes == 1, SHORT_IDS + (first - SHORT_IDS) * 256 + data[at], first)
    return np.where(sizes == 3, data[at] | data[at + 1] << 8 | data[at + 2] << 16, ids)


class IndexFiles:
    def __init__(self, root: Path) -> None:
        self.root, self.manifest = root, json.loads((root / "manifest.json").read_text())["index"]
        vocabulary = sections(root / self.manifest["vocabulary"])
        self.lemmas, self.types = strings(*vocabulary[3:5]), vocabulary[9].view(TYPE)

    def segments(self) -> Iterator[tuple[np.ndarray, np.ndarray, np.ndarray, list[str]]]:
        """Of each segment: every word's type, offset to its head and DEPREL's number; then the DEPRELs."""
        unpack = zstandard.ZstdDecompressor().decompress
        for entry in self.manifest["segments"]:
            text, words = sections(self.root / entry["text"]), entry["words"]
            blocks = enumerate(pieces(*text[2:4]))
            ids = [
                local_ids(unpack(block), min(BLOCK_WORDS, words - at * BLOCK_WORDS)) for at, block in blocks
            ]
            types = sections(self.root / entry["directory"])[0].view("u4")[np.concatenate(ids)]
            labels, ends, _, values, codes, _, low, high = text[14:22]
            codes, tops = codes.astype("u4"), high.view("u2").astype("u4") << 16 if len(high) else 0
            codes[codes == ESCAPE] = low.view("u2") | tops
            arcs = values.view("i4").reshape(-1, 2)[codes]
            yield self.types[types], arcs[:, 0], arcs[:, 1], strings(labels, ends)
