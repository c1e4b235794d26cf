"""An index that answers in this process."""

import json
import os
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

from . import answers
from .changes import change, flags
from .engine import require_engine
from .errors import AcervoError, RequestError
from .fields import plain_fields
from .progress import Progress
from .questions import Questions, Result, noted
from .results import Rows, columns_of
from .sources import Path, Source, inputs

if TYPE_CHECKING:
    from ._native import OpenIndex


def _absolute(path: Path) -> str:
    return os.path.abspath(os.path.expanduser(path))


def _where(where: object) -> list[str]:
    filters = plain_fields({"where": where})
    if not filters.get("where"):
        raise RequestError('`where` names no documents; give filters such as {"year": 2005}')
    return flags(filters)


class Index(Questions):
    """An index as it was when it was opened, with the changes made through this object.

    Threads may share it, and ask at the same time. It is pickled as its path.
    """

    def __init__(self, path: Path) -> None:
        # Its parts open on first use, when the working folder may be another.
        self.path = _absolute(path)
        self._opened = self._open()

    def _open(self) -> "OpenIndex":
        require_engine()
        from ._native import OpenIndex

        return OpenIndex(self.path)

    @cached_property
    def _opened(self) -> "OpenIndex":
        return self._open()

    def __reduce__(self) -> tuple[type[Self], tuple[str]]:
        return type(self), (self.path,)

    def __repr__(self) -> str:
        return f"acervo.open({self.path!r})"

    def close(self) -> None:
        """Lets go of the files. A later call opens the index again, as it is then."""
        self.__dict__.pop("_opened", None)

    @property
    def limits(self) -> dict[str, Any]:
        """Empty, since none of a server's limits holds here."""
        return {}

    def _answer(self, route: str, fields: dict[str, object]) -> dict[str, Any]:
        return self._opened.ask(route, fields)

    def _answer_all(self, route: str, questions: Iterable[dict[str, object]]) -> Iterator[Result]:
        ask = self._opened.ask
        for fields in questions:
            try:
                yield ask(route, fields)
            except AcervoError as error:
                yield error

    def _export(self, route: str, fields: dict[str, object], path: str, as_csv: bool) -> None:
        self._opened.export(route, fields, path, as_csv)

    def keywords(self, where: object = None, **options: object) -> Rows[answers.Keyword]:
        """What is typical of some documents against the rest, those of `against`, or a `reference` index."""
        reference: Any = options.pop("reference", None)
        if reference is None:
            return super().keywords(where, **options)
        fields = {"where": []} | plain_fields(options | {"where": where})
        if fields.get("limit") == "all":
            # Sequences cannot all be ranked in bounded memory, so this is the bound of an export.
            fields["limit"] = 10_000 if fields.get("terms") or fields.get("length", 1) != 1 else 1 << 40
        other = reference if isinstance(reference, Index) else Index(reference)
        answer = noted(self._opened.keywords_against(other._opened, fields), fields)
        return Rows(answer["rows"], columns_of(answers.Keyword))

    def _change(self, command: str, arguments: list[str], stage: str, progress: Progress | bool) -> bytes:
        # A writer keeps the files that a reader holds.
        self.close()
        try:
            return change([command, f"--index={self.path}", *arguments], stage, progress)
        finally:
            self.close()

    def add(self, source: Source, *, progress: Progress | bool = True, **options: object) -> None:
        """Appends files or documents, which are given as to `build`. Keywords are flags of `acervo add`."""
        with inputs(source, options.get("text_field")) as given:
            self._change("add", [*flags(options), *given], "indexing", progress)

    def remove(self, where: object, *, progress: Progress | bool = True, **options: object) -> int:
        """Takes out the documents that pass the filters, and says how many they were."""
        printed = self._change(
            "remove", [*_where(where), *flags(options), "--format=json"], "removing", progress
        )
        return int(json.loads(printed)["documents"])

    def learn(
        self, *models: str, progress: Progress | bool = True, **options: object
    ) -> Rows[answers.Learned]:
        """Derives these models, or all that it can. Keywords are flags of `acervo learn`."""
        printed = self._change(
            "learn", [*flags(options), "--format=json", "--", *models], "learning", progress
        )
        return Rows(map(json.loads, printed.splitlines()), columns_of(answers.Learned))

    def save_subcorpus(self, name: str, where: object) -> None:
        """Keeps filters with the index, for `where="@NAME"`."""
        self._change("subcorpus", [*_where(where), "--", name], "saving", False)


def open(path: Path) -> Index:
    """The index in a folder. Opening is cheap, whatever its size."""
    return Index(path)


def build(
    source: Source,
    path: Path,
    *,
    lang: str | None = None,
    force: bool = False,
    progress: Progress | bool = True,
    **options: object,
) -> Index:
    """Indexes a source in the folder `path`, and opens it. `force` replaces an index that is there.

    The source is a path, or an iterable of paths, of texts, or of dictionaries, or a DataFrame. The text
    of a dictionary or row is its `text`, or its `text_field`, and the rest are the document's fields.
    Further keywords are flags of `acervo build`, such as `memory="8G"`. `progress` may be False, or a
    function of the stage, how much is done and the total.
    """
    require_engine()
    path = _absolute(path)
    with inputs(source, options.get("text_field")) as given:
        options |= {"lang": lang, "force": force, "output": path}
        change(["build", *flags(options), *given], "indexing", progress)
    return Index(path)
