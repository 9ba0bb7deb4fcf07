"""One call of the program, from Python's values to a result."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from . import _children, _exports, _result
from ._catalog import EXPORTS, PAGES, PATHS
from ._columns import Table
from ._errors import warn
from ._messages import worded
from ._result import VIEWS, Result, Row
from ._words import words_of

# What messages and settings call data that are in memory.
TABLE = "the table"


class _Repeat:
    """A copy of a request, from which a result's views are made later, whatever becomes of the data or the child."""

    # Once the living results hold this many bytes of data, others get their views at once.
    room = 64 << 20
    _columns = b""

    def __init__(self, request: Mapping[str, Any], columns: Sequence[memoryview]) -> None:
        self._request, self._columns = request, b"".join(columns)
        type(self).room -= len(self._columns)

    def __del__(self) -> None:
        type(self).room += len(self._columns)

    def __call__(self, views: Sequence[str]) -> Mapping[str, str]:
        made: Mapping[str, str] = _children.ask({**self._request, "views": views, "can_repeat": False}, [self._columns])["views"]
        return made


def call(command: str, arguments: Sequence[str], options: Mapping[str, Any], table: Table | None = None, **more: Any) -> Result:
    """Any further keywords are fields of the request."""
    if options.keys().isdisjoint(EXPORTS):
        return _answer({"words": [command, *arguments, *words_of(options)], **more}, options, table, {})
    with _exports.redirected(options) as (passed, files):
        return _answer({"words": [command, *arguments, *words_of(passed)], **more}, passed, table, files)


def _answer(request: dict[str, Any], options: Mapping[str, Any], table: Table | None, files: Mapping[str, Path]) -> Result:
    request["views"] = views = VIEWS if request["words"][0] in PAGES else ("text", "svg")
    columns = [column.bytes for column in (table or {}).values()]
    if table is not None:
        request["columns"] = [column.described(name) for name, column in table.items()]
        request["rows"] = len(next(iter(table.values()), ()))
        # A file may change, and must not be written twice.
        request["can_repeat"] = options.keys().isdisjoint(PATHS) and sum(map(len, columns)) <= _Repeat.room

    reply = _children.ask(request, columns)
    document = reply["document"]
    messages = [worded(said, table is not None) for said in document.pop("messages")]
    del document["warnings"]
    made = reply.get("views")
    fields = {
        "tables": {key: list(map(Row, rows)) for key, rows in document.items() if type(rows) is list},
        "settings": document["settings"],
        "warnings": [message.text for message in messages],
        "messages": messages,
        **_exports.frames(files),
        **({view: made.get(view) for view in VIEWS} if made is not None else {} if "html" in views else {"html": None}),
        **({"text": reply["printed"]} if "printed" in reply else {}),
    }
    result = Result(**fields) if made is not None else _result.deferred(_Repeat(request, columns), **fields)
    _pass_on(reply, table is not None)
    return result


def printed_by(words: Sequence[str]) -> str:
    """For a command whose words may name files in the current folder."""
    reply = _children.ask({"words": words, "folder": os.getcwd()})
    _pass_on(reply, False)
    return str(reply.get("printed", ""))


def _pass_on(reply: Mapping[str, Any], in_memory: bool) -> None:
    for said in reply["said"]:
        if said["kind"] != "settings":
            warn(worded(said, in_memory))
