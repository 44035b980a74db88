packages:
  - packages/*
verifyDepsBeforeRun: install
# Standard output is for the prover's answer.
useStderr: true
onlyBuiltDependencies:
  - esbuild
