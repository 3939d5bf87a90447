// What the values of a column or a row show of a mistake: ranks, or row numbers. R's checks stop on
// the signs here, in totals.h and in non_scores.h, and a short call that meets one is left to them.
#pragma once

#include <Rcpp.h>

#include <cstddef>
#include <vector>

#include "sort/keys.h"

namespace weightedtau {

// A longer column is judged by so many of its scores.
constexpr std::size_t kSampleSize = 1000;

// With fewer items, ratings are too often ranks by chance. As `fewest_ranks` in R.
constexpr std::size_t kFewestRanks = 5;

// A few rows of some columns, column by column. A missing score is NaN.
using Values = std::vector<double>;
using Excerpt = std::vector<Values>;

inline Scores view_values(const Values& values) { return {values.data(), values.size()}; }

// Of the values that are not missing.
std::size_t count_distinct(Values values);

bool is_numeric_column(SEXP column, R_xlen_t n);

// The ranks 1 to n, where ties have their smallest rank or their mean. Missing scores are left out,
// and so are zeros if `skips_zeros`.
bool are_ranks(const Scores& scores, bool skips_zeros = false);

// Whether every row holds ranks, and most have three different ones.
bool holds_ranks_by_row(const std::vector<Scores>& columns);

// The same, unless the columns hold ranks too.
bool are_ballots(const std::vector<Scores>& columns);

// Row numbers go up by 1 in this `share` of their steps. The others are gaps or fresh starts.
bool counts_rows(const Scores& scores, double share);

// How many of the first columns of a data frame are the row numbers that it was saved with. A table
// of `X` and `Y` keeps both.
int count_row_numbers(SEXP frame);

}  // namespace weightedtau
