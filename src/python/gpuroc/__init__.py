"""Confidence intervals for ROC statistics. Each function runs the gpuroc command of its name.

An analysis takes the classes and the scores, as lists, arrays or pandas columns. Several markers are a dict or a data frame::

    gpuroc.auc(y_true, y_score).estimate
    gpuroc.compare(y_true, {"old": a, "new": b}, cluster=patients).to_frame()

It also takes a data frame or a file, with the names of its columns::

    gpuroc.sensitivity("dmd.csv", label="carrier", marker="pk", specificity=0.9)

Every option of the command is a keyword, with underscores for hyphens. ``gpuroc COMMAND --help`` explains them.
"""

from ._commands import (
    auc,
    compare,
    curve,
    devices,
    merge,
    multiclass,
    pauc,
    plan,
    precision,
    readers,
    report,
    sensitivity,
    simulate,
    specificity,
    submit,
    threshold,
)
from ._errors import GpuRocError, GpuRocWarning, OptionError
from ._result import Result, Row

__all__ = [
    "GpuRocError",
    "GpuRocWarning",
    "OptionError",
    "Result",
    "Row",
    "auc",
    "compare",
    "curve",
    "devices",
    "merge",
    "multiclass",
    "pauc",
    "plan",
    "precision",
    "readers",
    "report",
    "sensitivity",
    "simulate",
    "specificity",
    "submit",
    "threshold",
]
