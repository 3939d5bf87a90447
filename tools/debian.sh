# Installs those of the given Debian packages that are missing. Other scripts source this file.
install_debian() {
  local package missing=() as_root=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# What every check needs. It also sets up a compiler cache, since the checks build the package
# several times with the same flags, each in a folder of its own.
prepare_checks() {
  export LANG=C.UTF-8
  install_debian "$@" r-base-dev pandoc qpdf ccache clang \
    r-cran-{rcpp,cli,rlang,utf8,testthat,roxygen2,knitr,rmarkdown} \
    r-cran-{bit,bit64,broom,data.table,dplyr,future,ggplot2,haven,igraph,lubridate} \
    r-cran-{matrix,progressr,generics,tibble,tidyr,units,zoo}
  Rscript -e 'source("tools/setup.R"); install_missing(declared_packages(".", c("Suggests", "Config/Needs/knit")))'
  CCACHE_DIR=$(mktemp -d)
  trap 'rm -rf "$CCACHE_DIR"' EXIT
  export CCACHE_DIR CCACHE_NOHASHDIR=1 PATH=/usr/lib/ccache:$PATH
}
