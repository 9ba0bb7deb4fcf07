"""Writes the Python and R functions, their types and their help from the program's own table of commands."""

from __future__ import annotations

import argparse
import json
import subprocess
import sys
from pathlib import Path

import python_source
import r_source
from catalog import Catalog
from programs import ROOT


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the gpuroc program, such as artifacts/bin/GpuRoc.Cli/release/GpuRoc.Cli")
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if a file is stale")
    given = parser.parse_args()
    catalog = Catalog(json.loads(subprocess.run([given.program, "help", "--json"], check=True, capture_output=True).stdout))
    files = {Path("src/python/gpuroc", name): text for name, text in python_source.files(catalog).items()}
    files |= {Path("src/r", name): text for name, text in r_source.files(catalog).items()}
    stale = [path for path, text in files.items() if not (ROOT / path).exists() or (ROOT / path).read_bytes() != text.encode()]
    if given.check and stale:
        sys.exit(f"Stale: {', '.join(map(str, stale))}. Run src/python/tools/generate.py with the program's path.")
    for path in stale:
        (ROOT / path).write_bytes(files[path].encode())


if __name__ == "__main__":
    main()
