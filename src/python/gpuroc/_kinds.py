"""What each kind of command does with its arguments. The generated functions pass on their local variables."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from tempfile import TemporaryDirectory
from typing import Any

from . import _data
from ._call import TABLE, call, printed_by
from ._catalog import COLUMNS, FRAMES, SHAPES
from ._errors import OptionError
from ._groups import Groups
from ._protocols import native
from ._result import Result
from ._study import toml_of
from ._values import is_scalar, listed
from ._words import words_of


def data(command: str, arguments: dict[str, Any]) -> Result:
    options = _given(arguments)
    first, scores = native(options.pop("y_true", None)), native(options.pop("y_score", None))
    groups = Groups(first, options) if options.pop("own_groups", False) else None
    if scores is not None and SHAPES[command] == "classes":
        table = _data.from_classes(first, scores, options.pop("classes", None), options)
    elif scores is not None:
        table = _data.from_scores(first, scores, options)
    else:
        options.pop("classes", None)
        if "label" in options and (files := _data.files_of(first)):
            _data.check_for_files(options)
            return call(command, files, options)
        table = _data.from_frame(first, options)
    if groups is None:
        return call(command, [TABLE], options, table)
    return groups.restored(call(command, [TABLE], options, groups.spelt(table, options)))


def pilot(command: str, arguments: dict[str, Any]) -> Result:
    options = _given(arguments)
    given = [key for key in FRAMES if key in options]
    if len(given) > 1:
        raise OptionError("Give pilot= or population=, but not both.")
    if not given or is_scalar(options[given[0]]):
        return call(command, [], options)
    table = _data.from_frame(options.pop(given[0]), options)
    return call(command, [f"--{given[0]}={TABLE}"], options, table)


def study(command: str, arguments: dict[str, Any]) -> Result:
    options = _given(arguments)
    source = options.pop("study", None)
    if isinstance(source, Mapping):
        with TemporaryDirectory(prefix="gpuroc") as folder:
            return call(command, ["-"], options, input=toml_of(source, folder), wrote_input=True, folder=os.getcwd())
    if not isinstance(source, (str, os.PathLike)):
        raise OptionError("A study is a TOML file, its text, or a dict of its keys.")
    if isinstance(source, str) and "=" in source and not os.path.exists(source):
        return call(command, ["-"], options, input=source, folder=os.getcwd())
    return call(command, [os.path.abspath(source)], options)


def merge(command: str, arguments: dict[str, Any]) -> Result:
    options = _given(arguments)
    return call(command, [os.path.abspath(options.pop("folder"))], options)


def devices(command: str, arguments: dict[str, Any]) -> Result:
    return call(command, [], _given(arguments))


def submit(command: str, arguments: dict[str, Any]) -> str:
    options = _given(arguments)
    job, sbatch = listed(options.pop("command")), listed(options.pop("sbatch", None))
    return printed_by([command, *words_of(options), *sbatch, "--", *map(str, job)])


def _given(arguments: dict[str, Any]) -> dict[str, Any]:
    options = {name: value for name, value in arguments.items() if value is not None and name != "unknown"}
    options.update((name, value) for name, value in arguments["unknown"].items() if value is not None)
    for name, value in options.items():
        if name in COLUMNS or name in FRAMES:
            options[name] = native(value)
        if isinstance(value, Iterator):
            # An option may be read more than once.
            options[name] = list(value)
    return options
