"""Times one call from Python: python3 packages.py TASK ROWS CALLS.

Prints the mean seconds of the calls after the first, or with no CALLS those of the first; the estimate; and on Linux the most
bytes that this process and its children held beyond the data.
"""
import os
import re
import sys
import time
from pathlib import Path

import peers
from peers import metrics, np

RESAMPLES = 2000


def ours(name, **options):
    def call(truth, scores):
        import gpuroc

        return getattr(gpuroc, name)(truth, scores, threads=os.environ.get("BENCHMARK_THREADS"), **options).estimate

    return call


TASKS = {
    "auc": ours("auc"),
    "precision": ours("precision"),
    "bootstrap": ours("auc", method="percentile", resamples=RESAMPLES),
    "release-auc": ours("auc"),
    "sklearn-auc": metrics.roc_auc_score,
    "sklearn-precision": metrics.average_precision_score,
    "SciPy-bootstrap": lambda truth, scores: peers.auc({"label": truth, "a": scores}, RESAMPLES, np.random.default_rng(1))[0],
}


def held(process, field):
    return 1024 * int(re.search(rf"{field}:\s*(\d+)", Path(f"/proc/{process}/status").read_text())[1])


def main():
    work, rows, calls = TASKS[sys.argv[1]], int(sys.argv[2]), int(sys.argv[3])
    random = np.random.default_rng(1)
    truth = random.integers(0, 2, rows)
    scores = random.standard_normal(rows)
    scores += truth
    children = Path(f"/proc/self/task/{os.getpid()}/children")
    before = held("self", "VmRSS") if children.exists() else None
    if calls > 0:
        work(truth, scores)
    start = time.perf_counter()
    for _ in range(max(calls, 1)):
        estimate = work(truth, scores)
    seconds = (time.perf_counter() - start) / max(calls, 1)
    memory = [sum(held(process, "VmHWM") for process in ["self", *children.read_text().split()]) - before] if before else []
    print(*(f"{number:.17g}" for number in (seconds, estimate, *memory)))


main()
