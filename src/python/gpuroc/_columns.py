"""Turns sequences, arrays and data frames into packed columns."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from datetime import timedelta
from typing import Any, Callable

from ._errors import GpuRocError, warn
from ._messages import Message
from ._packed import Packed, of_array, of_items, plain_array
from ._protocols import native
from ._values import Cell, is_scalar, plain, text_of

Table = dict[str, Packed]
Reader = Callable[[Any, str], Packed]

_PIXELS = (
    "For images, flatten the masks and the maps with .ravel(), and give each pixel's image as cluster=, "
    "as in cluster=numpy.repeat(range(len(masks)), masks[0].size)."
)


def values(column: Any, name: str) -> Packed:
    column = _single(column, name)
    return of_items(_items(column)) if (packed := of_array(column)) is None else packed


def scores(column: Any, name: str) -> Packed:
    """A duration counts in seconds, and an ordered Categorical is a rating whose levels rise towards disease."""
    column = _single(column, name)
    kind = getattr(column, "dtype", None)
    if kind is None or not getattr(kind, "ordered", False):
        return of_items(items(column, name), _score_of) if (packed := of_array(column)) is None else packed
    levels = _level_scores([plain(level) for level in kind.categories], name)
    return of_items([None if code < 0 else levels[code] for code in _items(getattr(column, "cat", column).codes)])


def columns(value: Any, name: str, names: list[str] | None = None, read: Reader = values) -> Table:
    """A column or a table of them. The names are for a table that has none."""
    value = native(value)
    if is_named(value):
        return {key: read(value[own], key) for key, own in zip(distinct(names_of(value), name), names_of(value))}
    if not is_table(value):
        return {name_of(value, name): read(value, name)}
    parts = _split(value, name)
    if names is not None and len(names) != len(parts):
        raise GpuRocError(f"{name} has {len(parts)} columns, but there are {len(names)} classes.")
    return {key: read(part, key) for key, part in zip(names or map(str, range(len(parts))), parts)}


def distinct(keys: Iterable[Any], owner: str, *, may_be_blank: bool = False) -> list[str]:
    """The keys as names. The program tells columns apart by these alone."""
    names = [text_of(key) for key in keys]
    for name, count in Counter(name.strip() for name in names).items():
        if not name and not may_be_blank:
            raise GpuRocError(f"A name in {owner} is empty. Give each its own.")
        if count > 1:
            raise GpuRocError(f"The name '{name}' occurs {count} times in {owner}. Give each its own.")
    return names


def warn_of_merging(column: Packed, name: str) -> None:
    """Python tells 1 from "1", and the program does not."""
    known = set(column.levels or ())
    if twins := sorted(str(value) for value in known if isinstance(value, (int, float)) and str(value) in known):
        text = f"In '{name}', {twins[0]} and the text '{twins[0]}' are taken as one value. If they differ, rename one."
        warn(Message("note", "merged_spellings", text))


def names_of(frame: Any) -> list[Any]:
    return list(frame if isinstance(frame, Mapping) else frame.columns)


def name_of(column: Any, otherwise: str) -> str:
    name = getattr(column, "name", None)
    return name if isinstance(name, str) and name.strip() else otherwise


def is_named(value: Any) -> bool:
    """A data frame whose columns are 0, 1, 2 and so on has no names of its own."""
    return isinstance(value, Mapping) or (hasattr(value, "columns") and names_of(value) != list(range(len(value.columns))))


def is_table(value: Any) -> bool:
    return is_named(value) or _depth(value) > 1


def items(column: Any, name: str) -> list[Any]:
    """A column's values as the caller has them."""
    column = _single(column, name)
    return list(column) if getattr(getattr(column, "dtype", None), "kind", "") in ("M", "m") else _items(column)


def _score_of(value: Any) -> Cell:
    if type(value).__name__ == "timedelta64" and str(value.dtype).endswith("s]"):
        # As a Python value, NumPy's may be a bare count of nanoseconds.
        value = value / type(value)(1, "s")
    return plain(value.total_seconds() if isinstance(value, timedelta) else value)


def _depth(value: Any) -> int:
    if hasattr(value, "ndim"):
        return int(value.ndim)
    return 1 + _depth(value[0]) if isinstance(value, (list, tuple)) and value else int(not is_scalar(value))


def _items(value: Any) -> list[Any]:
    """A sparse matrix is filled in, and what is masked becomes None."""
    value = value.toarray() if hasattr(value, "toarray") else value
    return list(value.tolist() if hasattr(value, "tolist") else value)


def _split(table: Any, name: str) -> list[Any]:
    if isinstance(table, Mapping) or hasattr(table, "columns"):
        return [table[key] for key in names_of(table)]
    if _depth(table) > 2:
        raise GpuRocError(f"{name} has {_depth(table)} dimensions. Give several markers or models as a dict. {_PIXELS}")
    if (array := plain_array(table)) is not None:
        return list(array.T)
    rows = _items(table)
    if any(map(is_scalar, rows)) or len({len(row) for row in rows}) != 1:
        raise GpuRocError(f"{name} must have a row for each subject. Give several markers or models as a dict.")
    return list(zip(*rows))


def _single(column: Any, name: str) -> Any:
    column = native(column)
    if getattr(column, "ndim", None) == 1:
        return column
    parts = _split(column, name) if is_table(column) else [column]
    if len(parts) != 1 or is_scalar(parts[0]) or isinstance(parts[0], (set, frozenset)):
        advice = f" Several labels need an analysis of several classes. {_PIXELS}" if len(parts) > 1 and name == "y_true" else ""
        raise GpuRocError(f"{name} must be a single column, with one value for each row.{advice}")
    return native(parts[0])


def _level_scores(levels: list[Any], name: str) -> list[float]:
    """Levels that are rising numbers keep their values."""
    try:
        own = [float(level) for level in levels]
        if own == sorted(set(own)):
            return own
    except ValueError:
        pass
    scored = ", ".join(f"{level} = {place}" for place, level in enumerate(levels, 1))
    warn(Message("note", "scored_levels", f"The levels of '{name}' are scored {scored}.", marker=name))
    return list(range(1, len(levels) + 1))
