"""What `build` and `add` take in: paths, or documents, which go through a temporary file of JSON Lines."""

import json
import os
import re
import tempfile
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from itertools import chain, islice
from typing import Any

from .errors import AcervoError, RequestError
from .fields import cell, is_missing, is_several, is_table, label, records_of

Path = str | os.PathLike[str]
Source = Path | Iterable[Any]

_LOOKED_AT = 100
_LONGEST_PATH = 4096


def _is_path(item: object) -> bool:
    """A path that is mistyped must fail, and not be indexed as a text."""
    if not isinstance(item, str):
        return isinstance(item, os.PathLike)
    is_shaped = len(item) < _LONGEST_PATH and re.fullmatch(r"\S*/\S*|.*[^\s.]\.[a-z0-9]{2,8}|.*/", item)
    return bool(is_shaped) or os.path.exists(item)


def _paths(items: Iterable[Any]) -> list[str]:
    paths = []
    for item in items:
        if not isinstance(item, str | os.PathLike) or not os.path.exists(path := os.path.expanduser(item)):
            remedy = 'check the path, or give a text as [{"text": …}]'
            raise RequestError(f"there is no file or folder {str(item)[:200]!r}; {remedy}")
        paths.append(path)
    return paths


def _value(value: Any, spell: Callable[[Any], str]) -> object:
    if isinstance(value, str):
        return value
    if isinstance(value, bytes):
        raise TypeError("it holds bytes; decode them")
    if isinstance(value, Mapping):
        return {str(name): _value(inner, spell) for name, inner in value.items()}
    if is_several(value):
        return [_value(item, spell) for item in value]
    return None if is_missing(value) else spell(value)


def _line(document: Any, text_field: str, spell: Callable[[Any], str]) -> bytes:
    if not isinstance(document, Mapping):
        if not isinstance(document, str) and (is_several(document) or not is_missing(document)):
            raise TypeError(f"expected a string or a dictionary, and got a {type(document).__name__}")
        document = {text_field: document}
    return json.dumps(_value(document, spell), ensure_ascii=False).encode() + b"\n"


def _spool(documents: Iterable[Any], folder: str, text_field: str, spell: Callable[[Any], str]) -> str:
    """The file's name becomes each document's field `file`, so other documents get another."""
    checksum, unnamed = 0, os.path.join(folder, "documents")
    with open(unnamed, "wb") as file:
        for number, document in enumerate(documents):
            try:
                line = _line(document, text_field, spell)
            except (TypeError, UnicodeEncodeError) as error:
                raise RequestError(f"document {number}: {error}") from None
            checksum = zlib.crc32(line, checksum)
            file.write(line)
    os.rename(unnamed, path := os.path.join(folder, f"python-{checksum:08x}"))
    return path


def _of_documents(message: str, name: str) -> str:
    """The caller knows of no file, and counts from 0."""
    message = re.sub(rf"{name}, line (\d+)", lambda found: f"document {int(found[1]) - 1}", message)
    return message.replace(name, "the input")


@contextmanager
def inputs(source: Source, text_field: object) -> Iterator[list[str]]:
    """The last arguments of a command that reads the source."""
    if isinstance(source, str | os.PathLike):
        yield ["--", *_paths([source])]
        return
    if isinstance(source, Mapping) or not is_several(source):
        raise RequestError(
            "expected paths, texts, dictionaries or a DataFrame; put a single document in a list"
        )
    rest = iter(records_of(source))
    first = list(islice(rest, _LOOKED_AT))
    if not first:
        raise RequestError("there is nothing to index; give at least one path or document")
    if 2 * sum(map(_is_path, first)) >= len(first):
        yield ["--", *_paths(chain(first, rest))]
        return
    with tempfile.TemporaryDirectory(prefix="acervo-") as folder:
        spell = cell if is_table(source) else label
        path = _spool(chain(first, rest), folder, str(text_field or "text"), spell)
        try:
            yield ["--input-format=jsonl", "--", path]
        except AcervoError as error:
            error.args = (_of_documents(str(error), os.path.basename(path)),)
            raise
