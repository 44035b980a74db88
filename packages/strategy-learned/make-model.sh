#!/usr/bin/env bash
# make-model.sh FOLDER [JOBS] makes the shipped model again, as FOLDER/model.json. It needs a built checkout and $TPTP.
# Every run is limited by work, so any machine makes the same file. The same command resumes after an interruption.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
jobs=${2:-2}
mkdir -p "${1:?name a folder to work in}" && cd "$1"

splitlab() { node "$root/packages/cli/bin/splitlab.js" "$@"; }

# record FOLDER LIST WORK STRATEGY SETTINGS...: one contestant for each of SETTINGS.
record() {
  local folder=$1 list=$2 work=$3 strategy=$4 configs=()
  shift 4
  for settings in "$@"; do
    configs+=(--config "c${#configs[@]}=--strategy $strategy --saturation --lemmas ground --simplify --drop-definitions $settings")
  done
  splitlab compare "$list" "${configs[@]}" --work-limit "$work" --jobs "$jobs" --record --out "$folder"
}

splitlab suite "$root/benchmarks/lists/training.txt" --rating 0-0.85 --status Theorem,Unsatisfiable --spc '_RFO_|_PEQ_' >all.txt
record round1 all.txt 4e6 weight \
  '' \
  '--selection any-fewest --clause-order own --eliminate --unfold --name-goal --extensionality --hypotheses'
splitlab train round1 --choice clause --out model1.json

# What falls at once has nothing more to teach.
splitlab suite --results round1 --where 'work>200000' >hard.txt
record round2 hard.txt 6e6 learned:model=model1.json,noise=0.3 \
  '' \
  '--selection any-fewest --eliminate --unfold --extensionality --hypotheses' \
  '--selection any-large --ordering lpo --splitting none --name-goal'
splitlab train round1 round2 --choice clause --out model2.json

splitlab suite --results round2 --where 'work>500000' >harder.txt
record round3 harder.txt 1e7 learned:model=model2.json,noise=0.3 \
  '--selection maximal --precedence arity --name-goal --unfold --hypotheses' \
  '--selection any-fewest --precedence frequent --splitting non-horn --eliminate --extensionality --sine 3 --hypotheses'
splitlab train round1 round2 round3 --choice clause --epochs 120 --held-out 0 --out model.json
