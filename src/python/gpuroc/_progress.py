"""Shows the program's progress bar to whoever is watching."""

from __future__ import annotations

import os
import sys

_drawn = False


def show(bar: str | None) -> None:
    """The bar starts and ends with a carriage return. The last one is blank."""
    global _drawn
    if bar and _is_watched():
        print(bar, end="", file=sys.stderr, flush=True)
        _drawn = not bar.isspace()


def end() -> None:
    """Moves past a bar that was cut short."""
    if _drawn:
        show("\n")


def _is_watched() -> bool:
    if wanted := os.environ.get("GPUROC_PROGRESS"):
        return wanted == "yes"
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return hasattr(shell, "kernel") or (sys.stderr is not None and sys.stderr.isatty() and os.environ.get("TERM") != "dumb")
