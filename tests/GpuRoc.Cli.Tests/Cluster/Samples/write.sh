#!/bin/sh
# Writes the frozen checkpoints again. Its arguments are the command to run, with full paths: sh write.sh gpuroc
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

freeze bootstrap "$@" auc ../../../../examples/ovarian.csv --label popind --marker alb --marker tp --method percentile,bca --resamples 300
freeze simulation "$@" simulate study.toml

# These two need release 1.0.0, to which the same words meant another job.
if "$@" --version | grep -q '1\.0\.0'; then
    rm -rf all-methods ties
    "$@" auc grades.csv --label y --marker grade --method all --resamples 100 --checkpoint all-methods
    "$@" sensitivity grades.csv --label y --marker grade --specificity 0.9 --resamples 100 --checkpoint ties
fi
