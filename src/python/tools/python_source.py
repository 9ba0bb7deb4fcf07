"""The generated files of the Python package, laid out as black would."""

from __future__ import annotations

import json

from catalog import NOTICE, Catalog, Command, Option, wrapped

# Each kind's own parameters, with their types and help. A star ends the positional ones.
_DATA = {
    "y_true": ("Any", "The classes. Or a data frame, a file or a list of files, with label= and marker= naming its columns."),
    "y_score": ("Any = None", "The scores. Several markers are a dict or a data frame."),
    "*": ("", ""),
    "own_groups": ("bool = False", "Give each row's group as the value that by= holds, and put the groups in its order."),
}
_CLASSES = {
    **_DATA,
    "y_score": ("Any = None", "A column for each class, or a dict of such tables, one for each model."),
    "classes": ("Iterable[Any] | None = None", "The class of each column, unless they are named or are 0, 1, 2 and so on."),
}
_OWN = {
    "data": _DATA,
    "study": {"study": ("Location | Mapping[str, Any]", "A TOML file, its text, or a dict of its keys.")},
    "merge": {"folder": ("Location", "The folder that the shards were given as their checkpoint.")},
    "submit": {
        "command": ("Sequence[str]", "The words of the command to run."),
        "*": ("", ""),
        "sbatch": ("Sequence[str] = ()", "Options for sbatch, such as --time=10."),
    },
}
_WHOLE = {"N", "MIB"}
_TEXT = {"CHAR", "I/N", "PREFIX", "OPTION", "DIST"}
_TEXT_OR_NUMBER = {"NAME", "VALUE", "TEXT", "COL"}


def files(catalog: Catalog) -> dict[str, str]:
    return {"_commands.py": _commands(catalog), "_catalog.py": _tables(catalog)}


def _commands(catalog: Catalog) -> str:
    names = [command.name for command in catalog.commands]
    head = f'''# {NOTICE}
"""A function for each command. A type checker refuses any other keyword, and the program names the nearest."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, NoReturn

from . import _kinds
from ._result import Result
from ._words import Column, Location

__all__ = {_lines("[", [json.dumps(name) for name in names], "]")}
'''
    return "\n\n".join([head, *map(_function, catalog.commands)])


def _tables(catalog: Catalog) -> str:
    sets = {**catalog.option_sets(), "pages": [command.name for command in catalog.commands if command.page]}
    shapes = [f'"{command.name}": "{command.shape}"' for command in catalog.commands if command.input == "data"]
    lines = [f"{name.upper()} = {_lines('(', [json.dumps(item) for item in items], ')')}" for name, items in sets.items()]
    head = f'# {NOTICE}\n"""What the package needs to know of the commands and their options."""\n'
    return "\n".join([head, f'VERSION = "{catalog.version}"', *lines, f"SHAPES = {_lines('{', shapes, '}')}\n"])


def _function(command: Command) -> str:
    own = {**(_CLASSES if command.shape == "classes" else _OWN.get(command.kind, {})), "*": ("", "")}
    own |= {option.name: (f"{_type(option)} | None = None", _meaning(option)) for option in command.options}
    parameters = [f"{name}: {kind}" if kind else name for name, (kind, _) in own.items()]
    entries = "\n".join(wrapped(f"{name}: {text}", " " * 8, " " * 12) for name, (_, text) in own.items() if text)
    return f'''def {command.name}{_lines("(", [*parameters, "**unknown: NoReturn"], ")")} -> {_returned(command)}:
    """{command.summary}

    Args:
{entries}
    """
    return _kinds.{command.kind}("{command.name}", locals())
'''


def _meaning(option: Option) -> str:
    text = option.meaning("{}=".format)
    return f"{text} True gives a data frame instead, as the result's .{option.name}." if option.is_export else text


def _returned(command: Command) -> str:
    return "str" if command.kind == "submit" else "Result"


def _type(option: Option) -> str:
    if option.is_column or option.takes_frame:
        return "Column" if option.is_column else "Any"
    if option.is_export:
        return "bool | Location"
    if option.shape == "switch" or option.value == "yes|no":
        return "bool"
    kinds = [_plain(value) for value in option.value.split("|") if value not in option.choices]
    kinds += [f"Literal{json.dumps(option.choices)}"] if option.choices else []
    one = "Location" if option.is_path else " | ".join(kinds)
    if option.shape == "rows":
        return f"{one} | Iterable[{one}] | Iterable[Iterable[{one}]]"
    return f"{one} | Iterable[{one}]" if option.shape != "one" else f"{one} | Iterable[float]" if "[" in option.value else one


def _plain(value: str) -> str:
    word = value.split("[")[0]
    return "int" if word in _WHOLE else "str" if word in _TEXT else "str | float" if word in _TEXT_OR_NUMBER else "float"


def _lines(start: str, items: list[str], end: str) -> str:
    return start + "".join(f"\n    {item}," for item in items) + f"\n{end}"
