#!/usr/bin/env bash
# Usage: fetch-glpk.sh FILE. Gets GLPK's source tarball from apt, or else from GNU.
# The caller checks its hash.
set -euo pipefail

target=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The system's sources are left alone: apt reads a private copy that asks for source packages.
from_apt() {
  command -v apt-get >/dev/null || return 1
  mkdir -p "$work/sources" "$work/lists/partial"
  local list
  for list in /etc/apt/sources.list /etc/apt/sources.list.d/*.{list,sources}; do
    grep -Eqs '^[^#]*(debian|ubuntu)' "$list" || continue
    sed -E -e '/^deb-src /d' -e 's/^deb /deb-src /' -e 's/^Types:.*/Types: deb-src/' "$list" \
      >"$work/sources/${list##*/}"
  done
  local private=(-qq -o "Dir::Etc::SourceParts=$work/sources" -o Dir::Etc::SourceList=/dev/null
    -o "Dir::State::Lists=$work/lists" -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache=
    -o "APT::Sandbox::User=$(id -un)")
  # One repository without sources must not hide the others.
  apt-get "${private[@]}" update || true
  (cd "$work" && apt-get "${private[@]}" source --download-only glpk) &&
    mv "$work/glpk_5.0.orig.tar.gz" "$target"
}

from_gnu() {
  curl --fail --silent --show-error --location --connect-timeout 20 --output "$work/glpk.tar.gz" \
    https://ftp.gnu.org/gnu/glpk/glpk-5.0.tar.gz && mv "$work/glpk.tar.gz" "$target"
}

from_apt || from_gnu
