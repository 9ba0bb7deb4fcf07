"""Finds the program."""

from __future__ import annotations

import os
import shutil
import sys
from pathlib import Path

from ._errors import GpuRocError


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
