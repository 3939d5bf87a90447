#!/usr/bin/env bash
# The package's tests on current R, with current versions of the suggested packages.
# Usage: bash tools/test-current-r.sh
set -euo pipefail
cd "$(dirname "$0")/.."

if ! command -v micromamba >/dev/null; then
  echo "Skipping the tests on current R: micromamba is not installed."
  exit 0
fi

# The newest R for which conda-forge has built these packages.
version=4.5
packages=(
  r-{rcpp,cli,rlang,utf8,testthat,bit,bit64,broom,data.table,dplyr,future,generics,ggplot2,haven,knitr}
  r-{lubridate,matrix,progressr,rmarkdown,tibble,tidyr,units,zoo}
)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
micromamba create -y -q -p "$work/r" --override-channels -c conda-forge "r-base=$version" "${packages[@]}"

# Packages that were built for the system's R must not be found.
run() {
  micromamba run -p "$work/r" env -u R_LIBS R_LIBS_SITE="$work/none" R_LIBS_USER="$work/none" "$@"
}
run Rscript -e 'cat(R.version.string, "\n")'
run Rscript tools/test.R
