"""One value of Python's, NumPy's, pandas' or PyTorch's, as a number, a name or None."""

from __future__ import annotations

import numbers
from typing import Any, Union

Cell = Union[float, str, None]

# How pandas and decimal print what they call missing. Text that reads so is left to the program.
_MISSING = frozenset({"<NA>", "NaT", "NaN", "-NaN", "sNaN"})


def is_scalar(value: object) -> bool:
    return (
        isinstance(value, (str, bytes))
        or not hasattr(value, "__iter__")
        or hasattr(value, "__fspath__")
        or getattr(value, "ndim", 1) == 0
    )


def listed(value: Any) -> list[Any]:
    return [] if value is None else [value] if is_scalar(value) else list(value)


def plain(value: Any) -> Cell:
    """Only Python's own numbers are sure to print with every digit."""
    if type(value) is float:
        # The sum makes one group of 0.0 and -0.0.
        return value + 0.0 if value == value else None
    if value is None or type(value) in (int, bool, str):
        own: Cell = value
        return own
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, list) and len(value) == 1:
        return plain(value[0])
    if value is None or type(value) in (int, bool, str):
        return plain(value)
    if isinstance(value, numbers.Real) and not isinstance(value, int):
        return plain(float(value))
    if isinstance(value, bytes):
        return value.decode(errors="backslashreplace")
    return None if str(value) in _MISSING else str(value)


def text_of(value: Any) -> str:
    return str(value if (cell := plain(value)) is None else cell)
