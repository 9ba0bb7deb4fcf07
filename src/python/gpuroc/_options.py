"""The options of each command, and how a value becomes words of its command line."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import Any, Literal, TypedDict, Union

from ._errors import OptionError
from ._values import is_scalar, listed, plain, text_of

Location = Union[str, "os.PathLike[str]"]
Numbers = Union[float, Iterable[float]]
Texts = Union[str, Iterable[str]]
Values = Union[str, float, Iterable[Union[str, float]]]
Rows = Union[Iterable[float], Iterable[Iterable[float]]]
# A column's name, or a value for each row.
Column = Union[str, int, Iterable[Any]]

SWITCHES = frozenset({"points", "precision", "shared_controls", "check", "benchmark", "dry_run", "softmax"})
REPEATED = frozenset(
    "label positive negative marker lower_is_positive id scores algorithm missing not_missing highest lowest also scenario "
    "merge_option".split()
)
COLUMNS = ("by", "cluster", "weight", "sampling_weight", "stratum", "id", "long", "reader", "modality", "predicted")
PATHS = frozenset({"output", "also", "plot", "checkpoint", "pilot", "export"})


class Writing(TypedDict, total=False):
    format: Literal["table", "json", "csv", "html"]
    output: Location
    also: Location | Iterable[Location]


class Merge(Writing, total=False):
    plot: Location
    threads: int
    memory: int


class Computing(Merge, total=False):
    level: Numbers
    side: Literal["two", "lower", "upper"]
    resamples: int | Literal["exact"]
    seed: int
    clip: bool
    device: Texts


class Sharing(TypedDict, total=False):
    checkpoint: Location
    shard: str


class Reading(TypedDict, total=False):
    label: Values
    positive: Values
    negative: Values
    blank: str | float
    marker: Values
    lower_is_positive: Values
    by: Column
    cluster: Column
    weight: Column
    id: Column
    sheet: str | int
    delimiter: str
    decimal: Literal["point", "comma"]
    encoding: str
    header: bool
    skip: int
    missing: Values
    not_missing: Texts
    censored: Literal["limit", "missing"]
    highest: Texts
    lowest: Texts


class Surveyed(Reading, Computing, Sharing, total=False):
    long: Column
    sampling_weight: Column
    stratum: Column


class Analysis(Surveyed, total=False):
    predicted: Column
    shared_controls: bool
    method: Texts


class Rates(TypedDict, total=False):
    specificity: Numbers
    cutoff: str | Numbers


class Ranges(TypedDict, total=False):
    fpr: Rows
    tpr: Rows
    scale: Literal["raw", "normalized", "mcclish"]


class Areas(Ranges, total=False):
    model: Literal["empirical", "normal", "exponential"]
    power: float | Literal["auto"]


class Differences(TypedDict, total=False):
    reference: str | int
    margin: float


class Contrasts(Differences, total=False):
    contrasts: Literal["pairwise", "reference", "best"]
    contrast: Rows
    critical: Literal["correlated", "independent", "bonferroni", "scheffe"]


class Measures(Rates, total=False):
    statistic: str
    sensitivity: Numbers


class Recalls(TypedDict, total=False):
    recall: Numbers
    prevalence: float


class Auc(Analysis, total=False):
    null: float


class Sensitivity(Analysis, Rates, total=False):
    pass


class Specificity(Analysis, total=False):
    sensitivity: Numbers
    cutoff: str


class Pauc(Analysis, Areas, total=False):
    variance: Literal["corrected", "tables"]


class Compare(Analysis, Measures, Areas, Contrasts, Recalls, total=False):
    between: Literal["markers", "groups"]
    interpolation: str


class Curve(Sensitivity, total=False):
    points: bool


class Threshold(Analysis, total=False):
    rule: Literal["youden", "closest"]
    cutoff: float
    cost: float
    prevalence: float


class Precision(Analysis, Recalls, total=False):
    interpolation: str
    points: bool


class Multiclass(Surveyed, Contrasts, total=False):
    method: Texts
    scores: Texts
    average: Literal["macro", "weighted", "hand-till", "micro", "hand-till-weighted"]
    softmax: bool
    statistic: Literal["auc", "precision"]
    interpolation: str


class Readers(Reading, Computing, Sharing, Measures, Ranges, Differences, total=False):
    method: Texts
    reader: Column
    modality: Column
    scores: Texts
    algorithm: Values
    fixed: Literal["none", "readers", "subjects"]
    covariance: Literal["jackknife", "delong", "unbiased", "bootstrap"]


class Report(Surveyed, Rates, Areas, Contrasts, Recalls, total=False):
    predicted: Column
    shared_controls: bool
    between: Literal["markers", "groups"]
    precision: bool


class Simulate(Computing, Sharing, total=False):
    method: Texts
    scenario: Texts
    runs: int


class Plan(Reading, Computing, Measures, Ranges, Contrasts, total=False):
    width: float
    lower_limit: float
    power: float
    assurance: float
    controls_per_case: float
    max_cases: int
    runs: int
    method: str
    pilot: Any
    predicted: Column
    long: Column
    cases: Texts
    controls: Texts
    auc: Numbers
    case_variance: Numbers
    auc_range: Iterable[float]
    markers: int
    sets: int
    correlation: float | Rows
    case_correlation: float
    control_like: Numbers
    floor: Numbers
    ceiling: Numbers
    categories: int
    cluster_size: int
    clusters: int
    cluster_spread: float
    cluster_classes: Literal["mixed", "separate"]
    cluster_correlation: float
    model: Literal["empirical", "normal", "exponential"]
    box_cox: float | Literal["auto"]
    variance: Literal["corrected", "tables"]
    between: Literal["markers", "groups"]


class Devices(Writing, total=False):
    check: bool
    benchmark: bool
    export: Location
    device: Texts


class Submit(TypedDict, total=False):
    shards: int
    checkpoint: Location
    max_running: int
    merge_option: Texts
    dry_run: bool


def words_of(options: Mapping[str, Any]) -> list[str]:
    words = []
    for name, value in options.items():
        flag, items = "--" + name.replace("_", "-"), listed(value)
        if name in SWITCHES:
            words += [flag] if value else []
        elif items:
            # A list is one value with commas, and a list of lists gives the option once for each.
            uses = items if name in REPEATED or not is_scalar(items[0]) else [items]
            for text in (",".join(_text(name, item) for item in listed(use)) for use in uses):
                # With nothing after its sign, an option would take the next word.
                words += [f"{flag}={text}"] if text else [flag, ""]
    return words


def _text(name: str, value: Any) -> str:
    if name in PATHS:
        if not isinstance(value, (str, os.PathLike)):
            raise OptionError(f"{name}= must be a path.")
        return str(os.path.abspath(value))
    if isinstance(plain(value), bool) and name not in REPEATED | {"blank"}:
        return "yes" if value else "no"
    return text_of(value)
