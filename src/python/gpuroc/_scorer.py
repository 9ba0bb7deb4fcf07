"""Scores a fitted model for scikit-learn, which need not be imported."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from ._catalog import SHAPES
from ._errors import GpuRocError, OptionError
from ._result import Result
from ._values import listed

_FIELDS = ("estimate", "lower", "upper", "se")


def scorer(analysis: Callable[..., Result], field: str = "estimate", **options: Any) -> Callable[[Any, Any, Any], float]:
    """A ``scoring`` for cross_val_score or GridSearchCV: one field of an analysis, such as its "lower" limit.

    Of two classes, the cases are the second of the model's ``classes_``, unless ``positive`` names the first.
    """
    if SHAPES.get(getattr(analysis, "__name__", "")) not in ("twoclasses", "classes"):
        raise OptionError("A scorer takes a function of this package that analyses a model's scores, such as gpuroc.auc.")
    if field not in _FIELDS:
        raise OptionError(f"A scorer's field is one of {', '.join(_FIELDS)}, not {field!r}.")
    return _Scorer(analysis, field, options)


@dataclass(frozen=True)
class _Scorer:
    analysis: Callable[..., Result]
    field: str
    options: Mapping[str, Any]

    def __call__(self, model: Any, features: Any, truth: Any) -> float:
        classes = list(model.classes_)
        if SHAPES[self.analysis.__name__] == "classes":
            result = self.analysis(truth, model.predict_proba(features), classes=classes, **self.options)
        elif len(classes) != 2:
            raise GpuRocError(f"{self.analysis.__name__} is for two classes, and the model has {len(classes)}.")
        else:
            options = {"positive": classes[1], **self.options}
            place = 0 if classes[0] in listed(options["positive"]) else 1
            # A cut-off is on the scale of probabilities. Otherwise decisions are better, since they do not saturate.
            if hasattr(model, "decision_function") and not ("cutoff" in options and hasattr(model, "predict_proba")):
                scores = model.decision_function(features) * (1 if place else -1)
            else:
                scores = model.predict_proba(features)[:, place]
            result = self.analysis(truth, scores, **options)
        value = getattr(result, self.field)
        return math.nan if value is None else float(value)
