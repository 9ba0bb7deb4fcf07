"""Brings back, as data frames, the tables that the program writes only to files."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

from ._catalog import EXPORTS
from ._errors import OptionError
from ._values import is_scalar, plain

if TYPE_CHECKING:
    import pandas

# Names that may look like numbers.
_TEXT = ("scenario", "estimand", "group", "cluster", "stratum")


@contextmanager
def redirected(options: Mapping[str, Any]) -> Iterator[tuple[Mapping[str, Any], dict[str, Path]]]:
    """The options with a temporary file for each table that is asked for with True, and those files."""
    asked = {name: plain(options[name]) for name in EXPORTS if name in options and is_scalar(options[name])}
    kept = {name: value for name, value in options.items() if asked.get(name) is not False}
    wanted = [name for name, value in asked.items() if value is True]
    if not wanted:
        yield kept, {}
        return
    if find_spec("pandas") is None:
        raise OptionError(f"{wanted[0]}=True gives a data frame, which needs pandas. Install it, or give the path of a file.")
    with TemporaryDirectory(prefix="gpuroc") as folder:
        files = {name: Path(folder, f"{name}.csv") for name in wanted}
        yield {**kept, **files}, files


def frames(files: Mapping[str, Path]) -> dict[str, pandas.DataFrame]:
    """A shard writes none of the files."""
    return {name: _read(path, name == "replicates") for name, path in files.items() if path.exists()}


def _read(path: Path, only_numbers: bool) -> pandas.DataFrame:
    import pandas

    # The default parser may miss the last digit, and an undefined replicate may be a blank line.
    return pandas.read_csv(
        path,
        dtype=float if only_numbers else dict.fromkeys(_TEXT, str),
        float_precision="round_trip",
        skip_blank_lines=False,
        keep_default_na=False,
        na_values=[""],
        low_memory=False,
    )
