"""A spaCy component that scores the heads that could take each prepositional phrase.

    nlp.add_pipe("acervo_attach")
    for token in nlp("Abrió la puerta con la llave."):
        print(token, token._.acervo_heads)

On a preposition, `token._.acervo_heads` lists `(index of the head in the Doc, score)`, best first. It is
`None` on every other token. The component reads tags and lemmas, and changes no arc.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any, NamedTuple

from spacy.language import Language
from spacy.tokens import Doc, Token
from spacy.util import raise_error

from .client import Client
from .errors import RequestError
from .index import Index
from .pipeline import load as load
from .questions import Questions

_CLASSES = {"VERB": "v", "NOUN": "n", "PROPN": "n", "ADJ": "a"}
_NOUNS = {"NOUN", "PROPN"}
_BEFORE_A_NOUN = {"DET", "ADJ", "ADV", "NUM"}
_LONGEST_WORD = 190

ErrorHandler = Callable[[str, Any, list[Doc], Exception], Any]

Token.set_extension("acervo_heads", default=None, force=True)


class _Phrase(NamedTuple):
    heads: list[Token]
    preposition: Token
    noun: Token


def _word(token: Token) -> str:
    return (token.lemma_.strip() or token.text.strip())[:_LONGEST_WORD]


def _noun_after(preposition: Token) -> Token | None:
    """A number counts as the noun if no other follows, as in *en 1990*."""
    number = None
    for token in preposition.doc[preposition.i + 1 :]:
        if token.is_space and not token.is_sent_start:
            continue
        if token.is_sent_start or token.pos_ not in _NOUNS | _BEFORE_A_NOUN:
            break
        if token.pos_ in _NOUNS:
            return token
        number = token if token.pos_ == "NUM" else number
    return number


def _phrases(doc: Doc, most_heads: int) -> Iterator[_Phrase]:
    """The candidates are the sentence's last verb so far, and the nouns and adjectives since."""
    heads: list[Token] = []
    for token in doc:
        if token.is_sent_start or (token.pos_ == "VERB" and not token.is_space):
            heads = []
        # A tagger may give white space any tag.
        if token.is_space:
            continue
        if token.pos_ in _CLASSES:
            heads = [*heads, token]
            if len(heads) > most_heads:
                del heads[1 if heads[0].pos_ == "VERB" else 0]
        elif token.pos_ == "ADP" and heads and (noun := _noun_after(token)) is not None:
            yield _Phrase(heads, token, noun)


class Attacher:
    """Fills in `token._.acervo_heads`, with one request for each batch of documents."""

    def __init__(
        self, client: Questions, method: str | None = None, most_heads: int = 6, name: str = "acervo_attach"
    ) -> None:
        self.client, self.method, self.most_heads, self.name = client, method, most_heads, name
        self.error_handler: ErrorHandler = raise_error

    def get_error_handler(self) -> ErrorHandler:
        return self.error_handler

    def set_error_handler(self, error_handler: ErrorHandler) -> None:
        """As for spaCy's own components: it gets what fails, and if it returns, that is left out."""
        self.error_handler = error_handler

    def __call__(self, doc: Doc) -> Doc:
        self._score([doc])
        return doc

    def pipe(self, docs: Iterable[Doc], *, batch_size: int = 128) -> Iterator[Doc]:
        rest = iter(docs)
        while batch := list(islice(rest, batch_size)):
            yield from self._scored(batch)

    def _scored(self, docs: list[Doc]) -> list[Doc]:
        try:
            self._score(docs)
        except Exception as error:
            # One bad document must not take the others with it.
            if len(docs) > 1 and isinstance(error, ValueError | RequestError):
                return [scored for doc in docs for scored in self._scored([doc])]
            self.error_handler(self.name, self, docs, error)
            return []
        return docs

    def _score(self, docs: list[Doc]) -> None:
        if any(doc.text.strip() and not doc.has_annotation("POS") for doc in docs):
            raise ValueError("acervo_attach needs parts of speech; add it after the tagger or morphologizer")
        phrases = [phrase for doc in docs for phrase in _phrases(doc, self.most_heads)]
        cases = (
            ([f"{_word(head)}/{_CLASSES[head.pos_]}" for head in heads], _word(preposition), _word(noun))
            for heads, preposition, noun in phrases
        )
        for phrase, ranked in zip(phrases, self.client.heads_many(cases, method=self.method), strict=True):
            # Plain numbers, so that a Doc can still be serialized.
            scores = [(phrase.heads[head["position"]].i, head["score"]) for head in ranked]
            phrase.preposition._.acervo_heads = scores


@Language.factory(
    "acervo_attach",
    assigns=["token._.acervo_heads"],
    requires=["token.pos"],
    default_config={"url": None, "index": None, "method": None, "most_heads": 6},
)
def make_attacher(
    nlp: Language, name: str, url: str | None, method: str | None, most_heads: int, index: str | None = None
) -> Attacher:
    """It asks the index in the folder `index`, or else the server at `url`.

    The token comes from ACERVO_TOKEN, since a pipeline's settings are saved with it.
    """
    attacher = Attacher(Client(url) if index is None else Index(index), method, most_heads, name)
    attacher.set_error_handler(nlp.default_error_handler)
    return attacher
