"""How an option's value becomes words of a command line."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import Any, Union

from ._catalog import EXPORTS, PATHS, REPEATED, SWITCHES
from ._errors import OptionError
from ._values import is_scalar, listed, plain, text_of

Location = Union[str, "os.PathLike[str]"]
# A column's name, or a value for each row.
Column = Union[str, int, Iterable[Any]]


def words_of(options: Mapping[str, Any]) -> list[str]:
    words = []
    for name, value in options.items():
        flag, items = "--" + name.replace("_", "-"), listed(value)
        if name in SWITCHES:
            words += [flag] if value else []
        elif items:
            # A list is one value with commas, and a list of lists gives the option once for each.
            uses = items if name in REPEATED or not is_scalar(items[0]) else [items]
            for use in uses:
                text = ",".join([_text(name, item) for item in listed(use)])
                # With nothing after its sign, an option would take the next word.
                words += [f"{flag}={text}"] if text else [flag, ""]
    return words


def _text(name: str, value: Any) -> str:
    if name in PATHS:
        if not isinstance(value, (str, os.PathLike)):
            raise OptionError(f"{name}= must be {'True or ' if name in EXPORTS else ''}a path.")
        return str(os.path.abspath(value))
    if name not in REPEATED and name != "blank" and isinstance(plain(value), bool):
        return "yes" if value else "no"
    return text_of(value)
