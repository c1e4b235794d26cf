"""What can go wrong. Each message gives the cause and the remedy."""

import sys
import warnings


class AcervoError(Exception):
    """Any failure. `code` is the server's name for it, and `column` the place of a fault in a query."""

    def __init__(self, message: str, code: str | None = None, column: int | None = None) -> None:
        super().__init__(message)
        self.code = code
        self.column = column


class AcervoWarning(UserWarning):
    """An answer may not be what was meant, as when no document has a filter's value."""


class UnreachableError(AcervoError):
    """No acervo server answered."""


class AccessError(AcervoError):
    """The server wants a token, or another host name."""


class RequestError(AcervoError, ValueError):
    """An argument is wrong."""


class QueryError(RequestError):
    """A query is wrong at `column`, counted in characters from 1."""


class UnknownWordError(AcervoError, LookupError):
    """The corpus lacks the word that was asked about."""


class MissingModelError(AcervoError):
    """The index has not learned a model. The message has the command that makes it."""


class TooLargeError(AcervoError):
    """The question or its answer is beyond a limit of the server."""


class TimeLimitError(AcervoError):
    """The question ran out of time."""


class BusyError(AcervoError):
    """The server stayed at its limit of requests in flight."""


_KINDS: dict[str, type[AcervoError]] = {
    "bad_request": RequestError,
    "bad_query": QueryError,
    "unauthorized": AccessError,
    "forbidden": AccessError,
    "unknown_word": UnknownWordError,
    "missing_model": MissingModelError,
    "too_large": TooLargeError,
    "timeout": TimeLimitError,
    "slow_body": TimeLimitError,
    "busy": BusyError,
}


def warn(message: str) -> None:
    """Names the caller's line, however deep in the package it is issued."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, AcervoWarning, stacklevel=level)


def from_failure(error: str, code: str, column: int | None) -> AcervoError:
    return _KINDS.get(code, AcervoError)(error, code, column)
