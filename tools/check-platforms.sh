#!/usr/bin/env bash
# The slow checks: other compilers and platforms, current R, and no suggested packages.
# It installs what it needs on Debian.
# Usage: bash tools/check-platforms.sh
set -euo pipefail
cd "$(dirname "$0")/.."
source tools/debian.sh
prepare_checks libc++-dev libc++abi-dev g++-aarch64-linux-gnu qemu-user \
  g++-mingw-w64-x86-64-posix wine wine64

bash tools/lint.sh --other-compilers
bash tools/test-core.sh gcc aarch64 clang mingw
bash tools/test-libcxx.sh
bash tools/test-current-r.sh
bash tools/check.sh --without-suggests
echo "All platforms passed."
