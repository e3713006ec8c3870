#!/usr/bin/env bash
# Usage: build-npm.sh [FOLDER [CMAKE_OPTION...]]. Builds the npm package, by default in dist/npm.
# npm runs this for an install from a git URL, so it installs nothing.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
# shellcheck source=scripts/requirements.sh
source "$root/scripts/requirements.sh"

target=${1:-$root/dist/npm}
options=("${@:2}")
build=$root/build/wasm
# Other options get another folder, so that they never leak into the usual build.
((${#options[@]} == 0)) || build+=-$(cksum <<<"${options[*]}" | cut -d' ' -f1)

demand wasm
if [[ ! -e $build/build.ninja ]]; then
  # Left to itself, an old emcmake starts Node with a flag that Node 20 rejects.
  emcmake cmake -S "$root" -B "$build" -G Ninja -DCMAKE_CROSSCOMPILING_EMULATOR=node \
    -DCMAKE_CXX_COMPILER_LAUNCHER="${CCACHE_DIR:+$(type -P ccache)}" \
    ${options[@]+"${options[@]}"}
fi
cmake --build "$build" --parallel "$(job_count)"
node "$root/wasm/pack.js" "$build/wasm" "$target"
