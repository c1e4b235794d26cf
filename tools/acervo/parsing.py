"""Parsing with no index."""

import os
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from typing import TYPE_CHECKING, Any, overload

from .engine import require_engine
from .errors import RequestError
from .fields import is_missing, is_several, is_table
from .results import Groups, Sentences
from .sources import Path

if TYPE_CHECKING:
    from ._native import Annotator

# About this many characters go to a thread at once.
_SHARE = 1 << 18


@lru_cache(maxsize=8)
def _annotator(lang: str | None, model: str | None, _written: int) -> "Annotator":
    require_engine()
    from ._native import Annotator

    return Annotator(lang, model)


def annotator(lang: str | None, model: Path | None) -> "Annotator":
    """It is kept between calls, since it is faster once it has seen the common words."""
    path = None if model is None else os.path.abspath(os.path.expanduser(model))
    return _annotator(lang, path, os.stat(path).st_mtime_ns if path and os.path.exists(path) else 0)


def _shares(texts: Iterable[object]) -> Iterator[list[str]]:
    share: list[str] = []
    size = 0
    for number, text in enumerate(texts):
        if not isinstance(text, str):
            if is_several(text) or not is_missing(text):
                raise RequestError(f"text {number}: expected a string, and got a {type(text).__name__}")
            text = ""
        share.append(text)
        size += len(text)
        if size >= _SHARE:
            yield share
            share, size = [], 0
    yield share


@overload
def parse(  # type: ignore[overload-overlap]
    texts: str,
    lang: str | None = ...,
    *,
    model: Path | None = ...,
    triples: bool = ...,
    conllu: bool = ...,
    threads: int | None = ...,
) -> Sentences: ...
@overload
def parse(
    texts: Iterable[str],
    lang: str | None = ...,
    *,
    model: Path | None = ...,
    triples: bool = ...,
    conllu: bool = ...,
    threads: int | None = ...,
) -> Groups[Sentences]: ...
def parse(
    texts: str | Iterable[str],
    lang: str | None = None,
    *,
    model: Path | None = None,
    triples: bool = False,
    conllu: bool = False,
    threads: int | None = None,
) -> Sentences | Groups[Sentences]:
    """The sentences of a text with their tags and trees; of several texts, a list of those for each.

    `lang` is es, pt or en, and `model` a file from `acervo train`. `triples` and `conllu` add those fields to
    each sentence. Texts are shared among `threads`, by default one a core. A missing value is an empty text.
    """
    if is_table(texts) or not (isinstance(texts, str) or is_several(texts)):
        raise RequestError("expected a text or several; of a DataFrame, give one column")
    engine = annotator(lang, model)

    def work(share: list[str]) -> list[list[dict[str, Any]]]:
        try:
            return engine.parse(share, triples=bool(triples), conllu=bool(conllu))
        except UnicodeEncodeError as error:
            around = error.object[max(error.start - 20, 0) : error.end + 20]
            raise RequestError(
                f"{around!r} has a lone surrogate; decode its file with the right encoding"
            ) from None

    if isinstance(texts, str):
        return Sentences.of(work([texts])[0])
    shares = list(_shares(texts))
    workers = min(int(threads or os.cpu_count() or 1), len(shares))
    with ThreadPoolExecutor(workers) as pool:
        parsed = map(work, shares) if workers == 1 else pool.map(work, shares)
        return Groups(Sentences.of(sentences) for share in parsed for sentences in share)
