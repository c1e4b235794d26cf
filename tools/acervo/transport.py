"""JSON over HTTP, on connections that are kept open."""

import http.client
import json
import os
import random
import time
from contextlib import closing
from typing import Any
from urllib.parse import urlencode, urlsplit

from .errors import AcervoError, RequestError, TimeLimitError, UnreachableError, from_failure

_CONNECTIONS: dict[str, type[http.client.HTTPConnection]] = {
    "http": http.client.HTTPConnection,
    "https": http.client.HTTPSConnection,
}
_BUSY_PAUSES = (0.05, 0.1, 0.2, 0.4, 0.8, 1.6)


def encode(value: object) -> bytes:
    try:
        return json.dumps(value, ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode()
    except (TypeError, ValueError) as error:
        raise RequestError(f"cannot send this as JSON: {error}") from None


def failure_in(answer: dict[str, Any]) -> AcervoError | None:
    if "error" not in answer:
        return None
    return from_failure(answer["error"], answer.get("code", ""), answer.get("column"))


class Transport:
    """Threads may share it, and it may be pickled or forked: a connection has one user at a time."""

    def __init__(self, url: str, token: str | None, timeout: float) -> None:
        self._settings = (url, token, timeout)
        try:
            self._url = urlsplit(url if "://" in url else f"http://{url}")
            self._port = self._url.port
        except ValueError as error:
            raise RequestError(f"{url!r} is not a URL: {error}") from None
        if self._url.scheme not in _CONNECTIONS or not self._url.hostname:
            raise RequestError(f"{url!r} is not a URL such as http://127.0.0.1:8390")
        self._headers = {"Content-Type": "application/json"}
        if token:
            self._headers["Authorization"] = f"Bearer {token.strip()}"
        self._idle: list[http.client.HTTPConnection] = []
        self._process = os.getpid()

    def __reduce__(self) -> tuple[type["Transport"], tuple[str, str | None, float]]:
        return Transport, self._settings

    def __del__(self) -> None:
        self.close()

    def close(self) -> None:
        idle, self._idle = getattr(self, "_idle", []), []
        for connection in idle:
            connection.close()

    def call(self, route: str, body: bytes | None = None) -> dict[str, Any]:
        """The answer of a route, by POST if there is a body. A busy server is asked again for a while."""
        status, text = self._exchange(route, body)
        for pause in _BUSY_PAUSES:
            if status != 503:
                break
            time.sleep(pause * random.uniform(1, 1.5))
            status, text = self._exchange(route, body)
        try:
            answer = json.loads(text)
        except ValueError:
            answer = None
        if not isinstance(answer, dict) or (status != 200 and "error" not in answer):
            raise UnreachableError(f"{self._url.geturl()} gave status {status}, and not acervo's JSON")
        if failure := failure_in(answer):
            raise failure
        return answer

    def save(self, route: str, fields: dict[str, object], path: str, media_type: str) -> None:
        """Streams an answer into a file."""
        plain = {name: json.dumps(one) if isinstance(one, bool) else one for name, one in fields.items()}
        target = f"{self._url.path.rstrip('/')}/v1/{route}?{urlencode(plain, doseq=True)}"
        with closing(self._connection()) as connection, open(path, "wb") as file:
            try:
                # A connection that was idle may have been closed at the other end.
                connection.close()
                connection.request("GET", target, headers=self._headers | {"Accept": media_type})
                response = connection.getresponse()
                if response.status != 200:
                    raise failure_in(json.load(response)) or UnreachableError(f"status {response.status}")
                while piece := response.read(1 << 16):
                    file.write(piece)
            except (ConnectionError, TimeoutError, json.JSONDecodeError, http.client.HTTPException) as error:
                raise UnreachableError(
                    f"the export from {self._url.geturl()} broke off ({error!r})"
                ) from None

    def _connection(self) -> http.client.HTTPConnection:
        if self._process != os.getpid():
            self._idle, self._process = [], os.getpid()
        try:
            return self._idle.pop()
        except IndexError:
            kind = _CONNECTIONS[self._url.scheme]
            return kind(self._url.hostname or "", self._port or kind.default_port, timeout=self._settings[2])

    def _exchange(self, route: str, body: bytes | None) -> tuple[int, bytes]:
        path = f"{self._url.path.rstrip('/')}/v1/{route}"
        while True:
            connection = self._connection()
            was_open = connection.sock is not None
            try:
                connection.request("GET" if body is None else "POST", path, body, self._headers)
                response = connection.getresponse()
                text = response.read()
            except BaseException as error:
                # Closing tells the server to stop the query, also on Ctrl-C.
                connection.close()
                if isinstance(error, TimeoutError):
                    raise TimeLimitError(f"no answer in {self._settings[2]} s; raise `timeout`") from None
                if not isinstance(error, OSError | http.client.HTTPException):
                    raise
                # The server closes idle connections, and no question changes anything, so ask again.
                if not was_open:
                    remedy = "start it with `acervo serve -i INDEX`"
                    raise UnreachableError(f"no server at {self._url.geturl()} ({error}); {remedy}") from None
            else:
                self._idle.append(connection)
                return response.status, text
