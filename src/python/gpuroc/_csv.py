"""Writes plain columns as a file for the program."""

from __future__ import annotations

import csv
from pathlib import Path

from ._columns import Table

FILE = "data.csv"

# Nothing about this file is left to be guessed.
DIALECT = {"delimiter": "comma", "decimal": "point", "encoding": "utf-8", "header": True, "skip": 0}

# Unlike NA, this is nobody's name, so not_missing="NA" leaves it missing.
_MISSING = "\\N"


def write(table: Table, folder: Path) -> None:
    with (folder / FILE).open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(table)
        writer.writerows(zip(*((_MISSING if cell is None or cell == "" else cell for cell in own) for own in table.values())))
