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
