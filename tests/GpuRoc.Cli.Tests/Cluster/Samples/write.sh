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
else
    if "$@" --version | grep -q '1\.1\.0'; then stream=2; else stream=3; fi
    freeze groups-$stream "$@" auc labels.csv --label cat --marker p_cat --by site --method percentile --resamples 100
    freeze bootstrap-$stream "$@" auc $ovarian --label popind --marker alb --marker tp --method percentile,bca --resamples 300
    freeze cells-$stream "$@" curve ../../../../examples/dmd.csv --label carrier --marker pk --specificity 0.5,0.9 --resamples 100
    freeze labels-$stream "$@" multiclass labels.csv --label cat --label dog --sampling-weight w --stratum site --scores p_ \
        --method percentile --resamples 50
    freeze classes-$stream "$@" multiclass labels.csv --label kind --scores p_ --method percentile --resamples 50
    freeze simulation-$stream "$@" simulate study.toml
    [ $stream = 2 ] || freeze population-$stream "$@" simulate population.toml
fi
