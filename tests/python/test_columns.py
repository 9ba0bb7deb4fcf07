"""Python's many kinds of column, against scikit-learn on the plain numbers."""

import json
from decimal import Decimal
from fractions import Fraction

import gpuroc
import numpy as np
import pandas as pd
import pytest
from scipy import sparse, special
from sklearn.metrics import roc_auc_score

RANDOM = np.random.default_rng(1)
Y = np.arange(120) % 2
A, B = RANDOM.normal(Y, 1, (2, 120))
KNOWN = np.arange(120) >= 9
KINDS = np.arange(120) % 3
LOGITS = RANDOM.normal(np.eye(3)[KINDS])

pytestmark = pytest.mark.filterwarnings("ignore::gpuroc.GpuRocWarning")


def expected(truth, scores, **options):
    return pytest.approx(roc_auc_score(truth, scores, **options), abs=1e-12)


@pytest.mark.parametrize(
    "with_gaps",
    [
        lambda values: np.ma.array(values, mask=~KNOWN),
        lambda values: list(np.ma.array(values, mask=~KNOWN)),
        lambda values: pd.Series(values).convert_dtypes().where(KNOWN),
        lambda values: pd.Series(values).convert_dtypes().where(KNOWN).to_frame(),
        lambda values: pd.Categorical(np.where(KNOWN, values, np.nan), ordered=True),
        lambda values: [Decimal(value) for value in np.where(KNOWN, values, np.nan)],
        lambda values: np.where(KNOWN, values, np.nan).astype(np.longdouble),
    ],
)
def test_what_python_calls_missing_is_dropped_with_a_warning(with_gaps):
    for truth, scores in (with_gaps(Y), A), (Y, with_gaps(A)):
        with pytest.warns(gpuroc.GpuRocWarning, match="9 rows"):
            result = gpuroc.auc(truth, scores)
        assert (result.estimate, result.rows[0].n_dropped) == (expected(Y[KNOWN], A[KNOWN]), 9)


def test_a_broken_model_is_named():
    with pytest.warns(gpuroc.GpuRocWarning, match=r"'broken' \(9 rows\)"):
        gpuroc.compare(Y, {"sound": A, "broken": np.where(KNOWN, B, np.nan)})
    assert gpuroc.auc(Y, np.ma.array([A, B], mask=[~KNOWN] * 2).T).rows[1].estimate == expected(Y[KNOWN], B[KNOWN])


def test_a_name_like_na_can_be_kept():
    regions = ["NA"] * 50 + ["EU"] * 66 + [None, np.nan, pd.NA, pd.NaT]
    with pytest.warns(gpuroc.GpuRocWarning, match="not_missing="):
        assert gpuroc.auc(Y, A, by=regions).rows[0].n_dropped == 54
    kept = {row.group: row.estimate for row in gpuroc.auc(Y, A, by=regions, not_missing="NA")}
    assert kept == {"NA": expected(Y[:50], A[:50]), "EU": expected(Y[50:116], A[50:116])}


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: gpuroc.auc(Y, {"a": A, "": B}), "A name in y_score is empty"),
        (lambda: gpuroc.auc(Y, {1: A, "1": B}), "'1' occurs 2 times"),
        (lambda: gpuroc.auc(Y, pd.DataFrame(np.c_[A, B], columns=["a", "a"])), "'a' occurs 2 times"),
        (lambda: gpuroc.auc({"y": Y, 1: A, "1": B}, label="y"), "'1' occurs 2 times"),
        (lambda: gpuroc.multiclass(KINDS, LOGITS, classes=[0, 1, "1"]), "'1' occurs 2 times in classes"),
        (lambda: gpuroc.multiclass(KINDS, {1: LOGITS, "1": -LOGITS}), "'1' occurs 2 times"),
        (lambda: gpuroc.auc(Y, set(A)), "single column"),
        (lambda: gpuroc.auc(Y.reshape(6, 4, 5), A.reshape(6, 4, 5)), "flatten .* cluster="),
        (lambda: gpuroc.auc(list(Y.reshape(6, 4, 5)), list(A.reshape(6, 4, 5))), "flatten .* cluster="),
        (lambda: gpuroc.auc(Y.reshape(12, 10), A.reshape(12, 10)), "flatten .* cluster="),
        (lambda: gpuroc.multiclass(KINDS.reshape(6, 4, 5), LOGITS.reshape(6, 4, 5, 3)), "flatten .* cluster="),
        (lambda: gpuroc.auc({"y": Y, "a": A, "n": KINDS}, label="y", id=["n", "m"]), "no column 'm'"),
    ],
)
def test_what_would_be_lost_or_misread_is_refused(call, message):
    with pytest.raises(gpuroc.GpuRocError, match=message):
        call()


def test_merged_groups_are_noticed():
    with pytest.warns(gpuroc.GpuRocWarning, match="1 and the text '1'"):
        gpuroc.auc(Y, A, by=[1] * 40 + ["1"] * 40 + [2] * 40)


def test_an_empty_value_does_not_take_the_next_option():
    assert gpuroc.auc(Y, A, missing="", level=0.9).rows[0].level == 0.9


@pytest.mark.parametrize("levels", [["low", "mid", "high"], [3, 2, 1]])
def test_an_ordered_categorical_is_a_rating(levels):
    codes = np.digitize(A, [0, 1])
    grade = pd.Categorical.from_codes(codes, levels, ordered=True)
    frame = pd.DataFrame({"y": pd.Categorical(Y, [1, 0], ordered=True), "grade": grade})
    with pytest.warns(gpuroc.GpuRocWarning, match=f"{levels[0]} = 1, {levels[1]} = 2"):
        for scores in grade, frame.grade, frame[["grade"]], {"grade": grade}, pd.DataFrame({0: grade}):
            assert gpuroc.auc(frame.y, scores).estimate == expected(Y, codes)
    for marker in "grade", 2:
        assert gpuroc.auc(frame, label="y", marker=marker).estimate == expected(Y, codes)


def test_sparse_matrices_are_read():
    labels, scores = np.eye(3, dtype=int)[KINDS], LOGITS.clip(0)
    assert gpuroc.multiclass(sparse.csr_matrix(labels), sparse.coo_matrix(scores)).estimate == expected(labels, scores)
    assert gpuroc.auc(sparse.csc_matrix(Y[:, None]), A).estimate == expected(Y, A)


def test_other_numbers_keep_their_digits():
    close = 1 - np.arange(4, 0, -1) * 2.0**-53
    with np.printoptions(precision=2, legacy="1.13"):
        for scores in list(map(Fraction, close)), pd.Series(list(close[:, None])), pd.to_timedelta([1, 2, 3, 4], "s"):
            assert gpuroc.auc([b"no", b"no", b"yes", b"yes"], scores).estimate == 1


def test_several_columns_name_a_subject():
    long = pd.DataFrame({"y": [*Y] * 2, "s": [*A, *B], "model": np.repeat(["a", "b"], 120)})
    long["site"], long["number"] = long.index % 120 // 10, long.index % 10
    for subject in ["site", "number"], long[["site", "number"]], list(long.index % 120):
        result = gpuroc.auc(long, label="y", marker="s", long="model", id=subject)
        assert [row.estimate for row in result] == [expected(Y, A), expected(Y, B)]


def test_lists_of_files_pass_through(tmp_path):
    arrays, lines = [tmp_path / "y.npy", tmp_path / "a.npy"], [tmp_path / "y.jsonl", tmp_path / "a.jsonl"]
    for column, array, text in zip([Y, A], arrays, lines):
        np.save(array, column)
        records = ({"u": row // 10, "v": row % 10, text.stem: value} for row, value in enumerate(column.tolist()))
        text.write_text("\n".join(map(json.dumps, records)))
    assert gpuroc.auc(arrays, label=1).estimate == expected(Y, A)
    assert gpuroc.auc(lines, label="y", id=["u", "v"]).estimate == expected(Y, A)


def test_blanks_predictions_and_logits():
    chance = special.expit(A)
    assert gpuroc.auc([True if ill else None for ill in Y], A, blank=False).estimate == expected(Y, A)
    assert gpuroc.auc(Y, np.maximum(chance, 1 - chance), predicted=chance > 0.5).estimate == expected(Y, A)
    assert gpuroc.multiclass(KINDS, LOGITS, softmax=True).estimate == expected(
        KINDS, special.softmax(LOGITS, 1), multi_class="ovr"
    )


def test_options_may_be_iterators():
    frame = {"y": [0, 0, 1, 1], "x": [1, 3, 2, 4]}
    assert gpuroc.auc(frame, label="y", marker=iter(["x"]), lower_is_positive=iter(["x"])).estimate == 0.25


@pytest.mark.parametrize("unit", ["s", "ms", "ns"])
@pytest.mark.parametrize("kind", [np.array, list, pd.Series])
def test_durations_count_in_seconds_whatever_their_unit(unit, kind):
    waits = np.array([1, 3, 2, 4, "NaT"], "timedelta64[s]").astype(f"timedelta64[{unit}]")
    rows = gpuroc.threshold([0, 0, 1, 1, 1], kind(waits), cutoff=2.5).rows
    assert [(row.estimate, row.n_dropped) for row in rows if row.statistic == "sensitivity"] == [(0.5, 1)]


def test_no_keyword_is_passed_over():
    with pytest.raises(gpuroc.OptionError, match="no option unknown"):
        gpuroc.auc([0, 0, 1, 1], [1, 3, 2, 4], unknown=1)
