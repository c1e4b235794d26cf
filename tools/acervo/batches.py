"""Any number of questions, in requests that keep within the server's limits."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from .errors import TimeLimitError, TooLargeError
from .questions import Result
from .transport import Transport, encode, failure_in

_MOST_ITEMS = 1000
_ENVELOPE = b'{"items":[%b]}'


def _groups(items: Iterable[bytes], most_items: int, most_bytes: int) -> Iterator[list[bytes]]:
    group: list[bytes] = []
    size = len(_ENVELOPE)
    for item in items:
        if group and (len(group) == most_items or size + len(item) > most_bytes):
            yield group
            group, size = [], len(_ENVELOPE)
        group.append(item)
        size += len(item) + 1
    if group:
        yield group


def _answers(transport: Transport, route: str, group: list[bytes]) -> list[Result]:
    """A group shares one time limit and one answer, so what does not fit is asked again in halves."""
    try:
        answers = transport.call(f"{route}/batch", _ENVELOPE % b",".join(group))["results"]
        results: list[Result] = [failure_in(answer) or answer for answer in answers]
        again = [at for at, result in enumerate(results) if isinstance(result, TimeLimitError)]
    except TooLargeError as error:
        results, again = [error] * len(group), list(range(len(group)))
    if len(group) > 1:
        for half in filter(None, (again[: len(again) // 2], again[len(again) // 2 :])):
            for at, result in zip(half, _answers(transport, route, [group[at] for at in half]), strict=True):
                results[at] = result
    return results


def ask_all(
    transport: Transport, route: str, questions: Iterable[Mapping[str, object]], limits: Mapping[str, Any]
) -> Iterator[Result]:
    most_items = min(limits["batch_items"], _MOST_ITEMS)
    for group in _groups(map(encode, questions), most_items, limits["body_bytes"]):
        yield from _answers(transport, route, group)
