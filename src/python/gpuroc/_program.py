"""Finds the program and runs it."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

from ._errors import GpuRocError, OptionError

_USAGE, _INTERRUPTED = 2, 130


def find() -> str:
    carried = Path(__file__).with_name("program") / ("gpuroc.exe" if sys.platform == "win32" else "gpuroc")
    wanted = str(carried) if carried.exists() else os.environ.get("GPUROC") or "gpuroc"
    found = shutil.which(wanted)
    if found is None:
        raise GpuRocError(
            f"The program '{wanted}' was not found. Install the wheel for this system, which carries it, "
            "or give its path in the environment variable GPUROC."
        )
    return os.path.abspath(found)


def run(words: Sequence[str], folder: Path | None, reword: Callable[[str], str]) -> tuple[str, list[str]]:
    """Returns what the program printed, and its notes and warnings."""
    # Waiting on a pipe cannot be interrupted on Windows, so the output goes to files.
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        process = subprocess.Popen([find(), *words], stdin=subprocess.DEVNULL, stdout=output, stderr=errors, cwd=folder)
        try:
            while not _ends_within(process, 0.2):
                pass
        finally:
            _stop(process)
        output.seek(0)
        errors.seek(0)
        printed, said = output.read().decode(), errors.read().decode(errors="replace")

    messages = [reword(text.strip()) for text in re.split(r"^(?:note|warning|error): ", said, flags=re.M) if text.strip()]
    if process.returncode == _INTERRUPTED:
        raise KeyboardInterrupt
    if process.returncode != 0:
        # The error comes last, after any notes that may explain it.
        kind = OptionError if process.returncode == _USAGE else GpuRocError
        raise kind("\n".join(messages[-1:] + messages[:-1]) or f"gpuroc ended with the status {process.returncode}.")
    return printed, messages


def _ends_within(process: subprocess.Popen[bytes], seconds: float) -> bool:
    try:
        process.wait(seconds)
    except subprocess.TimeoutExpired:
        return False
    return True


def _stop(process: subprocess.Popen[bytes]) -> None:
    """A notebook interrupts Python alone. The first signal lets the program save its checkpoint."""
    process.terminate()
    if not _ends_within(process, 5):
        process.kill()
        process.wait()
