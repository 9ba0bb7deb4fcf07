"""The program's messages, in Python's words."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ._catalog import SWITCHES


class Message(NamedTuple):
    """A note, a warning or an error. The row and the option are the first that it mentions."""

    severity: str
    kind: str
    """A permanent key, such as "dropped_rows"."""
    text: str
    marker: str | None = None
    group: Any = None
    row: int | None = None
    option: str | None = None


def worded(said: Mapping[str, Any], in_memory: bool) -> Message:
    """Rows of data in memory count from 0, and those of a file from 1."""
    shift, parts = int(in_memory), said["parts"]
    text = "".join(_part(parts, place, shift) for place in range(len(parts)))
    row = said["row"] - shift if "row" in said else None
    return Message(said["severity"], said["kind"], text, said.get("marker"), said.get("group"), row, said.get("option"))


def _part(parts: Sequence[Mapping[str, Any]], place: int, shift: int) -> str:
    part = parts[place]
    if "row" in part:
        return str(part["row"] - shift)
    if "value" in part:
        return f"{part['option']}={json.dumps(part['value'], ensure_ascii=False)}"
    if "option" in part:
        return f"{part['option']}={'True' if part['option'] in SWITCHES else ''}"
    between_arguments = part["text"] == " " and 0 < place < len(parts) - 1 and all("value" in parts[place + i] for i in (-1, 1))
    return ", " if between_arguments else str(part["text"])
