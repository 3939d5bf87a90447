// Finds scores that are the mean or the sum of other scores: a last row, or a column.
#pragma once

#include <Rcpp.h>

#include <cstddef>
#include <vector>

#include "signs.h"

namespace weightedtau {

// "sum" or "mean" if the last row of a data frame is that of the others, and otherwise null.
const char* find_total_row(SEXP frame);

// The places of the columns that are the sum or the mean of the others. A table may have both.
std::vector<std::size_t> find_total_columns(const Excerpt& whole);

// Under this chance of arising from ordinary scores, a row or a column is taken for a total.
constexpr double kTotalChance = 2e-4;

// The unit to which the values seem to be rounded: 1, 0.1, ..., or 0.
double last_decimal(const double* values, std::size_t n);

}  // namespace weightedtau
