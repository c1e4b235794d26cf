"""One method for each common question, whoever answers it: a server, or an index in this process."""

import json
import os
import tempfile
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any, Self, cast

from . import answers, results
from .errors import AcervoError, RequestError, warn
from .fields import is_several, is_table, plain_fields, records_of, rows_of
from .results import Rows, columns_of

Result = dict[str, Any] | AcervoError

_TRIPLE = ("head", "relation", "dependent")
_ATTACH = ("verb", "noun1", "preposition", "noun2")
_HEADS = ("heads", "preposition", "noun")
_EXPORTS = ("find", "freq", "collocates", "words", "ngrams", "keywords", "triples", "sketch", "compare")


def noted(answer: dict[str, Any], fields: Mapping[str, object]) -> dict[str, Any]:
    """Without filters a count of 0 is an everyday answer, and its notes stay in the dictionary."""
    if "notes" in answer and (fields.get("where") is not None or fields.get("against") is not None):
        for note in answer["notes"]:
            warn(note)
    return answer


def _named(names: Sequence[str], values: Any) -> dict[str, object]:
    if not is_several(values) or len(values) != len(names):
        raise RequestError(f"expected ({', '.join(names)}), and got {values!r}")
    return dict(zip(names, values, strict=True))


def _each(texts: Iterable[str]) -> Iterable[Sequence[str]]:
    if isinstance(texts, str):
        raise RequestError("expected several strings, and got one; put it in a list")
    return texts if is_table(texts) else zip(texts)


class Questions(ABC):
    """What `Client` and `Index` share.

    Further keywords of a method are the question's fields, such as `limit=5`, `lemma=True`, `class_="verb"`
    or `where={"year": [2004, 2005]}`. With `limit="all"`, a concordance or a frequency list comes whole.
    """

    @abstractmethod
    def _answer(self, route: str, fields: dict[str, object]) -> dict[str, Any]: ...

    @abstractmethod
    def _answer_all(self, route: str, questions: Iterable[dict[str, object]]) -> Iterator[Result]: ...

    @abstractmethod
    def _export(self, route: str, fields: dict[str, object], path: str, as_csv: bool) -> None:
        """Writes a whole result as CSV, or else as JSON Lines."""

    @abstractmethod
    def close(self) -> None: ...

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def ask(self, route: str, /, **fields: object) -> dict[str, Any]:
        """The answer of any route: `ask("frames/actants", word="trasladar")`."""
        return noted(self._answer(route, plain_fields(fields)), fields)

    def batch(self, route: str, questions: Iterable[Mapping[str, object]]) -> Iterator[Result]:
        """One result for each question, in order and as they arrive. A failure is yielded, not raised."""
        return self._answer_all(route, map(plain_fields, records_of(questions)))

    def export(self, route: str, path: str | os.PathLike[str], /, **fields: object) -> None:
        """Saves a whole result as CSV, streamed: `export("find", "lines.csv", query="vino")`."""
        self._save(route, fields, os.fspath(path), as_csv=True)

    def _save(self, route: str, fields: dict[str, object], path: str, as_csv: bool) -> None:
        """The file appears only once it is whole."""
        if route not in _EXPORTS:
            raise RequestError(f"`{route}` has no whole result, as {', '.join(_EXPORTS)} have")
        given, part = plain_fields(fields | {"limit": None}), f"{path}.part"
        try:
            self._export(route, given, part, as_csv)
            os.replace(part, path)
        finally:
            if os.path.exists(part):
                os.remove(part)
        # A file has no room for notes, so an empty page fetches those on the filters.
        for name in given.keys() & {"where", "against"}:
            self.ask("find", query="[]", limit=0, where=given[name])

    def _list(self, route: str, fields: dict[str, object], key: str = "rows") -> list[Any]:
        if not (isinstance(limit := fields.get("limit"), str) and limit == "all"):
            return cast(list[Any], self.ask(route, **fields)[key])
        rows = []
        with tempfile.TemporaryDirectory(prefix="acervo-") as folder:
            self._save(route, fields, path := os.path.join(folder, "rows"), as_csv=False)
            with open(path, "rb") as file:
                # Rows that are read together share their keys.
                while lines := list(islice(file, 10_000)):
                    rows += json.loads(b"[%b]" % b",".join(lines))
        # Triples come in the order of their table.
        return sorted(rows, key=lambda row: -row["count"]) if route == "triples" else rows

    def _rows(self, kind: type, route: str, /, **fields: object) -> Rows[Any]:
        return Rows(self._list(route, fields), columns_of(kind))

    def _many(
        self, route: str, names: Sequence[str], cases: Iterable[Sequence[object]], options: dict[str, object]
    ) -> Iterator[Any]:
        shared = plain_fields(options)
        questions = (plain_fields(_named(names, case)) | shared for case in rows_of(cases))
        for at, result in enumerate(self._answer_all(route, questions)):
            if isinstance(result, AcervoError):
                result.add_note(f"in item {at} of the batch")
                raise result
            yield noted(result, shared)

    def info(self) -> dict[str, Any]:
        """The index's sizes, counts and models."""
        return results.Record(self.ask("info"))

    def count(self, query: str, **options: object) -> int:
        """The exact number of matches of plain words or CQL."""
        return int(self.ask("count", query=query, **options)["count"])

    def count_many(self, queries: Iterable[str], **options: object) -> list[int]:
        return [answer["count"] for answer in self._many("count", ["query"], _each(queries), options)]

    def find(self, query: str, **options: object) -> results.Lines:
        """A page of the concordance: 20 lines, unless `limit` or `sample` is given."""
        return results.Lines(self._list("find", options | {"query": query}, "lines"))

    def freq(self, query: str, by: str | Sequence[str] = "word", **options: object) -> results.Frequencies:
        """The matches by frequency."""
        names = by.split(",") if isinstance(by, str) else [] if by is None else list(by)
        rows = self._list("freq", options | {"query": query, "by": names})
        return results.Frequencies.by(names or ["word"], rows)

    def collocates(self, query: str, **options: object) -> Rows[answers.Collocate]:
        """The words around the matches, by association."""
        return self._rows(answers.Collocate, "collocates", query=query, **options)

    def trend(self, query: str, by: str, **options: object) -> Rows[answers.TrendPoint]:
        """The matches per million words for each value of a field."""
        return self._rows(answers.TrendPoint, "trend", query=query, by=by, **options)

    def show(self, position: int, **options: object) -> answers.Line:
        """The sentence at a line's position, with its paragraph and its tree."""
        return cast(answers.Line, results.Passage(self.ask("show", position=position, **options)))

    def words(self, pattern: str | None = None, **options: object) -> Rows[answers.ListItem]:
        """The commonest words, or those that match a regular expression."""
        return self._rows(answers.ListItem, "words", pattern=pattern, **options)

    def ngrams(self, length: int = 2, **options: object) -> Rows[answers.ListItem]:
        """The commonest sequences of words."""
        return self._rows(answers.ListItem, "ngrams", length=length, **options)

    def keywords(self, where: object, **options: object) -> Rows[answers.Keyword]:
        """What is typical of some documents against the rest, or against those of `against`."""
        return self._rows(answers.Keyword, "keywords", where=where, **options)

    def values(self, field: str, **options: object) -> Rows[answers.FieldValue]:
        """The values that a field has."""
        return self._rows(answers.FieldValue, "values", field=field, **options)

    def subcorpora(self) -> Rows[answers.Subcorpus]:
        """The saved subcorpora. `where="@NAME"` searches one."""
        return self._rows(answers.Subcorpus, "subcorpora")

    def triples(self, head: str, relation: str, dependent: str, **options: object) -> Rows[answers.Triple]:
        """The most frequent matching triples. `*` stands for anything."""
        return self._rows(
            answers.Triple, "triples", head=head, relation=relation, dependent=dependent, **options
        )

    def triple_count(self, head: str, relation: str, dependent: str, **options: object) -> int:
        """The sum of the matching triples' counts."""
        answer = self.ask("triples/count", head=head, relation=relation, dependent=dependent, **options)
        return int(answer["count"])

    def triple_count_many(self, triples: Iterable[Sequence[str]], **options: object) -> list[int]:
        return [answer["count"] for answer in self._many("triples/count", _TRIPLE, triples, options)]

    def examples(self, head: str, relation: str, dependent: str, **options: object) -> results.Lines:
        """The sentences behind one triple."""
        return results.Lines(
            self._list("triples/examples", options | _named(_TRIPLE, (head, relation, dependent)))
        )

    def sketch(self, word: str, **options: object) -> answers.Sketch:
        """A word's typical partners by relation."""
        return cast(answers.Sketch, results.Sketch(self.ask("sketch", word=word, **options)))

    def compare(self, word: str, other: str, **options: object) -> Rows[answers.Contrast]:
        """Two words' partners side by side."""
        return self._rows(answers.Contrast, "compare", word=word, other=other, **options)

    def similar(self, word: str, **options: object) -> Rows[answers.Neighbour]:
        """The words that are used most like a word."""
        return self._rows(answers.Neighbour, "similar", word=word, **options)

    def similarity(self, word: str, other: str, **options: object) -> float:
        """How alike two words are, from 0 to 1. `method="lin"` gives Lin's measure."""
        return float(
            self.ask("similar/pair", word=word, other=other, **{"explain": False, **options})["score"]
        )

    def prefers(self, word: str, relation: str, **options: object) -> Rows[answers.Preference]:
        """The kinds of noun that a word takes as its SUBJ, its OBJ or after a preposition."""
        return self._rows(answers.Preference, "prefers", word=word, relation=relation, **options)

    def lexicon(self, word: str, **options: object) -> answers.LexiconEntry:
        """The classes of words that a word requires, and its induced senses."""
        return cast(answers.LexiconEntry, results.LexiconEntry(self.ask("lexicon", word=word, **options)))

    def frames(self, word: str, **options: object) -> results.Frames:
        """The combinations of prepositions that a word governs."""
        return results.Frames(self.ask("frames", word=word, **options)["frames"], columns_of(answers.Frame))

    def attach(
        self, verb: str, noun1: str, preposition: str, noun2: str, **options: object
    ) -> answers.Attachment:
        """Whether the verb or the first noun takes the phrase."""
        answer = self.ask("attach", verb=verb, noun1=noun1, preposition=preposition, noun2=noun2, **options)
        return cast(answers.Attachment, results.Attachment(answer))

    def attach_many(self, cases: Iterable[Sequence[str]], **options: object) -> results.Attachments:
        return results.Attachments(
            self._many("attach", _ATTACH, cases, options), columns_of(answers.Attachment)
        )

    def heads(
        self, heads: Sequence[str], preposition: str, noun: str, **options: object
    ) -> Rows[answers.RankedHead]:
        """Candidates such as `["ver/v", "gato/n"]`, given in the order of the sentence, best first."""
        return self._rows(
            answers.RankedHead, "heads", heads=heads, preposition=preposition, noun=noun, **options
        )

    def heads_many(
        self, cases: Iterable[tuple[Sequence[str], str, str]], **options: object
    ) -> results.Groups[Rows[answers.RankedHead]]:
        return results.Groups(Rows(answer["rows"]) for answer in self._many("heads", _HEADS, cases, options))

    def tag(self, text: str, **options: object) -> results.Sentences:
        """The sentences of a text, with their words, tags and lemmas."""
        return results.Sentences.of(self.ask("tag", text=text, **options)["rows"])

    def senses(self, text: str, **options: object) -> results.Sentences:
        """The sentences of a text, with the WordNet sense of each noun."""
        return results.Sentences.of(self.ask("senses", text=text, **options)["rows"])

    def synonyms(self, text: str, **options: object) -> Rows[answers.Synonym]:
        """For each word of a text, the wordnet synonyms that keep its collocations."""
        return self._rows(answers.Synonym, "synonyms", text=text, **options)

    def parse(self, text: str, **options: object) -> results.Sentences:
        """The sentences of a text, with their dependency trees."""
        return results.Sentences.of(self.ask("parse", text=text, **options)["rows"])

    def parse_many(self, texts: Iterable[str], **options: object) -> results.Groups[results.Sentences]:
        parsed = self._many("parse", ["text"], _each(texts), options)
        return results.Groups(results.Sentences.of(answer["rows"]) for answer in parsed)
