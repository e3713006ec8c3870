# shellcheck shell=bash
# What each job needs from the system: how to tell that it is there, and its Debian package.

# jobs, Debian package, test, argument. A job marked + can do without the package, less a feature.
readonly REQUIREMENTS='
native        g++                has_program  c++
native,wasm   cmake              has_program  cmake
native,wasm   ninja-build        has_program  ninja
native        libglpk-dev        has_header   glpk.h
native,wasm   nlohmann-json3-dev has_header   nlohmann/json.hpp
native,wasm   libfast-float-dev  has_header   fast_float/fast_float.h
native,wasm   libfmt-dev         has_header   fmt/format.h
native+,wasm+ librapidxml-dev    has_header   rapidxml/rapidxml.hpp
native+       libxlsxwriter-dev  has_header   xlsxwriter.h
native+       zlib1g-dev         has_header   zlib.h
native        libcli11-dev       has_header   CLI/CLI.hpp
wasm          emscripten         has_program  emcc
wasm,node     nodejs             has_program  node
node          npm                has_program  npm
node          xz-utils           has_program  xz
node,lint,pytest git             has_program  git
test+         ccache             has_program  ccache
test          catch2             has_catch2
test          python3            has_program  python3
test,bench    coinor-cbc         has_program  cbc
test,bench    glpk-utils         has_program  glpsol
test,bench    time               has_program  time
workbooks     libreoffice-calc   has_program  localc
workbooks     python3-xlsxwriter has_python_module xlsxwriter
workbooks     python3-openpyxl   has_python_module openpyxl
python        python3-dev        has_python_headers
python        pybind11-dev       has_pybind11
python        python3-pip        has_python_module pip
python        python3-setuptools has_python_module setuptools
python        python3-wheel      has_python_module wheel
pytest        python3-pytest     has_python_module pytest
pytest        python3-pandas     has_python_module pandas
pytest        python3-networkx   has_python_module networkx
pytest        python3-matplotlib has_python_module matplotlib
pytest+       python3-distributed has_python_module distributed
pytest+       python3-tqdm       has_python_module tqdm
pytest+       python3-nbclient   has_python_module nbclient
pytest+       python3-ipykernel  has_python_module ipykernel
mypy          python3-mypy       has_python_module mypy
sanitize      clang              has_program  clang++
sanitize      libclang-rt-dev    has_sanitizers
browser       chromium           has_program  chromium
browser+      chromium-headless-shell has_program chromium-headless-shell
browser       fonts-noto-cjk     has_japanese_font
engines       firefox-esr        has_firefox
engines       webkit2gtk-driver  has_program  WebKitWebDriver
engines       xvfb               has_program  xvfb-run
engines       xauth              has_program  xauth
lint          clang-format       has_program  clang-format
lint          clang-tidy         has_program  clang-tidy
lint          shellcheck         has_program  shellcheck
'

has_program() { type -P "$1" >/dev/null; }

has_header() {
  local prefix prefixes
  IFS=: read -ra prefixes <<<"/usr:/usr/local:/opt/homebrew:${CMAKE_PREFIX_PATH:-/usr}"
  for prefix in "${prefixes[@]}"; do
    [[ ! -e $prefix/include/$1 ]] || return 0
  done
  return 1
}

# Debian's packages serve its own Python, which need not be the first on the PATH.
run_python() { "${CAPSCALE_INTERPRETER:-/usr/bin/python3}" "$@"; }

has_python_module() {
  run_python -c "import importlib.util as u, sys; sys.exit(not u.find_spec('$1'))" 2>/dev/null
}

has_python_headers() {
  [[ -e $(run_python -c "import sysconfig; print(sysconfig.get_path('include'))" 2>/dev/null)/Python.h ]]
}

has_pybind11() { has_header pybind11/pybind11.h || has_python_module pybind11; }

has_catch2() { has_header catch2/catch.hpp || has_header catch2/catch_test_macros.hpp; }

has_firefox() { has_program firefox-esr || has_program firefox; }

has_sanitizers() {
  has_program clang++ &&
    [[ -n $(find -L "$(clang++ -print-resource-dir)" -name 'libclang_rt.asan*' 2>/dev/null) ]]
}

has_japanese_font() { [[ $(uname) == Darwin || -n $(fc-list :lang=ja 2>/dev/null) ]]; }

job_count() { echo "${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}"; }

fail() {
  printf '%s\n' "$@" >&2
  exit 1
}

# Prints the packages that these jobs lack, on one line.
missing_for() {
  local jobs package test argument job missing=""
  while read -r jobs package test argument; do
    for job in "$@"; do
      [[ ,$jobs, == *,$job,* ]] || continue
      "$test" "$argument" || missing+=" $package"
      break
    done
  done <<<"$REQUIREMENTS"
  echo "${missing# }"
}

# Stops unless all that these jobs need is there.
demand() {
  local missing
  missing=$(missing_for "$@")
  [[ -z $missing ]] ||
    fail "capscale needs these, by their names in Debian: $missing" "Install them, and try again."
}

# On Debian and its relatives, installs what these jobs lack. Elsewhere, names it.
provide() {
  local missing as_root=(env DEBIAN_FRONTEND=noninteractive)
  missing=$(missing_for "$@" "${@/%/+}")
  if [[ -n $missing ]] && has_program apt-get; then
    if (($(id -u) != 0)); then
      has_program sudo || fail "As root, run: apt-get install $missing"
      as_root=(sudo "${as_root[@]}")
    fi
    echo "Installing with apt-get: $missing"
    # One unreachable repository need not matter; if it does, the install says so.
    "${as_root[@]}" apt-get update -qq || true
    # shellcheck disable=SC2086 # One word for each package.
    "${as_root[@]}" apt-get install -y -qq --no-install-recommends $missing
  fi
  demand "$@"
}
