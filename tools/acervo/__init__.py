"""Ask an acervo corpus index for counts, triples and attachment decisions."""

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

__all__ = [
    "AccessError",
    "AcervoError",
    "AcervoWarning",
    "BusyError",
    "Client",
    "MissingModelError",
    "QueryError",
    "RequestError",
    "TimeLimitError",
    "TooLargeError",
    "UnknownWordError",
    "UnreachableError",
]
