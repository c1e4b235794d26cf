"""acervo's tokens, tags and trees as the first step of a spaCy pipeline."""

import os
import re
import unicodedata
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple, Self

import spacy
from spacy.language import Language
from spacy.tokens import Doc, Token
from spacy.vocab import Vocab

from .parsing import annotator
from .sources import Path

Token.set_extension("acervo_words", default=None, force=True)

_BLANK_LINE = re.compile(r"\n[^\S\n]*\n")
_VISIBLE = re.compile(r"\S")
_Word = dict[str, Any]


class _Token(NamedTuple):
    """A stretch of the text, with its words; the space between two tokens has none."""

    start: int
    end: int
    words: list[_Word]
    sentence: int


def _span(text: str, at: int, form: str) -> tuple[int, int]:
    """Where the next token is. The tagger saw it in NFC, and without ligatures or invisible characters."""
    from ._native import clean

    start = found.start() if (found := _VISIBLE.search(text, at)) else at
    if text.startswith(form, start):
        return start, start + len(form)
    while start < len(text) and not clean(text[start]).strip() and not form.startswith(text[start]):
        start += 1
    for end in range(start + 1, len(text) + 1):
        seen = unicodedata.normalize("NFD", "".join(clean(text[start:end]).split()))
        if len(seen) >= len(unicodedata.normalize("NFD", "".join(form.split()))):
            return start, end
    return start, len(text)


def _tokens(text: str, sentences: list[dict[str, Any]]) -> Iterator[_Token]:
    """They cover the text, but for a single space after a word."""
    at, number = 0, 0

    def space(end: int, sentence: int) -> Iterator[_Token]:
        start = at + (at > 0 and text.startswith(" ", at))
        if start < end:
            yield _Token(start, end, [], sentence)

    for number, sentence in enumerate(sentences):
        first = 0
        for form, length in sentence["tokens"]:
            start, end = _span(text, at, form)
            yield from space(start, number if first else max(number - 1, 0))
            yield _Token(start, end, sentence["words"][first : first + length], number)
            at, first = end, first + length
    yield from space(len(text), number)


def _top(token: _Token, words: list[_Word]) -> _Word:
    """The word of a token that is nearest the root, so that the tokens make a tree too."""

    def depth(word: _Word) -> int:
        steps = 0
        while word["head"]:
            word, steps = words[word["head"] - 1], steps + 1
        return steps

    return token.words[0] if len(token.words) == 1 else min(token.words, key=depth)


class Annotator:
    """Stands where spaCy's tokenizer does. `doc.text` is the text, so *del* is one token."""

    def __init__(self, vocab: Vocab, lang: str | None, model: str | None) -> None:
        self.vocab, self.lang, self.model = vocab, lang, model

    def __call__(self, text: str) -> Doc:
        paragraphs = annotator(self.lang, self.model).parse(_BLANK_LINE.split(text), verbatim=True)
        sentences = [sentence for paragraph in paragraphs for sentence in paragraph]
        tokens = list(_tokens(text, sentences))
        places = {(token.sentence, word["id"]): at for at, token in enumerate(tokens) for word in token.words}
        heads, tops = [], []
        for at, token in enumerate(tokens):
            if token.words:
                tops.append(top := _top(token, sentences[token.sentence]["words"]))
                heads.append(places.get((token.sentence, top["head"]), at))
            else:
                lemma = text[token.start : token.end]
                tops.append({"lemma": lemma, "upos": "SPACE", "features": "", "relation": "dep"})
                heads.append(at - 1 if at else min(1, len(tokens) - 1))
        ends = [*(token.start for token in tokens[1:]), len(text)]
        doc = Doc(
            self.vocab,
            words=[text[token.start : token.end] for token in tokens],
            spaces=[token.end < end for token, end in zip(tokens, ends, strict=False)],
            lemmas=[top["lemma"] for top in tops],
            pos=[top["upos"] for top in tops],
            tags=[top["upos"] for top in tops],
            morphs=[top["features"] for top in tops],
            heads=heads,
            deps=["ROOT" if heads[at] == at else top["relation"] for at, top in enumerate(tops)],
        )
        for at, token in enumerate(tokens):
            if len(token.words) > 1:
                doc[at]._.acervo_words = token.words
        return doc

    # A saved pipeline has all that is needed in its config.
    def to_disk(self, *_: object, **__: object) -> None:
        pass

    def from_disk(self, *_: object, **__: object) -> Self:
        return self

    def to_bytes(self, **_: object) -> bytes:
        return b""

    def from_bytes(self, *_: object, **__: object) -> Self:
        return self


def make_annotator(lang: str | None = None, model: str | None = None) -> Callable[[Language], Annotator]:
    return lambda nlp: Annotator(nlp.vocab, lang, model)


spacy.util.registry.tokenizers.register("acervo.Annotator.v1", func=make_annotator)


def load(lang: str | None = None, *, model: Path | None = None) -> Language:
    """A pipeline that gives each Doc its sentences, lemmas, tags, features and trees."""
    path = None if model is None else os.path.abspath(os.path.expanduser(model))
    code = annotator(lang, path).language
    try:
        spacy.util.get_lang_class(code)
    except ImportError:
        code = "xx"
    tokenizer = {"@tokenizers": "acervo.Annotator.v1", "lang": lang, "model": path}
    return spacy.blank(code, config={"nlp": {"tokenizer": tokenizer}})
