"""Asking a server."""

import os
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

from .batches import ask_all
from .questions import Questions, Result
from .transport import Transport, encode

DEFAULT_URL = "http://127.0.0.1:8390"


class Client(Questions):
    """A connection to `acervo serve`. Threads may share it.

    `url` defaults to ACERVO_URL, then to loopback's port 8390, and `token` to ACERVO_TOKEN.
    """

    def __init__(self, url: str | None = None, *, token: str | None = None, timeout: float = 120) -> None:
        url = url or os.environ.get("ACERVO_URL") or DEFAULT_URL
        self._transport = Transport(url, token or os.environ.get("ACERVO_TOKEN"), timeout)

    def close(self) -> None:
        """Closes the idle connections. A later call opens a new one."""
        self._transport.close()

    @cached_property
    def limits(self) -> dict[str, Any]:
        """What one request may take on this server."""
        return self._transport.call("limits")

    def _answer(self, route: str, fields: dict[str, object]) -> dict[str, Any]:
        return self._transport.call(route, encode(fields))

    def _answer_all(self, route: str, questions: Iterable[dict[str, object]]) -> Iterator[Result]:
        return ask_all(self._transport, route, questions, self.limits)

    def _export(self, route: str, fields: dict[str, object], path: str, as_csv: bool) -> None:
        self._transport.save(
            f"{route}/export", fields, path, "text/csv" if as_csv else "application/x-ndjson"
        )
