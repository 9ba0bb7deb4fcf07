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
_encode = json.JSONEncoder(ensure_ascii=False, check_circular=False, separators=(",", ":")).encode

# Each change to these is one step, so they need no lock.
_idle: list[Child] = []
_living: set[Child] = set()


def ask(request: Mapping[str, Any], columns: Iterable[bytes | memoryview] = ()) -> dict[str, Any]:
    """The reply to a request. A failure is raised."""
    line = _encode(request).encode() + b"\n"
    child = _take(writes=not request.get("can_repeat"))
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


def _take(writes: bool) -> Child:
    """A child inherits its surroundings for good, so it serves only while they are still ours."""
    surroundings = _surroundings()
    with suppress(IndexError):
        while True:
            child = _idle.pop()
            # The umask is slow to read, and bears only on files.
            if child.surroundings == surroundings and (not writes or child.umask == _umask()) and child.is_alive:
                return child
            _retire(child)
    child = Child(surroundings, _umask())
    _living.add(child)
    return child


def _surroundings() -> object:
    # Decoding the variables would be a tenth of a small call.
    return dict(getattr(os.environ, "_data", os.environ)), os.sched_getaffinity(0) if sys.platform == "linux" else None


def _umask() -> object:
    """Linux tells it on the second line. os.umask can read it only by changing it."""
    with suppress(OSError), open("/proc/self/status", "rb", buffering=0) as status:
        return status.read(128).split(b"\n")[1]
    return None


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
