"""Confidence intervals for ROC statistics. Each function runs the gpuroc command of its name.

An analysis takes the classes and the scores, as lists, arrays or pandas columns. Several markers are a dict or a data frame::

    gpuroc.auc(y_true, y_score).estimate
    gpuroc.compare(y_true, {"old": a, "new": b}, cluster=patients).to_frame()

It also takes a data frame or a file, with the names of its columns::

    gpuroc.sensitivity("dmd.csv", label="carrier", marker="pk", specificity=0.9)

Every option of the command is a keyword, with underscores for hyphens.
"""

from . import _catalog, _commands
from ._commands import *  # noqa: F401, F403
from ._errors import GpuRocError, GpuRocWarning, OptionError
from ._messages import Message
from ._result import Result, Row
from ._scorer import scorer

__version__ = _catalog.VERSION
__all__ = ["GpuRocError", "GpuRocWarning", "Message", "OptionError", "Result", "Row", "scorer"]
__all__ += _commands.__all__
