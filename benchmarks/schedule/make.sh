#!/usr/bin/env bash
# make.sh FOLDER probes the configurations of this folder on the training list, and picks the schedule of `auto`.
# It needs a built checkout and $TPTP. The same command resumes after an interruption.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
mkdir -p "${1:?name a folder to work in}" && cd "$1"

schedule() { node "$here/../run.mjs" schedule "$@"; }

# The hardest problems are left out, since each failure costs the whole limit.
list() { node "$here/../../packages/cli/bin/splitlab.js" suite "$here/../lists/training.txt" --rating 0-0.89 --status "$1"; }

# probe LIST CONFIGURATIONS FLAGS...: two processes, each with half of the problems.
probe() {
  local list=$1 configurations=$2
  shift 2
  awk 'NR % 2' "$list" >odd.txt
  awk '!(NR % 2)' "$list" >even.txt
  schedule probe probes.jsonl odd.txt "$configurations" "$@" &
  schedule probe probes.jsonl even.txt "$configurations" "$@"
  wait $!
}

list Theorem,Unsatisfiable,ContradictoryAxioms >refutable.txt
list Satisfiable,CounterSatisfiable >satisfiable.txt
echo 'activity finiteModels dropDefinitions' >finite.txt
with_functions='equality|theory'

probe refutable.txt "$here/openers.txt" --work 3 --kinds "$with_functions"
probe refutable.txt "$here/unit-equality.txt" --work 4 --easy 0.4 --kinds unit
probe refutable.txt "$here/general.txt" --work 3 --easy 0.4 --kinds '^(no-equality|equality|theory)'
probe refutable.txt "$here/long.txt" --work 16 --easy 2 --kinds "$with_functions"
probe satisfiable.txt "$here/satisfiable.txt" --work 3 --easy 0.4 --kinds "$with_functions"
probe satisfiable.txt finite.txt --work 24 --easy 3 --kinds "$with_functions"
schedule pick probes.jsonl
