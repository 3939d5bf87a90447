// The correlation for every pair of columns, each of which is sorted once.
#ifndef WEIGHTEDTAU_STATISTICS_MATRIX_H
#define WEIGHTEDTAU_STATISTICS_MATRIX_H

#include <vector>

#include "base/team.h"
#include "sort/keys.h"
#include "statistics/correlation.h"
#include "statistics/missing.h"
#include "weigh/plan.h"

namespace weightedtau {

// Fills a column-major array with a row for each of `x` and a column for each of `y`, or of `x` if
// `y` is null. All columns have the same length.
void correlate_columns(const std::vector<Scores>& x, const std::vector<Scores>* y, const Plan& plan,
                       Missing missing, const Team& team, double* values, Causes& causes);

}  // namespace weightedtau

#endif
