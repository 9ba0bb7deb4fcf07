"""Replicates and runs out, and studies and populations in."""

import pickle
import tempfile
from xml.etree import ElementTree

import gpuroc
import numpy as np
import pandas as pd
import pytest
from sklearn import metrics

ILL = np.repeat([0, 1], 150)
PEOPLE = pd.DataFrame({"ill": ILL, "old": np.random.default_rng(1).normal(ILL), "new": np.random.default_rng(2).gamma(1 + ILL)})
STUDY = dict(statistic="auc", method="wald", sizes=[15, 25], runs=20)
OWN = dict(STUDY, population=PEOPLE, label="ill", marker="old")

pytestmark = pytest.mark.filterwarnings("ignore::gpuroc.GpuRocWarning")


@pytest.fixture(autouse=True)
def nothing_is_left_behind(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("temporary")
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    yield
    assert not list(folder.iterdir())


def test_the_replicates_give_the_percentile_limits(tmp_path):
    scores, options = {"-old": PEOPLE.old, "group": PEOPLE.new}, dict(method="percentile", resamples=999)
    result = gpuroc.auc(ILL, scores, replicates=True, **options)
    assert result.replicates.shape == (999, 2)
    for row in result:
        limits = np.quantile(result.replicates[row.marker], [0.025, 0.975]).tolist()
        assert [row.lower, row.upper] == pytest.approx(limits, abs=1e-12)
    assert pickle.loads(pickle.dumps(result)).replicates.equals(result.replicates)

    assert gpuroc.auc(ILL, scores, replicates=tmp_path / "kept.csv", **options).replicates is None
    assert np.array_equal(np.loadtxt(tmp_path / "kept.csv", delimiter=",", skiprows=1), result.replicates)
    assert gpuroc.auc(ILL, scores, replicates=False, **options).rows == result.rows


def test_each_sample_gives_its_runs_estimate_and_keeps_every_digit():
    result = gpuroc.simulate(OWN, per_run=True, samples=True)
    areas = [metrics.roc_auc_score(run.label, run.marker_1) for _, run in result.samples.groupby("run")]
    assert result.per_run.estimate.tolist() == pytest.approx(areas, abs=1e-12)
    assert result.rows[0].truth == pytest.approx(metrics.roc_auc_score(ILL, PEOPLE.old), abs=1e-12)
    assert result.rows[0].bias == pytest.approx(np.mean(areas) - result.rows[0].truth, abs=1e-8)
    assert len(result.samples) == 20 * 40
    assert set(zip(result.samples.label, result.samples.marker_1)) <= set(zip(ILL, PEOPLE.old))
    assert set(result.per_run.scenario) == {result.rows[0].scenario} == {"1"}


def test_a_dict_is_the_study_that_its_file_is():
    text = """
        statistic = "auc"
        method = "wald"
        sizes = [15, 25]
        runs = 20
        clip = false
        [[scenario]]
        name = '=é "a", \\b'
        vary = { auc = [0.7, 0.9], case_variance = [1, 4] }
        [[scenario]]
        name = "NA"
        auc = 0.8
        sizes = [[10, 10], [20, 30]]
    """
    scenarios = [
        dict(name='=é "a", \\b', vary=dict(auc=np.array([0.7, 0.9]), case_variance=(1.0, 4.0))),
        dict(name="NA", auc=0.8, sizes=np.array([[10, 10], [20, 30]]), floor=None),
    ]
    result = gpuroc.simulate(dict(STUDY, scenario=scenarios, clip=False), per_run=True)
    assert result.rows == gpuroc.simulate(text).rows
    assert [row.truth for row in result] == pytest.approx([0.7, 0.7, 0.9, 0.9, 0.8, 0.8])
    assert set(result.per_run.scenario) == {row.scenario for row in result}


def test_a_population_is_a_frame_or_a_path(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    PEOPLE.to_csv("people.csv", index=False)
    for path in "people.csv", tmp_path / "people.csv":
        assert gpuroc.simulate(dict(OWN, population=path)).rows == gpuroc.simulate(OWN).rows
    options = dict(label="ill", marker="new", width=0.3, runs=200)
    planned = gpuroc.plan(population=PEOPLE, **options)
    assert planned.rows == gpuroc.plan(population="people.csv", **options).rows
    assert planned.rows[0].truth == pytest.approx(metrics.roc_auc_score(ILL, PEOPLE.new), abs=1e-12)


def test_each_scenario_may_have_its_own_frame_with_ratings_and_gaps():
    grades = pd.cut(PEOPLE.old, [-9, 0, 1, 9], labels=["low", "mid", "high"])
    rated = {"ill": ILL == 1, "old": grades, "remark": ['a, "b"\nc', None] * 150}
    gaps = PEOPLE.assign(old=PEOPLE.new.where(PEOPLE.index >= 9))
    result = gpuroc.simulate(dict(OWN, population=None, scenario=[dict(population=rated), dict(population=gaps)]))
    truths = [metrics.roc_auc_score(ILL, grades.cat.codes), metrics.roc_auc_score(ILL[9:], PEOPLE.new[9:])]
    assert [row.truth for row in result] == pytest.approx(truths, abs=1e-12)


def test_true_reverses_each_scenarios_markers():
    scenarios = [{}, dict(marker="new"), dict(lower_is_positive=False)]
    result = gpuroc.simulate(dict(OWN, lower_is_positive=True, scenario=scenarios))
    truths = [metrics.roc_auc_score(ILL, scores) for scores in (-PEOPLE.old, -PEOPLE.new, PEOPLE.old)]
    assert [row.truth for row in result] == pytest.approx(truths, abs=1e-12)


def test_a_mistake_in_a_studys_text_has_its_line():
    with pytest.raises(gpuroc.OptionError, match="line 2: 'size' is not a key"):
        gpuroc.simulate("statistic = 'auc'\nsize = 3")


def test_shards_of_a_frame_merge_with_their_runs(tmp_path):
    study = dict(OWN, runs=5000)
    for shard in "0/2", "1/2":
        assert gpuroc.simulate(study, shard=shard, checkpoint=tmp_path, per_run=True).per_run is None
    assert gpuroc.merge(tmp_path, per_run=True).per_run.equals(gpuroc.simulate(study, per_run=True).per_run)


def test_paths_write_files(tmp_path):
    result = gpuroc.simulate(OWN, per_run=tmp_path / "runs.csv", samples=tmp_path / "data.csv", zip_plot=tmp_path / "zip.svg")
    assert result.per_run is None and result.samples is None
    assert [len(pd.read_csv(tmp_path / name)) for name in ("runs.csv", "data.csv")] == [20, 800]
    assert ElementTree.parse(tmp_path / "zip.svg").getroot().tag.endswith("svg")


@pytest.mark.parametrize(
    "keys, options, said",
    [
        (dict(size=3), {}, "^The study: 'size' is not a key"),
        (dict(scenario=[{}, dict(level=95)]), {}, "^The study, scenario 2, level: "),
        (dict(scenario=[dict(vary=dict(runs=[5]), runs=9)]), {}, r"^The study, scenario 1, runs: .* was also given\.$"),
        (dict(methods="logit"), {}, r"^The study, method: It was already given\.$"),
        (dict(marker=None, lower_is_positive=True), {}, "^The study, lower_is_positive: True needs the key marker"),
        (dict(scenario=["a"]), {}, "list of dicts"),
        (dict(population=[1, 2]), {}, "a data frame, a dict of columns or a path"),
        (dict(population={"ill": [0, 1], "old": [1]}), {}, "lengths differ"),
        (dict(vary=dict(population=[PEOPLE])), {}, "a scenario of its own"),
        (dict(level=[0.9, np.nan]), {}, "level has a missing value"),
        (dict(marker="olf"), dict(samples=True), "olf"),
        ({}, dict(per_run=3), "per_run= must be True or a path"),
        ({}, dict(zip_plot=True), "zip_plot= must be a path"),
    ],
)
def test_a_mistake_is_named(keys, options, said):
    with pytest.raises(gpuroc.GpuRocError, match=said):
        gpuroc.simulate({**OWN, **keys}, **options)


def test_a_plan_has_one_source():
    with pytest.raises(gpuroc.OptionError, match="not both"):
        gpuroc.plan(pilot=PEOPLE, population=PEOPLE, label="ill", width=0.3)


def test_a_dict_takes_the_largest_seed():
    assert gpuroc.simulate(dict(OWN, seed=2**64 - 1)).rows == gpuroc.simulate(OWN, seed=2**64 - 1).rows
