"""Keeps the program running between calls. Calls that overlap each have a child of their own."""

from __future__ import annotations

import atexit
import json
import os
import sys
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

from . import _progress
from ._child import Child
from ._errors import GpuRocError, OptionError
from ._messages import worded

_USAGE, _INTERRUPTED = 2, 130
_MOST_IDLE = os.cpu_count() or 1

# Each change to these is one step, so they need no lock.
_idle: list[Child] = []
_living: set[Child] = set()


def ask(request: Mapping[str, Any], columns: Iterable[bytes | memoryview] = ()) -> dict[str, Any]:
    """The reply to a request. A failure is raised."""
    line = json.dumps(request, ensure_ascii=False).encode() + b"\n"
    child = _take()
    try:
        reply = child.ask([line, *columns])
    except BaseException:
        # What is left in its pipes would be taken for the next call's.
        _retire(child)
        _progress.end()
        raise
    if "last" in reply or len(_idle) >= _MOST_IDLE:
        _retire(child)
    else:
        _idle.append(child)

    if reply["status"] == _INTERRUPTED:
        raise KeyboardInterrupt
    if reply["status"] != 0:
        # The error comes last, after any notes that may explain it.
        *notes, last = (worded(said, "columns" in request) for said in reply["said"])
        error = (OptionError if reply["status"] == _USAGE else GpuRocError)("\n".join(said.text for said in [last, *notes]))
        error.messages = [last, *notes]
        raise error
    return reply


def _take() -> Child:
    surroundings = _surroundings()
    with suppress(IndexError):
        while True:
            child = _idle.pop()
            if child.surroundings == surroundings and child.is_alive:
                return child
            _retire(child)
    child = Child(surroundings)
    _living.add(child)
    return child


def _surroundings() -> list[object]:
    """What a child inherits for good. It serves only while these are still ours."""
    # Decoding the variables would be a tenth of a small call.
    found: list[object] = [dict(getattr(os.environ, "_data", os.environ))]
    if sys.platform == "linux":
        # The second line has the umask, which os.umask can read only by changing it.
        with suppress(OSError), open("/proc/self/status", "rb", buffering=0) as status:
            found += [os.sched_getaffinity(0), status.read(128).split(b"\n")[1]]
    return found


def _retire(child: Child) -> None:
    try:
        child.stop()
    finally:
        _living.discard(child)


@atexit.register
def _retire_all() -> None:
    _idle.clear()
    for child in list(_living):
        _retire(child)


def _disown_all() -> None:
    _idle.clear()
    while _living:
        _living.pop().disown()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_disown_all)
