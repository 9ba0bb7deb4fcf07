"""Reads Arrow's C data interface, which needs no library: https://arrow.apache.org/docs/format/CDataInterface.html."""

from __future__ import annotations

import ctypes
import struct
import sys
from collections.abc import Callable, Iterator, Mapping
from ctypes import POINTER, c_char_p, c_int, c_int64, c_void_p
from datetime import date, datetime, timedelta
from decimal import Decimal
from functools import lru_cache
from types import SimpleNamespace
from typing import Any

from ._errors import GpuRocError

_NUMBERS = dict(zip("cCsSiIlLefg", "bBhHiIqQefd"))
_MICROSECONDS = {"s": 10**6, "m": 10**3, "u": 1, "n": 1e-3}
_ORDERED = 1


class _Owned(ctypes.Structure):
    """A structure that the producer filled in for us must be released. Parts of one, and those in a capsule, must not."""

    is_ours = False

    def __del__(self) -> None:
        if self.is_ours and self.release:
            ctypes.CFUNCTYPE(None, c_void_p)(self.release)(ctypes.addressof(self))


class _Schema(_Owned):
    pass


class _Array(_Owned):
    pass


def _ending(kind: type[_Owned]) -> list[tuple[str, Any]]:
    return [("children", POINTER(POINTER(kind))), ("dictionary", POINTER(kind)), ("release", c_void_p), ("private", c_void_p)]


_Schema._fields_ = [
    *[("format", c_char_p), ("name", c_char_p), ("metadata", c_void_p), ("flags", c_int64), ("n_children", c_int64)],
    *_ending(_Schema),
]
_Array._fields_ = [
    *[(name, c_int64) for name in ("length", "null_count", "offset", "n_buffers", "n_children")],
    ("buffers", POINTER(c_void_p)),
    *_ending(_Array),
]


class _Stream(ctypes.Structure):
    _fields_ = [(name, ctypes.CFUNCTYPE(c_int, c_void_p, c_void_p)) for name in ("get_schema", "get_next")]


class _Column(list[Any]):
    """An ordered dictionary also has the dtype and the codes of pandas' Categorical."""

    name: str
    dtype: Any
    codes: list[int]


class _Frame(Mapping[str, Any]):
    """A column is read only if it is used."""

    def __init__(self, schema: _Schema, chunks: list[_Array], owners: Any) -> None:
        self._schema, self._chunks, self._owners = schema, chunks, owners
        self._names = [(schema.children[place][0].name or b"").decode() for place in range(schema.n_children)]

    def __getitem__(self, name: str) -> Any:
        if name not in self._names:
            raise KeyError(name)
        place = self._names.index(name)
        parts = [(chunk.children[place][0], chunk.offset, chunk.length) for chunk in self._chunks]
        return _column(self._schema.children[place][0], parts, name)

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


def read(source: Any) -> Any:
    """A table becomes a mapping, and a column a list or a NumPy array."""
    if hasattr(source, "__arrow_c_array__"):
        owners = source.__arrow_c_array__()
        schema = _Schema.from_address(_address(owners[0], b"arrow_schema"))
        chunks = [_Array.from_address(_address(owners[1], b"arrow_array"))]
    else:
        owners = source.__arrow_c_stream__()
        address = _address(owners, b"arrow_array_stream")
        stream, schema, chunks = _Stream.from_address(address), _Schema(), []
        _fill(stream.get_schema, address, schema)
        while _fill(stream.get_next, address, chunk := _Array()):
            chunks.append(chunk)
    if schema.format == b"+s":
        if any(
            chunk.null_count and chunk.buffers[0] and not all(_bits(chunk, 0, chunk.offset, chunk.length)) for chunk in chunks
        ):
            # Its columns hold arbitrary values there.
            raise GpuRocError("Some rows of the Arrow structure are null as a whole. Drop them, or flatten it.")
        return _Frame(schema, chunks, owners)
    return _column(schema, [(chunk, 0, chunk.length) for chunk in chunks], (schema.name or b"").decode())


def _address(capsule: Any, name: bytes) -> int:
    return int(ctypes.PYFUNCTYPE(c_void_p, ctypes.py_object, c_char_p)(("PyCapsule_GetPointer", ctypes.pythonapi))(capsule, name))


def _fill(get: Callable[[int, int], int], stream: int, target: _Owned) -> bool:
    if code := get(stream, ctypes.addressof(target)):
        raise GpuRocError(f"The Arrow stream failed with the error number {code}.")
    target.is_ours = True
    return bool(target.release)


def _column(schema: _Schema, parts: list[tuple[_Array, int, int]], name: str) -> Any:
    """Each part is an array, and the start and the number of its rows."""
    kind, numpy = schema.format.decode(), sys.modules.get("numpy")
    if numpy and kind in _NUMBERS and not schema.dictionary and not any(part[0].null_count for part in parts):
        size = struct.calcsize(_NUMBERS[kind])
        whole = b"".join(_bytes(part, 1, size * (part.offset + start), size * rows) for part, start, rows in parts)
        column = numpy.frombuffer(whole, _NUMBERS[kind]).view(_named_array(numpy))
    else:
        column = _Column(value for part in parts for value in _values(schema, *part, name))
    if schema.dictionary and schema.flags & _ORDERED:
        levels = dict.fromkeys(level for part, _, _ in parts for level in _levels(schema, part, name))
        codes = {level: code for code, level in enumerate(levels)}
        column.dtype = SimpleNamespace(ordered=True, categories=list(levels))
        column.codes = [codes.get(value, -1) for value in column]
    column.name = name
    return column


@lru_cache(maxsize=1)
def _named_array(numpy: Any) -> type:
    """NumPy's own arrays cannot be given a name."""
    return type("NamedArray", (numpy.ndarray,), {})


def _levels(schema: _Schema, part: _Array, name: str) -> list[Any]:
    return _values(schema.dictionary[0], part.dictionary[0], 0, part.dictionary[0].length, name)


def _values(schema: _Schema, part: _Array, start: int, rows: int, name: str) -> list[Any]:
    kind, start = schema.format.decode(), start + part.offset
    if kind == "n" or rows == 0:
        return [None] * rows
    stored, convert = _stored(kind, part, start, rows, name)
    convert = _levels(schema, part, name).__getitem__ if schema.dictionary else convert
    known = _bits(part, 0, start, rows) if part.null_count and part.buffers[0] else [True] * rows
    return [convert(value) if is_known else None for value, is_known in zip(stored, known)]


def _stored(kind: str, part: _Array, start: int, rows: int, name: str) -> tuple[Any, Callable[[Any], Any]]:
    """What the array holds for each row, and how to read that where it is not null."""

    def fixed(code: str, count: int = rows) -> list[Any]:
        size = struct.calcsize(code)
        return [value for value, in struct.iter_unpack(code, _bytes(part, 1, size * start, size * count))]

    def viewed(view: bytes) -> str:
        length, _, buffer, offset = struct.unpack("4i", view)
        return _text(view[4:][:length] if length <= 12 else _bytes(part, 2 + buffer, offset, length))

    if kind == "b" or kind in _NUMBERS:
        return _bits(part, 1, start, rows) if kind == "b" else fixed(_NUMBERS[kind]), lambda value: value
    if kind in ("u", "z", "U", "Z"):
        ends = fixed("i" if kind.islower() else "q", rows + 1)
        return zip(ends, ends[1:]), lambda span: _text(_bytes(part, 2, span[0], span[1] - span[0]))
    if kind in ("vu", "vz"):
        return fixed("16s"), viewed
    if kind in ("tdD", "tdm"):
        code, in_a_day = ("i", 1) if kind == "tdD" else ("q", 86_400_000)
        return fixed(code), lambda count: date(1970, 1, 1) + timedelta(count // in_a_day)
    if kind[:2] in ("ts", "tD"):
        origin: Any = datetime(1970, 1, 1) if kind[1] == "s" else timedelta()
        return fixed("q"), lambda count: origin + timedelta(microseconds=count * _MICROSECONDS[kind[2]])
    if kind.startswith("d:"):
        _, scale, bits = map(int, [*kind[2:].split(","), "128"][:3])
        return fixed(f"{bits // 8}s"), lambda raw: Decimal(f"{int.from_bytes(raw, sys.byteorder, signed=True)}e{-scale}")
    raise GpuRocError(f"The Arrow column '{name}' has the type '{kind}', which is not a number, text or a date. Leave it out.")


def _bytes(part: _Array, buffer: int, start: int, size: int) -> bytes:
    return bytes((ctypes.c_char * size).from_address(part.buffers[buffer] + start)) if size else b""


def _bits(part: _Array, buffer: int, start: int, rows: int) -> list[bool]:
    packed = _bytes(part, buffer, 0, (start + rows + 7) // 8)
    return [bool(packed[bit >> 3] >> (bit & 7) & 1) for bit in range(start, start + rows)]


def _text(raw: bytes) -> str:
    return raw.decode(errors="backslashreplace")
