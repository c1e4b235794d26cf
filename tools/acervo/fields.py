"""From a caller's arguments, which may come from numpy or pandas, to the plain fields of a question."""

import math
import numbers
from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import Any

from .errors import RequestError

_FILTERS = frozenset({"where", "against", "near", "not_near"})
_PLAIN = frozenset({str, int, bool})


def is_several(value: object) -> bool:
    return (
        isinstance(value, Iterable) and not isinstance(value, str | bytes) and getattr(value, "ndim", 1) > 0
    )


def is_missing(value: Any) -> bool:
    """None, NaN, NaT or pandas' NA, which has no truth value."""
    try:
        return value is None or bool(value != value)
    except TypeError:
        return True


def cell(value: Any) -> str:
    """A table's value as a field's. A year stays whole in a column with gaps, and a date has no time."""
    if getattr(getattr(value, "dtype", None), "kind", None) == "M":
        value = value.astype("datetime64[us]").item()
    if isinstance(value, datetime):
        return str(value).removesuffix(" 00:00:00")
    is_real = isinstance(value, numbers.Real) and not isinstance(value, numbers.Integral)
    return str(value).removesuffix(".0") if is_real else str(value)


def label(value: object) -> str:
    """As `cell`, but Python's own values stay as they print."""
    return str(value) if type(value) in (float, datetime) else cell(value)


def _plain(name: str, value: Any) -> object:
    if type(value) in _PLAIN:
        return value
    if isinstance(value, Mapping):
        return {key: None if inner is None else _plain(name, inner) for key, inner in value.items()}
    if is_several(value):
        return [_plain(name, item) for item in value]
    if hasattr(value, "item"):
        value = value.item()
    if is_missing(value) or (isinstance(value, float) and math.isinf(value)):
        raise RequestError(f"{name}: expected a value, and got {value}")
    return value


def _filters(given: Any) -> list[object]:
    if not isinstance(given, Mapping):
        return list(given) if is_several(given) else [given]
    filters: list[object] = []
    for field, values in given.items():
        if isinstance(values, range) and values.step == 1 and values:
            values = f"{values[0]}..{values[-1]}"
        elif hasattr(values, "to_numpy") and is_several(values):
            # A Series would give Python's own floats.
            values = values.to_numpy()
        filters += [f"{field}={label(value)}" for value in (values if is_several(values) else [values])]
    return filters


def plain_fields(fields: Mapping[str, object]) -> dict[str, object]:
    """Drops what is `None`, takes `class_` for `class`, and a mapping or a string for a list of filters."""
    given = {}
    for name, value in fields.items():
        if value is not None:
            value = _filters(value) if name in _FILTERS else value
            given[name.rstrip("_")] = value if type(value) in _PLAIN else _plain(name, value)
    return given


def rows_of(table: Any) -> Iterable[Any]:
    """The rows of a DataFrame, which would give its columns, or else the items of any iterable."""
    if hasattr(table, "itertuples"):
        table = table.itertuples(index=False, name=None)
    elif hasattr(table, "iter_rows"):
        table = table.iter_rows()
    yield from table


def records_of(table: Any) -> Iterable[Any]:
    """As `rows_of`, with each row of a DataFrame as a dictionary."""
    if not is_table(table):
        return (item for item in table)
    names = [str(name) for name in table.columns]
    return (dict(zip(names, row, strict=True)) for row in rows_of(table))


def is_table(value: object) -> bool:
    """Whether it is a DataFrame of pandas or Polars."""
    return hasattr(value, "itertuples") or hasattr(value, "iter_rows")
