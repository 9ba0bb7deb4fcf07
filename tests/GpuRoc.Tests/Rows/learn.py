"""Prints scikit-learn's results for the CSV on standard input."""

import sys

import numpy as np
from sklearn import metrics

rows = np.genfromtxt(sys.stdin, delimiter=",", names=True)
case, weight = rows["class"] == 0, rows["weight"]
a, b = rows["a0"], rows["b0"]
average = metrics.average_precision_score


def say(name, *numbers):
    print(name, *(f"{number:.17g}" for number in numbers))


def columns(prefix):
    return np.column_stack([rows[f"{prefix}{k}"] for k in range(3)])


precision, recall, _ = metrics.precision_recall_curve(case, a)
say("average", average(case, a), average(case, b))
say("trapezoid", metrics.auc(recall, precision))
say("points", *recall[-2::-1], *precision[-2::-1])
say("recall", precision[recall >= 0.7][-1], precision[recall >= 0.7].max())
say("prevalence", average(case, a, sample_weight=np.where(case, 0.03 / case.sum(), 0.97 / (~case).sum())))
say("weighted", average(case, a, sample_weight=weight), metrics.roc_auc_score(case, a, sample_weight=weight))
say("weighted.area", metrics.roc_auc_score(case, a, sample_weight=weight, max_fpr=0.3))
alarms, hits, _ = metrics.roc_curve(case, a, sample_weight=weight, drop_intermediate=False)
say("weighted.curve", *(1 - alarms[::-1]), *hits[::-1])
say("weighted.rates", np.interp(0.2, alarms, hits), 1 - np.interp(0.7, hits, alarms), hits[alarms <= 0.2].max())

left = np.array([[average(case[kept], s[kept]) for s in (a, b)] for kept in ~np.eye(len(case), dtype=bool)])
say("jackknife", *(np.sqrt((len(case) - 1) * np.var(x)) for x in (*left.T, left[:, 0] - left[:, 1])))

for pairs, mean in ("ovr", "macro"), ("ovr", "weighted"), ("ovo", "macro"), ("ovo", "weighted"):
    say(f"{pairs}.{mean}", metrics.roc_auc_score(rows["class"], columns("a"), multi_class=pairs, average=mean))
own = rows["class"][:, None] == np.arange(3)
for mean in "macro", "weighted", "micro", None:
    for name, truth in ("classes", own), ("labels", columns("y")):
        for measure in metrics.roc_auc_score, average:
            say(f"{name}.{measure.__name__}.{mean}", *np.atleast_1d(measure(truth, columns("a"), average=mean)))
    say(f"survey.{mean}", *np.atleast_1d(metrics.roc_auc_score(own, columns("a"), average=mean, sample_weight=weight)))
