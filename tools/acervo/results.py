"""Answers that are still lists and dictionaries, and also go into pandas flat and show in a notebook."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Self, SupportsIndex, TypeVar, overload

from . import answers, display

if TYPE_CHECKING:
    import pandas

Flat = dict[str, Any]
_Row = TypeVar("_Row")


def _flat(row: Mapping[str, Any], prefix: str = "") -> Flat:
    flat: Flat = {}
    for name, value in row.items():
        if isinstance(value, dict):
            flat |= _flat(value, f"{prefix}{name}.")
        else:
            flat[prefix + name] = ", ".join(map(str, value)) if isinstance(value, list) else value
    return flat


def _without(row: Mapping[str, Any], *names: str) -> Flat:
    return {name: value for name, value in row.items() if name not in names}


def _beside(fields: Iterable[tuple[str, str]], taken: Iterable[str]) -> Flat:
    """A document's field that has the name of a column is `doc.NAME`."""
    return {f"doc.{name}" if name in taken else name: value for name, value in fields}


def columns_of(kind: type) -> list[str]:
    """The fields that each answer of a type in `answers` has."""
    required = getattr(kind, "__required_keys__")  # noqa: B009
    return [name for name in kind.__annotations__ if name in required]


class Table:
    """What can be laid out in rows and columns."""

    # These columns are there even if no row is.
    _columns: Sequence[str] = ()

    def flat_rows(self) -> Iterator[Flat]:
        """Dictionaries of strings and numbers, for `csv` or any kind of DataFrame."""
        raise NotImplementedError

    def to_pandas(self) -> "pandas.DataFrame":
        """All the rows, with no list or dictionary in a cell."""
        import pandas

        rows = list(self.flat_rows())
        return pandas.DataFrame(rows) if rows else pandas.DataFrame(columns=list(self._columns))

    def _repr_html_(self) -> str:
        return display.table(list(self.flat_rows()))


def to_pandas(answer: object) -> "pandas.DataFrame":
    """`answer.to_pandas()`, also for the answers that a type checker knows as dictionaries."""
    if not isinstance(answer, Table):
        raise TypeError(f"expected the answer of a method such as `find`, and got a {type(answer).__name__}")
    return answer.to_pandas()


class Rows(Table, list[_Row]):
    """A list of dictionaries. A slice of it is one too."""

    def __init__(self, rows: Iterable[_Row] = (), columns: Sequence[str] = ()) -> None:
        super().__init__(rows)
        self._columns = columns or self._columns

    @overload
    def __getitem__(self, at: SupportsIndex, /) -> _Row: ...
    @overload
    def __getitem__(self, at: slice, /) -> Self: ...
    def __getitem__(self, at: SupportsIndex | slice, /) -> _Row | Self:
        if isinstance(at, slice):
            return type(self)(super().__getitem__(at), self._columns)
        return super().__getitem__(at)

    def _flatten(self, row: Any) -> Flat:
        return _flat(row)

    def flat_rows(self) -> Iterator[Flat]:
        return map(self._flatten, self)

    def _repr_html_(self) -> str:
        return display.table(list(self[: display.MOST_ROWS].flat_rows()), len(self))


class Lines(Rows[answers.Line]):
    """A concordance. Each of the documents' fields is a column."""

    _columns = ("left", "match", "right", "position", "document")

    def _flatten(self, row: Any) -> Flat:
        flat = {name: row[name] for name in self._columns}
        if "marks" in row:
            flat["marks"] = ", ".join(mark["word"] for mark in row["marks"])
        return flat | _beside(row["metadata"].items(), (*self._columns, "marks"))

    def _repr_html_(self) -> str:
        return display.concordance(self[: display.MOST_ROWS], len(self))


class Frequencies(Rows[answers.Frequency]):
    """A frequency list. Each name of `by` is a column."""

    @classmethod
    def by(cls, names: Sequence[str], rows: Iterable[answers.Frequency]) -> Self:
        counts = ("count", "per_million")
        return cls(rows, [*(f"doc.{name}" if name in counts else name for name in names), *counts])

    def _flatten(self, row: Any) -> Flat:
        return dict(zip(self._columns, [*row["values"], row["count"], row["per_million"]], strict=True))


class Frames(Rows[answers.Frame]):
    def _flatten(self, row: Any) -> Flat:
        examples = (line["left"] + line["match"] + line["right"] for line in row["examples"])
        return _flat(row | {"examples": " | ".join(examples)})


class Attachments(Rows[answers.Attachment]):
    """Each piece of evidence is a column, such as `V.association`."""

    def _flatten(self, row: Any) -> Flat:
        evidence = {f"{one['site']}.{one['name']}": one["value"] for one in row["evidence"]}
        return _flat(_without(row, "evidence")) | evidence


class Sentences(Rows[answers.Sentence]):
    """Each word is a row, with the number of its sentence from 1."""

    _columns = ("sentence", *columns_of(answers.Word))

    @classmethod
    def of(cls, sentences: Iterable[Mapping[str, Any]]) -> Self:
        rows: Iterable[Any] = map(Sentence, sentences)
        return cls(rows)

    def flat_rows(self) -> Iterator[Flat]:
        for number, sentence in enumerate(self, 1):
            yield from ({"sentence": number} | _flat(word) for word in sentence["words"])

    def _repr_html_(self) -> str:
        if self and "head" not in self[0]["words"][0]:
            return Table._repr_html_(self)
        return display.trees([sentence["words"] for sentence in self[: display.MOST_TREES]], len(self))


class Groups(Rows[_Row]):
    """One list for each item of a batch. The first column is the item's number from 0."""

    _columns = ("item",)

    def flat_rows(self) -> Iterator[Flat]:
        groups: Iterable[Any] = self
        for item, group in enumerate(groups):
            yield from ({"item": item} | row for row in group.flat_rows())

    def _repr_html_(self) -> str:
        return display.table(list(self[: display.MOST_ROWS].flat_rows()), len(self), "items")


class Record(Table, dict[str, Any]):
    """A dictionary that is one row."""

    def flat_rows(self) -> Iterator[Flat]:
        yield _flat(self)

    def _repr_html_(self) -> str:
        (row,) = self.flat_rows()
        return display.table([{"field": name, "value": value} for name, value in row.items()])


class Attachment(Record):
    def flat_rows(self) -> Iterator[Flat]:
        rows: list[Any] = [self]
        return Attachments(rows).flat_rows()


class Sentence(Table, dict[str, Any]):
    """Each word is a row."""

    def flat_rows(self) -> Iterator[Flat]:
        return map(_flat, self["words"])

    def _repr_html_(self) -> str:
        return display.trees([self["words"]], 1) if "head" in self["words"][0] else super()._repr_html_()


class Passage(Table, dict[str, Any]):
    """A line that has been opened. Each word of its sentence is a row."""

    def flat_rows(self) -> Iterator[Flat]:
        return map(_flat, self["tree"])

    def _repr_html_(self) -> str:
        words = [word | {"relation": word["deprel"]} for word in self["tree"]]
        return display.passage(self) + display.trees([words], 1)


class Sketch(Table, dict[str, Any]):
    """Each partner is a row."""

    _columns = ("relation", "partner", "class", "count", "score")

    def flat_rows(self) -> Iterator[Flat]:
        for column in self["relations"]:
            yield from ({"relation": column["relation"]} | partner for partner in column["partners"])

    def _repr_html_(self) -> str:
        return display.sketch(self)


class LexiconEntry(Table, dict[str, Any]):
    """Each requirement and each sense is a row."""

    _columns = ("kind", *columns_of(answers.Requirement))

    def flat_rows(self) -> Iterator[Flat]:
        yield from ({"kind": "requirement"} | _flat(one) for one in self["requirements"])
        yield from ({"kind": "sense"} | _flat(one) for one in self["senses"])
