"""One method for each common question, and `ask` and `batch` for any route."""

import os
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, Self, cast

from . import answers
from .batches import Result, ask_all
from .errors import AcervoError, AcervoWarning, RequestError
from .transport import Transport, encode

DEFAULT_URL = "http://127.0.0.1:8390"

_TRIPLE = ("head", "relation", "dependent")
_ATTACH = ("verb", "noun1", "preposition", "noun2")
_HEADS = ("heads", "preposition", "noun")


def _fields(fields: Mapping[str, object]) -> dict[str, object]:
    """Drops what is `None`, takes `class_` for `class`, and a mapping or a string for a list of filters."""
    given = {name.rstrip("_"): value for name, value in fields.items() if value is not None}
    for name in given.keys() & {"where", "against", "near", "not_near"}:
        if isinstance(filters := given[name], Mapping):
            lists = {
                key: one if isinstance(one, list | tuple | set) else [one] for key, one in filters.items()
            }
            given[name] = [f"{key}={value}" for key, values in lists.items() for value in values]
        elif isinstance(filters, str):
            given[name] = [filters]
    return given


def _noted(answer: dict[str, Any], is_about_filters: bool) -> dict[str, Any]:
    """Without filters a count of 0 is an everyday answer, and its notes stay in the dictionary."""
    for note in answer.get("notes", []) if is_about_filters else []:
        warnings.warn(note, AcervoWarning, stacklevel=4)
    return answer


def _named(names: Sequence[str], values: Sequence[object]) -> dict[str, object]:
    if isinstance(values, str) or len(values) != len(names):
        raise RequestError(f"expected ({', '.join(names)}), and got {values!r}")
    return dict(zip(names, values, strict=True))


def _each(texts: Iterable[str]) -> Iterable[tuple[str]]:
    if isinstance(texts, str):
        raise RequestError("expected several strings, and got one; put it in a list")
    return zip(texts)


class Client:
    """A connection to `acervo serve`. Threads may share it.

    `url` defaults to ACERVO_URL, then to loopback's port 8390, and `token` to ACERVO_TOKEN. Further
    keywords of a method are the route's fields, such as `limit=5`, `lemma=True`, `class_="verb"` or
    `where={"year": [2004, 2005]}`.
    """

    def __init__(self, url: str | None = None, *, token: str | None = None, timeout: float = 120) -> None:
        url = url or os.environ.get("ACERVO_URL") or DEFAULT_URL
        self._transport = Transport(url, token or os.environ.get("ACERVO_TOKEN"), timeout)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Closes the idle connections. A later call opens a new one."""
        self._transport.close()

    @cached_property
    def limits(self) -> dict[str, Any]:
        """What one request may take on this server."""
        return self._transport.call("limits")

    def ask(self, route: str, /, **fields: object) -> dict[str, Any]:
        """The answer of any route: `ask("frames/actants", word="trasladar")`."""
        answer = self._transport.call(route, encode(_fields(fields)))
        return _noted(answer, bool(fields.get("where") or fields.get("against")))

    def export(self, route: str, path: str | os.PathLike[str], /, **fields: object) -> None:
        """Saves a whole result as CSV, streamed: `export("find", "lines.csv", query="vino")`."""
        self._transport.save(f"{route}/export", _fields(fields), path)

    def batch(self, route: str, questions: Iterable[Mapping[str, object]]) -> Iterator[Result]:
        """One result for each question, in order and as they arrive. A failure is yielded, not raised."""
        return ask_all(self._transport, route, map(_fields, questions), self.limits)

    def _rows(self, route: str, /, **fields: object) -> list[Any]:
        return list(self.ask(route, **fields)["rows"])

    def _many(
        self, route: str, names: Sequence[str], cases: Iterable[Sequence[object]], options: dict[str, object]
    ) -> Iterator[Any]:
        for at, result in enumerate(self.batch(route, (_named(names, case) | options for case in cases))):
            if isinstance(result, AcervoError):
                result.add_note(f"in item {at} of the batch")
                raise result
            yield _noted(result, bool(options.get("where")))

    def info(self) -> dict[str, Any]:
        """The index's sizes, counts and models."""
        return self.ask("info")

    def count(self, query: str, **options: object) -> int:
        """The exact number of matches of plain words or CQL."""
        return int(self.ask("count", query=query, **options)["count"])

    def count_many(self, queries: Iterable[str], **options: object) -> list[int]:
        return [answer["count"] for answer in self._many("count", ["query"], _each(queries), options)]

    def find(self, query: str, **options: object) -> list[answers.Line]:
        """A page of the concordance: 20 lines, unless `limit` or `sample` is given."""
        return list(self.ask("find", query=query, **options)["lines"])

    def freq(
        self, query: str, by: str | Sequence[str] = "word", **options: object
    ) -> list[answers.Frequency]:
        """The matches by frequency."""
        return self._rows("freq", query=query, by=by.split(",") if isinstance(by, str) else by, **options)

    def collocates(self, query: str, **options: object) -> list[answers.Collocate]:
        """The words around the matches, by association."""
        return self._rows("collocates", query=query, **options)

    def trend(self, query: str, by: str, **options: object) -> list[answers.TrendPoint]:
        """The matches per million words for each value of a field."""
        return self._rows("trend", query=query, by=by, **options)

    def show(self, position: int, **options: object) -> answers.Line:
        """The sentence at a line's position, with the text around it and its tree."""
        return cast(answers.Line, self.ask("show", position=position, **options))

    def words(self, pattern: str | None = None, **options: object) -> list[answers.ListItem]:
        """The commonest words, or those that match a regular expression."""
        return self._rows("words", pattern=pattern, **options)

    def ngrams(self, length: int = 2, **options: object) -> list[answers.ListItem]:
        """The commonest sequences of words."""
        return self._rows("ngrams", length=length, **options)

    def keywords(self, where: object, **options: object) -> list[answers.Keyword]:
        """What is typical of some documents against the rest, or against those of `against`."""
        return self._rows("keywords", where=where, **options)

    def values(self, field: str, **options: object) -> list[answers.FieldValue]:
        """The values that a field has."""
        return self._rows("values", field=field, **options)

    def subcorpora(self) -> list[answers.Subcorpus]:
        """The saved subcorpora. `where="@NAME"` searches one."""
        return self._rows("subcorpora")

    def triples(self, head: str, relation: str, dependent: str, **options: object) -> list[answers.Triple]:
        """The most frequent matching triples. `*` stands for anything."""
        return self._rows("triples", head=head, relation=relation, dependent=dependent, **options)

    def triple_count(self, head: str, relation: str, dependent: str, **options: object) -> int:
        """The sum of the matching triples' counts."""
        answer = self.ask("triples/count", head=head, relation=relation, dependent=dependent, **options)
        return int(answer["count"])

    def triple_count_many(self, triples: Iterable[Sequence[str]], **options: object) -> list[int]:
        return [answer["count"] for answer in self._many("triples/count", _TRIPLE, triples, options)]

    def examples(self, head: str, relation: str, dependent: str, **options: object) -> list[answers.Line]:
        """The sentences behind one triple."""
        return self._rows("triples/examples", head=head, relation=relation, dependent=dependent, **options)

    def sketch(self, word: str, **options: object) -> answers.Sketch:
        """A word's typical partners by relation."""
        return cast(answers.Sketch, self.ask("sketch", word=word, **options))

    def compare(self, word: str, other: str, **options: object) -> list[answers.Contrast]:
        """Two words' partners side by side."""
        return self._rows("compare", word=word, other=other, **options)

    def similar(self, word: str, **options: object) -> list[answers.Neighbour]:
        """The words that are used most like a word."""
        return self._rows("similar", word=word, **options)

    def similarity(self, word: str, other: str, **options: object) -> float:
        """How alike two words are, from 0 to 1. `method="lin"` gives Lin's measure."""
        return float(self.ask("similar/pair", word=word, other=other, **{"explain": False, **options})["score"])

    def prefers(self, word: str, relation: str, **options: object) -> list[answers.Preference]:
        """The kinds of noun that a word takes as its SUBJ, its OBJ or after a preposition."""
        return self._rows("prefers", word=word, relation=relation, **options)

    def lexicon(self, word: str, **options: object) -> answers.LexiconEntry:
        """The classes of words that a word requires, and its induced senses."""
        return cast(answers.LexiconEntry, self.ask("lexicon", word=word, **options))

    def frames(self, word: str, **options: object) -> list[answers.Frame]:
        """The combinations of prepositions that a word governs."""
        return list(self.ask("frames", word=word, **options)["frames"])

    def attach(
        self, verb: str, noun1: str, preposition: str, noun2: str, **options: object
    ) -> answers.Attachment:
        """Whether the verb or the first noun takes the phrase."""
        words = _named(_ATTACH, (verb, noun1, preposition, noun2))
        return cast(answers.Attachment, self.ask("attach", **words, **options))

    def attach_many(self, cases: Iterable[Sequence[str]], **options: object) -> list[answers.Attachment]:
        return list(self._many("attach", _ATTACH, cases, options))

    def heads(
        self, heads: Sequence[str], preposition: str, noun: str, **options: object
    ) -> list[answers.RankedHead]:
        """Candidates such as `["ver/v", "gato/n"]`, given in the order of the sentence, best first."""
        return self._rows("heads", heads=heads, preposition=preposition, noun=noun, **options)

    def heads_many(
        self, cases: Iterable[tuple[Sequence[str], str, str]], **options: object
    ) -> list[list[answers.RankedHead]]:
        return [answer["rows"] for answer in self._many("heads", _HEADS, cases, options)]

    def tag(self, text: str, **options: object) -> list[answers.Sentence]:
        """The sentences of a text, with their words, tags and lemmas."""
        return self._rows("tag", text=text, **options)

    def senses(self, text: str, **options: object) -> list[answers.Sentence]:
        """The sentences of a text, with the WordNet sense of each noun."""
        return self._rows("senses", text=text, **options)

    def synonyms(self, text: str, **options: object) -> list[answers.Synonym]:
        """For each word of a text, the wordnet synonyms that keep its collocations."""
        return self._rows("synonyms", text=text, **options)

    def parse(self, text: str, **options: object) -> list[answers.Sentence]:
        """The sentences of a text, with their dependency trees."""
        return self._rows("parse", text=text, **options)

    def parse_many(self, texts: Iterable[str], **options: object) -> list[list[answers.Sentence]]:
        return [answer["rows"] for answer in self._many("parse", ["text"], _each(texts), options)]
