"""Rows as databases, data frames and plain Python give them, made into rows of values."""
from collections.abc import Iterable, Mapping, Set
from typing import Any

from ._errors import InputError, UsageError
from ._terms import as_value

Row = tuple[int | str, ...]


def _rows_of(table: Any) -> Iterable[Any]:
    """Iterating over a data frame or a dict would give its columns or its keys."""
    if hasattr(table, "itertuples"):
        table = table.itertuples(index=False, name=None)
    elif hasattr(table, "iter_rows") and hasattr(table, "schema"):
        table = table.iter_rows()
    if isinstance(table, (str, bytes, Mapping)):
        raise TypeError(f"rows must be a list or another iterable of rows, not one {type(table).__name__}")
    rows: Iterable[Any] = table
    return rows


def _cells_of(row: Any) -> Iterable[Any]:
    """A set has no order, and so is taken for one value, which is then refused."""
    if isinstance(row, (str, bytes, bytearray, memoryview, Set)):
        return (row,)
    try:
        return list(row)
    except TypeError:
        if isinstance(row, Iterable):
            raise
        return (row,)


def _by_keys(row: Mapping[Any, Any], keys: list[Any]) -> list[Any]:
    """Equal dicts may list their keys in different orders."""
    if row.keys() != set(keys):
        raise UsageError(f"this row has the keys {list(row)}, but the first has {keys}")
    return [row[key] for key in keys]


def value_rows(table: Iterable[Any], file: str) -> list[Row]:
    """An `InputError` counts rows as the lines of `file`, and values as its columns."""
    rows: list[Row] = []
    keys: list[Any] = []
    for row in _rows_of(table):
        values: list[int | str] = []
        try:
            if type(row) is tuple:
                cells: Iterable[Any] = row
            elif isinstance(row, Mapping):
                keys = keys or list(row)
                cells = _by_keys(row, keys)
            else:
                cells = _cells_of(row)
            for cell in cells:
                values.append(cell if type(cell) in (int, str) else as_value(cell))
        except UsageError as error:
            line, column = len(rows) + 1, len(values) + 1
            raise InputError(f"{file}:{line}:{column}: error: {error}", file, line, column) from None
        rows.append(tuple(values))
    return rows
