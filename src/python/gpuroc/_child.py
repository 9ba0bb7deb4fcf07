"""One run of the program, which answers requests on its pipes until they are closed."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from typing import IO, Any, cast

from . import _program, _progress
from ._errors import GpuRocError

_PIPE_BYTES = 1 << 20

# With 4 MiB for new objects, small calls reuse memory that is in the cache.
_TUNING = {"DOTNET_GCgen0size": "400000"}


class Child:
    def __init__(self, surroundings: object, umask: object) -> None:
        self.surroundings, self.umask = surroundings, umask
        program = _program.find()
        self._errors = tempfile.TemporaryFile(buffering=0)
        # Without buffers there are no locks, which a fork could inherit while another thread holds them.
        self._process = subprocess.Popen(
            [program, "serve"],
            0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._errors,
            cwd=os.path.dirname(program),
            env={**_TUNING, **os.environ},
        )
        self._requests, self._replies = cast(IO[bytes], self._process.stdin), cast(IO[bytes], self._process.stdout)
        if sys.platform == "linux":
            import fcntl

            # A wider pipe takes a large array in fewer turns. Python 3.9 has no name for F_SETPIPE_SZ.
            with suppress(OSError):
                fcntl.fcntl(self._requests, 1031, _PIPE_BYTES)

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def ask(self, parts: Sequence[bytes | memoryview]) -> dict[str, Any]:
        # One write wakes the child once.
        parts = [b"".join(parts)] if sum(map(len, parts)) < _PIPE_BYTES else parts

        # A child that has stopped reading may still have said why.
        with suppress(OSError):
            for part in map(memoryview, parts):
                while part:
                    part = part[self._requests.write(part) :]  # noqa: E203
        pending = bytearray()
        while read := self._replies.read(1 << 16):
            pending += read
            if b"\n" in read:
                *lines, pending = pending.split(b"\n")
                for line in lines:
                    reply: dict[str, Any] = json.loads(line.decode())
                    if "status" in reply:
                        return reply
                    _progress.show(reply.get("progress"))
        status = self._process.wait()
        self._errors.seek(0)
        said = self._errors.read().decode(errors="replace").strip()
        cause = f"was killed by signal {-status}, perhaps for lack of memory" if status < 0 else f"ended with the status {status}"
        raise GpuRocError(f"The gpuroc program {cause}. The next call starts it again.\n{said}".strip())

    def stop(self) -> None:
        """Closed pipes tell it to save any checkpoint and to end."""
        self._close()
        try:
            self._process.wait(5)
        except BaseException as error:
            self._process.kill()
            self._process.wait()
            if not isinstance(error, subprocess.TimeoutExpired):
                raise

    def disown(self) -> None:
        """For a fork, which must neither use its parent's child nor keep it alive."""
        self._close()
        self._process.returncode = 0

    def _close(self) -> None:
        for file in self._requests, self._replies, self._errors:
            file.close()
