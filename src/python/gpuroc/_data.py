"""Gathers a call's data into one table, and names each column's role in the options."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from . import _children
from ._catalog import COLUMNS, REPEATED
from ._columns import Table, columns, distinct, is_named, is_table, name_of, names_of, scores, values, warn_of_merging
from ._errors import GpuRocError, OptionError
from ._packed import Packed
from ._protocols import native
from ._values import is_scalar, listed, plain, text_of

_NAMING = ("label", "marker", "algorithm", "lower_is_positive")
# The options that say which columns are scores.
SCORING = ("marker", "algorithm", "scores")


def files_of(source: Any) -> list[str] | None:
    """The paths, if that is what the first argument holds."""
    paths = source if isinstance(source, (list, tuple)) else [source]
    return [os.path.abspath(path) for path in paths] if all(isinstance(path, (str, os.PathLike)) for path in paths) else None


def check_for_files(options: Mapping[str, Any]) -> None:
    for key in COLUMNS:
        if not is_scalar(value := options.get(key)) and not (key in REPEATED and isinstance(value, (list, tuple))):
            raise OptionError(f"With a file, {key}= is the name of one of its columns.")


def from_frame(frame: Any, options: dict[str, Any]) -> Table:
    if not isinstance(frame, Mapping) and not hasattr(frame, "columns"):
        raise OptionError("Give the classes and the scores, or a data frame or a file with label=.")

    # Unless a name is unknown or is a column's number, only the columns in use and those like ids need be passed on.
    _settle_direction(listed(options.get("marker")), options)
    keys = names_of(frame)
    named = [item for key in _NAMING for item in listed(options.get(key))]
    named += [item for key in COLUMNS if _are_names(options.get(key), keys) for item in listed(options.get(key))]
    used = {name for name in named if isinstance(name, str)}
    narrow = "marker" in options and all(isinstance(name, str) for name in named) and used <= set(keys)
    index = name_of(getattr(frame, "index", None), "")
    ids = _ids_among((index, *map(str, keys))) if "marker" in options else frozenset()
    wanted = [key for key in keys if not narrow or key in used or (str(key) in ids and keys.count(key) == 1)]
    table = _packed(frame, wanted, options)
    if index in ids:
        table.setdefault(index, values(frame.index, index))
    return _completed(table, options, keys)


def whole_frame(frame: Any, options: Mapping[str, Any]) -> Table:
    """Every column. The options only say which are scores."""
    return _completed(_packed(frame, names_of(frame), options), {}, [])


def from_scores(truth: Any, given: Any, options: dict[str, Any]) -> Table:
    if isinstance(truth, (str, os.PathLike)) or isinstance(given, str):
        raise OptionError(
            "Give the classes and the scores themselves. For a data frame, a file or a list of files, use label= and marker=."
        )
    labels = {name_of(truth, "y_true"): values(truth, "y_true")}
    table = columns(given, "y_score", read=scores)
    if not is_named(given) and _are_complements(table):
        raise GpuRocError("y_score has the probabilities of both classes. Give only the cases', as with y_score[:, 1].")
    _settle_direction(list(table), options)

    # A key that is a number must not be taken for a column's place.
    keys = dict(zip(names_of(given), table)) if is_named(given) else {}
    for option in ("reference", "marker", "lower_is_positive"):
        if option in options:
            options[option] = [keys.get(item, item) for item in listed(options[option])]
    if "scores" not in options:
        options.setdefault("marker", list(table))
    return _with_truth(table, labels, options)


def from_classes(truth: Any, given: Any, classes: Iterable[Any] | None, options: dict[str, Any]) -> Table:
    """Gives each score a column named after its model and its class. Names always beat positions."""
    names = None if classes is None else distinct(classes, "classes")
    labels = columns(truth, "y_true") if is_table(truth) else {"class": values(truth, "y_true")}
    if len(labels) == 1:
        labels = {"class": next(iter(labels.values()))}
    elif not is_named(truth):
        labels = columns(truth, "y_true", names) if names else labels
        names = list(labels)
    if "scores" in options:
        return _with_truth(columns(given, "y_score", read=scores), labels, options)

    several = isinstance(given, Mapping) and all(is_table(native(own)) for own in given.values())
    models = dict(zip(distinct(given, "y_score"), given.values())) if several else {"model": given}
    pairs = []
    for model, own in models.items():
        own = native(own)
        found = columns(own, "y_score", names, scores)
        if names is None and not is_named(own) and not _are_positions(labels, len(found)):
            source = "model.classes_" if len(labels) == 1 else "y_true.columns"
            raise OptionError(f"Say which class each column of y_score is for, as with classes={source}.")
        pairs += [(f"{model}_{name}", column) for name, column in found.items()]
    _settle_direction(distinct((name for name, _ in pairs), "the models and classes of y_score"), options)
    options["scores"] = [f"{model}_" for model in models]
    return _with_truth(dict(pairs), labels, options)


@lru_cache(maxsize=16)
def _ids_among(names: tuple[str, ...]) -> frozenset[str]:
    """The program warns if such a column repeats, since its rows are then not independent."""
    return frozenset(name for name, is_id in zip(names, _children.ask({"names": names})["are_ids"]) if is_id)


def _packed(frame: Any, wanted: list[Any], options: Mapping[str, Any]) -> Table:
    names = distinct(wanted, "the table", may_be_blank=True)
    markers = _markers([text_of(key) for key in names_of(frame)], options)
    return {name: (scores if name in markers else values)(frame[key], name) for name, key in zip(names, wanted)}


def _markers(names: list[str], options: Mapping[str, Any]) -> set[str]:
    """The columns that are asked for as scores: by name, by number or by prefix."""
    asked = [text_of(item) for key in ("marker", "algorithm") for item in listed(options.get(key))]
    places = {str(place): name for place, name in enumerate(names, 1)} | {name: name for name in names}
    prefixes = tuple(map(text_of, listed(options.get("scores"))))
    return {places.get(item, item) for item in asked} | {name for name in names if name.startswith(prefixes)}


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
    options["label"] = [_add(table, name, column) for name, column in labels.items()]
    return _completed(table, options, list(table))


def _completed(table: Table, options: dict[str, Any], keys: list[Any]) -> Table:
    """Adds the columns that options give by their values, and checks the whole."""
    roles = [key for key in COLUMNS if key in options]
    for key in roles:
        value = options[key]
        if _are_names(value, keys):
            if len(listed(value)) > 1 and key not in REPEATED:
                raise OptionError(f"{key}= takes one column. To cross several, join them into one first.")
        elif key in REPEATED and is_named(value):
            options[key] = [_add(table, name, column) for name, column in columns(value, key).items()]
        else:
            options[key] = _add(table, name_of(value, key), values(value, key))

    lengths = {len(column): name for name, column in table.items()}
    if len(lengths) > 1:
        found = ", ".join(f"'{name}' has {length}" for length, name in lengths.items())
        raise GpuRocError(f"The lengths differ: {found}. Each subject is a row; give several markers as a dict.")
    for name in (text_of(item) for key in ("label", *roles) for item in listed(options.get(key))):
        if name in table:
            warn_of_merging(table[name], name)
    return table


def _add(table: Table, name: str, column: Packed) -> str:
    while name.strip() in map(str.strip, table):
        name += "'"
    table[name] = column
    return name


def _are_names(value: Any, keys: list[Any]) -> bool:
    """Whether an option names columns, and does not give a value for each row. One of the names may be mistyped."""
    if not isinstance(value, (list, tuple)):
        return is_scalar(value)
    are_words = len(value) <= len(keys) and all(isinstance(item, str) for item in value) and len(set(value)) == len(value)
    return are_words and sum(item in keys for item in value) >= max(1, len(value) - 1)


def _are_complements(table: Table) -> bool:
    if len(table) != 2:
        return False
    sums = (a + b for a, b in zip(*table.values()) if isinstance(a, (int, float)) and isinstance(b, (int, float)))
    close = (abs(total - 1) < 1e-3 for total in sums)
    return next(close, False) and all(close)


def _are_positions(labels: Table, count: int) -> bool:
    return len(labels) == 1 and all(set(column) <= {None, "", "NA", *range(count)} for column in labels.values())
