"""Times SciPy or scikit-learn on one task: python3 peers.py TASK FILE COUNT.

Prints the seconds, and then the answer: estimate, lower limit, upper limit.
"""
import sys
import time

try:
    import numpy as np
    from scipy import optimize, special, stats
    from sklearn import metrics
except ImportError:
    sys.exit(3)

Z = special.ndtri(0.975)


def auc(data, count, random):
    def area(cases, controls, axis=-1):
        ranks = stats.rankdata(np.concatenate([cases, controls], axis), axis=axis)
        size = cases.shape[axis]
        return (ranks[..., :size].mean(axis) - (size + 1) / 2) / controls.shape[axis]

    groups = data["a"][data["label"] == 1], data["a"][data["label"] == 0]
    result = stats.bootstrap(groups, area, n_resamples=count, batch=200, method="percentile", random_state=random)
    return area(*groups), *result.confidence_interval


def own(data, count, random):
    def beats_two(cases, controls):
        ordered, ill = np.sort(controls), np.sort(cases)
        below, upto = (np.searchsorted(ordered, ill, side) / len(ordered) for side in ("left", "right"))
        return np.mean(below**2 + below * upto + upto**2) / 3

    groups = data["a"][data["label"] == 1], data["a"][data["label"] == 0]
    result = stats.bootstrap(groups, beats_two, n_resamples=count, vectorized=False, method="percentile", random_state=random)
    return beats_two(*groups), *result.confidence_interval


def shares_of(cases, controls):
    transformed = -(cases**-0.56)
    survival = special.ndtr((transformed.mean() + controls**-0.56) / transformed.std())
    return survival * (controls >= np.quantile(controls, 0.6))


def likelihood_ratio(shares, centre):
    deviations = shares - centre
    if deviations.min() >= 0 or deviations.max() <= 0:
        return np.inf
    bound = (1 - 1 / len(shares)) * (1 + 1e-9)
    multiplier = optimize.brentq(
        lambda m: np.sum(deviations / (1 + m * deviations)), -bound / deviations.max(), -bound / deviations.min()
    )
    return 2 * np.log1p(multiplier * deviations).sum()


def hbel(data, count, random):
    """All four intervals are computed; the second is the one that is compared."""
    cases, controls = data["pk"][data["carrier"] == 1], data["pk"][data["carrier"] == 0]
    shares = shares_of(cases, controls)
    estimate = shares.mean()
    replicates = np.empty((count, 3))
    for row in replicates:
        drawn = shares_of(random.choice(cases, len(cases)), random.choice(controls, len(controls)))
        row[:] = drawn.mean(), drawn.var(ddof=1), likelihood_ratio(drawn, estimate)
    areas, variances, ratios = replicates.T
    scale = Z**2 * len(controls) * areas.var(ddof=1)
    cutoffs = (
        scale / shares.var(ddof=1),
        scale / variances.mean(),
        np.quantile(ratios, 0.95),
        Z**2 * ratios[np.isfinite(ratios)].mean(),
    )
    limits = [
        [
            optimize.brentq(lambda centre: min(likelihood_ratio(shares, centre), 1e6) - cutoff, estimate, end)
            for end in (shares.min(), shares.max())
        ]
        for cutoff in cutoffs
    ]
    return estimate, *limits[1]


def loop(statistic, strata, count, random):
    draws = (np.concatenate([random.choice(rows, len(rows)) for rows in strata]) for _ in range(count))
    return statistic(np.concatenate(strata)), *np.quantile([statistic(rows) for rows in draws], [0.025, 0.975])


def precision(data, count, random):
    truth, scores = data["label"].astype(int), data["a"].copy()
    every = [np.arange(len(data))]
    return loop(lambda rows: metrics.average_precision_score(truth[rows], scores[rows]), every, count, random)


def macro(data, count, random):
    truth, scores = data["label"].astype(int), np.column_stack([data[name] for name in data.dtype.names[1:]])
    classes = [np.flatnonzero(truth == kind) for kind in np.unique(truth)]
    return loop(lambda rows: metrics.roc_auc_score(truth[rows], scores[rows], multi_class="ovr"), classes, count, random)


def main():
    task, path, count = sys.argv[1:]
    work = {"auc": auc, "own": own, "hbel": hbel, "precision": precision, "macro": macro}[task.split("-")[1]]
    data = np.genfromtxt(path, delimiter=",", names=True)
    seconds = np.inf
    for _ in range(3):
        start = time.perf_counter()
        answer = work(data, int(count), np.random.default_rng(1))
        seconds = min(seconds, time.perf_counter() - start)
    print(*(f"{number:.17g}" for number in (seconds, *answer)))


if __name__ == "__main__":
    main()
