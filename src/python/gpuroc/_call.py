"""One call of the program, from Python's values to a result."""

from __future__ import annotations

import json
import re
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from . import _csv, _data, _program
from ._columns import Table
from ._errors import warn
from ._options import SWITCHES, words_of
from ._result import Result, Row
from ._values import listed

_PAGES = frozenset({"report", "precision", "multiclass", "readers"})


def given(options: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in options.items() if value is not None}


def analyse(command: str, first: Any, scores: Any, options: Mapping[str, Any], classes: Any = None) -> Result:
    own = given(options)
    if scores is not None and command == "multiclass":
        table = _data.from_classes(first, scores, classes, own)
    elif scores is not None:
        table = _data.from_scores(first, scores, own)
    elif "label" in own and (files := _data.files_of(first)):
        _data.check_for_files(own)
        return call(command, files, own)
    else:
        table = _data.from_frame(first, own)
    return call(command, [_csv.FILE], own, table)


def call(
    command: str,
    arguments: Sequence[str],
    options: Mapping[str, Any],
    table: Table | None = None,
    *,
    study: str | None = None,
) -> Result:
    """Runs in a folder of its own."""
    own = given(options)
    with tempfile.TemporaryDirectory(prefix="gpuroc-") as name:
        folder = Path(name)
        if table is not None:
            _csv.write(table, folder)
            own = {**_csv.DIALECT, **own}
        if study is not None:
            (folder / arguments[0]).write_text(study, encoding="utf-8")

        draws = command != "devices" and "shard" not in own
        copies = ["result.json", *(["result.txt"] if "output" in own else [])]
        copies += ["result.html"] if draws and command in _PAGES else []
        words = [command, *arguments, *words_of(own), *(f"--also={copy}" for copy in copies)]
        words += ["--plot=result.svg"] if draws and "plot" not in own else []

        def reword(message: str) -> str:
            return in_python(message, table is not None)

        def read(file: Any) -> str | None:
            return (folder / file).read_text(encoding="utf-8") if (folder / file).exists() else None

        printed, messages = _program.run(words, folder, reword)
        document = json.loads((folder / "result.json").read_bytes())
        result = Result(
            tables={
                key: [Row(row) for row in rows] for key, rows in document.items() if key != "warnings" and type(rows) is list
            },
            settings=document.get("settings", {}),
            warnings=[reword(message) for message in listed(document.get("warnings"))],
            text=read("result.txt") or printed,
            svg=read(Path(own["plot"]).absolute() if "plot" in own else "result.svg"),
            html=read("result.html"),
        )
    pass_on(messages)
    return result


def pass_on(messages: Sequence[str]) -> None:
    for message in messages:
        if not message.startswith("Settings: "):
            warn(message)


def in_python(message: str, from_memory: bool = False) -> str:
    """Spells options as keywords, and counts the rows of data in memory from 0."""
    message = message.replace("listed by --format json", "in the result's .warnings")
    message = re.sub(r" See gpuroc \w+ --help\.", "", message)
    message = re.sub(r"(--[a-z-]+) (\d+) (?=--)", r'\1="\2", ', message)
    message = re.sub(r"(Use|add|\",) --([a-z-]+) '?([^' ]+?)'?\.( |$)", r'\1 --\2="\3".\4', message)
    message = re.sub(r"(?<![\w'-])--([a-z][a-z-]*)=?", lambda found: found[1].replace("-", "_") + "=", message)
    message = re.sub(rf"add ({'|'.join(SWITCHES)})=", r"add \1=True", message)
    if from_memory:
        message = re.sub(r" These names are from row .*", "", message)
        message = re.sub(r"\brow (\d+)", lambda found: f"row {int(found[1]) - 2}", message)
        message = re.sub(r"\brows (\d+) and (\d+)", lambda found: f"rows {int(found[1]) - 2} and {int(found[2]) - 2}", message)
        message = message.replace(_csv.FILE, "The table" if message.startswith(_csv.FILE) else "the table")
    return message
