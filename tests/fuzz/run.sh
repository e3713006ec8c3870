#!/usr/bin/env bash
# Fuzzes the readers, one after another, under the address and undefined-behaviour sanitizers.
#   tests/fuzz/run.sh [SECONDS [FORMAT...]]    by default, 600 seconds for each reader
# The corpora and any failing input stay in build/fuzz, and the next run goes on from them.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
build=$here/../../build/fuzz
seconds=${1:-600}
formats=("${@:2}")
((${#formats[@]} > 0)) || formats=(dow dat flowty csv json sndlib tntp orlib xlsx mapping)

cmake -S "$here" -B "$build" -DCMAKE_CXX_COMPILER=clang++ >/dev/null
cmake --build "$build"

for format in "${formats[@]}"; do
  mkdir -p "$build/corpus/$format"
  TIMEFORMAT="$format: %0R s on the clock, %0U + %0S s of CPU"
  time "$build/fuzz_$format" "$build/corpus/$format" "$here/seeds/$format" \
    -dict="$here/dictionary" -artifact_prefix="$build/$format-" -max_len=3072 -timeout=120 \
    -max_total_time="$seconds" -verbosity=0 -print_funcs=0 -print_final_stats=1
done
