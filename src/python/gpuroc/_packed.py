"""A column as the bytes that the program reads."""

from __future__ import annotations

import math
import sys
from array import array
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from ._values import Cell, plain

_TYPES = {"d": "float64", "q": "int64", "i": "int32", "B": "uint8"}
_NO_CODE = -(2**31)
_EXACT = 2**53


class Packed:
    """Numbers, or codes from 0 for some levels. It may share the caller's memory."""

    def __init__(self, numbers: Any, code: str, levels: Sequence[Cell] | None = None) -> None:
        self.bytes = memoryview(numbers).cast("B") if len(numbers) else memoryview(b"")
        self.levels, self._code, self._rows = levels, code, len(numbers)

    def __len__(self) -> int:
        return self._rows

    def __iter__(self) -> Iterator[Cell]:
        numbers, levels = self.bytes.cast(self._code) if self._rows else (), self.levels
        if levels is None:
            return (number if number == number else None for number in numbers)
        return (None if code < 0 else levels[code] for code in numbers)

    def described(self, name: str) -> dict[str, Any]:
        return {"name": name, "type": _TYPES[self._code], "levels": self.levels and list(map(str, self.levels))}


def plain_array(value: Any) -> Any:
    """The value as a NumPy array, if it holds only truth values and numbers of up to 64 bits. Otherwise None."""
    numpy = sys.modules.get("numpy")
    kind: Any = getattr(value, "dtype", None)
    if numpy is None or not isinstance(kind, numpy.dtype) or hasattr(value, "toarray"):
        return None
    is_masked = hasattr(value, "recordmask") and value.mask.any()
    return numpy.asarray(value) if kind.kind in "biuf" and kind.itemsize <= 8 and not is_masked else None


def of_array(value: Any) -> Packed | None:
    """Packs a column without a Python object for each row, if it can. Labels are small, and take one byte."""
    numbers = plain_array(value)
    if numbers is None:
        return None
    if numbers.dtype.kind == "b":
        return Packed(numbers.astype("B"), "B", [False, True])
    code = "d"
    if numbers.dtype.kind != "f" and len(numbers):
        highest = int(numbers.max())
        if highest >= 2**63:
            return None
        code = "B" if highest < 256 and numbers.min() >= 0 else "q"
    return Packed(numbers.astype(code, order="C", copy=False), code)


def of_items(items: list[Any], read: Callable[[Any], Cell] = plain) -> Packed:
    kinds = set(map(type, items))
    if kinds <= {float}:
        return Packed(array("d", items), "d")
    if not kinds <= {int, bool, str, type(None)}:
        items = list(map(read, items))
        kinds = set(map(type, items))
    if kinds <= {int, float, type(None)} and (int not in kinds or all(abs(item) <= _EXACT for item in items if item)):
        return Packed(array("d", [math.nan if item is None else item for item in items]), "d")

    # 1 and True are equal, and would become one level.
    keys = [str(item) if type(item) is bool else item for item in items] if bool in kinds and len(kinds) > 1 else items
    levels = [key for key in dict.fromkeys(keys) if key is not None]
    codes = {None: _NO_CODE, **{level: code for code, level in enumerate(levels)}}
    return Packed(array("i", map(codes.__getitem__, keys)), "i", levels)
