"""A function for each command."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from . import _csv, _data, _options, _program
from ._call import analyse, call, given, in_python, pass_on
from ._result import Result
from ._values import is_scalar, listed

if TYPE_CHECKING:
    from typing_extensions import Unpack


def report(y_true: Any, y_score: Any = None, **options: Unpack[_options.Report]) -> Result:
    """The main analyses at once. A notebook shows the page, which is also the result's ``html``."""
    return analyse("report", y_true, y_score, options)


def auc(y_true: Any, y_score: Any = None, **options: Unpack[_options.Auc]) -> Result:
    """The area under the ROC curve: the chance that a case scores above a control."""
    return analyse("auc", y_true, y_score, options)


def sensitivity(y_true: Any, y_score: Any = None, **options: Unpack[_options.Sensitivity]) -> Result:
    """The sensitivity at each given ``specificity``, with the cut-off that achieves it."""
    return analyse("sensitivity", y_true, y_score, options)


def specificity(y_true: Any, y_score: Any = None, **options: Unpack[_options.Specificity]) -> Result:
    """The specificity at each given ``sensitivity``, with the cut-off that achieves it."""
    return analyse("specificity", y_true, y_score, options)


def pauc(y_true: Any, y_score: Any = None, **options: Unpack[_options.Pauc]) -> Result:
    """The area under part of the ROC curve, such as ``fpr=(0, 0.2)``."""
    return analyse("pauc", y_true, y_score, options)


def compare(y_true: Any, y_score: Any = None, **options: Unpack[_options.Compare]) -> Result:
    """Simultaneous intervals for the differences between markers, or between the groups of ``by``."""
    return analyse("compare", y_true, y_score, options)


def curve(y_true: Any, y_score: Any = None, **options: Unpack[_options.Curve]) -> Result:
    """Limits and a band for the ROC curve. Its points are the result's table "points"."""
    return analyse("curve", y_true, y_score, options)


def threshold(y_true: Any, y_score: Any = None, **options: Unpack[_options.Threshold]) -> Result:
    """The best cut-off, or a given ``cutoff``, and the rates that it achieves."""
    return analyse("threshold", y_true, y_score, options)


def precision(y_true: Any, y_score: Any = None, **options: Unpack[_options.Precision]) -> Result:
    """Average precision, or the precision at each given ``recall``."""
    return analyse("precision", y_true, y_score, options)


def readers(y_true: Any, y_score: Any = None, **options: Unpack[_options.Readers]) -> Result:
    """Means over readers and differences between modalities. Each row is a reading: give ``id``, ``reader`` and ``modality``."""
    return analyse("readers", y_true, y_score, options)


def multiclass(
    y_true: Any, y_score: Any = None, *, classes: Iterable[Any] | None = None, **options: Unpack[_options.Multiclass]
) -> Result:
    """The AUC over several classes, and each class's own. With a column of ``y_true`` for each label, over several labels.

    ``y_score`` has a column for each class, or is a dict of such tables, one for each model. Columns without names need
    ``classes``, unless the classes are 0, 1, 2 and so on.
    """
    return analyse("multiclass", y_true, y_score, options, classes)


def plan(**options: Unpack[_options.Plan]) -> Result:
    """The sample size that reaches a ``width``, a ``lower_limit`` or a ``power``. A ``pilot`` is a file or a data frame."""
    own = given(options)
    if is_scalar(own.get("pilot")):
        return call("plan", [], own)
    table = _data.from_frame(own.pop("pilot"), own)
    return call("plan", [f"--pilot={_csv.FILE}"], own, table)


def simulate(study: _options.Location, **options: Unpack[_options.Simulate]) -> Result:
    """How often intervals cover. The study is a TOML file, or its text."""
    if isinstance(study, str) and "=" in study and not os.path.exists(study):
        return call("simulate", ["study.toml"], options, study=study)
    return call("simulate", [os.path.abspath(study)], options)


def merge(folder: _options.Location, **options: Unpack[_options.Merge]) -> Result:
    """The result of a job whose shards were given this folder as their ``checkpoint``."""
    return call("merge", [os.path.abspath(folder)], options)


def devices(**options: Unpack[_options.Devices]) -> Result:
    """The devices that were found, or their ``check`` or ``benchmark``."""
    return call("devices", [], options)


def submit(command: Sequence[str], *, sbatch: Sequence[str] = (), **options: Unpack[_options.Submit]) -> str:
    """Runs a command's words on Slurm, and returns what was submitted. ``sbatch`` holds options such as "--time=10"."""
    words = [*_options.words_of(given(options)), *listed(sbatch), "--", *map(str, listed(command))]
    printed, messages = _program.run(["submit", *words], None, in_python)
    pass_on(messages)
    return printed
