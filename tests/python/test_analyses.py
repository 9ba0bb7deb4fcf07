import math
import os
import signal
import subprocess
import sys
import time
import warnings
from pathlib import Path

import gpuroc
import numpy as np
import pandas as pd
import pytest
from sklearn import metrics

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
DMD = pd.read_csv(EXAMPLES / "dmd.csv")
CLASSES = pd.read_csv(EXAMPLES / "simulated-classes.csv")
NAMES = ["adenoma", "carcinoma", "normal"]

pytestmark = pytest.mark.filterwarnings("ignore::gpuroc.GpuRocWarning")


@pytest.mark.parametrize("kind", [list, tuple, np.array, pd.Series, lambda values: np.array(values)[:, None]])
def test_any_sequence_gives_scikit_learns_auc(kind):
    result = gpuroc.auc(kind(DMD.carrier.tolist()), kind(DMD.pk.tolist()))
    assert result.estimate == pytest.approx(metrics.roc_auc_score(DMD.carrier, DMD.pk), abs=1e-12)
    assert result.lower < result.estimate < result.upper


def test_a_file_a_frame_and_arrays_agree():
    options = dict(specificity=[0.8, 0.9], level=np.float64(0.9))
    frames = [
        gpuroc.sensitivity(DMD.carrier == 1, DMD.pk, **options).to_frame(),
        gpuroc.sensitivity(DMD, label="carrier", marker="pk", **options).to_frame(),
        gpuroc.sensitivity(EXAMPLES / "dmd.csv", label="carrier", marker="pk", **options).to_frame(),
    ]
    assert frames[0].estimate[1] == 39 / 67
    assert frames[0].equals(frames[1]) and frames[0].equals(frames[2])


@pytest.mark.parametrize("dtype", [np.float64, np.float32, np.float16])
def test_neighbouring_numbers_stay_apart(dtype):
    low = dtype(1.234)
    scores = np.array([low, low, np.nextafter(low, dtype(2)), np.inf], dtype)
    assert gpuroc.auc([0, 0, 1, 1], scores).estimate == 1
    assert gpuroc.curve([0, 0, 1, 1], list(scores)).to_frame("points").cutoff.tolist().count(float(low)) == 1


def test_missing_values_are_dropped_with_a_warning_at_the_callers_line():
    truth = pd.array([0, 0, 1, 1, None, 1, 0], dtype="Int64")
    with pytest.warns(gpuroc.GpuRocWarning) as caught:
        result = gpuroc.auc(truth, [1, 3, 2, 4, 5, math.nan, None])
    assert (result.estimate, result.rows[0].n_dropped) == (0.75, 3)
    assert "no value in 'y_true' (row 4)" in str(caught[0].message)
    assert 'method="calibrated"' in str(caught[-1].message)
    assert {warning.filename for warning in caught} == {__file__}


def test_a_sound_analysis_is_silent():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert gpuroc.auc(DMD.carrier, DMD.pk, method="calibrated").warnings == []


def test_awkward_names_and_columns_of_values():
    patients = [f'é "{row // 2}",\n' for row in range(len(DMD))]
    markers = {"--old, β": DMD.pk, "carrier": -DMD.pk.round(-1)}
    result = gpuroc.compare(DMD.carrier, markers, cluster=patients, lower_is_positive="carrier")
    plain = gpuroc.compare(
        DMD.assign(b=DMD.pk.round(-1), p=np.arange(len(DMD)) // 2), label="carrier", marker=["pk", "b"], cluster="p"
    )
    assert result.rows[0].contrast == "--old, β - carrier"
    assert (result.lower, result.upper) == pytest.approx((plain.lower, plain.upper), abs=1e-12)
    assert len(result.tables["omnibus_tests"]) == 1


def test_numbers_as_keys_are_names():
    markers = {0.1: DMD.pk.round(-1), 1.0: DMD.pk, 10.0: -DMD.pk.round()}
    result = gpuroc.compare(DMD[["carrier"]], markers, reference=1, lower_is_positive=10)
    assert [row.contrast for row in result] == ["0.1 - 1.0", "10.0 - 1.0"]
    assert result.settings["lower_is_positive"] == ["10.0"]


@pytest.mark.parametrize("frame", [DMD.assign(subject=DMD.id // 2), DMD.set_index((DMD.id // 2).rename("patient"))])
def test_subjects_who_repeat_are_noticed(frame):
    with pytest.warns(gpuroc.GpuRocWarning, match='add cluster="(subject|patient)"'):
        assert gpuroc.auc(frame, label="carrier", marker="pk", lower_is_positive=True).estimate < 0.5


def test_classes_are_matched_by_name():
    truth, old = CLASSES["class"], CLASSES[[f"old_{name}" for name in NAMES]].to_numpy()
    expected = metrics.roc_auc_score(pd.get_dummies(truth), old)
    named = pd.DataFrame(old, columns=NAMES)[NAMES[::-1]]
    for result in (
        gpuroc.multiclass(truth, old, classes=NAMES),
        gpuroc.multiclass(truth, named),
        gpuroc.multiclass(truth, named.rename(columns=str.title), classes=NAMES),
        gpuroc.multiclass(truth.map(NAMES.index), pd.DataFrame(old[:, [2, 0, 1]]), classes=[2, 0, 1]),
        gpuroc.multiclass(truth.to_frame(), named.add_prefix("p_"), scores="p_"),
        gpuroc.multiclass(truth.map(NAMES.index), old.tolist()),
        gpuroc.multiclass(pd.get_dummies(truth), named),
        gpuroc.multiclass(pd.get_dummies(truth).to_numpy(), old),
    ):
        assert result.estimate == pytest.approx(expected, abs=1e-12)
    assert gpuroc.multiclass(truth, {"a": named, "a_b": named.round(1)}).rows[-1].contrast == "a - a_b"
    with pytest.raises(gpuroc.OptionError, match="classes="):
        gpuroc.multiclass(truth, old)
    with pytest.raises(gpuroc.OptionError, match="classes="):
        gpuroc.multiclass(pd.get_dummies(truth), old)


def test_readers_and_the_other_analyses():
    rows = pd.read_csv(EXAMPLES / "simulated-readers.csv")
    study = gpuroc.readers(rows.truth, rows.score, id=rows.case, reader=rows.reader, modality=rows.modality)
    own = rows.groupby(["modality", "reader"]).apply(lambda some: metrics.roc_auc_score(some.truth, some.score))
    assert study.to_frame("readers").estimate.tolist() == pytest.approx(own.tolist())
    assert gpuroc.precision(DMD.carrier, DMD.pk).estimate == pytest.approx(metrics.average_precision_score(DMD.carrier, DMD.pk))
    assert gpuroc.pauc(DMD.carrier, DMD.pk, fpr=(0, 0.2), scale="mcclish", resamples=100).estimate == pytest.approx(
        metrics.roc_auc_score(DMD.carrier, DMD.pk, max_fpr=0.2)
    )
    assert gpuroc.specificity(DMD.carrier, -DMD.pk, sensitivity=0.5, lower_is_positive=True).estimate > 0.9
    assert math.inf in [row.upper for row in gpuroc.threshold([0, 0, 1, 1, 1], [1, 2, 1, 5, 6], cutoff=4)]


def test_a_notebook_gets_the_plot_or_the_report(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    report = gpuroc.report(DMD.carrier, DMD.pk, output="report.html", plot="curve.svg")
    assert "<svg" in gpuroc.auc(DMD.carrier, DMD.pk)._repr_html_()
    assert report._repr_html_().startswith("<iframe")
    assert (report.html, report.svg) == (Path("report.html").read_text("utf-8"), Path("curve.svg").read_text("utf-8"))
    assert "0.5821" in repr(report)
    with pytest.raises(gpuroc.GpuRocError, match="5 estimates"):
        report.estimate


def test_studies_plans_shards_and_devices(tmp_path):
    study = "statistic = 'auc'\nauc = 0.8\nsizes = [20, 20]\nruns = 20000"
    for shard in "0/2", "1/2":
        gpuroc.simulate(study, shard=shard, checkpoint=tmp_path)
    assert gpuroc.merge(tmp_path).rows == gpuroc.simulate(study).rows
    assert gpuroc.plan(pilot=DMD, label="carrier", marker="pk", width=0.3, runs=200).rows[0].mean_length < 0.31
    assert gpuroc.devices().rows[0].device == "cpu"


@pytest.mark.skipif(sys.platform == "win32", reason="Slurm is for Unix.")
def test_submit_passes_on_the_options_of_sbatch():
    command = ["auc", EXAMPLES / "dmd.csv", "--label", "carrier", "--method", "bca"]
    assert "#SBATCH --time=10" in gpuroc.submit(command, shards=2, sbatch=["--time=10"], dry_run=True)


@pytest.mark.parametrize(
    "call, kind, message",
    [
        (lambda: gpuroc.auc([0, 1], [1, 2, 3]), gpuroc.GpuRocError, "'y_score' has 3, 'y_true' has 2"),
        (lambda: gpuroc.auc(["a", "b"], [1, 2]), gpuroc.GpuRocError, "with positive="),
        (lambda: gpuroc.auc([0, 1, 1], [1, 2, "x"]), gpuroc.GpuRocError, "row 2, column 'y_score'"),
        (lambda: gpuroc.auc([0, 1], [1, 2], levle=0.9), gpuroc.OptionError, "Did you mean level="),
        (lambda: gpuroc.auc([0, 1], [1, 2], level=95), gpuroc.OptionError, "level="),
        (lambda: gpuroc.auc([0, 1], [[0.8, 0.2], [0.3, 0.7]]), gpuroc.GpuRocError, "both classes"),
        (lambda: gpuroc.auc(DMD, "pk"), gpuroc.OptionError, "label= and marker="),
        (lambda: gpuroc.auc(DMD, label="carrier", marker="pk", by=["id", "pk"]), gpuroc.OptionError, "one column"),
        (lambda: gpuroc.auc(DMD, label="carrier", marker="ok"), gpuroc.GpuRocError, "It has 'id', 'carrier' and 'pk'.$"),
        (lambda: gpuroc.auc([0, 1], [1, 2], plot=True), gpuroc.OptionError, "must be a path"),
        (lambda: gpuroc.auc([0, 1]), gpuroc.OptionError, "the classes and the scores"),
    ],
)
def test_errors_are_exceptions(call, kind, message):
    with pytest.raises(kind, match=message):
        call()


@pytest.mark.skipif(sys.platform == "win32", reason="There a signal cannot be sent to one process.")
def test_an_interrupt_stops_the_program_too(tmp_path):
    # A job in the background inherits a signal that is ignored.
    script = "import gpuroc, signal; signal.signal(signal.SIGINT, signal.default_int_handler); "
    script += f"gpuroc.auc([0, 1] * 500, range(1000), method='bca', resamples=10**9, checkpoint={str(tmp_path)!r})"
    python = subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.PIPE, start_new_session=True)
    while not any(tmp_path.glob("pieces/*")):
        assert python.poll() is None
        time.sleep(0.05)
    python.send_signal(signal.SIGINT)
    assert b"KeyboardInterrupt" in python.communicate(timeout=60)[1]
    with pytest.raises(ProcessLookupError):
        os.killpg(python.pid, 0)
