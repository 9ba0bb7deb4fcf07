#!/bin/sh
# Writes one release's frozen checkpoints. Its arguments are the command to run, with full paths: sh write.sh gpuroc
set -eu
cd "$(dirname "$0")"

freeze() {
    name=$1
    shift
    rm -rf "$name"
    "$@" --shard 0/2 --checkpoint "$name"
    "$@" --shard 1/2 --checkpoint "$name"
    "$@" --output "$name.json"
}

ovarian=../../../../examples/ovarian.csv
if "$@" --version | grep -q '1\.0\.0'; then
    freeze bootstrap "$@" auc $ovarian --label popind --marker alb --marker tp --method percentile,bca --resamples 300
    freeze simulation "$@" simulate study.toml
    rm -rf all-methods ties half-bootstrap half-simulation
    "$@" auc $ovarian --label popind --marker alb --method percentile --resamples 8300 --shard 1/2 --checkpoint half-bootstrap
    "$@" simulate study.toml --shard 0/2 --checkpoint half-simulation

    # To this release, these words meant another job.
    "$@" auc grades.csv --label y --marker grade --method all --resamples 100 --checkpoint all-methods
    "$@" sensitivity grades.csv --label y --marker grade --specificity 0.9 --resamples 100 --checkpoint ties
elif "$@" --version | grep -q '1\.1\.0'; then
    freeze groups-2 "$@" auc labels.csv --label cat --marker p_cat --by site --method percentile --resamples 100
    freeze bootstrap-2 "$@" auc $ovarian --label popind --marker alb --marker tp --method percentile,bca --resamples 300
    freeze cells-2 "$@" curve ../../../../examples/dmd.csv --label carrier --marker pk --specificity 0.5,0.9 --resamples 100
    freeze labels-2 "$@" multiclass labels.csv --label cat --label dog --sampling-weight w --stratum site --scores p_ \
        --method percentile --resamples 50
    freeze classes-2 "$@" multiclass labels.csv --label kind --scores p_ --method percentile --resamples 50
    freeze simulation-2 "$@" simulate study.toml
else
    freeze groups-3 "$@" auc labels.csv --label cat --marker p_cat --by site --method percentile --resamples 100
    freeze population-3 "$@" simulate population.toml
fi
