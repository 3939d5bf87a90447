// What the values and names of a table show of a mistake: ranks, row numbers, or a row of totals.
// R's checks stop on these signs, and a short call that meets one is left to them.
#pragma once

#include <Rcpp.h>

#include <string_view>

#include "sort/keys.h"

namespace weightedtau {

// The ranks 1 to n, where ties have their smallest rank or their mean. Missing scores are left out,
// and so are zeros if `skips_zeros`.
bool are_ranks(const Scores& scores, bool skips_zeros = false);

// Row numbers go up by 1, but for a few gaps or fresh starts.
bool counts_rows(const Scores& scores);

// Whether the header has a part of any word for ranks or p-values.
bool hints_at_direction(std::string_view header);

// "sum" or "mean" if the last row of a data frame is that of the others, and otherwise null.
const char* find_total_row(SEXP frame);

}  // namespace weightedtau
