from __future__ import annotations

import html
import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from ._errors import GpuRocError
from ._messages import Message

if TYPE_CHECKING:
    import pandas


VIEWS = ("text", "svg", "html")


class Row(dict[str, Any]):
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
        super().__init__(fields)
        # JSON has no infinity, so the note names such fields.
        for name, sign in re.findall(r"(\w+) is (-?)Inf\.", note) if (note := self.get("note")) else ():
            self[name] = -math.inf if sign else math.inf

    def __getattr__(self, name: str) -> Any:
        """Which fields there are depends on the command."""
        if name not in self:
            raise AttributeError(f"The row has no field '{name}'.")
        return self[name]

    def __setattr__(self, name: str, value: Any) -> None:
        self[name] = value

    @property
    def __dict__(self) -> dict[str, Any]:  # type: ignore[override]
        """For vars(), dir() and pickles, whose state is the fields."""
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Row, (dict(self),)

    def __repr__(self) -> str:
        return f"Row({dict(self)})"


@dataclass(frozen=True, repr=False)
class Result:
    """What a command found. It prints as the command's table, and a notebook shows its plot or report too."""

    tables: Mapping[str, Sequence[Row]]
    """The rows under "results", and any others, such as "omnibus_tests", "points" and "readers"."""
    settings: Mapping[str, Any]
    warnings: Sequence[str]
    text: str
    # A plain default would be an attribute of the class, and hide a view that is still to be made.
    svg: str | None = field(default_factory=lambda: None)
    html: str | None = field(default_factory=lambda: None)
    messages: Sequence[Message] = field(default_factory=list)
    """The warnings as data."""
    replicates: pandas.DataFrame | None = field(default=None, compare=False)
    """With replicates=True: a row for each resample, and a column for each estimate."""
    per_run: pandas.DataFrame | None = field(default=None, compare=False)
    """With per_run=True: a row for each interval of a simulation."""
    samples: pandas.DataFrame | None = field(default=None, compare=False)
    """With samples=True: the data of a simulation's runs."""

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> str | None:
            if name not in VIEWS:
                raise AttributeError(f"A result has no attribute '{name}'.")
            self._make([name])
            return vars(self)[name]

    def __getstate__(self) -> dict[str, Any]:
        """A pickle has every view, so that it holds none of the data and can be read without the program."""
        self._make(VIEWS)
        return vars(self)

    def _make(self, views: Sequence[str]) -> None:
        own = vars(self)
        if (draw := own.get("_draw")) and (wanted := [view for view in views if view not in own]):
            made = draw(wanted)
            own.update({view: made.get(view) for view in wanted})
        if all(view in own for view in VIEWS):
            own.pop("_draw", None)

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

    def __float__(self) -> float:
        return math.nan if self.estimate is None else float(self.estimate)

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def __repr__(self) -> str:
        return self.text.rstrip()

    def _repr_html_(self) -> str:
        if self.html is not None:
            # A frame keeps the page's styles out of the notebook's.
            return f'<iframe srcdoc="{html.escape(self.html)}" style="width:100%;height:40em;border:0"></iframe>'
        return f"<pre>{html.escape(repr(self))}</pre>{self.svg or ''}"


def deferred(draw: Callable[[Sequence[str]], Mapping[str, str]], **fields: Any) -> Result:
    """A result that draws the views which are not among its fields when they are first read."""
    result = object.__new__(Result)
    vars(result).update(fields, _draw=draw)
    return result
