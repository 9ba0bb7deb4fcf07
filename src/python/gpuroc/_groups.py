"""Gives a result's groups back as the caller's own values, in the caller's order."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from . import _children
from ._columns import Table, items, names_of
from ._errors import OptionError
from ._packed import of_items
from ._result import Result
from ._values import listed, plain, text_of


class Groups:
    """The order is that of a Categorical's categories, or else that in which the groups first occur."""

    def __init__(self, first: Any, options: Mapping[str, Any]) -> None:
        by = options.get("by")
        keys = names_of(first) if isinstance(first, Mapping) or hasattr(first, "columns") else []
        if isinstance(by, (list, tuple)) and len(by) == 1:
            by = by[0]
        if by is None or isinstance(by, (str, int)):
            if by not in keys:
                raise OptionError(
                    "own_groups=True needs by=, as a value for each row or the exact name of a data frame's column."
                )
            by = first[by]
        self._values = items(by, "by")
        known = dict.fromkeys([*getattr(getattr(by, "dtype", None), "categories", ()), *self._values])
        self._own = [value for value in known if plain(value) is not None]

    def spelt(self, table: Table, options: Mapping[str, Any]) -> Table:
        """Passes the groups as text, so that their names in the result follow from texts that are known here."""
        texts = {value: text_of(value) for value in self._own}
        return {**table, text_of(listed(options["by"])[0]): of_items([texts.get(value) for value in self._values])}

    def restored(self, result: Result) -> Result:
        places: dict[str, int] = {}
        for place, name in enumerate(_children.ask({"names": list(map(text_of, self._own))})["shown"]):
            places.setdefault(name, place)
        for rows in result.tables.values():
            assert isinstance(rows, list)
            slots = [slot for slot, row in enumerate(rows) if row.get("group") in places]
            for slot, row in zip(slots, sorted((rows[slot] for slot in slots), key=lambda row: places[row["group"]])):
                rows[slot], row["group"] = row, self._own[places[row["group"]]]
        return result
