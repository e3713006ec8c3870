#!/usr/bin/env bash
# Builds and runs the sample in docs/cpp.md, in a folder outside the checkout.
#   package.sh BUILD_FOLDER   against an installation of that build
#   package.sh --fetch URL    with FetchContent, which compiles the whole library again
set -euo pipefail
cmake=${CMAKE:-cmake}
page=$(cd "$(dirname "$0")/../.." && pwd)/docs/cpp.md
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

# The page's Nth block of code in a language.
sample() {
  awk -v fence="\`\`\`$1" -v wanted="$2" \
    '/^```/ { inside = $0 == fence && ++seen == wanted; next } inside' "$page"
}

sample cpp 1 >"$folder/main.cpp"
sample cmake 1 >"$folder/CMakeLists.txt"
if [[ $1 == --fetch ]]; then
  sample cmake 2 >"$folder/fetch.cmake"
  sample cmake 1 | sed 's/^find_package.*/include(fetch.cmake)/' >"$folder/CMakeLists.txt"
  "$cmake" -S "$folder" -B "$folder/build" -DCAPSCALE_GIT_URL="$2"
else
  "$cmake" --install "$1" --prefix "$folder/installed"
  mv "$folder/installed" "$folder/moved"
  "$folder/moved/bin/capscale" --version
  grep -q "GNU GENERAL PUBLIC LICENSE" "$folder/moved/share/doc/capscale/LICENSE"
  grep -q CLI11 "$folder/moved/share/doc/capscale/THIRD_PARTY_NOTICES.txt"
  "$cmake" -S "$folder" -B "$folder/build" -DCMAKE_PREFIX_PATH="$folder/moved"
fi
"$cmake" --build "$folder/build"
"$folder/build/plan" >"$folder/printed.txt"
sample text 1 | diff - "$folder/printed.txt"
