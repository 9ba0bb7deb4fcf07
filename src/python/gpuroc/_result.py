from __future__ import annotations

import html
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ._errors import GpuRocError

if TYPE_CHECKING:
    import pandas


class Row(Mapping[str, Any]):
    """One row of a result. Each field is a key and an attribute; an undefined number is None, and ``note`` says why."""

    statistic: str
    marker: str
    contrast: str
    method: str
    level: float
    estimate: float | None
    lower: float | None
    upper: float | None
    se: float | None
    p_adjusted: float | None
    n_cases: int
    n_controls: int
    note: str

    def __init__(self, fields: Mapping[str, Any]) -> None:
        vars(self).update(fields)
        # JSON has no infinity, so the note names such fields.
        for name, sign in re.findall(r"(\w+) is (-?)Inf\.", fields.get("note") or ""):
            vars(self)[name] = -math.inf if sign else math.inf

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            """Which fields there are depends on the command."""

    def __getitem__(self, name: str) -> Any:
        return vars(self)[name]

    def __iter__(self) -> Iterator[str]:
        return iter(vars(self))

    def __len__(self) -> int:
        return len(vars(self))

    def __repr__(self) -> str:
        return f"Row({vars(self)})"


@dataclass(frozen=True, repr=False)
class Result:
    """What a command found. It prints as the command's table, and a notebook shows its plot or report too."""

    tables: Mapping[str, Sequence[Row]]
    """The rows under "results", and any others, such as "omnibus_tests", "points" and "readers"."""
    settings: Mapping[str, Any]
    warnings: Sequence[str]
    text: str
    svg: str | None = None
    html: str | None = None

    @property
    def rows(self) -> Sequence[Row]:
        return self.tables["results"] if "results" in self.tables else [row for rows in self.tables.values() for row in rows]

    @property
    def estimate(self) -> float | None:
        return self._only.estimate

    @property
    def lower(self) -> float | None:
        return self._only.lower

    @property
    def upper(self) -> float | None:
        return self._only.upper

    @property
    def se(self) -> float | None:
        return self._only.se

    @property
    def _only(self) -> Row:
        """The one interval, or the summary that a model's classes follow."""
        rows = [row for row in self.rows if "estimate" in row and row.get("class") is None]
        if len(rows) != 1:
            raise GpuRocError(f"The result has {len(rows)} estimates. Use .rows or .to_frame().")
        return rows[0]

    def to_frame(self, table: str | None = None) -> pandas.DataFrame:
        """The rows, or those of another of the tables, as a pandas data frame."""
        import pandas

        if table is not None and table not in self.tables:
            raise GpuRocError(f"The result has no table '{table}'. It has {', '.join(self.tables)}.")
        return pandas.DataFrame([dict(row) for row in (self.rows if table is None else self.tables[table])])

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def __repr__(self) -> str:
        return self.text.rstrip()

    def _repr_html_(self) -> str:
        if self.html is not None:
            # A frame keeps the page's styles out of the notebook's.
            return f'<iframe srcdoc="{html.escape(self.html)}" style="width:100%;height:40em;border:0"></iframe>'
        return f"<pre>{html.escape(repr(self))}</pre>{self.svg or ''}"
