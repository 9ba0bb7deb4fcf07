"""Writes a study that is a dict as the TOML that the program reads."""

from __future__ import annotations

import csv
import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ._data import SCORING, whole_frame
from ._errors import OptionError
from ._protocols import native
from ._values import is_scalar, listed, plain


def toml_of(study: Mapping[str, Any], folder: str) -> str:
    """A population that is a data frame becomes a file in the folder."""
    given = study.get("scenario")
    scenarios = [given] if isinstance(given, Mapping) else listed(given)
    if not all(isinstance(scenario, Mapping) for scenario in scenarios):
        raise OptionError("A study's scenario is a dict, or a list of dicts.")
    layers = [{key: value for key, value in study.items() if key != "scenario"}, *({**keys} for keys in scenarios)]
    grids = [layer["vary"] for layer in layers if isinstance(layer.get("vary"), Mapping)]
    scoring = {key: [name for keys in layers + grids for name in _flat(keys.get(key))] for key in SCORING}

    files: dict[int, Path] = {}
    for layer in layers:
        if not is_scalar(frame := layer.get("population")):
            if id(frame) not in files:
                # A checkpoint knows the file by its name, so that is the same in every call.
                files[id(frame)] = Path(folder, f"population-{len(files) + 1}.csv")
                _write(native(frame), scoring, files[id(frame)])
            layer["population"] = files[id(frame)]
    return "\n[[scenario]]\n".join("\n".join(_pairs(layer)) for layer in layers)


def _flat(value: Any) -> list[Any]:
    return listed(value) if is_scalar(value) else [leaf for item in value for leaf in _flat(item)]


def _write(frame: Any, scoring: Mapping[str, Any], path: Path) -> None:
    if not _is_frame(frame):
        raise OptionError("A study's population is a data frame, a dict of columns or a path.")
    table = whole_frame(frame, scoring)
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, quoting=csv.QUOTE_NONNUMERIC)
        writer.writerow(table)
        writer.writerows(zip(*table.values()))


def _is_frame(value: Any) -> bool:
    return isinstance(value, Mapping) or hasattr(value, "columns")


def _pairs(keys: Mapping[str, Any]) -> list[str]:
    return [f"{_value(str(key), key)} = {_value(value, key)}" for key, value in keys.items() if value is not None]


def _value(value: Any, key: str) -> str:
    if key == "vary" and isinstance(value, Mapping):
        return f"{{ {', '.join(_pairs(value))} }}"
    if _is_frame(value):
        advice = " Give each data frame a scenario of its own." if key == "population" else ""
        raise OptionError(f"In the study, {key} cannot hold a dict or a data frame here.{advice}")
    if not is_scalar(value):
        return f"[{', '.join(_value(item, key) for item in value)}]"
    cell = os.fspath(value) if isinstance(value, os.PathLike) else plain(value)
    if cell is None:
        raise OptionError(f"In the study, {key} has a missing value.")
    if isinstance(cell, float):
        return repr(cell)
    # TOML has no room for the largest seeds, and the program takes a number as text too.
    return json.dumps(str(cell) if isinstance(cell, int) and abs(cell) >= 2**63 else cell, ensure_ascii=False)
