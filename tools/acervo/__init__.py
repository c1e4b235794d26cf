"""Build an acervo corpus index, and ask it for counts, triples and attachment decisions."""

from .client import Client
from .errors import (
    AccessError,
    AcervoError,
    AcervoWarning,
    BusyError,
    MissingModelError,
    QueryError,
    RequestError,
    TimeLimitError,
    TooLargeError,
    UnknownWordError,
    UnreachableError,
)
from .index import Index, build
from .index import open as open  # Not in __all__, where a star import would hide the built-in one.
from .parsing import parse
from .results import to_pandas

__all__ = [
    "AccessError",
    "AcervoError",
    "AcervoWarning",
    "BusyError",
    "Client",
    "Index",
    "MissingModelError",
    "QueryError",
    "RequestError",
    "TimeLimitError",
    "TooLargeError",
    "UnknownWordError",
    "UnreachableError",
    "build",
    "parse",
    "to_pandas",
]
