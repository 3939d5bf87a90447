#!/usr/bin/env bash
# Builds the C++ core without R and runs its tests.
# Usage: bash tools/test-core.sh [build ...]
#
#   gcc, clang   optimised
#   address      clang with the address, leak and undefined-behaviour sanitizers
#   thread       clang with the thread sanitizer
#   aarch64      cross-compiled and run under qemu-user (Debian: g++-aarch64-linux-gnu, qemu-user)
#   mingw        cross-compiled for Windows and run under wine (Debian: g++-mingw-w64-x86-64-posix,
#                wine, wine64)
#
# The default is the first four. Two builds run at a time, as their tests mostly use one core.
set -euo pipefail
(($# > 0)) || set -- gcc clang address thread
if (($# > 1)); then
  printf '%s\n' "$@" | xargs -n 1 -P 2 bash "$0"
  exit
fi

build=$1
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
runner=()
size=quick
case $build in
  gcc) compile=(g++ -O2) size=huge ;;
  clang) compile=(clang++ -O2) ;;
  address) compile=(clang++ -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
    -DWEIGHTEDTAU_MALLOC_ONLY) size=full ;;
  thread) compile=(clang++ -O1 -g -fsanitize=thread) ;;
  aarch64) compile=(aarch64-linux-gnu-g++ -O2 -static) runner=(qemu-aarch64) ;;
  mingw) compile=(x86_64-w64-mingw32-g++-posix -O2 -static) runner=(wine)
    export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml='
    wineboot -i ;;
  *) echo "Unknown build: $build" >&2 && exit 2 ;;
esac
compile+=(-std=c++17 -pthread -Wall -Wextra -Werror -I "$root/src/core")

cd "$work"
printf '%s\0' "$root"/src/core/*/*.cpp "$root/tools/core-test/main.cpp" |
  xargs -0 -n 1 -P 2 "${compile[@]}" -c
"${compile[@]}" ./*.o -o core-test.exe
"${runner[@]}" ./core-test.exe . "$size" | sed "s/^/Core tests, $build: /"
[[ $build != mingw ]] || wineserver -w # It writes to its folder until it ends.
