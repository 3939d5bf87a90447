#!/usr/bin/env bash
# The slow checks: other compilers and platforms, current R, no suggested packages, the PDF manual.
# It installs what it needs on Debian.
# Usage: bash tools/check-platforms.sh
set -euo pipefail
cd "$(dirname "$0")/.."
source tools/debian.sh
prepare_checks libc++-dev libc++abi-dev g++-aarch64-linux-gnu qemu-user \
  g++-mingw-w64-x86-64-posix wine wine64 texinfo texlive-{latex-base,latex-recommended,fonts-recommended}

# These fonts spare the manual a download of several hundred megabytes.
R_RD4PDF=times,hyper R CMD Rd2pdf --no-preview --force --output="$CCACHE_DIR/manual.pdf" .
bash tools/lint.sh --other-compilers
bash tools/test-core.sh gcc aarch64 clang mingw
bash tools/test-libcxx.sh
bash tools/test-current-r.sh
bash tools/check.sh --without-suggests
echo "All platforms passed."
