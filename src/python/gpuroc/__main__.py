"""The gpuroc command, for a shell."""

import os
import signal
import subprocess
import sys

from ._program import find


def main() -> None:
    words = [find(), *sys.argv[1:]]
    if sys.platform == "win32":
        # Windows has no exec. The program gets Ctrl-C too, and decides when to stop.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call(words))
    os.execv(words[0], words)


if __name__ == "__main__":
    main()
