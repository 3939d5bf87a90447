#!/usr/bin/env bash
# Fails on stale generated files or README output, and on a warning from R CMD check --as-cran. The
# checks that need the network are turned off, and the repositories point to an empty folder. A newer R may still try
# other addresses.
# Usage: bash tools/check.sh [--without-suggests]
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

mkdir weightedtau
git -C "$root" ls-files -z --cached --others --exclude-standard |
  tar -C "$root" --null --ignore-failed-read -T - -cf - | tar -C weightedtau -xf -
(cd weightedtau && Rscript tools/generate.R)
for generated in DESCRIPTION NAMESPACE man R/RcppExports.R src/{RcppExports.cpp,Makevars}; do
  diff -r "$root/$generated" "weightedtau/$generated" ||
    { echo "$generated is stale: run Rscript tools/generate.R"; exit 1; }
done

export MAKEFLAGS=-j2
export _R_CHECK_CRAN_INCOMING_=false _R_CHECK_CRAN_INCOMING_REMOTE_=false
export _R_CHECK_SYSTEM_CLOCK_=false _R_CHECK_FUTURE_FILE_TIMESTAMPS_=false
# The check reads the index of each repository to look for cycles, so it gets an empty local one.
mkdir -p repository/src/contrib
touch repository/src/contrib/PACKAGES
export R_PROFILE_USER=$work/profile.R
echo "options(repos = c(CRAN = 'file://$work/repository'))" >"$R_PROFILE_USER"
export R_CRAN_WEB=file://$work/repository R_CRAN_SRC=file://$work/repository
R CMD build weightedtau
(($(cat weightedtau_*.tar.gz | wc -c) < 5000000)) || { echo "The tarball is over 5 MB."; exit 1; }

if [[ ${1:-} == --without-suggests ]]; then
  export _R_CHECK_DEPENDS_ONLY_=true _R_CHECK_FORCE_SUGGESTS_=false
fi
R CMD check --as-cran --no-manual weightedtau_*.tar.gz
export R_LIBS=$work/weightedtau.Rcheck${R_LIBS:+:$R_LIBS}
Rscript "$root/tools/check-readme.R"
[[ ${1:-} == --without-suggests ]] || Rscript "$root/tools/knit.R" --check --installed
if grep -E '^Status:.*(WARNING|ERROR)' weightedtau.Rcheck/00check.log; then exit 1; fi
