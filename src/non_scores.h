// Finds the columns of a wide table that hold something other than scores.
#pragma once

#include <Rcpp.h>

#include <cstddef>
#include <vector>

#include "sort/keys.h"

namespace weightedtau {

// The places of the columns of each kind.
struct NonScores {
  std::vector<std::size_t> ids;
  std::vector<std::size_t> ranks;  // of the mean of the others
  std::vector<std::size_t> totals;
  std::vector<std::size_t> far;  // outside the others, which only a common scale forbids
};

// Goes by the first rows. The `names` of the columns may be NULL.
NonScores find_non_scores(const std::vector<Scores>& columns, SEXP names);

}  // namespace weightedtau
