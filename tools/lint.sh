#!/usr/bin/env bash
# Style and static checks of all code that is not generated.
# Usage: bash tools/lint.sh [--other-compilers]
#
#   --other-compilers  instead, the warnings of clang and of C++20
set -euo pipefail
cd "$(dirname "$0")/.."

mapfile -t sources < <(find src -name '*.cpp' ! -name RcppExports.cpp)
mapfile -t all_cpp < <(find src tools \( -name '*.cpp' -o -name '*.h' \) ! -name RcppExports.cpp)
read -ra defines < <(sed -n 's/^PKG_CPPFLAGS = //p' src/Makevars)
flags=(-std=c++17 "${defines[@]}" -I "$PWD/src/core"
  -isystem "$(Rscript -e 'cat(R.home("include"))')"
  -isystem "$(Rscript -e 'cat(system.file("include", package = "Rcpp"))')")

each_source() { printf '%s\n' "${sources[@]}" | xargs -P 2 -I {} "$@"; }

compile_strictly() {
  echo "$1 -Wall -Wextra -Werror"
  each_source "$1" "${flags[@]}" -O2 -Wall -Wextra -Wpedantic -Werror -c {} -o /dev/null
}

if [[ ${1:-} == --other-compilers ]]; then
  compile_strictly clang++
  echo "the core as C++20, and each of its headers alone"
  find src/core -name '*.cpp' -o -name '*.h' | xargs -P 2 -I {} \
    g++ -std=c++20 -I src/core -Wall -Wextra -Wpedantic -Werror -fsyntax-only -include {} -x c++ /dev/null
  exit
fi

echo "layers of the core"
allowed=
for layer in base sort count weigh statistics resample enumerate disk; do
  allowed+=${allowed:+|}$layer
  if grep -rnE '^#include ("|<R)' "src/core/$layer" | grep -vE "#include \"($allowed)/[a-z_]+\.h\""; then
    echo "src/core/$layer may include only from: $allowed" && exit 1
  fi
done
if ls src/core | grep -vxE "$allowed"; then echo "is in no layer" && exit 1; fi

echo "layers of the R code"
Rscript tools/lint-layers.R

echo "clang-format"
clang-format --dry-run --Werror "${all_cpp[@]}"

compile_strictly g++

echo "clang-tidy"
each_source clang-tidy --quiet {} -- "${flags[@]}" 2> >(grep -v 'warnings generated' >&2)

echo "lintr"
Rscript - <<'R'
source("tools/setup.R")
# lintr looks the package's own functions up in the installed package.
invisible(capture.output(use_checkout(".")))
helpers <- attach(NULL, name = "test helpers")
for (file in Sys.glob(c("tests/testthat/helper-*.R", "tools/setup.R", "tools/*/*.R"))) {
  sys.source(file, helpers)
}
lints <- lintr::lint_dir(pattern = "\\.(R|Rmd)$")
print(lints)
quit(status = as.integer(length(lints) > 0L))
R
