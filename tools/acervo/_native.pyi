"""The engine, from src/python. Only the wheel has it."""

from os import PathLike
from typing import Any, Self, final

__all__ = ["Annotator", "OpenIndex", "clean", "main", "panic"]

@final
class OpenIndex:
    def __new__(cls, path: str | PathLike[str]) -> Self: ...
    def ask(self, name: str, fields: dict[str, object]) -> dict[str, Any]: ...
    def keywords_against(self, reference: OpenIndex, fields: dict[str, object]) -> dict[str, Any]: ...
    def export(self, name: str, fields: dict[str, object], path: str, as_csv: bool) -> None: ...

@final
class Annotator:
    def __new__(cls, lang: str | None, model: str | None) -> Self: ...
    @property
    def language(self) -> str: ...
    def parse(
        self, texts: list[str], *, triples: bool = False, conllu: bool = False, verbatim: bool = False
    ) -> list[list[dict[str, Any]]]:
        """With `verbatim` each text is one paragraph, and `tokens` pairs each token with its word count."""

def clean(text: str) -> str:
    """The text as the tagger sees it: in NFC, and without ligatures or invisible characters."""

def main(arguments: list[str]) -> int: ...
def panic() -> None: ...
