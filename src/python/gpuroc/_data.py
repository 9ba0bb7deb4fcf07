"""Turns what is in memory into a file for the program, with the options that describe it."""

from __future__ import annotations

import csv
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from ._errors import GpuRocError, OptionError
from ._options import COLUMNS, is_scalar, listed, plain

FILE = "data.csv"

Table = dict[str, list[Any]]

# Nothing about this file is left to be guessed.
_DIALECT = {"delimiter": "comma", "decimal": "point", "encoding": "utf-8", "header": True, "skip": 0}
_MISSING = frozenset({"None", "nan", "NaT", "<NA>", ""})


def files_of(source: Any) -> list[str] | None:
    """The paths, if that is what the first argument holds."""
    paths = list(source) if isinstance(source, (list, tuple)) else [source]
    return [os.path.abspath(path) for path in paths] if all(isinstance(path, (str, os.PathLike)) for path in paths) else None


def from_frame(frame: Any, options: dict[str, Any]) -> Table:
    if not _is_named(frame):
        raise OptionError("Give the classes and the scores, or a data frame or a file with label=.")

    # A column that is named like an id stays, so that the program can warn if it repeats.
    named = [item for key in ("label", "marker", "algorithm") for item in listed(options.get(key))]
    named += [options[key] for key in COLUMNS if key in options and is_scalar(options[key])]
    narrow = "marker" in options and all(isinstance(name, str) and name in _names(frame) for name in named)
    wanted = [name for name in _names(frame) if not narrow or name in named or str(name).lower().endswith("id")]
    return _with_columns({str(name): _values(frame[name], str(name)) for name in wanted}, options)


def from_scores(truth: Any, scores: Any, options: dict[str, Any]) -> Table:
    table = _columns(scores, "y_score")
    if options.get("lower_is_positive") is True:
        options["lower_is_positive"] = list(table)
    elif options.get("lower_is_positive") is False:
        del options["lower_is_positive"]
    if "scores" not in options:
        options.setdefault("marker", list(table))
    return _with_columns(_with_truth(table, {_name(truth, "y_true"): _values(truth, "y_true")}, options), options)


def from_classes(truth: Any, scores: Any, classes: Iterable[Any] | None, options: dict[str, Any]) -> Table:
    """Gives each score a column named after its model and its class."""
    names = None if classes is None else [_cell(plain(name)) for name in classes]
    if _is_table(truth):
        labels = _columns(truth, "y_true", names)
        names = names or (None if _is_named(truth) else list(labels))
    else:
        labels = {"class": _values(truth, "y_true")}

    if "scores" in options:
        return _with_columns(_with_truth(_columns(scores, "y_score"), labels, options), options)

    table: Table = {}
    several = isinstance(scores, Mapping) and all(_is_table(own) for own in scores.values())
    models = scores if several else {"model": scores}
    for model, own in models.items():
        columns = _columns(own, "y_score", names)
        if names is None and not _is_named(own) and not _are_positions(labels, len(columns)):
            raise OptionError("Say which class each column of y_score is for, as with classes=model.classes_.")
        table.update({f"{model}_{name}": values for name, values in columns.items()})
    options["scores"] = [f"{model}_" for model in models]
    return _with_columns(_with_truth(table, labels, options), options)


def write(table: Table, folder: Path, options: dict[str, Any]) -> None:
    lengths = {len(values): name for name, values in table.items()}
    if len(lengths) > 1:
        raise GpuRocError("The lengths differ: " + ", ".join(f"{name} has {length}" for length, name in lengths.items()) + ".")
    with (folder / FILE).open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(table)
        writer.writerows(zip(*(map(_cell, values) for values in table.values())))
    options.update({key: value for key, value in _DIALECT.items() if key not in options})


def _cell(value: Any) -> str:
    text = str(value if type(value) in (float, int, str) else plain(value))
    return "NA" if text in _MISSING and (not isinstance(value, str) or not text) else text


def _with_truth(table: Table, labels: Table, options: dict[str, Any]) -> Table:
    if "label" in options:
        raise OptionError("label= names a column of a data frame or a file. Here the first argument holds the classes.")
    options["label"] = [_add(table, name, values) for name, values in labels.items()]
    return table


def _with_columns(table: Table, options: dict[str, Any]) -> Table:
    for key in COLUMNS:
        if not is_scalar(options.get(key)):
            options[key] = _add(table, _name(options[key], key), _values(options[key], key))
    return table


def _add(table: Table, name: str, values: list[Any]) -> str:
    while name in table:
        name += "'"
    table[name] = values
    return name


def _are_positions(labels: Table, count: int) -> bool:
    classes = {value for values in labels.values() for value in values}
    return len(labels) == 1 and all(_cell(value) == "NA" or value in range(count) for value in classes)


def _is_named(value: Any) -> bool:
    return isinstance(value, Mapping) or hasattr(value, "columns")


def _is_table(value: Any) -> bool:
    if _is_named(value) or hasattr(value, "ndim"):
        return _is_named(value) or value.ndim == 2
    return isinstance(value, (list, tuple)) and bool(value) and not is_scalar(value[0])


def _names(frame: Any) -> list[Any]:
    return list(frame if isinstance(frame, Mapping) else frame.columns)


def _name(column: Any, otherwise: str) -> str:
    name = getattr(column, "name", None)
    return name if isinstance(name, str) and name.strip() else otherwise


def _values(column: Any, name: str) -> list[Any]:
    if is_scalar(column) or _is_named(column) or (_is_table(column) and any(len(row) != 1 for row in column)):
        raise GpuRocError(f"{name} must have one value for each row.")
    values: list[Any] = column.tolist() if hasattr(column, "tolist") else list(column)
    return [row[0] for row in values] if _is_table(values) else values


def _columns(value: Any, name: str, names: list[str] | None = None) -> Table:
    if _is_named(value):
        table = {str(key): _values(value[key], str(key)) for key in _names(value)}
        if names is None or set(names) == set(table):
            return table
        columns = list(table.values())
    elif _is_table(value):
        rows = value.tolist() if hasattr(value, "tolist") else value
        if len({len(row) for row in rows}) > 1:
            raise GpuRocError(f"The rows of {name} differ in length.")
        columns = [list(column) for column in zip(*rows)]
    else:
        return {_name(value, name): _values(value, name)}
    if names is not None and len(names) != len(columns):
        raise GpuRocError(f"{name} has {len(columns)} columns, but there are {len(names)} classes.")
    return dict(zip(names or map(str, range(len(columns))), columns))
