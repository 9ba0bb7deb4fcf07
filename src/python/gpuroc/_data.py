"""Turns what is in memory into a file for the program, with the options that describe it."""

from __future__ import annotations

import csv
import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from ._errors import GpuRocError, OptionError
from ._options import COLUMNS, is_scalar, listed, plain

FILE = "data.csv"

Table = dict[str, list[Any]]

# Nothing about this file is left to be guessed.
_DIALECT = {"delimiter": "comma", "decimal": "point", "encoding": "utf-8", "header": True, "skip": 0}
_NAMING = ("label", "marker", "algorithm", "lower_is_positive")

# The program warns if such a column repeats, since its rows are then not independent.
_LIKE_AN_ID = re.compile("id|subj|patient|participant|sample|specimen|record|case|mrn|study|row", re.I)
_MISSING = frozenset({"None", "nan", "NaT", "<NA>", ""})


def files_of(source: Any) -> list[str] | None:
    """The paths, if that is what the first argument holds."""
    paths = list(source) if isinstance(source, (list, tuple)) else [source]
    return [os.path.abspath(path) for path in paths] if all(isinstance(path, (str, os.PathLike)) for path in paths) else None


def from_frame(frame: Any, options: dict[str, Any]) -> Table:
    if not isinstance(frame, Mapping) and not hasattr(frame, "columns"):
        raise OptionError("Give the classes and the scores, or a data frame or a file with label=.")

    # Unless a name is unknown or is a column's number, only the columns in use and those like ids need be written.
    _settle_direction(listed(options.get("marker")), options)
    named = [item for key in _NAMING for item in listed(options.get(key))]
    named += [item for key in COLUMNS if is_scalar(value := options.get(key)) or _is_short(value) for item in listed(value)]
    narrow = "marker" in options and all(isinstance(name, str) and name in _names(frame) for name in named)
    wanted = [name for name in _names(frame) if not narrow or name in named or _LIKE_AN_ID.search(str(name))]
    table = {str(name): _values(frame[name], str(name)) for name in wanted}
    index = _name(getattr(frame, "index", None), "")
    if "marker" in options and _LIKE_AN_ID.search(index):
        table.setdefault(index, frame.index.tolist())
    return _with_columns(table, options)


def from_scores(truth: Any, scores: Any, options: dict[str, Any]) -> Table:
    if isinstance(truth, (str, os.PathLike)) or isinstance(scores, str):
        raise OptionError("Give the classes and the scores themselves. For a data frame or a file, use label= and marker=.")
    table = _columns(scores, "y_score")
    if not _is_named(scores) and len(table) == 2 and all(abs(a + b - 1) < 1e-3 for a, b in zip(*table.values())):
        raise GpuRocError("y_score has the probabilities of both classes. Give only the cases', as with y_score[:, 1].")
    _settle_direction(list(table), options)

    # A key that is a number must not be taken for a column's place.
    keys = {key: str(key) for key in _names(scores)} if _is_named(scores) else {}
    for option in ("reference", "marker", "lower_is_positive"):
        if option in options:
            options[option] = [keys.get(item, item) for item in listed(options[option])]
    if "scores" not in options:
        options.setdefault("marker", list(table))
    return _with_columns(_with_truth(table, {_name(truth, "y_true"): _values(truth, "y_true")}, options), options)


def from_classes(truth: Any, scores: Any, classes: Iterable[Any] | None, options: dict[str, Any]) -> Table:
    """Gives each score a column named after its model and its class. Names always beat positions."""
    names = None if classes is None else [_cell(name) for name in classes]
    labels = _columns(truth, "y_true", names) if _is_table(truth) and _width(truth) > 1 else {}
    names = names or (list(labels) if labels and not _is_named(truth) else None)
    labels = labels or {"class": _values(truth, "y_true")}
    if "scores" in options:
        return _with_columns(_with_truth(_columns(scores, "y_score"), labels, options), options)

    table: Table = {}
    several = isinstance(scores, Mapping) and all(_is_table(own) for own in scores.values())
    models = scores if several else {"model": scores}
    for model, own in models.items():
        columns = _columns(own, "y_score", names)
        if names is None and not _is_named(own) and not _are_positions(labels, len(columns)):
            source = "model.classes_" if len(labels) == 1 else "y_true.columns"
            raise OptionError(f"Say which class each column of y_score is for, as with classes={source}.")
        table.update({f"{model}_{name}": values for name, values in columns.items()})
    _settle_direction(list(table), options)
    options["scores"] = [f"{model}_" for model in models]
    return _with_columns(_with_truth(table, labels, options), options)


def write(table: Table, folder: Path, options: dict[str, Any]) -> None:
    lengths = {len(values): name for name, values in table.items()}
    if len(lengths) > 1:
        found = ", ".join(f"'{name}' has {length}" for length, name in lengths.items())
        raise GpuRocError(f"The lengths differ: {found}. Each subject is a row; give several markers as a dict.")
    with (folder / FILE).open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(table)
        writer.writerows(zip(*(map(_cell, values) for values in table.values())))
    options.update({key: value for key, value in _DIALECT.items() if key not in options})


def _cell(value: Any) -> str:
    text = str(value if type(value) in (float, int, str) else plain(value))
    return "NA" if text in _MISSING and (not isinstance(value, str) or not text) else text


def _settle_direction(markers: list[Any], options: dict[str, Any]) -> None:
    """True stands for every marker."""
    lower = plain(options["lower_is_positive"]) if is_scalar(options.get("lower_is_positive", [])) else None
    if lower is True and not markers:
        raise OptionError("lower_is_positive=True needs marker=. Or give the names of the columns.")
    if isinstance(lower, bool):
        options["lower_is_positive"] = markers if lower else []


def _with_truth(table: Table, labels: Table, options: dict[str, Any]) -> Table:
    if "label" in options:
        raise OptionError("label= names a column of a data frame or a file. Here the first argument holds the classes.")
    options["label"] = [_add(table, name, values) for name, values in labels.items()]
    return table


def _with_columns(table: Table, options: dict[str, Any]) -> Table:
    for key in COLUMNS:
        if not is_scalar(options.get(key)):
            if isinstance(options[key], list) and len(set(options[key]) & set(table)) == len(options[key]):
                raise OptionError(f"{key}= takes one column. To cross several, join them into one first.")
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


def _is_short(value: Any) -> bool:
    """Whether it may be a list of names, and not of values."""
    return isinstance(value, list) and len(value) < 4


def _is_named(value: Any) -> bool:
    """A data frame whose columns are 0, 1, 2 and so on has no names of its own."""
    return isinstance(value, Mapping) or (hasattr(value, "columns") and _names(value) != list(range(len(value.columns))))


def _width(table: Any) -> int:
    return len(table) if isinstance(table, Mapping) else int(table.shape[1]) if hasattr(table, "shape") else len(table[0])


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
    if is_scalar(column) or (_is_table(column) and _width(column) != 1):
        raise GpuRocError(f"{name} must be a single column, with one value for each row.")
    if _is_table(column):
        return next(iter(_columns(column, name).values()))
    return list(column.tolist() if hasattr(column, "tolist") else column)


def _columns(value: Any, name: str, names: list[str] | None = None) -> Table:
    if _is_named(value):
        return {str(key): _values(value[key], str(key)) for key in _names(value)}
    if not _is_table(value):
        return {_name(value, name): _values(value, name)}

    value = value.to_numpy() if hasattr(value, "to_numpy") else value
    rows = value.tolist() if hasattr(value, "tolist") else value
    if len({len(row) for row in rows}) > 1 or not all(is_scalar(cell) for cell in rows[0]):
        raise GpuRocError(f"{name} must have a row for each subject. Give several markers or models as a dict.")
    if names is not None and len(names) != len(rows[0]):
        raise GpuRocError(f"{name} has {len(rows[0])} columns, but there are {len(names)} classes.")
    return {key: list(column) for key, column in zip(names or map(str, range(len(rows[0]))), zip(*rows))}
