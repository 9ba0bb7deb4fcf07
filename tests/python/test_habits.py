"""What Python's users expect of arrays, results and messages."""

import inspect
import json
import pickle
import subprocess
from datetime import date

import gpuroc
import numpy as np
import pandas as pd
import pytest
from gpuroc import _program, _words
from sklearn import datasets, linear_model, metrics, model_selection

Y = np.arange(120) % 2
X = np.random.default_rng(1).normal(Y)
WHOLE = np.round(20 * X).astype(int)

pytestmark = pytest.mark.filterwarnings("ignore::gpuroc.GpuRocWarning")


def expected(truth, scores):
    return pytest.approx(metrics.roc_auc_score(truth, scores), abs=1e-12)


def offering(name, array):
    return type("Foreign", (), {name: getattr(array, name), "keeps": array})()


@pytest.mark.parametrize(
    "layout",
    [
        lambda values: values.astype(values.dtype.newbyteorder()),
        lambda values: values[::-1].copy()[::-1],
        lambda values: np.asfortranarray(np.c_[values, values])[:, 1],
        lambda values: np.rec.fromarrays([np.zeros(120, "i1"), values]).f1,
        lambda values: np.frombuffer(b" " + values.tobytes(), values.dtype, offset=1),
        lambda values: np.matrix(values).T,
        lambda values: values.astype(object),
        lambda values: offering("__array__", values),
        lambda values: offering("__array_interface__", values),
    ],
)
@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
def test_arrays_of_any_layout(layout):
    for truth, scores in (Y, X), (Y == 1, WHOLE.astype("i2")), (2.0 * Y - 1, (WHOLE + 100).astype("u8")):
        assert gpuroc.auc(layout(truth), layout(scores), by=layout(0 * Y)).estimate == expected(truth, scores)
        assert gpuroc.auc(layout(truth), {"x": layout(scores)}).estimate == expected(truth, scores)


def test_plain_columns_are_read_as_others_are():
    """A group makes the program read row by row."""
    truth = np.where(np.arange(120) % 9 == 4, 7, Y)
    scores = {"x": np.where(np.arange(120) % 11 == 0, np.nan, X), "whole": WHOLE, "empty": np.full(120, np.nan)}
    for options in dict(missing=[7, 3]), dict(positive=1, negative=0):
        frame = {"y": truth, **scores}
        at_once, by_row = gpuroc.auc(frame, label="y", **options), gpuroc.auc(frame, label="y", by=0 * Y, **options)
        assert at_once.rows == [{key: value for key, value in row.items() if "group" not in key} for row in by_row]
        assert at_once.warnings == by_row.warnings
        used = (truth != 7) & ~np.isnan(scores["x"])
        assert at_once.rows[0].estimate == expected(Y[used], X[used])


def test_large_whole_numbers_stay_apart_as_names():
    for groups in 2**62 + np.arange(120) // 60, [2**70 + row // 60 for row in range(120)]:
        assert [row.group for row in gpuroc.auc(Y, X, by=groups)] == [str(groups[0]), str(groups[-1])]


def test_a_result_is_a_number_and_its_rows_are_json():
    result = gpuroc.auc(Y, X)
    assert float(result) == expected(Y, X)
    assert json.loads(json.dumps(result.rows))[0]["n_cases"] == result.rows[0].n_cases == vars(result.rows[0])["n_cases"] == 60
    assert gpuroc.__version__ == subprocess.check_output([_program.find(), "--version"], text=True).strip()


@pytest.mark.parametrize(
    "groups",
    [[10, 9, 100], [2.5, 1e16, 1.0], [" b", "a  c", "C"], [date(2021, 1, 1), date(2020, 1, 1), date(2022, 1, 1)]],
)
def test_groups_come_back_as_the_callers_own(groups):
    by = [groups[row // 40] for row in range(120)]
    areas = [expected(Y[start:][:40], X[start:][:40]) for start in (0, 40, 80)]
    result = gpuroc.auc(Y, X, by=by, own_groups=True)
    assert [(type(row.group), row.group, row.estimate) for row in result] == list(zip(map(type, groups), groups, areas))
    frame = pd.DataFrame({"y": Y, "x": X, "g": pd.Categorical(by, groups[::-1])})
    assert [row.estimate for row in gpuroc.auc(frame, label="y", marker="x", by="g", own_groups=True)] == areas[::-1]
    with pytest.raises(gpuroc.OptionError, match="needs by="):
        gpuroc.auc(Y, X, own_groups=True)


@pytest.mark.parametrize(
    "classes, analysis, theirs",
    [(2, gpuroc.auc, "roc_auc"), (2, gpuroc.precision, "average_precision"), (3, gpuroc.multiclass, "roc_auc_ovr")],
)
def test_a_scorer_is_scikit_learns(classes, analysis, theirs):
    features, truth = datasets.make_classification(300, n_informative=5, n_classes=classes, random_state=1)

    def scores(scoring, truth=truth):
        return model_selection.cross_val_score(linear_model.LogisticRegression(), features, truth, scoring=scoring, cv=3)

    assert scores(pickle.loads(pickle.dumps(gpuroc.scorer(analysis)))) == pytest.approx(scores(theirs), abs=1e-12)
    assert scores(gpuroc.scorer(analysis), np.array(list("abc"))[truth]) == pytest.approx(scores(theirs), abs=1e-12)
    assert all(scores(gpuroc.scorer(analysis, "lower")) < scores(theirs))
    if classes == 2:
        assert scores(gpuroc.scorer(analysis, positive=0)) == pytest.approx(scores(theirs, 1 - truth), abs=1e-12)


@pytest.mark.parametrize("name", ["row 7", "--by", "rows 3 and 4", "data.csv"])
def test_messages_are_data_and_leave_names_alone(name):
    with pytest.warns(gpuroc.GpuRocWarning) as caught:
        result = gpuroc.auc([*Y[:5], None, *Y[6:]], {name: -X})
    told = {warning.message.messages[0].kind: warning.message.messages[0] for warning in caught}
    assert told["dropped_rows"].row == 5 and "(row 5)" in told["dropped_rows"].text
    assert (told["direction"].marker, told["direction"].option) == (name, "lower_is_positive")
    assert told["direction"].text.endswith(f'add lower_is_positive="{name}".')
    assert told["direction"] in result.messages and result.warnings == [message.text for message in result.messages]
    with pytest.raises(gpuroc.GpuRocError, match=f"^The table, row 2, column '{name}'") as failure:
        gpuroc.auc([0, 1, 1], {name: [1, 2, "x"]})
    assert pickle.loads(pickle.dumps(failure.value)).messages[0].row == 2


def test_a_files_rows_count_from_1(tmp_path):
    (tmp_path / "data.csv").write_text("y,x\n0,1\n,3\n0,3\n1,2\n1,4\n")
    assert gpuroc.auc(tmp_path / "data.csv", label="y").messages[0].row == 3


def test_options_are_real_keywords_with_help():
    assert inspect.signature(gpuroc.pauc).parameters["fpr"].kind is inspect.Parameter.KEYWORD_ONLY
    assert "level: " in gpuroc.auc.__doc__ and "--" not in gpuroc.auc.__doc__
    options = dict(level=[0.9, 0.95], fpr=[(0, 0.1), (0, 0.2)], missing=[-9, "?"], clip=False, points=True, shared_controls=False)
    assert (
        _words.words_of(options) == "--level=0.9,0.95 --fpr=0,0.1 --fpr=0,0.2 --missing=-9 --missing=? --clip=no --points".split()
    )
